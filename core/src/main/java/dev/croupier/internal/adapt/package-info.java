/** The adaptive warm-up's state, budget and result. */
package dev.croupier.internal.adapt;
