package dev.croupier.internal.generator;

import static dev.croupier.internal.generator.Xoshiro.LANES;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.VectorGate;
import dev.croupier.internal.kernel.Words;

/**
 * Turns one word into a gamma draw of scale 1, after Marsaglia and Tsang (2000).
 *
 * <p>With d = shape - 1/3, a normal z and t = z / (3√d), the proposal d (1 + t)³ is refused with probability 1 -
 * exp(-D), where D = 3d ∫₀ᵗ s³ / (1 + s) ds. The low byte of the word is the first byte of the uniform that decides,
 * and nearly always settles the matter against a bound on D. A shape a under 1 is boosted: G(a) = G(a + 1) exp(-E / a)
 * for an exponential E.
 */
public final class StandardGamma {
    static final long LOW_BYTE = 0xff;
    private static final double BYTE_VALUES = 256;

    /** 12u for each unit of the low byte. */
    static final double TWELVE_U = 12 / BYTE_VALUES;

    // Arbitrary constants that keep apart the words hashed for different purposes.
    private static final long ACCEPTANCE_KEY = 0x243f6a8885a308d3L;
    private static final long RETRY_KEY = 0x13198a2e03707344L;
    private static final long BOOST_KEY = 0xa4093822299f31d0L;

    /** Above this d, rounding 1 + t would lose a good part of t. */
    private static final double HUGE = 0x1p20;

    /** Below this |t|, D is summed as a series, since its closed form cancels. */
    private static final double SMALL = 0x1p-6;

    private static final int LAST_TERM = 13;

    private static final VectorGate GATE = new VectorGate((x, out, n) -> {
        System.arraycopy(x, 0, out, 0, n);
        VectorGenerators.gammaProposals(1, 1, new long[n], 0, out, 0, n, new long[LANES]);
    });

    private static final Ziggurat.Position WITHOUT_LOW_BYTE = Ziggurat.Position.SIGNED.without(LOW_BYTE);

    private StandardGamma() {}

    public static double draw(double shape, long word) {
        return shape < 1
                ? marsagliaTsang(shape + 1, word) * Scalars.exp(logBoost(shape, word))
                : marsagliaTsang(shape, word);
    }

    public static double logDraw(double shape, long word) {
        return shape < 1
                ? Scalars.log(marsagliaTsang(shape + 1, word)) + logBoost(shape, word)
                : Scalars.log(marsagliaTsang(shape, word));
    }

    public static void draws(
            double shape, long[] words, int start, double[] out, int from, int n, DrawBuffers buffers) {
        marsagliaTsang(shape < 1 ? shape + 1 : shape, words, start, out, from, n, buffers);
        if (shape < 1) {
            double[] boosts = buffers.column(n);
            for (int i = 0; i < n; i++) {
                boosts[i] = logBoost(shape, words[start + i]);
            }
            Columns.exp(boosts, 0, boosts, n);
            for (int i = 0; i < n; i++) {
                out[from + i] *= boosts[i];
            }
        }
    }

    public static void logDraws(
            double shape, long[] words, int start, double[] out, int from, int n, DrawBuffers buffers) {
        double[] logs = buffers.column(n);
        marsagliaTsang(shape < 1 ? shape + 1 : shape, words, start, logs, 0, n, buffers);
        Columns.log(logs, logs, n);
        for (int i = 0; i < n; i++) {
            out[from + i] = shape < 1 ? logs[i] + logBoost(shape, words[start + i]) : logs[i];
        }
    }

    private static double logBoost(double shape, long word) {
        return -StandardExponential.draw(Words.mix(word ^ BOOST_KEY)) / shape;
    }

    private static double marsagliaTsang(double shape, long word) {
        double d = shape - 1.0 / 3;
        double c = 1 / (3 * Math.sqrt(d));
        double z = StandardNormal.inLayer(word & ~LOW_BYTE);
        return passesSqueeze(z, c * z, word) ? proposal(d, c * z) : byRejection(d, c, word);
    }

    private static void marsagliaTsang(
            double shape, long[] words, int start, double[] out, int from, int n, DrawBuffers buffers) {
        double d = shape - 1.0 / 3;
        double c = 1 / (3 * Math.sqrt(d));
        int i = 0;
        if (d < HUGE && Ziggurat.GATE.admits(n) && GATE.admits(n)) {
            i = n & -LANES;
            StandardNormal.ZIGGURAT.inLayersByVector(WITHOUT_LOW_BYTE, words, start, out, from, i, buffers);
            VectorGenerators.gammaProposals(d, c, words, start, out, from, i, buffers.marks);
            for (int k = buffers.listMarked(i) - 1; k >= 0; k--) {
                out[from + buffers.marked(k)] = byRejection(d, c, words[start + buffers.marked(k)]);
            }
        }
        while (i < n) {
            i += whileInSqueeze(d, c, words, start + i, out, from + i, n - i);
            if (i < n) {
                out[from + i] = byRejection(d, c, words[start + i]);
                i++;
            }
        }
    }

    private static int whileInSqueeze(double d, double c, long[] words, int start, double[] out, int from, int n) {
        for (int i = 0; i < n; i++) {
            long word = words[start + i];
            double z = StandardNormal.inLayer(word & ~LOW_BYTE);
            double t = c * z;
            if (!passesSqueeze(z, t, word)) {
                return i;
            }
            out[from + i] = proposal(d, t);
        }
        return n;
    }

    /** The chance of refusal is under D, which is under z²t² / (12 min(1, 1 + t)). False if z is NaN or t <= -1. */
    private static boolean passesSqueeze(double z, double t, long word) {
        double twelveU = (int) (word & LOW_BYTE) * TWELVE_U;
        double zt = z * t;
        return zt * zt < twelveU && zt * zt < twelveU * (1 + t);
    }

    private static double byRejection(double d, double c, long first) {
        long word = first;
        for (long counter = first ^ RETRY_KEY; ; counter += Words.STEP) {
            double z = StandardNormal.draw(word & ~LOW_BYTE);
            double t = c * z;
            if (passesSqueeze(z, t, word) || t > -1 && isAccepted(d, t, word)) {
                return proposal(d, t);
            }
            word = Words.mix(counter);
        }
    }

    private static boolean isAccepted(double d, double t, long word) {
        double u = ((word & LOW_BYTE) + Words.uniform(Words.mix(word ^ ACCEPTANCE_KEY))) / BYTE_VALUES;
        double deficit = 3 * (d * integral(t));
        // D - D²/2 < 1 - exp(-D) < D, so the exponential is seldom needed.
        return u > deficit || u > deficit * (1 - 0.5 * deficit) && 1 - u < Scalars.exp(-deficit);
    }

    /** ∫₀ᵗ s³ / (1 + s) ds. */
    private static double integral(double t) {
        if (Math.abs(t) >= SMALL) {
            return t * (1 - t * (0.5 - t * (1.0 / 3))) - Scalars.log(1 + t);
        }
        double series = 0;
        for (int power = LAST_TERM; power >= 4; power--) {
            series = 1.0 / power - t * series;
        }
        return t * t * t * t * series;
    }

    private static double proposal(double d, double t) {
        double root = 1 + t;
        return d < HUGE ? d * root * (root * root) : d + d * t * (3 + t * (3 + t));
    }
}
