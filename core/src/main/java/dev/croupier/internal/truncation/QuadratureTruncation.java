package dev.croupier.internal.truncation;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.table.GuideTable;
import dev.croupier.internal.table.TabulatedQuantiles;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/** A distribution on a range from its log density alone, for where a CDF would cancel or underflow. */
public final class QuadratureTruncation implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;
    /** Past this size a log density has too few digits after the point to shape a distribution. */
    private static final double MAX_LOG = 1e10;

    private static final int MAX_STEPS = 60;

    private final RealFunction logDensity;
    private final Support support;
    private final double[] knots;
    private final GuideTable panels;
    private final double logTotal;
    private final Lazy<TabulatedQuantiles> table = new Lazy<>(() -> new TabulatedQuantiles(this));

    private QuadratureTruncation(
            RealFunction logDensity, Support support, double[] knots, double[] masses, double logTotal) {
        this.logDensity = logDensity;
        this.support = support;
        this.knots = knots;
        this.panels = new GuideTable(masses);
        this.logTotal = logTotal;
    }

    /** The truncation of the density exp(logDensity + offset). */
    public static Truncation<ContinuousDistribution> of(
            RealFunction logDensity, double offset, double lower, double upper) {
        GaussLegendrePanels panels = new GaussLegendrePanels(logDensity, lower, upper);
        double logUnit = panels.logUnit();
        if (logUnit == NEGATIVE_INFINITY) {
            return Truncation.empty();
        }
        double[] knots = panels.knots();
        double[] masses = new double[knots.length - 1];
        Arrays.setAll(masses, k -> GaussLegendrePanels.mass(logDensity, logUnit, knots[k], knots[k + 1]));
        double logTotal = logUnit + Scalars.log(Arrays.stream(masses).sum());
        Check.that(
                Math.abs(logTotal) < MAX_LOG,
                "range",
                "lie where doubles can resolve the density",
                lower + ".." + upper);
        return new Truncation<>(
                new QuadratureTruncation(logDensity, new Support(lower, upper), knots, masses, logTotal),
                logTotal + offset);
    }

    @Override
    public Support getSupport() {
        return support;
    }

    @Override
    public double logDensity(double x) {
        return support.contains(x) || Double.isNaN(x) ? logDensity.apply(x) - logTotal : NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return tail(x, false);
    }

    @Override
    public double survival(double x) {
        return tail(x, true);
    }

    private double tail(double x, boolean upper) {
        if (Double.isNaN(x)) {
            return x;
        }
        if (x <= knots[0] || x >= knots[knots.length - 1]) {
            return upper == x <= knots[0] ? 1 : 0;
        }
        int found = Arrays.binarySearch(knots, x);
        int k = found >= 0 ? found : -found - 2;
        return Math.min(1, beyond(k, upper) + within(k, x, upper));
    }

    /** The mass of the panels above or below panel k. */
    private double beyond(int k, boolean upper) {
        return upper ? panels.survival(k) : panels.cdf(k - 1L);
    }

    /** The mass of panel k above or below x. */
    private double within(int k, double x, boolean upper) {
        return GaussLegendrePanels.mass(logDensity, logTotal, upper ? x : knots[k], upper ? knots[k + 1] : x);
    }

    @Override
    public double quantile(double p) {
        return Check.probability("p", p) > 0.5 ? invert(1 - p, true) : invert(p, false);
    }

    @Override
    public double inverseSurvival(double p) {
        return Check.probability("p", p) > 0.5 ? invert(1 - p, false) : invert(p, true);
    }

    @Override
    public double draw(RandomStream random) {
        return table.get().fromNormalScore(random.nextGaussian());
    }

    @Override
    public Columnar columnar(int capacity) {
        return new ContinuousColumnar(this) {
            @Override
            public void transform(double[][] u, double[][] x, int n) {
                table.get().transform(u[0], x[0], n);
            }
        };
    }

    /** Newton's method within a panel, kept in a bracket. Each step is exact for an exponential density. */
    private double invert(double p, boolean upper) {
        if (p == 0) {
            return upper ? support.getUpper() : support.getLower();
        }
        int k = upper ? panels.inverseSurvival(p) : panels.quantile(p);
        double wanted = p - beyond(k, upper);
        double sign = upper ? -1 : 1;
        double low = knots[k];
        double high = knots[k + 1];
        double slope = (logDensity.apply(high) - logDensity.apply(low)) / (high - low);
        double x = upper ? high : low;
        for (int i = 0; i < MAX_STEPS; i++) {
            double missing = sign * (wanted - within(k, x, upper));
            low = missing > 0 ? x : low;
            high = missing > 0 ? high : x;
            double step = missing * Scalars.exp(logTotal - logDensity.apply(x));
            double next = x + (Math.abs(step * slope) > 1e-12 ? Numerics.log1p(step * slope) / slope : step);
            boolean inside = next >= low && next <= high;
            if (inside && (next == x || Math.abs(missing) <= 1e-7 * p)) {
                return next;
            }
            x = inside ? next : low / 2 + high / 2;
        }
        return x;
    }
}
