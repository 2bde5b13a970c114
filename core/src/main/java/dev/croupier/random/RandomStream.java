package dev.croupier.random;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.generator.DrawBuffers;
import dev.croupier.internal.generator.ExternalGenerator;
import dev.croupier.internal.generator.StandardExponential;
import dev.croupier.internal.generator.StandardGamma;
import dev.croupier.internal.generator.StandardNormal;
import dev.croupier.internal.generator.Xoshiro;
import dev.croupier.internal.kernel.Words;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.random.JDKRandomGenerator;

/**
 * The source of randomness for every sampler: eight interleaved xoshiro256++ generators keyed by a seed and an index,
 * or a generator of your own. A stream belongs to one thread, and is not for cryptography.
 *
 * <p>Every uniform, normal and exponential draw is a function of exactly one 64-bit word. Filling an array therefore
 * gives the same values as drawing them one at a time, however the calls are split or mixed, and one seed gives the
 * same draws on every processor and JDK.
 */
public final class RandomStream implements RandomGenerator {
    /** Few enough to stay in cache, and for {@link DrawBuffers#marks} to give each group of eight a bit. */
    private static final int MAX_WORDS = Long.SIZE * Xoshiro.LANES;

    /** From this many uniforms on, the generator writes them straight to the caller's array. */
    private static final int MIN_DIRECT = 64;

    private final Xoshiro generator = new Xoshiro();
    private final DrawBuffers buffers = new DrawBuffers();

    /** Takes the place of the generator, if there is one. */
    private ExternalGenerator external;

    /** Words {@code position} to {@code limit} are yet to be used. Batches start small, as many streams are short. */
    private long[] words = new long[Xoshiro.LANES];

    private int position;
    private int limit;

    private RandomStream(ExternalGenerator external) {
        this.external = external;
    }

    /** Stream 0 of {@code seed}. */
    public static RandomStream of(long seed) {
        return of(seed, 0);
    }

    /** One of a seed's independent streams. Any two longs will do. */
    public static RandomStream of(long seed, long index) {
        RandomStream stream = new RandomStream(null);
        stream.restart(seed, index);
        return stream;
    }

    /**
     * A stream that takes its bits from any JDK generator, one {@code nextLong} to a draw and never ahead of need. If
     * the source repeats one value 2²⁴ times, a draw throws {@link IllegalStateException} rather than let a rejection
     * loop run for ever. Given a {@code RandomStream}, returns it.
     */
    public static RandomStream from(RandomGenerator source) {
        Check.notNull("source", source);
        return source instanceof RandomStream stream
                ? stream
                : new RandomStream(new ExternalGenerator(source::nextLong));
    }

    /** As {@link #from(RandomGenerator)}, for any Commons Math generator, such as its Mersenne Twister. */
    public static RandomStream from(org.apache.commons.math3.random.RandomGenerator source) {
        Check.notNull("source", source);
        // Subclasses of AbstractRandomGenerator make nextLong from one double, which leaves its low bits zero.
        return new RandomStream(new ExternalGenerator(
                () -> (long) source.nextInt() << Integer.SIZE | Integer.toUnsignedLong(source.nextInt())));
    }

    /** As {@link #from(RandomGenerator)}, for a generator that is of both kinds. */
    public static RandomStream from(JDKRandomGenerator source) {
        return from((org.apache.commons.math3.random.RandomGenerator) source);
    }

    /** Makes this stream the same as a new {@code of(seed, index)}, without allocating. */
    @Internal
    public void restart(long seed, long index) {
        generator.key(seed, index);
        external = null;
        position = 0;
        limit = 0;
    }

    @Override
    public long nextLong() {
        if (position == limit) {
            refill(1);
        }
        return words[position++];
    }

    /** A uniform draw strictly between 0 and 1: an odd multiple of 2⁻⁵³, so that {@code 1 - u} is exact. */
    public double nextUniform() {
        return Words.uniform(nextLong());
    }

    /** The same as {@link #nextUniform}. */
    @Override
    public double nextDouble() {
        return nextUniform();
    }

    /** A uniform draw from {@code origin} up to {@code bound}. The inherited one differs from one JDK to the next. */
    @Override
    public double nextDouble(double origin, double bound) {
        checkBounds(origin, bound);
        double u = nextUniform();
        double width = bound - origin;
        double x = Double.isFinite(width) ? u * width + origin : 2 * (u * (bound / 2 - origin / 2) + origin / 2);
        return x < bound ? x : Math.nextDown(bound);
    }

    /** As {@link #nextDouble(double, double)}, from {@link #nextFloat()}. */
    @Override
    public float nextFloat(float origin, float bound) {
        checkBounds(origin, bound);
        float u = nextFloat();
        float width = bound - origin;
        float x = Float.isFinite(width) ? u * width + origin : 2 * (u * (bound / 2 - origin / 2) + origin / 2);
        return x < bound ? x : Math.nextDown(bound);
    }

    private static void checkBounds(double origin, double bound) {
        if (!(Check.finite("origin", origin) < Check.finite("bound", bound))) {
            throw Check.failure("bound", "be above origin, which is " + origin, bound);
        }
    }

    /** A standard normal draw, by a ziggurat that is exact in the tails. */
    @Override
    public double nextGaussian() {
        return StandardNormal.draw(nextLong());
    }

    /** A normal draw, {@code mean + sd * nextGaussian()}. */
    @Override
    public double nextGaussian(double mean, double sd) {
        return Check.finite("mean", mean) + Check.nonNegative("sd", sd) * nextGaussian();
    }

    /** A positive exponential draw of rate 1, by a ziggurat that is exact in the tail. */
    @Override
    public double nextExponential() {
        return StandardExponential.draw(nextLong());
    }

    /** A gamma draw of scale 1. With a small shape, many draws round to 0; {@link #nextLogGamma} keeps them apart. */
    @Internal
    public double nextGamma(double shape) {
        return StandardGamma.draw(Check.positive("shape", shape), nextLong());
    }

    /** The log of a gamma draw of scale 1, finite for any shape from 1e-300 up. */
    @Internal
    public double nextLogGamma(double shape) {
        return StandardGamma.logDraw(Check.positive("shape", shape), nextLong());
    }

    /** Fills {@code out[from..to)} as {@link #nextUniform} would. */
    public void fillUniform(double[] out, int from, int to) {
        checkRange(out, from, to);
        for (int i = from; i < to; ) {
            int n = Math.min(to - i, 2 * MAX_WORDS) & -Xoshiro.LANES;
            if (position == limit && external == null && n >= MIN_DIRECT) {
                generator.generateUniforms(out, i, n);
                // The odd few at the end should start a small batch.
                position = 0;
                limit = 0;
                i += n;
            } else {
                int taken = take(to - i);
                for (int j = position - taken; j < position; j++) {
                    out[i++] = Words.uniform(words[j]);
                }
            }
        }
    }

    /** Fills {@code out[from..to)} as {@link #nextGaussian()} would. */
    public void fillGaussian(double[] out, int from, int to) {
        checkRange(out, from, to);
        for (int i = from; i < to; ) {
            int n = take(to - i);
            StandardNormal.ZIGGURAT.draws(words, position - n, out, i, n, buffers);
            i += n;
        }
    }

    /** Fills {@code out[from..to)} as {@link #nextExponential} would. */
    public void fillExponential(double[] out, int from, int to) {
        checkRange(out, from, to);
        for (int i = from; i < to; ) {
            int n = take(to - i);
            StandardExponential.ZIGGURAT.draws(words, position - n, out, i, n, buffers);
            i += n;
        }
    }

    /** Fills {@code out[from..to)} as {@link #nextGamma} would. */
    @Internal
    public void fillGamma(double shape, double[] out, int from, int to) {
        Check.positive("shape", shape);
        checkRange(out, from, to);
        for (int i = from; i < to; ) {
            int n = take(to - i);
            StandardGamma.draws(shape, words, position - n, out, i, n, buffers);
            i += n;
        }
    }

    /** Fills {@code out[from..to)} as {@link #nextLogGamma} would. */
    @Internal
    public void fillLogGamma(double shape, double[] out, int from, int to) {
        Check.positive("shape", shape);
        checkRange(out, from, to);
        for (int i = from; i < to; ) {
            int n = take(to - i);
            StandardGamma.logDraws(shape, words, position - n, out, i, n, buffers);
            i += n;
        }
    }

    /** Moves past at least one and at most {@code wanted} words, and returns how many. */
    private int take(int wanted) {
        if (position == limit) {
            refill(Math.min(wanted, MAX_WORDS));
        }
        int n = Math.min(wanted, limit - position);
        position += n;
        return n;
    }

    private void refill(int wanted) {
        int batch = Math.min(Math.max(wanted, 2 * limit) + Xoshiro.LANES - 1 & -Xoshiro.LANES, MAX_WORDS);
        int n = external == null ? batch : wanted;
        if (words.length < n) {
            words = new long[batch];
        }
        if (external == null) {
            generator.generate(words, n);
        } else {
            external.generate(words, n);
        }
        position = 0;
        limit = n;
    }

    private static void checkRange(double[] out, int from, int to) {
        Check.between("to", to, 0, Check.notNull("out", out).length);
        Check.between("from", from, 0, to);
    }
}
