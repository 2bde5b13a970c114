package dev.croupier.internal.truncation;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.distribution.Beta;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.table.TabulatedQuantiles;
import dev.croupier.random.RandomStream;

/** A continuous distribution on [a, b] with the CDF (F(x) − F(a)) / (F(b) − F(a)), or its survival form. */
public final class CdfTruncation implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;
    /** With this much mass inside, drawing until a draw lands there beats inversion. */
    private static final double MIN_REJECTION_MASS = 0.3;

    private static final int MAX_TRIALS = 20;

    private final ContinuousDistribution base;
    private final double lower;
    private final double upper;
    private final TailMasses tails;
    private final double logMass;

    public CdfTruncation(ContinuousDistribution base, double lower, double upper) {
        this.base = base;
        this.lower = lower;
        this.upper = upper;
        // Without a density there may be an atom at the lower end, and the range includes it.
        double before = base.densityKind() == DensityKind.NONE ? Math.nextDown(lower) : lower;
        double below = before == NEGATIVE_INFINITY ? 0 : base.cdf(before);
        double above = upper == POSITIVE_INFINITY ? 0 : base.survival(upper);
        tails = TailMasses.of(below, () -> base.survival(before), () -> base.cdf(upper), above);
        logMass = Scalars.log(tails.inside());
    }

    public double logMass() {
        return logMass;
    }

    /** A small mass is trusted only if a quantile inside it survives a round trip through the CDF. */
    public boolean isAccurate() {
        if (tails.inside() > Truncation.MIN_TAIL_FRACTION) {
            return true;
        }
        double probe = 0.381_966;
        return tails.isResolved() && Math.abs(cdf(quantile(probe)) - probe) < 1e-10;
    }

    @Override
    public Support getSupport() {
        return new Support(lower, upper);
    }

    @Override
    public double logDensity(double x) {
        return x < lower || x > upper ? NEGATIVE_INFINITY : base.logDensity(x) - logMass;
    }

    @Override
    public double cdf(double x) {
        if (x < lower || x >= upper) {
            return x < lower ? 0 : 1;
        }
        return tails.share(tails.below() < 0.5 ? base.cdf(x) - tails.below() : tails.fromLower() - base.survival(x));
    }

    @Override
    public double survival(double x) {
        if (x < lower || x >= upper) {
            return x < lower ? 1 : 0;
        }
        return tails.share(tails.above() < 0.5 ? base.survival(x) - tails.above() : tails.toUpper() - base.cdf(x));
    }

    @Override
    public double quantile(double p) {
        return invert(Check.probability("p", p), 1 - p);
    }

    @Override
    public double inverseSurvival(double p) {
        return invert(1 - p, Check.probability("p", p));
    }

    private double invert(double shareBelow, double shareAbove) {
        if (shareBelow == 0 || shareAbove == 0) {
            return shareBelow == 0 ? lower : upper;
        }
        double p = tails.lowerTail(shareBelow);
        return Numerics.clamp(
                p <= 0.5 ? base.quantile(p) : base.inverseSurvival(tails.upperTail(shareAbove)), lower, upper);
    }

    /** Falling back on inversion after any number of misses leaves the distribution exact. */
    @Override
    public double draw(RandomStream random) {
        for (int trial = 0; trial < MAX_TRIALS && tails.inside() > MIN_REJECTION_MASS; trial++) {
            double x = base.draw(random);
            if (x >= lower && x <= upper) {
                return x;
            }
        }
        return Numerics.finite(quantile(random.nextUniform()));
    }

    @Override
    public DensityKind densityKind() {
        return base.densityKind();
    }

    @Override
    public Columnar columnar(int capacity) {
        Columnar whole = base.columnar(capacity);
        boolean costly = base instanceof Gamma || base instanceof Beta || base instanceof StudentT;
        return new ContinuousColumnar(this) {
            private TabulatedQuantiles table;

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                if (costly) {
                    table = table == null ? new TabulatedQuantiles(CdfTruncation.this) : table;
                    table.transform(u[0], x[0], n);
                } else {
                    super.transform(u, x, n);
                }
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] column = x[0];
                whole.logDensity(x, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = column[i] < lower || column[i] > upper ? NEGATIVE_INFINITY : out[i] - logMass;
                }
            }
        };
    }
}
