package dev.croupier.internal.smc.move;

import java.io.Serializable;

/**
 * A state that has been put by.
 *
 * @param logLikelihood the log of its {@link Goal}'s factor
 * @param potential what the temperature multiplies: the log of the target over the reference
 */
public record Particle(double[] point, double logPrior, double logLikelihood, double mark, double potential)
        implements Serializable {
    public double logDensity() {
        return logPrior + logLikelihood;
    }

    public boolean isAlive() {
        return logDensity() > Double.NEGATIVE_INFINITY;
    }
}
