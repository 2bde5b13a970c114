package dev.croupier.benchmarks.study;

import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.result.Estimate;
import java.util.List;

/** The examples in the documentation of Lepage's vegas and of GSL, with the standard errors published there. */
public final class VegasIntegrals {
    /** One integral. */
    public record Row(String name, Box box, PointFunction f, double exact, int evaluations, double published) {
        public Estimator<Estimate> estimator() {
            return Integrals.over(box, f);
        }
    }

    private static final Support UNIT = Support.of(0, 1);
    private static final Box SLAB = Box.of(Support.of(-1, 1), UNIT, UNIT, UNIT);
    private static final Box WIDE = Box.of(Support.of(-2, 2), Support.of(0, 2), Support.of(0, 2), Support.of(0, 2));

    public static final Row PEAK = new Row("peak, 4-D", SLAB, VegasIntegrals::peak, 1, 10_000, 0.0064);
    public static final Row NARROW_PEAK = new Row(
            "narrow peak, 4-D",
            Box.cube(4, UNIT),
            x -> Math.exp(-200 * squaredDistance(x, 0.5)),
            2.467401100e-4,
            120_000,
            1.2e-7);
    public static final Row THREE_PEAKS =
            new Row("three peaks, 6-D", Box.cube(6, UNIT), VegasIntegrals::threePeaks, 1, 500_000, 0.012);
    public static final List<Row> ALL = List.of(
            PEAK,
            new Row("peak in a wide box", WIDE, VegasIntegrals::peak, 1, 20_000, 0.0050),
            new Row("peak cut to a ball", SLAB, VegasIntegrals::ball, 1, 20_000, 0.0072),
            NARROW_PEAK,
            THREE_PEAKS,
            new Row("diagonal ridge, 4-D", Box.cube(4, UNIT), VegasIntegrals::ridge, 0.9999999963, 200_000, 0.0011),
            new Row(
                    "random walk's poles, 3-D",
                    Box.cube(3, Support.of(0, Math.PI)),
                    VegasIntegrals::walk,
                    1.393203929685677,
                    500_000,
                    3.62e-4));

    private VegasIntegrals() {}

    static double squaredDistance(double[] x, double c) {
        double sum = 0;
        for (double coordinate : x) {
            sum += (coordinate - c) * (coordinate - c);
        }
        return sum;
    }

    private static double peak(double[] x) {
        return 1013.2118364296088 * Math.exp(-100 * squaredDistance(x, 0.5));
    }

    private static double ball(double[] x) {
        double square = squaredDistance(x, 0.5);
        return square < 0.04 ? 1115.3539360527281 * Math.exp(-100 * square) : 0;
    }

    private static double threePeaks(double[] x) {
        double outer = Math.exp(-100 * squaredDistance(x, 0.25)) + Math.exp(-100 * squaredDistance(x, 0.75));
        double middle = Math.exp(-100 * squaredDistance(x, 0.5));
        return (outer / Math.pow(0.177209319907029, 6) + middle / Math.pow(0.177245385090279, 6)) / 3;
    }

    /** The thousand terms, each from the last by two products: along the diagonal they are a normal curve. */
    private static double ridge(double[] x) {
        double gap = 0.2 / 999;
        double term = Math.exp(-100 * squaredDistance(x, 0.4));
        double ratio = Math.exp(100 * (squaredDistance(x, 0.4) - squaredDistance(x, 0.4 + gap)));
        double decay = Math.exp(-200 * x.length * gap * gap);
        double sum = 0;
        for (int k = 0; k < 1000; k++) {
            sum += term;
            term *= ratio;
            ratio *= decay;
        }
        return sum / 1000 * 1e4 / (Math.PI * Math.PI);
    }

    private static double walk(double[] x) {
        return 1 / (Math.PI * Math.PI * Math.PI * (1 - Math.cos(x[0]) * Math.cos(x[1]) * Math.cos(x[2])));
    }
}
