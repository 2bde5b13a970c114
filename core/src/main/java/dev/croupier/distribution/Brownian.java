package dev.croupier.distribution;

import dev.croupier.internal.multivariate.BrownianPath;

/**
 * Brownian motion from 0 at time 0, as the distribution of its values at some later times. A method's first coordinates
 * shape the whole path and its later ones fill in detail, by the Brownian bridge, so Sobol points keep their gain
 * however many times there are.
 */
public final class Brownian {
    private Brownian() {}

    /** drift·t + volatility·W(t) at each of the {@code times}, which must be positive and ascend. */
    public static MultivariateDistribution path(double[] times, double drift, double volatility) {
        return new BrownianPath(times, drift, volatility);
    }

    /** The same at the ends of that many equal steps, the last at {@code horizon}. */
    public static MultivariateDistribution path(int steps, double horizon, double drift, double volatility) {
        return path(BrownianPath.evenTimes(steps, horizon), drift, volatility);
    }
}
