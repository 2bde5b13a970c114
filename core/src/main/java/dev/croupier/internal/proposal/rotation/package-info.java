/** Normal scores, rotated so that the directions that matter come first. */
package dev.croupier.internal.proposal.rotation;
