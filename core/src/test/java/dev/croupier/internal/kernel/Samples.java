package dev.croupier.internal.kernel;

import java.util.SplittableRandom;

/** Columns of awkward lengths and contents. */
public final class Samples {
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        -1,
        0.5,
        1e-4,
        0.9999,
        37.2,
        -37.2,
        -38.4,
        709.7,
        709.9,
        -708.5,
        -745,
        -746,
        1e300,
        -1e300,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN,
        Double.longBitsToDouble(-1)
    };

    private Samples() {}

    /** Up to 200 values: in (0, 1), moderate, large or of any bits, and half the time with a few special ones. */
    public static double[] column(SplittableRandom random) {
        // Some kernels take another path through long columns.
        int n = random.nextInt(random.nextInt(16) == 0 ? 1300 : 200);
        double[] x =
                switch (random.nextInt(4)) {
                    case 0 -> random.doubles(n).toArray();
                    case 1 -> random.doubles(n, -8, 8).toArray();
                    case 2 -> random.doubles(n, -800, 800).toArray();
                    default ->
                        random.longs(n).mapToDouble(Double::longBitsToDouble).toArray();
                };
        while (n > 0 && random.nextBoolean()) {
            x[random.nextInt(n)] = SPECIAL[random.nextInt(SPECIAL.length)];
        }
        return x;
    }
}
