package dev.croupier.internal.generator;

import static dev.croupier.internal.generator.Xoshiro.LANES;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.VectorGate;
import dev.croupier.internal.kernel.Words;
import java.util.Arrays;

/**
 * The layers under a decreasing density on (0, ∞), after McFarland (2016). Each rectangle lies wholly under the curve
 * and holds 1/1024 of its area, so a word that picks one becomes a draw by a single multiplication. The few words that
 * pick none stand for the remainder: the overhangs beside the rectangles, the cap above them and the tail.
 */
public abstract class Ziggurat {
    /** The top ten bits of a word pick its layer. */
    static final int LAYER_SHIFT = 54;

    private static final int SLOTS = 1 << (Long.SIZE - LAYER_SHIFT);

    /** Further out than the end of any base layer. */
    private static final double FAR = 20;

    static final VectorGate GATE = new VectorGate((x, out, n) ->
            VectorGenerators.timesPositions(new long[n], 0, Position.SIGNED, new long[n], out, 0, n, new long[LANES]));

    /** Layer i reaches out to x[i] and up to y[i]; the entry after the last layer is the mode, (0, 1). */
    private final double[] x = new double[SLOTS];

    private final double[] y = new double[SLOTS];

    /**
     * Cumulative areas of the envelopes of the remainder: first the tail's, then a box for each overhang and the cap.
     */
    private final double[] cumulative = new double[SLOTS];

    /** How far, as a share of a box's height, the curve can stray from the diagonal. */
    private final double[] maxDeviation = new double[SLOTS];

    /** For each slot of equal area, the first envelope that reaches into it. */
    private final short[] guide = new short[SLOTS];

    /** In a slot with no layer, a NaN with its sign set. */
    private final long[] widthBits = new long[SLOTS];

    private final Position position;
    private int layers;

    /** A word's place across its layer: the 52 bits below the layer's, as a number in [1, 2), less an offset. */
    record Position(long mask, long fixed, double offset) {
        static final int SHIFT = 2;
        private static final long FRACTION = -1L >>> Words.SPARE_BITS;

        /** In (0, 1). */
        static final Position POSITIVE = new Position(FRACTION, Words.ONE_BITS, Words.NEARLY_ONE);

        /** In (−1/2, 1/2). The last bit is set, which makes it symmetric and keeps it from being zero. */
        static final Position SIGNED = new Position(FRACTION, Words.ONE_BITS | 1, 1.5);

        double of(long word) {
            return Double.longBitsToDouble(word >>> SHIFT & mask | fixed) - offset;
        }

        Position without(long bitsOfWord) {
            return new Position(mask & ~(bitsOfWord >>> SHIFT), fixed, offset);
        }
    }

    Ziggurat(Position position) {
        this.position = position;
    }

    /** The density, scaled to be 1 at 0. */
    abstract double density(double at);

    /** Where the density has this height. */
    abstract double inverse(double height);

    /** The rate at which the log density falls. It never decreases, so an exponential of this rate covers the tail. */
    abstract double decay(double at);

    /**
     * Writes draws from index {@code first} until a word picks no layer, and returns its index or else {@code n}. Each
     * subclass has its own loop, in which the table and the position are constants.
     */
    abstract int inLayers(long[] words, int start, double[] out, int from, int first, int n);

    /** Builds the layers and returns their widths times {@code scale}, with NaN in the slots that have no layer. */
    final double[] build(double totalArea, double scale) {
        double[] widths = new double[SLOTS];
        Arrays.fill(widths, Double.NaN);
        double area = totalArea / SLOTS;
        double floor = 0;
        for (double width = widest(area, floor, FAR); width > 0; width = widest(area, floor, width)) {
            floor += area / width;
            x[layers] = width;
            y[layers] = floor;
            widths[layers++] = width * scale;
        }
        y[layers] = 1;
        buildEnvelopes();
        Arrays.setAll(widthBits, slot -> slot < layers ? Double.doubleToLongBits(widths[slot]) : -1);
        return widths;
    }

    final int layers() {
        return layers;
    }

    /** The draw of a word that picks no layer. */
    final double remainder(long word) {
        return Math.copySign(sizeInRemainder(word), position.of(word));
    }

    /** The draws of {@code words[start..start + n)}, at most 512 of them, into {@code out[from..from + n)}. */
    public final void draws(long[] words, int start, double[] out, int from, int n, DrawBuffers buffers) {
        int i = 0;
        if (GATE.admits(n)) {
            i = n & -LANES;
            inLayersByVector(position, words, start, out, from, i, buffers);
            for (int k = buffers.listMarked(i) - 1; k >= 0; k--) {
                out[from + buffers.marked(k)] = remainder(words[start + buffers.marked(k)]);
            }
        }
        for (i = inLayers(words, start, out, from, i, n); i < n; i = inLayers(words, start, out, from, i + 1, n)) {
            out[from + i] = remainder(words[start + i]);
        }
    }

    /** Writes NaN for the words that pick no layer, and marks them. */
    final void inLayersByVector(
            Position across, long[] words, int start, double[] out, int from, int end, DrawBuffers buffers) {
        long[] chosen = buffers.bits(end);
        lookUp(widthBits, words, start, chosen, end);
        VectorGenerators.timesPositions(words, start, across, chosen, out, from, end, buffers.marks);
    }

    /** Scalar loads are as fast as a gather, and need no array of indices. Longs move faster than doubles. */
    private static void lookUp(long[] widths, long[] words, int start, long[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = widths[(int) (words[start + i] >>> LAYER_SHIFT) & (widths.length - 1)];
        }
    }

    /** By rejection from the envelopes, with all the randomness hashed from {@code word}. */
    private double sizeInRemainder(long word) {
        for (long counter = word; ; counter += 3 * Words.STEP) {
            int envelope = pickEnvelope(Words.uniform(Words.mix(counter)));
            double across = Words.uniform(Words.mix(counter + Words.STEP));
            double up = Words.uniform(Words.mix(counter + 2 * Words.STEP));
            if (envelope == 0) {
                double at = x[0] - Scalars.log(across) / decay(x[0]);
                if (y[0] * across * up < density(at)) {
                    return at;
                }
            } else {
                double at = x[envelope] + (x[envelope - 1] - x[envelope]) * across;
                double belowDiagonal = 1 - across - up;
                if (Math.abs(belowDiagonal) > maxDeviation[envelope]
                        ? belowDiagonal > 0
                        : y[envelope - 1] + (y[envelope] - y[envelope - 1]) * up < density(at)) {
                    return at;
                }
            }
        }
    }

    /** The width of the widest rectangle of this area between the floor and the curve, or 0 if none fits. */
    private double widest(double area, double floor, double limit) {
        double width = limit;
        while (floor + area / width < 1) {
            double narrower = inverse(floor + area / width);
            if (narrower >= width) {
                return width;
            }
            width = narrower;
        }
        return 0;
    }

    private void buildEnvelopes() {
        cumulative[0] = y[0] / decay(x[0]);
        for (int i = 1; i <= layers; i++) {
            double width = x[i - 1] - x[i];
            double height = y[i] - y[i - 1];
            cumulative[i] = cumulative[i - 1] + width * height;
            // A chord errs by at most |f''| width² / 8, and both our densities have |f''| <= (1 + decay²) f.
            maxDeviation[i] = (1 + decay(x[i - 1]) * decay(x[i - 1])) * y[i] * width * width / (8 * height);
        }
        for (int i = 0; i <= layers; i++) {
            cumulative[i] /= cumulative[layers];
        }
        short envelope = 0;
        for (int slot = 0; slot < SLOTS; slot++) {
            while (cumulative[envelope] * SLOTS <= slot) {
                envelope++;
            }
            guide[slot] = envelope;
        }
    }

    private int pickEnvelope(double u) {
        int envelope = guide[(int) (u * SLOTS)];
        while (cumulative[envelope] <= u) {
            envelope++;
        }
        return envelope;
    }
}
