/** What a run returns: immutable estimates, with their intervals, diagnostics and warnings. */
package dev.croupier.result;
