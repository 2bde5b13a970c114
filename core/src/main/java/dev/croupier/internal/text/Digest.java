package dev.croupier.internal.text;

/** A short mark of what a description leaves out, so that a checkpoint can still tell two problems apart. */
public final class Digest {
    private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

    private Digest() {}

    /** Checkpoints hold the result, so it does not change. */
    public static String of(double[] values, String text) {
        long state = values.length;
        for (double value : values) {
            state = mix(state, Double.doubleToLongBits(value));
        }
        String exact = Literals.byValue(text);
        for (int i = 0; i < exact.length(); i++) {
            state = mix(state, exact.charAt(i));
        }
        return "#" + Long.toHexString(mix(state, 0));
    }

    private static long mix(long state, long word) {
        long product = (state ^ word) * MULTIPLIER;
        return product ^ (product >>> 32);
    }
}
