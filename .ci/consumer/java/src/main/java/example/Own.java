package example;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.random.RandomStream;

/** A user's own distributions, with only the methods that the first release asked for. */
final class Own {
    private Own() {}

    /** The density 2x on (0, 1), of mean 2/3. */
    record Ramp() implements ContinuousDistribution {
        @Override
        public Support getSupport() {
            return Support.of(0, 1);
        }

        @Override
        public double logDensity(double x) {
            return x > 0 && x <= 1 ? Math.log(2 * x) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double cdf(double x) {
            return x <= 0 ? 0 : Math.min(1, x * x);
        }

        @Override
        public double quantile(double p) {
            return Math.sqrt(p);
        }
    }

    /** A fair die, of mean 7/2. */
    record Die() implements DiscreteDistribution {
        @Override
        public Support getSupport() {
            return Support.of(1, 6);
        }

        @Override
        public double logDensity(long k) {
            return k >= 1 && k <= 6 ? -Math.log(6) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double cdf(long k) {
            return Math.max(0, Math.min(6, k)) / 6.0;
        }

        @Override
        public long quantile(double p) {
            return Math.max(1, (long) Math.ceil(6 * p));
        }
    }

    /** Uniform on the unit square. */
    record Square() implements MultivariateDistribution {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public Support support(int coordinate) {
            return Support.of(0, 1);
        }

        @Override
        public double logDensity(double[] x) {
            return Math.min(x[0], x[1]) >= 0 && Math.max(x[0], x[1]) <= 1 ? 0 : Double.NEGATIVE_INFINITY;
        }

        @Override
        public void draw(RandomStream random, double[] x) {
            x[0] = random.nextDouble();
            x[1] = random.nextDouble();
        }
    }
}
