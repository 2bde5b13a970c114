/** Ordered vectors, and the algebra of correlation matrices. */
package dev.croupier.internal.multivariate;
