/** The errors of functions of estimates. */
package dev.croupier.internal.propagation;
