/** Distributions of monotone functions of a variable. */
package dev.croupier.internal.transform;
