package dev.croupier.internal.multivariate;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.MultivariateColumnar;
import dev.croupier.internal.columnar.ScoreColumnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/**
 * drift·t + volatility·W(t) at ascending times. Independent draws add up increments; uniforms and normal scores drive
 * it in {@link BridgeOrder}, so that the first of them carry most of the variance. Both take O(times) a path.
 */
public final class BrownianPath implements MultivariateDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    private static final int MAX_TIMES = 1 << 20;

    private final double[] times;
    private final double drift;
    private final double volatility;

    public BrownianPath(double[] times, double drift, double volatility) {
        Check.between("the number of times", Check.notNull("times", times).length, 1, MAX_TIMES);
        this.times = Check.allFinite("times", times.clone());
        this.drift = Check.finite("drift", drift);
        this.volatility = Check.positive("volatility", volatility);
        Check.that(this.times[0] > 0, "times[0]", "be positive (the path is 0 at time 0, so leave that out)", times[0]);
        for (int k = 1; k < times.length; k++) {
            if (!(gap(k) > 0)) {
                throw Check.failure("times[" + k + "]", "exceed the time before it (" + times[k - 1] + ")", times[k]);
            }
        }
        double horizon = times[times.length - 1];
        Check.finite("drift times the last time", drift * horizon);
        Check.finite("the last time's standard deviation", volatility * Math.sqrt(horizon));
    }

    /** The ends of that many equal steps. */
    public static double[] evenTimes(int steps, double horizon) {
        double[] times = new double[Check.between("steps", steps, 1, MAX_TIMES)];
        Check.positive("horizon", horizon);
        Arrays.setAll(times, k -> horizon * ((k + 1.0) / steps));
        return times;
    }

    private double gap(int k) {
        return k == 0 ? times[0] : times[k] - times[k - 1];
    }

    @Override
    public int getDimension() {
        return times.length;
    }

    @Override
    public Support support(int coordinate) {
        PointChecks.checkCoordinate(coordinate, times.length);
        return Support.real();
    }

    @Override
    public double logDensity(double[] point) {
        PointChecks.checkLength(point, times.length);
        double sum = -times.length * (Numerics.LOG_ROOT_2PI + Scalars.log(volatility));
        for (int k = 0; k < times.length; k++) {
            double gap = gap(k);
            double z = (point[k] - (k == 0 ? 0 : point[k - 1]) - drift * gap) / volatility / Math.sqrt(gap);
            sum -= 0.5 * (z * z + Scalars.log(gap));
        }
        // Two infinite coordinates in a row make NaN of a point that is only very far away.
        return Double.isNaN(sum) && Arrays.stream(point).noneMatch(Double::isNaN) ? Double.NEGATIVE_INFINITY : sum;
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        PointChecks.checkLength(point, times.length);
        random.fillGaussian(point, 0, point.length);
        double w = 0;
        for (int k = 0; k < times.length; k++) {
            w += Math.sqrt(gap(k)) * point[k];
            point[k] = drift * times[k] + volatility * w;
        }
    }

    @Override
    public int uniformDimension() {
        return times.length;
    }

    @Override
    public Columnar columnar(int capacity) {
        return new PathColumnar();
    }

    private final class PathColumnar extends MultivariateColumnar implements ScoreColumnar {
        private BridgeOrder bridge;
        private double[][] scores;

        PathColumnar() {
            super(BrownianPath.this);
        }

        @Override
        public void transform(double[][] u, double[][] x, int n) {
            if (scores == null || scores[0].length < n) {
                scores = new double[times.length][u[0].length];
            }
            for (int k = 0; k < times.length; k++) {
                Columns.normalQuantile(u[k], scores[k], n);
            }
            fromScores(scores, x, n);
        }

        @Override
        public void fromScores(double[][] z, double[][] x, int n) {
            if (bridge == null) {
                bridge = new BridgeOrder(times);
            }
            bridge.build(z, x, n);
            for (int k = 0; k < times.length; k++) {
                double mean = drift * times[k];
                double[] column = x[k];
                for (int i = 0; i < n; i++) {
                    column[i] = mean + volatility * column[i];
                }
            }
        }
    }

    @Override
    public Moments moments(int coordinate) {
        return new Moments(drift * times[coordinate], volatility * volatility * times[coordinate]);
    }

    @Override
    public String toString() {
        return "brownianPath(" + ArrayText.of(times) + ", " + drift + ", " + volatility + ")";
    }
}
