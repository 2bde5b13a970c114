/** Sobol's variance-based sensitivity indices, by pick and freeze. */
package dev.croupier.internal.sensitivity;
