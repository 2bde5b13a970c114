package dev.croupier.internal.truncation;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.random.RandomStream;
import java.io.Serializable;

/**
 * Draws from a truncated normal, after Robert (1995). A range that starts c standard deviations from the mean takes
 * an exponential proposal shifted to its near end, with the best rate (c + √(c² + 4)) / 2. A narrow range takes a
 * uniform proposal, and a wide one about the mean keeps the normal draws that land in it.
 */
public final class TruncatedNormalSampler implements Serializable {
    private static final long serialVersionUID = 1L;
    /** Each proposal accepts over a third of the time; inversion finishes for the very unlucky, and is as exact. */
    private static final int MAX_TRIALS = 50;

    private final double lower;
    private final double upper;
    /** The point of the range nearest the mean, from which draws are measured to keep their digits. */
    private final double origin;
    /** One standard deviation, directed away from the mean. */
    private final double signedSd;

    private final double distance;
    private final double start;
    private final double width;
    private final double rate;

    public TruncatedNormalSampler(Normal normal, double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
        origin = Numerics.clamp(normal.mean(), lower, upper);
        signedSd = origin == upper ? -normal.sd() : normal.sd();
        distance = (origin - normal.mean()) / signedSd;
        start = origin == upper ? 0 : (lower - origin) / signedSd;
        width = (upper - lower) / normal.sd();
        rate = distance > 1e8 ? distance : (distance + Math.sqrt(distance * distance + 4)) / 2;
    }

    /** The truncation by quadrature, with the density relative to the origin so that no digits are lost. */
    public static Truncation<ContinuousDistribution> integrate(Normal normal, double lower, double upper) {
        double origin = Numerics.clamp(normal.mean(), lower, upper);
        double sd = normal.sd();
        double distance = (origin - normal.mean()) / sd;
        RealFunction relative = x -> (origin - x) / sd * (distance + (x - origin) / sd / 2);
        return QuadratureTruncation.of(relative, normal.logDensity(origin), lower, upper);
    }

    public double draw(RandomStream random, ContinuousDistribution byInversion) {
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double t = propose(random);
            if (t >= start) {
                double x = origin + signedSd * t;
                if (x >= lower && x <= upper) {
                    return x;
                }
            }
        }
        return byInversion.quantile(random.nextUniform());
    }

    /** A distance from the origin in units of {@link #signedSd}, or NaN if it is rejected. */
    private double propose(RandomStream random) {
        if (width * rate < (start < 0 ? 2 : 1.2)) {
            double t = start + width * random.nextUniform();
            return random.nextExponential() >= t * (distance + t / 2) ? t : Double.NaN;
        }
        if (start < 0) {
            return random.nextGaussian();
        }
        double t = random.nextExponential() / rate;
        double miss = t - 1 / rate;
        return t <= width && 2 * random.nextExponential() >= miss * miss ? t : Double.NaN;
    }
}
