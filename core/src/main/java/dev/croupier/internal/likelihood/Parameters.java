package dev.croupier.internal.likelihood;

/**
 * Functions of a distribution's parameters, which cost nothing where the data share those. Each is NaN for an extreme
 * argument, so that a plain formula gives way to {@code logDensity}.
 */
public interface Parameters {
    /** The largest power or shape that may multiply a rounded log. */
    double MAX_POWER = 1e3;

    /** The log of a scale, or of whatever stands in its place. */
    double logScale(double x);

    /** The log of a second parameter. */
    double logShape(double x);

    /** log(1 − p). */
    double logComplement(double p);

    double exp(double x);

    /** log(1 + exp(−x)), for x that is not negative. */
    double softplus(double x);

    /** log Γ(x), for x up to {@link #MAX_POWER}. */
    double logGamma(double x);

    /** log B(a, b), for a + b up to {@link #MAX_POWER}. */
    double logBeta(double a, double b);

    /** a log p + b log(1 − p), where p has that logit. */
    default double logPowers(double logit, double a, double b) {
        double size = Math.abs(logit);
        // One of the last two terms is zero, without a branch that could not be predicted.
        return -(a + b) * softplus(size) - 0.5 * (a * (size - logit) + b * (size + logit));
    }
}
