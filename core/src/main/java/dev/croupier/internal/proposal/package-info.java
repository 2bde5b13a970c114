/** Proposals, their weighted draws, and the optimal proposal that those show. */
package dev.croupier.internal.proposal;
