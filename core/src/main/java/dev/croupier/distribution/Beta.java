package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.BetaTail;
import dev.croupier.internal.table.NormalScoreTable;
import dev.croupier.random.RandomStream;

/**
 * The beta distribution, with density proportional to x^(alpha − 1) (1 − x)^(beta − 1). Draws are a ratio of gammas, or
 * by the method of Jöhnk (1964) when both shapes are below 1. With tiny shapes many round to 0 or 1.
 */
public final class Beta implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    /** A gamma of this shape underflows less than once in 10³⁰ draws. */
    private static final double SAFE_SHAPE = 0.1;

    private static final int MAX_TRIALS = 100;

    private final double alpha;
    private final double beta;

    /** Made when first wanted, since a likelihood never does. Threads may race to make it. */
    private transient BetaTail tails;

    private Beta(double alpha, double beta) {
        this.alpha = alpha;
        this.beta = beta;
    }

    /** The beta whose mean is {@code alpha / (alpha + beta)}. */
    public static Beta of(double alpha, double beta) {
        Check.finite("alpha + beta", Check.positive("alpha", alpha) + Check.positive("beta", beta));
        return new Beta(alpha, beta);
    }

    private BetaTail tails() {
        BetaTail known = tails;
        if (known == null) {
            known = new BetaTail(alpha, beta);
            tails = known;
        }
        return known;
    }

    @Override
    public Support getSupport() {
        return new Support(0, 1);
    }

    @Override
    public double logDensity(double x) {
        if (x < 0 || x > 1) {
            return NEGATIVE_INFINITY;
        }
        if (alpha + beta > BetaTail.MAX_DIRECT_SHAPE && x > 0 && x < 1) {
            return tails().logDensityOfLog(x, 1 - x) - Scalars.log(x * (1 - x));
        }
        return Numerics.times(alpha - 1, Scalars.log(x))
                + Numerics.times(beta - 1, Numerics.log1p(-x))
                - tails().logBeta();
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        return (alpha - 1) * data.logValue(i)
                + (beta - 1) * data.logComplementOfValue(i)
                - parameters.logBeta(alpha, beta);
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : x >= 1 ? 1 : tails().tail(x, 1 - x, false);
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : x >= 1 ? 0 : tails().tail(x, 1 - x, true);
    }

    @Override
    public double quantile(double p) {
        return BetaTail.fromOdds(tails().inverse(Check.probability("p", p), false));
    }

    @Override
    public double inverseSurvival(double p) {
        return BetaTail.fromOdds(tails().inverse(Check.probability("p", p), true));
    }

    @Override
    public double draw(RandomStream random) {
        if (alpha < 1 && beta < 1) {
            return drawJoehnk(random);
        }
        if (alpha < SAFE_SHAPE || beta < SAFE_SHAPE) {
            return BetaTail.fromOdds(Scalars.exp(random.nextLogGamma(alpha) - random.nextLogGamma(beta)));
        }
        double x = random.nextGamma(alpha);
        double sum = x + random.nextGamma(beta);
        return sum > 0 ? x / sum : alpha / (alpha + beta);
    }

    /** Accepts at least half the time, so only a broken generator runs out of trials. */
    private double drawJoehnk(RandomStream random) {
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double first = random.nextExponential();
            double second = random.nextExponential();
            double x = Scalars.exp(-first / alpha);
            double sum = x + Scalars.exp(-second / beta);
            if (sum <= 1) {
                return sum > 1e-15 && x > 1e-300
                        ? x / sum
                        : BetaTail.fromOdds(Scalars.exp((second * (alpha / beta) - first) / alpha));
            }
        }
        return quantile(random.nextUniform());
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        NormalScoreTable table = tails().table();
        double[] other = new double[capacity];
        return new ContinuousColumnar(this) {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                if (alpha < 1 || beta < 1) {
                    super.draw(random, x, n);
                    return;
                }
                double[] column = x[0];
                random.fillGamma(alpha, column, 0, n);
                random.fillGamma(beta, other, 0, n);
                for (int i = 0; i < n; i++) {
                    column[i] /= column[i] + other[i] + Double.MIN_NORMAL;
                }
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                if (alpha + beta > BetaTail.MAX_DIRECT_SHAPE) {
                    super.logDensity(x, out, n);
                    return;
                }
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    other[i] = 1 - column[i];
                }
                Columns.log(other, other, n);
                Columns.log(column, out, n);
                double constant = tails().logBeta();
                for (int i = 0; i < n; i++) {
                    out[i] = (alpha - 1) * out[i] + (beta - 1) * other[i] - constant;
                }
                ContinuousColumnar.recomputeNonFinite(Beta.this, column, out, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                double[] column = x[0];
                tails().odds(table, u[0], column, n);
                for (int i = 0; i < n; i++) {
                    column[i] = BetaTail.fromOdds(column[i]);
                }
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double sum = alpha + beta;
        return new Moments(alpha / sum, alpha / sum * (beta / sum) / (sum + 1));
    }

    @Override
    public String toString() {
        return "beta(" + alpha + ", " + beta + ")";
    }
}
