package dev.croupier.internal.mixture;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.table.TabulatedQuantiles;
import dev.croupier.random.RandomStream;

/** A mixture on the real line. */
public final class ContinuousMixture extends AbstractMixture<ContinuousDistribution> implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;
    private static final int NEWTON_STEPS = 30;
    /** Many, because the quantile function turns sharply between modes. */
    private static final int PIECES_PER_UNIT = 32;

    private final Lazy<TabulatedQuantiles> table = new Lazy<>(() -> new TabulatedQuantiles(this, PIECES_PER_UNIT));

    public ContinuousMixture(double[] weights, ContinuousDistribution[] components) {
        super(weights, components);
    }

    @Override
    public Support getSupport() {
        return support(0);
    }

    @Override
    public double logDensity(double x) {
        return logAverage(component -> component.logDensity(x));
    }

    @Override
    public double cdf(double x) {
        return average(component -> component.cdf(x));
    }

    @Override
    public double survival(double x) {
        return average(component -> component.survival(x));
    }

    @Override
    public double quantile(double p) {
        return Check.probability("p", p) > 0.999 ? invert(1 - p, true) : invert(p, false);
    }

    @Override
    public double inverseSurvival(double p) {
        return Check.probability("p", p) > 0.999 ? invert(1 - p, false) : invert(p, true);
    }

    /**
     * The root lies between the components' own. Newton's method on the log tail finds it if the density is smooth
     * there; at a gap or a jump, bisection gives the generalised inverse.
     */
    private double invert(double p, boolean upper) {
        double low = POSITIVE_INFINITY;
        double high = NEGATIVE_INFINITY;
        for (ContinuousDistribution component : components) {
            double x = upper ? component.inverseSurvival(p) : component.quantile(p);
            low = Math.min(low, x);
            high = Math.max(high, x);
        }
        if (p == 0 || low == high) {
            return upper ? high : low;
        }
        double sign = upper ? -1 : 1;
        double x = low / 2 + high / 2;
        for (int i = 0; i < NEWTON_STEPS && Double.isFinite(x) && densityKind() == DensityKind.NORMALISED; i++) {
            double tail = upper ? survival(x) : cdf(x);
            if (sign * (tail - p) >= 0) {
                high = x;
            } else {
                low = x;
            }
            double gap = Scalars.log(p / tail);
            double next = x + sign * gap * Scalars.exp(Scalars.log(tail) - logDensity(x));
            boolean inside = next >= low && next <= high;
            if (inside && Math.abs(gap) < 1e-12 && logDensity(Math.nextDown(next)) > NEGATIVE_INFINITY) {
                return next;
            }
            x = inside ? next : low / 2 + high / 2;
        }
        return Search.leastDouble(t -> upper ? survival(t) <= p : cdf(t) >= p, low, high);
    }

    @Override
    public double draw(RandomStream random) {
        return choose(random).draw(random);
    }

    @Override
    public Columnar columnar(int capacity) {
        return new MixtureColumnar(this, capacity) {
            @Override
            public void transform(double[][] u, double[][] x, int n) {
                table.get().transform(u[0], x[0], n);
            }
        };
    }
}
