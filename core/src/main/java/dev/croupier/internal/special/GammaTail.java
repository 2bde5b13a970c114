package dev.croupier.internal.special;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The tails of a gamma of scale 1, and their inverses. */
public final class GammaTail extends TailInverter {
    private static final long serialVersionUID = 1L;
    /** Above this shape, the plain formula for the density cancels too much. */
    public static final double MAX_DIRECT_SHAPE = 100;
    /** Below this log x, the lower tail is a power law to the last digit. */
    private static final double POWER_LAW = -40;

    private final double shape;
    private final double logGamma;

    public GammaTail(double shape) {
        this.shape = shape;
        this.logGamma = LogGamma.value(shape);
    }

    public double logGamma() {
        return logGamma;
    }

    @Override
    public double tail(double x, boolean upper) {
        if (x <= 0 || x == POSITIVE_INFINITY) {
            return upper == x <= 0 ? 1 : 0;
        }
        if (shape > Saddlepoint.LARGE) {
            return Saddlepoint.tail(shape, POSITIVE_INFINITY, x - shape, upper);
        }
        return upper ? RegularizedGamma.Q.value(shape, x) : RegularizedGamma.P.value(shape, x);
    }

    @Override
    public double logDensityOfLog(double x) {
        if (shape <= MAX_DIRECT_SHAPE) {
            return shape * Scalars.log(x) - x - logGamma;
        }
        return 0.5 * Scalars.log(shape)
                - Numerics.LOG_ROOT_2PI
                - Saddlepoint.stirlingError(shape)
                - Saddlepoint.deviance(shape, x, shape - x);
    }

    @Override
    double slope(double x) {
        return shape - x;
    }

    @Override
    double curvature(double x) {
        return -x;
    }

    /** The x with this upper or lower tail. */
    public double inverse(double p, boolean upper) {
        if (p > 0.5) {
            return inverse(1 - p, !upper);
        }
        if (p == 0) {
            return upper ? POSITIVE_INFINITY : 0;
        }
        double logPower = logPowerLawRoot(p, upper);
        return logPower < POWER_LAW ? Scalars.exp(logPower) : solve(p, upper, start(p, upper, Scalars.exp(logPower)));
    }

    /** log(x / shape) for the x whose normal score is z, also where x underflows. */
    public double logRatioAtScore(double z) {
        double p = Scalars.normalCdf(-Math.abs(z));
        double logPower = logPowerLawRoot(p, z > 0);
        return logPower < POWER_LAW ? logPower - Scalars.log(shape) : Scalars.log(inverse(p, z > 0) / shape);
    }

    private double logPowerLawRoot(double p, boolean upper) {
        return ((upper ? Numerics.log1p(-p) : Scalars.log(p)) + logGamma + Scalars.log(shape)) / shape;
    }

    /** The series about 0, the asymptote of the upper tail, or the Cornish-Fisher series, whichever suits. */
    private double start(double p, boolean upper, double power) {
        double r = power / (shape + 1);
        if (r < 0.3) {
            double third = (shape * (8 * shape + 33) + 31) / (3 * (shape + 2) * (shape + 3));
            return power * (1 + r * (1 + r * ((3 * shape + 5) / (2 * (shape + 2)) + r * third)));
        }
        double z = (upper ? -1 : 1) * Scalars.normalQuantile(p);
        double root = Math.sqrt(shape);
        if (upper && (shape < 0.5 || z > 3 * root)) {
            double level = -Scalars.log(p) - logGamma;
            double x = Math.max(1, Math.max(level, shape + z * root + z * z / 3));
            for (int i = 0; i < 2; i++) {
                x = Math.max(0.3, level + (shape - 1) * Scalars.log(x) - Numerics.log1p((1 - shape) / (x + 1)));
            }
            return x;
        }
        double s = z * z;
        double fifth = z * (s * (9 * s + 256) - 433) / (38_880 * root);
        return shape
                + z * root
                + (s - 1) / 3
                + z * (s - 7) / (36 * root)
                + (fifth - (s * (3 * s + 7) - 16) / 810) / shape;
    }
}
