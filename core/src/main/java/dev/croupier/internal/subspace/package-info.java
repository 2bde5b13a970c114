/** The search for the few directions in which an integrand varies most. */
package dev.croupier.internal.subspace;
