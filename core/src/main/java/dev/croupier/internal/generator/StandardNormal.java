package dev.croupier.internal.generator;

import dev.croupier.internal.kernel.Scalars;

/** Turns one word into a standard normal draw. */
public final class StandardNormal extends Ziggurat {

    public static final Ziggurat ZIGGURAT = new StandardNormal();
    private static final double[] WIDTHS = ZIGGURAT.build(Math.sqrt(Math.PI / 2), 2);
    private static final int LAYERS = ZIGGURAT.layers();

    private StandardNormal() {
        super(Position.SIGNED);
    }

    public static double draw(long word) {
        return word >>> LAYER_SHIFT < LAYERS ? inLayer(word) : ZIGGURAT.remainder(word);
    }

    /** The draw if the word picks a layer, and NaN otherwise. */
    static double inLayer(long word) {
        return WIDTHS[(int) (word >>> LAYER_SHIFT)] * Position.SIGNED.of(word);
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
        return Scalars.exp(-0.5 * at * at);
    }

    @Override
    double inverse(double height) {
        return Math.sqrt(-2 * Scalars.log(height));
    }

    @Override
    double decay(double at) {
        return at;
    }
}
