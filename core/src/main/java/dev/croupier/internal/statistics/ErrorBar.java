package dev.croupier.internal.statistics;

import java.io.Serializable;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** What is known of an estimate's error, from which an interval of any level follows. */
public interface ErrorBar extends Serializable {
    /** The bar of an estimate about which nothing can be said. */
    ErrorBar UNKNOWN = new Exact(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The lower and upper limit, each of which the truth passes with probability {@code miss / 2}. */
    double[] limits(double miss);

    /** Limits that hold at every level. */
    record Exact(double lower, double upper) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            return new double[] {lower, upper};
        }
    }

    /**
     * Student's interval, lengthened on the side that the skewness points to by the first Edgeworth term of the
     * studentised mean, and on either side by a fixed allowance for what the draws cannot show.
     *
     * @param skewness of the estimate, not of one draw
     */
    record Student(double value, double error, double freedom, double skewness, double below, double above)
            implements ErrorBar {
        public Student(double value, double error, double freedom) {
            this(value, error, freedom, 0, 0, 0);
        }

        @Override
        public double[] limits(double miss) {
            double t = TDistribution.of(freedom).inverseSurvivalProbability(miss / 2);
            double stretch = skewness * (2 * t * t + 1) / 6;
            return new double[] {
                value - error * (t - Math.min(0, stretch)) - below, value + error * (t + Math.max(0, stretch)) + above
            };
        }
    }

    /** Clopper and Pearson's (1934) interval for terms that are {@code low} or, {@code hits} times, {@code high}. */
    record Binomial(double hits, double trials, double low, double high) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double lower =
                    hits == 0 ? 0 : BetaDistribution.of(hits, trials - hits + 1).inverseCumulativeProbability(miss / 2);
            double upper = hits == trials
                    ? 1
                    : BetaDistribution.of(hits + 1, trials - hits).inverseSurvivalProbability(miss / 2);
            return new double[] {low + lower * (high - low), low + upper * (high - low)};
        }
    }

    /** Another bar, cut to the values that the quantity can take. */
    record Clipped(ErrorBar bar, double least, double most) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double[] limits = bar.limits(miss);
            return new double[] {Math.min(most, Math.max(least, limits[0])), Math.max(least, Math.min(most, limits[1]))
            };
        }
    }

    /** The bar of {@code x + shift}, given that of x and how well the shift is known. */
    record Shifted(ErrorBar bar, double shift, double slack) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double[] limits = bar.limits(miss);
            return new double[] {limits[0] + shift - slack, limits[1] + shift + slack};
        }
    }

    /** The bar of {@code shift + log x}, given that of x. */
    record Logarithm(ErrorBar bar, double shift) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double[] limits = bar.limits(miss);
            return new double[] {shift + StrictMath.log(Math.max(0, limits[0])), shift + StrictMath.log(limits[1])};
        }
    }

    /** The bar of {@code unit}·√x, given that of x. */
    record Root(ErrorBar bar, double unit) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double[] limits = bar.limits(miss);
            return new double[] {unit * Math.sqrt(Math.max(0, limits[0])), unit * Math.sqrt(limits[1])};
        }
    }
}
