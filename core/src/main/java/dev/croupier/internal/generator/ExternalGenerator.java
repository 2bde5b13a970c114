package dev.croupier.internal.generator;

import java.util.function.LongSupplier;

/** The words of somebody else's generator. */
public final class ExternalGenerator {
    /** Enough for any test with constant bits, yet reached in a moment by a rejection loop that they cannot end. */
    private static final int MAX_REPEATS = 1 << 24;

    private final LongSupplier source;
    private long previous;
    private int repeats;

    public ExternalGenerator(LongSupplier source) {
        this.source = source;
    }

    public void generate(long[] words, int n) {
        for (int i = 0; i < n; i++) {
            long word = source.getAsLong();
            repeats = word == previous ? repeats + 1 : 0;
            if (repeats >= MAX_REPEATS) {
                repeats = 0;
                throw new IllegalStateException("source must give random bits, but gave 0x" + Long.toHexString(word)
                        + " " + MAX_REPEATS + " times in a row");
            }
            previous = word;
            words[i] = word;
        }
    }
}
