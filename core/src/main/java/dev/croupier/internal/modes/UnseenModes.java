package dev.croupier.internal.modes;

import java.util.stream.IntStream;

/** How many modes are still unseen, judged as ecologists judge species: from how often each known one was found. */
public final class UnseenModes {
    private UnseenModes() {}

    /**
     * If there were K + 1 equal basins, n finds would leave (K + 1)·(K/(K + 1))ⁿ of them unseen. Here n is K times the
     * median of the ascending counts, so that one vast basin does not speak for the rest.
     */
    public static double ifEqual(int[] finds) {
        double k = finds.length;
        return (k + 1) * StrictMath.pow(k / (k + 1), k * finds[(finds.length - 1) / 2]);
    }

    /** Chao's (1987) bound f₁(f₁ − 1) / (2(f₂ + 1)), where fⱼ modes were found just j times. */
    public static double chao(int[] finds) {
        double once = (double) IntStream.of(finds).filter(n -> n == 1).count();
        double twice = (double) IntStream.of(finds).filter(n -> n == 2).count();
        return once * (once - 1) / (2 * (twice + 1));
    }

    /**
     * The chance that a further mode has had no find, if three or more modes' ascending counts go on falling in a
     * geometric series (Motomura, 1932). Modes of unlike widths have basins so unequal that the least may hold no
     * start.
     */
    public static double ifGeometric(int[] finds) {
        int k = finds.length;
        return k < 3 ? 0 : StrictMath.exp(-finds[0] * StrictMath.pow((double) finds[0] / finds[k - 1], 1.0 / (k - 1)));
    }
}
