/** Markov moves on a tempered target, and the structure of a model that lets many be made at once. */
package dev.croupier.internal.smc.move;
