/** Tail probabilities of the gamma, beta, t, binomial and Poisson distributions, and their inverses. */
package dev.croupier.internal.special;
