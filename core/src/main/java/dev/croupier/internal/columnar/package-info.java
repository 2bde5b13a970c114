/** Draws, log densities and quantiles of a distribution for a whole column of points at once. */
package dev.croupier.internal.columnar;
