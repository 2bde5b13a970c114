package dev.croupier.internal.generator;

import dev.croupier.internal.kernel.Scalars;

/** Turns one word into an exponential draw of rate 1. */
public final class StandardExponential extends Ziggurat {
    public static final Ziggurat ZIGGURAT = new StandardExponential();
    private static final double[] WIDTHS = ZIGGURAT.build(1, 1);
    private static final int LAYERS = ZIGGURAT.layers();

    private StandardExponential() {
        super(Position.POSITIVE);
    }

    public static double draw(long word) {
        return word >>> LAYER_SHIFT < LAYERS ? inLayer(word) : ZIGGURAT.remainder(word);
    }

    /** The draw if the word picks a layer, and NaN otherwise. */
    static double inLayer(long word) {
        return WIDTHS[(int) (word >>> LAYER_SHIFT)] * Position.POSITIVE.of(word);
    }

    @Override
    int inLayers(long[] words, int start, double[] out, int from, int first, int n) {
        for (int i = first; i < n; i++) {
            long word = words[start + i];
            if ((int) (word >>> LAYER_SHIFT) >= LAYERS) {
                return i;
            }
            out[from + i] = inLayer(word);
        }
        return n;
    }

    @Override
    double density(double at) {
        return Scalars.exp(-at);
    }

    @Override
    double inverse(double height) {
        return -Scalars.log(height);
    }

    @Override
    double decay(double at) {
        return 1;
    }
}
