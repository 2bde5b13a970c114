package dev.croupier.internal.kernel;

/** What can be made of one random 64-bit word: a uniform draw, or further words. */
public final class Words {
    /** 2⁶⁴ divided by the golden ratio: the step between the words given to {@link #mix}. */
    public static final long STEP = 0x9e3779b97f4a7c15L;

    public static final int SPARE_BITS = 12;
    public static final long ONE_BITS = Double.doubleToRawLongBits(1);

    /** Subtracting this moves the doubles of [1, 2) to the midpoints of 2⁵² equal parts of (0, 1), exactly. */
    public static final double NEARLY_ONE = 1 - 0x1p-53;

    private Words() {}

    /** The output function of SplitMix64 (Steele, Lea and Flood, 2014): a bijection that hides all structure. */
    public static long mix(long word) {
        long first = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
        long second = (first ^ (first >>> 27)) * 0x94d049bb133111ebL;
        return second ^ (second >>> 31);
    }

    public static double uniform(long word) {
        return Double.longBitsToDouble(word >>> SPARE_BITS | ONE_BITS) - NEARLY_ONE;
    }
}
