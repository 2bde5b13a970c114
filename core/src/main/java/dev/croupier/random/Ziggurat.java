package dev.croupier.random;

import dev.croupier.kernel.Scalars;
import java.util.Arrays;

/**
 * The layers under a decreasing density on (0, ∞), after McFarland (2016). Each rectangle lies wholly under the curve
 * and holds 1/1024 of its area, so a word that picks one becomes a draw by a single multiplication. The few words that
 * pick none stand for the remainder: the slivers beside the rectangles, the cap above them and the tail.
 */
abstract class Ziggurat {
    /** The top ten bits of a word pick its layer. */
    static final int LAYER_SHIFT = 54;

    private static final int SLOTS = 1 << (Long.SIZE - LAYER_SHIFT);

    /** Further out than the end of any base layer. */
    private static final double FAR = 20;

    /** Layer i reaches out to x[i] and up to y[i]; the entry after the last layer is the mode, (0, 1). */
    private final double[] x = new double[SLOTS];

    private final double[] y = new double[SLOTS];

    /** Running areas of the covers of the remainder: first the tail's, then a box for each sliver and the cap. */
    private final double[] cumulative = new double[SLOTS];

    /** For each slot of equal area, the first cover that reaches into it. */
    private final short[] guide = new short[SLOTS];

    private int layers;

    /** The density, scaled to be 1 at 0. */
    abstract double density(double at);

    /** Where the density has this height. */
    abstract double inverse(double height);

    /** The rate at which the log density falls. It never decreases, so an exponential of this rate covers the tail. */
    abstract double decay(double at);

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
        cover();
        return widths;
    }

    final int layers() {
        return layers;
    }

    /** A draw from the remainder, by rejection from its covers, with all its randomness hashed from {@code word}. */
    final double remainder(long word) {
        for (long counter = word; ; counter += 3 * Words.STEP) {
            int cover = pickCover(Words.uniform(Words.mix(counter)));
            double across = Words.uniform(Words.mix(counter + Words.STEP));
            double up = Words.uniform(Words.mix(counter + 2 * Words.STEP));
            double at;
            double height;
            if (cover == 0) {
                at = x[0] - Scalars.log(across) / decay(x[0]);
                height = y[0] * across * up;
            } else {
                at = x[cover] + (x[cover - 1] - x[cover]) * across;
                height = y[cover - 1] + (y[cover] - y[cover - 1]) * up;
            }
            if (height < density(at)) {
                return at;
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

    private void cover() {
        cumulative[0] = y[0] / decay(x[0]);
        for (int i = 1; i <= layers; i++) {
            cumulative[i] = cumulative[i - 1] + (x[i - 1] - x[i]) * (y[i] - y[i - 1]);
        }
        for (int i = 0; i <= layers; i++) {
            cumulative[i] /= cumulative[layers];
        }
        short cover = 0;
        for (int slot = 0; slot < SLOTS; slot++) {
            while (cumulative[cover] * SLOTS <= slot) {
                cover++;
            }
            guide[slot] = cover;
        }
    }

    private int pickCover(double u) {
        int cover = guide[(int) (u * SLOTS)];
        while (cumulative[cover] <= u) {
            cover++;
        }
        return cover;
    }
}
