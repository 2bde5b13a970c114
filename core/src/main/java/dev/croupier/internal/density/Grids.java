package dev.croupier.internal.density;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Ascending sets of points at which to look for a density's mass. */
public final class Grids {
    /** No function is asked about a number nearer to 0 than this, where doubles begin to lose digits. */
    static final double MIN_MAGNITUDE = 0x1p-1000;

    /** Nor about one farther from 0 than this. */
    public static final double MAX_MAGNITUDE = 0x1p1000;

    /** Points in each doubling of distance, where the search is closest: they are 0.54% apart. */
    static final int DENSE = 128;

    private static final double[] STANDARD = buildStandard();

    private Grids() {}

    /** Every scale on both sides of 0, more closely at everyday scales, and the round numbers that people choose. */
    static double[] standard() {
        return STANDARD.clone();
    }

    /** Points on both sides of {@code centre}, at distances in geometric progression. */
    static double[] around(double centre, double nearest, double farthest, double perOctave) {
        double octaves = (Scalars.log(farthest) - Scalars.log(nearest)) / Numerics.LOG_2;
        int count = Math.max(0, (int) (octaves * perOctave + 1e-6) + 1);
        double ratio = Scalars.exp(Numerics.LOG_2 / perOctave);
        double[] points = new double[2 * count];
        double distance = nearest;
        for (int i = 0; i < count; i++) {
            points[count - 1 - i] = centre - distance;
            points[count + i] = centre + distance;
            distance *= ratio;
        }
        return points;
    }

    /** Points on both sides of {@code centre}, from its neighbouring doubles out to its own magnitude and beyond. */
    static double[] closeTo(double centre, double perOctave) {
        return around(
                centre, minStep(centre), Math.min(MAX_MAGNITUDE, 4 * Math.abs(centre) + MIN_MAGNITUDE), perOctave);
    }

    /** The ends of {@code cells} equal cells, without the outer two. */
    static double[] even(double lower, double upper, int cells) {
        double[] points = new double[cells - 1];
        double step = upper / cells - lower / cells;
        for (int i = 1; i < cells; i++) {
            points[i - 1] = lower + i * step;
        }
        return points;
    }

    /** The least distance from {@code x} that is ever examined. */
    public static double minStep(double x) {
        return Math.max(MIN_MAGNITUDE, Math.ulp(x));
    }

    private static double[] buildStandard() {
        DoubleStream.Builder round = DoubleStream.builder();
        for (int exponent = -5; exponent <= 11; exponent++) {
            for (int digits = 10; digits < 100; digits++) {
                double x = Double.parseDouble(digits + "e" + exponent);
                round.add(x).add(-x);
            }
        }
        double[][] parts = {
            round.build().toArray(),
            around(0, MIN_MAGNITUDE, MAX_MAGNITUDE, 0.5),
            // A bell of unit width underflows 38 from its centre, so these find one anywhere in their range.
            even(-0x1p17, 0x1p17, 1 << 12),
            around(0, 0x1.1p-50, 0x1p-8, 8),
            around(0, 0x1.01p-8, 0x1p16, DENSE),
            around(0, 0x1.1p16, 0x1p50, 16)
        };
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).sorted().toArray();
    }
}
