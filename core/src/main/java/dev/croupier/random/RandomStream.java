package dev.croupier.random;

import dev.croupier.kernel.Internal;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The source of randomness for every sampler. A stream belongs to one thread. Filling an array gives the same values
 * as drawing them one at a time.
 */
public final class RandomStream implements RandomGenerator {
    private RandomGenerator source;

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

    /** A stream that takes its bits from any Commons Math generator. */
    public static RandomStream from(org.apache.commons.math3.random.RandomGenerator source) {
        RandomGenerator bits = source::nextLong;
        return from(bits);
    }

    /** Makes this stream the same as a new {@code of(seed, index)}. */
    @Internal
    public void restart(long seed, long index) {
        source = of(seed, index).source;
    }

    /** A gamma draw of scale 1. */
    @Internal
    public double nextGamma(double shape) {
        if (shape < 1) {
            return StrictMath.exp(nextLogGamma(shape));
        }
        double d = shape - 1.0 / 3;
        while (true) {
            double z = nextGaussian();
            double t = 1 + z / (3 * Math.sqrt(d));
            double v = t * t * t;
            if (t > 0 && -nextExponential() < z * z / 2 + d * (1 - v + StrictMath.log(v))) {
                return d * v;
            }
        }
    }

    /** The log of a gamma draw of scale 1. */
    @Internal
    public double nextLogGamma(double shape) {
        return shape < 1 ? nextLogGamma(shape + 1) - nextExponential() / shape : StrictMath.log(nextGamma(shape));
    }

    /** Fills {@code out[from..to)} as {@link #nextGamma} would. */
    @Internal
    public void fillGamma(double shape, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = nextGamma(shape);
        }
    }

    /** Fills {@code out[from..to)} as {@link #nextLogGamma} would. */
    @Internal
    public void fillLogGamma(double shape, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = nextLogGamma(shape);
        }
    }
}
