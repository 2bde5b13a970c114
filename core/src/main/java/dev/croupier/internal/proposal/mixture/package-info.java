/** Defensive mixtures of normals and Student's t's, and their fitting. */
package dev.croupier.internal.proposal.mixture;
