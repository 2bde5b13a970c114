/** Gaussian and t copulas, which make any marginal distributions dependent. */
package dev.croupier.internal.copula;
