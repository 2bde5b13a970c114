package dev.croupier.internal.inversion;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.density.UserFunctions;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.random.RandomStream;

/** The distribution of Q(U), for a quantile function Q. */
public final class QuantileDistribution implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "the quantile function";
    private static final int CELLS = 4096;
    private static final double LAST = Math.nextDown(1.0);

    private final RealFunction function;
    private final Support support;
    private final double top;
    private final double atom;

    public QuantileDistribution(RealFunction function) {
        this.function = Check.notNull("quantile", function);
        double flat = Double.NaN;
        double first = at(0.5 / CELLS);
        double previous = first;
        for (int i = 1; i < CELLS; i++) {
            double x = at((i + 0.5) / CELLS);
            if (x < previous) {
                throw UserFunctions.decreasing(NAME, (i - 0.5) / CELLS, previous, (i + 0.5) / CELLS, x);
            }
            flat = x == previous ? x : flat;
            previous = x;
        }
        atom = flat;
        // The ends are never drawn, so a formula may do anything there.
        double lower = UserFunctions.orElse(function, 0, Double.NEGATIVE_INFINITY);
        double upper = UserFunctions.orElse(function, 1, Double.POSITIVE_INFINITY);
        lower = lower <= first ? lower : Double.NEGATIVE_INFINITY;
        top = upper >= previous ? upper : Double.POSITIVE_INFINITY;
        support = Support.of(lower, Math.max(top, Math.nextUp(lower)));
    }

    private double at(double u) {
        double x = UserFunctions.call(NAME, function, u);
        if (!Double.isFinite(x)) {
            throw Check.failure(NAME, "be finite between 0 and 1", x + " at " + u);
        }
        return x;
    }

    /** Searches go far below any uniform that is drawn, where a formula may overflow. */
    private double searchAt(double u) {
        if (u < 0x1p-53) {
            return UserFunctions.orElse(function, u, support.getLower());
        }
        return u > 1 - 0x1p-50 ? UserFunctions.orElse(function, u, top) : at(u);
    }

    @Override
    public Support getSupport() {
        return support;
    }

    @Override
    public double quantile(double p) {
        if (Check.probability("p", p) == 0) {
            return support.getLower();
        }
        return p == 1 ? top : at(p);
    }

    @Override
    public double cdf(double x) {
        if (Double.isNaN(x)) {
            return x;
        }
        if (x >= top) {
            return 1;
        }
        return x < support.getLower() ? 0 : Search.boundary(1, 0, u -> searchAt(u) <= x);
    }

    @Override
    public double logDensity(double x) {
        if (!Double.isNaN(atom)) {
            throw UserFunctions.noDensity(atom);
        }
        if (!support.contains(x) || Double.isInfinite(x)) {
            return Double.isNaN(x) ? x : Double.NEGATIVE_INFINITY;
        }
        double u = Numerics.clamp(cdf(x), Double.MIN_NORMAL, LAST);
        double reached = searchAt(u);
        double slope = NumericalDerivative.of(this::searchAt, u, 0.001, 0, 1);
        boolean skipped = Math.abs(x - reached) > slope * 0x1p-43 + 16 * Math.ulp(x);
        if (skipped || !Double.isFinite(reached)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (slope <= 0) {
            throw UserFunctions.noDensity(x);
        }
        return -Scalars.log(slope);
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillUniform(out, from, to);
        for (int i = from; i < to; i++) {
            out[i] = at(out[i]);
        }
    }

    @Override
    public DensityKind densityKind() {
        return Double.isNaN(atom) ? DensityKind.NORMALISED : DensityKind.NONE;
    }

    @Override
    public String toString() {
        return "distribution from a quantile function, on " + support;
    }
}
