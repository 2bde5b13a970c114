/** What a run returns: immutable estimates, with their intervals, diagnostics and warnings. */
@NullMarked
package dev.croupier.result;

import org.jspecify.annotations.NullMarked;
