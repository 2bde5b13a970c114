package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.Recent;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.MultivariateColumnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.BetaTail;
import dev.croupier.internal.table.NormalScoreTable;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * The Dirichlet distribution of proportions that sum to 1. The density is that of all coordinates but the last, and is
 * zero at a point whose sum is further than 10⁻⁹ from 1. Draws are gammas over their sum, in log space if any is tiny.
 */
public final class Dirichlet implements MultivariateDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    static final double SLACK = 1e-9;
    private static final Recent<Dirichlet> RECENT = new Recent<>();

    private final double[] alpha;
    private final double logBeta;
    private final boolean tiny;

    private Dirichlet(double[] alpha) {
        this.alpha = alpha;
        double total = alpha[0];
        double largest = alpha[0];
        double sum = 0;
        for (int j = 1; j < alpha.length; j++) {
            sum += LogBeta.value(total, alpha[j]);
            total += alpha[j];
            largest = Math.max(largest, alpha[j]);
        }
        Check.finite("the sum of alpha", total);
        this.logBeta = sum;
        this.tiny = largest < 1;
    }

    /** The Dirichlet whose mean is proportional to {@code alpha}: two or more positive numbers. */
    public static Dirichlet of(double... alpha) {
        Dirichlet last = RECENT.get();
        if (last != null && Arrays.equals(last.alpha, alpha)) {
            return last;
        }
        double[] copy = PointChecks.finiteCopy("alpha", alpha);
        Check.that(copy.length >= 2, "alpha", "have at least two entries", copy.length);
        for (int j = 0; j < copy.length; j++) {
            if (copy[j] <= 0) {
                throw Check.failure("alpha[" + j + "]", "be positive", copy[j]);
            }
        }
        Dirichlet made = new Dirichlet(copy);
        return copy.length <= Recent.MAX_DIMENSION ? RECENT.note(made) : made;
    }

    @Override
    public int getDimension() {
        return alpha.length;
    }

    @Override
    public Support support(int coordinate) {
        PointChecks.checkCoordinate(coordinate, alpha.length);
        return new Support(0, 1);
    }

    @Override
    public double logDensity(double[] point) {
        PointChecks.checkLength(point, alpha.length);
        double total = 0;
        double sum = -logBeta;
        for (int j = 0; j < alpha.length; j++) {
            if (point[j] < 0 || point[j] == 0 && alpha[j] > 1) {
                return NEGATIVE_INFINITY;
            }
            total += point[j];
            sum += Numerics.times(alpha[j] - 1, Scalars.log(point[j]));
        }
        return Math.abs(total - 1) > SLACK ? NEGATIVE_INFINITY : sum;
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        PointChecks.checkLength(point, alpha.length);
        double top = -Double.MAX_VALUE;
        for (int j = 0; j < alpha.length; j++) {
            point[j] = tiny ? Numerics.finite(random.nextLogGamma(alpha[j])) : random.nextGamma(alpha[j]);
            top = Math.max(top, point[j]);
        }
        double total = 0;
        for (int j = 0; j < alpha.length; j++) {
            point[j] = tiny ? Scalars.exp(point[j] - top) : point[j];
            total += point[j];
        }
        for (int j = 0; j < alpha.length; j++) {
            point[j] = total > 0 ? point[j] / total : 1.0 / alpha.length;
        }
    }

    @Internal
    @Override
    public int uniformDimension() {
        return alpha.length - 1;
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        return new Sticks(capacity);
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double rest = IntStream.range(0, alpha.length)
                .filter(j -> j != coordinate)
                .mapToDouble(j -> alpha[j])
                .sum();
        return Beta.of(alpha[coordinate], rest).moments(0);
    }

    @Override
    public String toString() {
        return "dirichlet(" + ArrayText.list(alpha.length, j -> alpha[j]) + ")";
    }

    /** Transforms by breaking a stick: each coordinate takes a beta share of what is left. */
    private final class Sticks extends MultivariateColumnar {
        private final BetaTail[] shares = new BetaTail[alpha.length - 1];
        private final NormalScoreTable[] tables = new NormalScoreTable[alpha.length - 1];
        private final double[] logs;
        private final double[] totals;

        Sticks(int capacity) {
            super(Dirichlet.this);
            logs = new double[capacity];
            totals = new double[capacity];
            double rest = 0;
            for (int j = shares.length - 1; j >= 0; j--) {
                rest += alpha[j + 1];
                shares[j] = new BetaTail(alpha[j], rest);
                tables[j] = shares[j].table();
            }
        }

        @Override
        public void logDensity(double[][] x, double[] out, int n) {
            Arrays.fill(out, 0, n, -logBeta);
            Arrays.fill(totals, 0, n, 0);
            for (int j = 0; j < alpha.length; j++) {
                double[] column = x[j];
                double power = alpha[j] - 1;
                Columns.log(column, logs, n);
                for (int i = 0; i < n; i++) {
                    out[i] += power * logs[i];
                }
                for (int i = 0; i < n; i++) {
                    totals[i] += column[i];
                }
            }
            for (int i = 0; i < n; i++) {
                if (Math.abs(totals[i] - 1) > SLACK) {
                    out[i] = NEGATIVE_INFINITY;
                } else if (Double.isNaN(out[i])) {
                    out[i] = Dirichlet.this.logDensity(row(x, i));
                }
            }
        }

        @Override
        public void transform(double[][] u, double[][] x, int n) {
            double[] left = x[shares.length];
            Arrays.fill(left, 0, n, 1);
            for (int j = 0; j < shares.length; j++) {
                double[] column = x[j];
                shares[j].odds(tables[j], u[j], column, n);
                for (int i = 0; i < n; i++) {
                    double odds = column[i];
                    column[i] = left[i] * (odds / (1 + odds));
                    left[i] /= 1 + odds;
                }
            }
        }
    }
}
