package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.random.RandomStream;

/** A distribution with P(X &gt; x) = exp(−H(x)), whose draw is H⁻¹ of an exponential one. */
abstract class CumulativeHazardDistribution implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;

    /** H, the cumulative hazard: 0 below the support. */
    abstract double hazard(double x);

    /** H⁻¹. */
    abstract double fromExponential(double e);

    /** H⁻¹ of a column, in place. */
    abstract void fromExponential(double[] e, int n);

    @Override
    public double cdf(double x) {
        return 0 - Numerics.expm1(-hazard(x));
    }

    @Override
    public double survival(double x) {
        return Scalars.exp(-hazard(x));
    }

    @Override
    public double quantile(double p) {
        return fromExponential(-Numerics.log1p(-Check.probability("p", p)));
    }

    @Override
    public double inverseSurvival(double p) {
        return fromExponential(-Scalars.log(Check.probability("p", p)));
    }

    @Override
    public double draw(RandomStream random) {
        return Numerics.finite(fromExponential(random.nextExponential()));
    }

    /** All of the columns' work but the density. */
    abstract class HazardColumnar implements Columnar {
        @Override
        public void draw(RandomStream random, double[][] x, int n) {
            random.fillExponential(x[0], 0, n);
            fromExponential(x[0], n);
        }

        @Override
        public void transform(double[][] u, double[][] x, int n) {
            ColumnNumerics.exponentialQuantile(u[0], x[0], n);
            fromExponential(x[0], n);
        }
    }
}
