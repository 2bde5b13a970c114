/** From sums to estimates, intervals and warnings. */
package dev.croupier.internal.diagnostics;
