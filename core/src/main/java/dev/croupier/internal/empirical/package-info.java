/** Distributions made from data. */
package dev.croupier.internal.empirical;
