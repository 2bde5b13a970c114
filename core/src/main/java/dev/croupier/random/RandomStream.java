package dev.croupier.random;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The source of randomness for every sampler. A stream belongs to one thread. Filling an array gives the same values
 * as drawing them one at a time.
 */
public final class RandomStream implements RandomGenerator {
    private final RandomGenerator source;

    private RandomStream(RandomGenerator source) {
        this.source = source;
    }

    /** Stream 0 of {@code seed}. */
    public static RandomStream of(long seed) {
        return of(seed, 0);
    }

    /** One of a seed's independent streams. */
    public static RandomStream of(long seed, long index) {
        long key = new SplittableRandom(seed).nextLong();
        return new RandomStream(new SplittableRandom(new SplittableRandom(key + index).nextLong()));
    }

    /** A stream that takes its bits from any JDK generator. */
    public static RandomStream from(RandomGenerator source) {
        return new RandomStream(source);
    }

    @Override
    public long nextLong() {
        return source.nextLong();
    }

    /** A uniform draw strictly between 0 and 1. */
    public double nextUniform() {
        return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** Fills {@code out[from..to)} as {@link #nextUniform} would. */
    public void fillUniform(double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = nextUniform();
        }
    }

    /** Fills {@code out[from..to)} as {@link #nextGaussian()} would. */
    public void fillGaussian(double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = nextGaussian();
        }
    }

    /** Fills {@code out[from..to)} as {@link #nextExponential} would. */
    public void fillExponential(double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = nextExponential();
        }
    }
}
