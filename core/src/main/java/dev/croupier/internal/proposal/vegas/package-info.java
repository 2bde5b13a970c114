/** Separable maps of the unit cube, and their fitting. */
package dev.croupier.internal.proposal.vegas;
