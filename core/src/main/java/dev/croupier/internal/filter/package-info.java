/** The particle filter: propagation, weighting, resampling and error analysis. */
package dev.croupier.internal.filter;
