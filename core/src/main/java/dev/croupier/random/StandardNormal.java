package dev.croupier.random;

import dev.croupier.kernel.Scalars;

/** Turns one word into a standard normal draw. */
final class StandardNormal extends Ziggurat {
    private static final Ziggurat ZIGGURAT = new StandardNormal();
    private static final double[] WIDTHS = ZIGGURAT.build(Math.sqrt(Math.PI / 2), 0x1p-63);
    private static final int LAYERS = ZIGGURAT.layers();

    private StandardNormal() {}

    static double draw(long word) {
        return word >>> LAYER_SHIFT < LAYERS ? inLayer(word) : Math.copySign(ZIGGURAT.remainder(word), position(word));
    }

    static void draws(long[] words, int start, double[] out, int from, int n) {
        for (int i = inLayers(words, start, out, from, 0, n); i < n; i = inLayers(words, start, out, from, i + 1, n)) {
            out[from + i] = draw(words[start + i]);
        }
    }

    /** The draw if the word picks a layer, and NaN otherwise. */
    static double inLayer(long word) {
        return WIDTHS[(int) (word >>> LAYER_SHIFT)] * position(word);
    }

    /** Stops at the first word that picks no layer. A loop with no call in it is unrolled and kept in registers. */
    private static int inLayers(long[] words, int start, double[] out, int from, int first, int n) {
        for (int i = first; i < n; i++) {
            long word = words[start + i];
            if ((int) (word >>> LAYER_SHIFT) >= LAYERS) {
                return i;
            }
            out[from + i] = inLayer(word);
        }
        return n;
    }

    /** The 54 bits below the layer, as a signed number: symmetric about zero, and never zero. */
    private static double position(long word) {
        return word << (Long.SIZE - LAYER_SHIFT) | 1L << (Long.SIZE - LAYER_SHIFT - 1);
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
