package dev.croupier.internal.inversion;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.Grids;
import dev.croupier.internal.density.UserFunctions;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.random.RandomStream;

/** The distribution with a given CDF, drawn from a table of its generalised inverse. */
public final class CdfDistribution implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "the CDF";

    private final Support support;
    private final RealFunction function;
    private final double tolerance;

    /** The CDF is 0 below the first of these and 1 from the second, and is not asked beyond them. */
    private final double first;

    private final double last;
    private final QuantileTable table;
    private final double atom;
    private final double median;
    private final double spread;

    public CdfDistribution(Support support, double uError, RealFunction function) {
        this.support = Check.notNull("support", support);
        this.function = Check.notNull("cdf", function);
        QuantileTable.checkUError(uError);
        tolerance = Math.min(uError, QuantileTable.TAIL / 10);
        first = effectiveEnd(support.getLower(), -1);
        last = effectiveEnd(support.getUpper(), 1);
        QuantileTableBuilder builder = new QuantileTableBuilder(this::cdf, uError / 4);
        table = builder.build(solve(QuantileTable.TAIL / 2), solve(1 - QuantileTable.TAIL / 2), last);
        atom = builder.atom();
        median = table.quantile(0.5);
        spread = table.quantile(0.75) - table.quantile(0.25);
    }

    /** Where the CDF has reached its limit towards one end, found by doubling steps before it can overflow. */
    private double effectiveEnd(double end, int direction) {
        double limit = direction < 0 ? 0 : 1;
        if (Double.isFinite(end)) {
            double value = UserFunctions.orElse(function, end, limit);
            // More than 0 at the lower end is an atom there.
            boolean fits =
                    direction < 0 ? value >= -tolerance && value <= 1 + tolerance : Math.abs(value - 1) <= tolerance;
            Check.that(fits, NAME, "run from 0 to 1 on " + support, value + " at " + end);
            return end;
        }
        double start = Numerics.clamp(0, support.getLower(), support.getUpper());
        double step = Math.max(1, Math.ulp(start));
        double x = start + direction * step;
        double value = at(x);
        while (step < Grids.MAX_MAGNITUDE) {
            step *= 2;
            double next = start + direction * step;
            boolean settled = Math.abs(value - limit) <= tolerance;
            double nextValue = settled ? checked(next, UserFunctions.orElse(function, next, value)) : at(next);
            if (direction * (nextValue - value) < -tolerance && step < DensityScan.OVERFLOW_SCALE) {
                throw direction > 0
                        ? UserFunctions.decreasing(NAME, x, value, next, nextValue)
                        : UserFunctions.decreasing(NAME, next, nextValue, x, value);
            }
            if (settled && direction * (nextValue - value) <= 0) {
                return x;
            }
            x = next;
            value = nextValue;
        }
        Check.that(Math.abs(value - limit) <= tolerance, NAME, "run from 0 to 1 on " + support, value + " at " + x);
        return x;
    }

    private double at(double x) {
        return checked(x, UserFunctions.call(NAME, function, x));
    }

    private double checked(double x, double value) {
        if (!(value >= -tolerance && value <= 1 + tolerance)) {
            throw Check.failure(NAME, "lie in [0, 1] on " + support, value + " at " + x);
        }
        return Numerics.clamp(value, 0, 1);
    }

    /** Halves the interval first, so that the formula is asked about tiny numbers only if the answer is one. */
    private double solve(double p) {
        double low = first;
        double high = last;
        if (cdf(low) >= p) {
            return low;
        }
        for (int i = 0; i < 64; i++) {
            double x = low * 0.499 + high * 0.501;
            if (cdf(x) >= p) {
                high = Math.min(high, x);
            } else {
                low = Math.max(low, x);
            }
        }
        return Search.boundary(low, high, x -> cdf(x) >= p);
    }

    @Override
    public Support getSupport() {
        return support;
    }

    @Override
    public double cdf(double x) {
        if (x > first && x < last) {
            return at(x);
        }
        if (x >= last) {
            return 1;
        }
        if (x == first) {
            return checked(x, UserFunctions.orElse(function, x, 0));
        }
        return x < first ? 0 : x;
    }

    @Override
    public double quantile(double p) {
        if (table.covers(p)) {
            return table.quantile(p);
        }
        if (Check.probability("p", p) == 0) {
            return support.getLower();
        }
        return p == 1 ? support.getUpper() : solve(p);
    }

    @Override
    public double logDensity(double x) {
        if (!Double.isNaN(atom)) {
            throw UserFunctions.noDensity(atom);
        }
        if (!(x >= first && x <= last)) {
            return Double.isNaN(x) ? x : Double.NEGATIVE_INFINITY;
        }
        double step = Math.max(0.001 * Math.max(spread, Math.abs(x - median)), 16 * Math.ulp(x));
        return Scalars.log(Math.max(0, NumericalDerivative.of(this::cdf, x, step, first, last)));
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        new QuantileTableColumnar(this, table).fill(random, out, from, to);
    }

    @Override
    public Columnar columnar(int capacity) {
        return new QuantileTableColumnar(this, table);
    }

    @Override
    public DensityKind densityKind() {
        return Double.isNaN(atom) ? DensityKind.NORMALISED : DensityKind.NONE;
    }

    @Override
    public String toString() {
        return "distribution from a CDF, on " + support;
    }
}
