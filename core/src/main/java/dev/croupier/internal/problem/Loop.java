package dev.croupier.internal.problem;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.random.RandomStream;

/** A loop that calls one of the user's functions for a range of rows. */
interface Loop {
    /** Fills those rows of each output, and returns {@code to} or the row at which it threw or saw the cancellation. */
    int run(double[][] x, double[][] out, int from, int to, RandomStream random, CancellationToken cancellation);

    /** What the function threw in the last {@link #run}, or null. */
    Exception thrown();
}
