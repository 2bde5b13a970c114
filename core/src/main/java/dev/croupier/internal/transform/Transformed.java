package dev.croupier.internal.transform;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.columnar.NormalScores;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Search;
import dev.croupier.random.RandomStream;

/** The distribution of f(X) for a monotone f. Each tail comes from the matching tail of X, so it keeps its digits. */
abstract class Transformed implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;

    final ContinuousDistribution base;
    /** The values of X that f is asked about. */
    final Support domain;

    final boolean increasing;
    private final Support support;

    Transformed(ContinuousDistribution base, Support domain, Support support, boolean increasing) {
        this.base = base;
        this.domain = domain;
        this.support = support;
        this.increasing = increasing;
    }

    /** f(x), strictly inside the domain. */
    abstract double apply(double x);

    /** The x with f(x) = y, strictly inside the support; see {@link #search} if there may be several. */
    abstract double invert(double y);

    /** log |f′(x)|, where y = f(x). */
    abstract double logSlope(double x, double y);

    private double forward(double x) {
        if (x <= domain.getLower() || x >= domain.getUpper()) {
            return (x <= domain.getLower()) == increasing ? support.getLower() : support.getUpper();
        }
        return Numerics.clamp(apply(x), support.getLower(), support.getUpper());
    }

    /** The greatest x on the same side of y as the least x: exact, whatever atoms X has and wherever f is flat. */
    final double search(double y) {
        return Math.nextDown(
                Search.leastDouble(x -> (forward(x) > y) == increasing, domain.getLower(), domain.getUpper()));
    }

    private double preimage(double y) {
        if (densityKind() == DensityKind.NONE && y < support.getUpper()) {
            return search(y);
        }
        if (y <= support.getLower() || y >= support.getUpper()) {
            return (y <= support.getLower()) == increasing ? domain.getLower() : domain.getUpper();
        }
        return Numerics.clamp(invert(y), domain.getLower(), domain.getUpper());
    }

    @Override
    public final Support getSupport() {
        return support;
    }

    @Override
    public DensityKind densityKind() {
        return base.densityKind();
    }

    @Override
    public final boolean hasJointConstraint() {
        return base.hasJointConstraint();
    }

    @Override
    public double logDensity(double y) {
        if (!support.contains(y) || Double.isInfinite(y)) {
            return Double.isNaN(y) ? y : Double.NEGATIVE_INFINITY;
        }
        double x = preimage(y);
        double log = base.logDensity(x);
        return Double.isFinite(log) ? log - logSlope(x, y) : log;
    }

    @Override
    public final double cdf(double y) {
        return tail(y, false);
    }

    @Override
    public final double survival(double y) {
        return tail(y, true);
    }

    private double tail(double y, boolean upper) {
        if (!(y >= support.getLower() && y < support.getUpper()) || y == Double.NEGATIVE_INFINITY) {
            return Double.isNaN(y) ? y : (y < support.getUpper()) == upper ? 1 : 0;
        }
        return upper == increasing ? base.survival(preimage(y)) : base.cdf(preimage(y));
    }

    @Override
    public final double quantile(double p) {
        Check.probability("p", p);
        return forward(increasing ? base.quantile(p) : base.inverseSurvival(isStep(p) ? Math.nextDown(p) : p));
    }

    @Override
    public final double inverseSurvival(double p) {
        Check.probability("p", p);
        return forward(increasing ? base.inverseSurvival(p) : base.quantile(isStep(p) ? Math.nextUp(p) : p));
    }

    /** At an atom, reversing the order turns "at least p" into "above p". */
    private boolean isStep(double p) {
        return p > 0 && p < 1 && base.densityKind() == DensityKind.NONE;
    }

    @Override
    public final double fromNormalScore(double z) {
        return forward(NormalScores.value(base, increasing ? z : -z));
    }

    @Override
    public final double draw(RandomStream random) {
        return Numerics.finite(forward(base.draw(random)));
    }

    @Override
    public final Columnar columnar(int capacity) {
        Columnar inner = base.columnar(capacity);
        return new ContinuousColumnar(this) {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                inner.draw(random, x, n);
                map(x[0], n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                if (increasing) {
                    inner.transform(u, x, n);
                    map(x[0], n);
                } else {
                    super.transform(u, x, n);
                }
            }
        };
    }

    private void map(double[] x, int n) {
        for (int i = 0; i < n; i++) {
            x[i] = Numerics.finite(forward(x[i]));
        }
    }
}
