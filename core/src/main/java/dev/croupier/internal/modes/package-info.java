/** Searches for the modes and the far tails of an integrand. */
package dev.croupier.internal.modes;
