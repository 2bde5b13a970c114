/** Vectors, affine maps and matrix factors. */
package dev.croupier.internal.linalg;
