package dev.croupier.internal.transform;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.columnar.NormalScores;
import dev.croupier.internal.inversion.NumericalDerivative;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.text.Digest;
import java.util.Arrays;

/**
 * The distribution of a user's monotone function of X, checked on a grid of normal scores. A flat stretch makes
 * an atom, and can hide between any points; so unless an inverse vouches that there is none, methods use no density.
 */
public final class Mapped extends Transformed {
    private static final long serialVersionUID = 1L;
    /** The grid runs over ±8 sd, as far as uniforms reach. */
    private static final int HALF = 64;

    private static final double STEP = 0.125;
    /** Beyond 5 sd, a map with a limit may be flat by rounding alone. */
    private static final int CENTRAL = 40;
    /** The relative error that a user's function may have. */
    private static final double ROUNDING = 1e-12;
    /** An inverse may be out by this share of the grid's step. */
    private static final double INVERSE_SLACK = 1e-3;
    /** A derivative's first step, as a share of the central 68%. */
    private static final double FIRST_STEP = 1e-3;

    private final RealFunction map;
    /** Null if it is to be searched for. */
    private final RealFunction inverse;

    private final boolean flat;
    private final double step;
    private final String digest;

    private Mapped(ContinuousDistribution base, RealFunction map, RealFunction inverse, Grid grid, Support domain) {
        super(base, domain, grid.image(map, domain), grid.isIncreasing());
        this.map = map;
        this.inverse = inverse;
        this.flat = inverse == null && grid.hasFlatStretch();
        int sd = (int) (1 / STEP);
        this.step = FIRST_STEP * (grid.x[HALF + sd] - grid.x[HALF - sd]);
        // Rounded, since the user's function may differ in its last digits from one JVM to another.
        this.digest = Digest.of(Arrays.stream(grid.y).map(y -> (float) y).toArray(), "");
    }

    /** With a null {@code inverse} if there is none. */
    public static Mapped of(ContinuousDistribution base, RealFunction map, RealFunction inverse) {
        Grid grid = new Grid(base, map);
        if (inverse != null) {
            grid.check(inverse);
        }
        Support domain = new Support(grid.end(base, map, false), grid.end(base, map, true));
        return new Mapped(base, map, inverse, grid, domain);
    }

    private static final class Grid {
        private final double[] x = new double[2 * HALF + 1];
        private final double[] y = new double[x.length];

        Grid(ContinuousDistribution base, RealFunction map) {
            for (int i = 0; i < x.length; i++) {
                x[i] = Numerics.finite(NormalScores.value(base, STEP * (i - HALF)));
                y[i] = valueAt(map, x[i]);
            }
            Check.that(y[0] != y[2 * HALF], "map", "be monotone and not constant", y[0] + " in both tails of " + base);
            for (int i = 1; i < x.length; i++) {
                if (!isInOrder(y[i - 1], y[i])) {
                    throw Check.failure(
                            "map",
                            "be monotone over " + base + ", and so " + (isIncreasing() ? "rise" : "fall"),
                            y[i - 1] + " at " + x[i - 1] + " and " + y[i] + " at " + x[i]);
                }
            }
        }

        boolean isIncreasing() {
            return y[2 * HALF] > y[0];
        }

        private boolean isInOrder(double before, double after) {
            double rise = isIncreasing() ? after - before : before - after;
            return before == after || rise >= -ROUNDING * Math.min(Math.abs(before), Math.abs(after));
        }

        boolean hasFlatStretch() {
            for (int i = HALF - CENTRAL; i < HALF + CENTRAL; i++) {
                if (y[i] == y[i + 1]) {
                    return true;
                }
            }
            return false;
        }

        void check(RealFunction inverse) {
            for (int i = HALF - CENTRAL; i <= HALF + CENTRAL; i++) {
                double back = inverse.apply(y[i]);
                if (!(Math.abs(back - x[i]) <= INVERSE_SLACK * (x[i + 1] - x[i - 1]) + ROUNDING * Math.abs(x[i]))) {
                    throw Check.failure("inverse", "undo the map, and give " + x[i] + " at " + y[i], back);
                }
            }
        }

        /** The furthest x at which the map still keeps its order: x / (1 + x) is NaN at infinity, for one. */
        double end(ContinuousDistribution base, RealFunction map, boolean upper) {
            int outermost = upper ? 2 * HALF : 0;
            double end =
                    upper ? base.getSupport().getUpper() : base.getSupport().getLower();
            double far = NormalScores.value(base, upper ? NormalScores.FURTHEST : -NormalScores.FURTHEST);
            for (double candidate : new double[] {end, Numerics.finite(end), far}) {
                double value = map.apply(candidate);
                if (upper ? isInOrder(y[outermost], value) : isInOrder(value, y[outermost])) {
                    return candidate;
                }
            }
            throw Check.failure(
                    "map",
                    "be monotone over all of " + base + " (truncate that first)",
                    y[outermost] + " at " + x[outermost] + " and " + map.apply(far) + " at " + far);
        }

        Support image(RealFunction map, Support domain) {
            double one = map.apply(domain.getLower());
            double other = map.apply(domain.getUpper());
            return new Support(Math.min(one, other), Math.max(one, other));
        }
    }

    private static double valueAt(RealFunction map, double x) {
        double y = map.apply(x);
        if (Double.isNaN(y)) {
            throw Check.failure("map", "give a number at " + x, y);
        }
        return y;
    }

    @Override
    double apply(double x) {
        return valueAt(map, x);
    }

    @Override
    double invert(double y) {
        return inverse == null ? search(y) : inverse.apply(y);
    }

    @Override
    double logSlope(double x, double y) {
        double sign = increasing ? 1 : -1;
        double first = Math.max(step, FIRST_STEP * FIRST_STEP * Math.abs(x));
        double slope = NumericalDerivative.of(t -> sign * apply(t), x, first, domain.getLower(), domain.getUpper());
        // A value that the map jumps over has no density; nor has one where it is flat to the last digit.
        boolean reached = Math.abs(apply(x) - y) <= slope * first + ROUNDING * Math.abs(y);
        return slope > 0 && reached ? Scalars.log(slope) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double logDensity(double y) {
        if (flat) {
            throw new UnsupportedOperationException(this + " has no density: it has an atom, where the map is flat");
        }
        return super.logDensity(y);
    }

    @Override
    public DensityKind densityKind() {
        return inverse == null ? DensityKind.NONE : base.densityKind();
    }

    @Override
    public String toString() {
        return base + ".mapped(" + digest + ")";
    }
}
