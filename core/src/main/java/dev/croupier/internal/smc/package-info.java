/** Tempered sequential Monte Carlo: the pilot, the frozen design, and its independent populations. */
package dev.croupier.internal.smc;
