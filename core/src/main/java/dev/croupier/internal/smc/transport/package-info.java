/** Triangular transport maps, and how they are fitted to the states of Markov chains. */
package dev.croupier.internal.smc.transport;
