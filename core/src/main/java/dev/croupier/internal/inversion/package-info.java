/** Numerical inversion: quantile tables built from a density or a CDF. */
package dev.croupier.internal.inversion;
