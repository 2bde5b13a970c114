/** Finite mixtures of continuous, discrete and multivariate distributions. */
package dev.croupier.internal.mixture;
