package dev.croupier.internal.counts;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;

/** Consecutive whole numbers, all equally likely. Draws are by inversion. */
public final class DiscreteUniform implements DiscreteDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    /** Past this, a double does not hold every whole number. */
    private static final long MAX_EXACT = 1L << 53;
    /** Each value then has at least 4,096 of the 2⁵² uniforms. */
    private static final long MAX_VALUES = 1L << 40;

    private final long lower;
    private final long upper;
    private final double size;

    public DiscreteUniform(long lower, long upper) {
        this.lower = checkExact("lower", lower);
        this.upper = Check.atLeast("upper", checkExact("upper", upper), lower);
        if (upper - lower >= MAX_VALUES) {
            throw Check.failure("upper", "be less than 2^40 above lower (" + lower + ")", upper);
        }
        this.size = (double) (upper - lower + 1);
    }

    public static long checkExact(String name, long value) {
        if (value < -MAX_EXACT || value > MAX_EXACT) {
            throw Check.failure(name, "lie within 2^53 of 0", value);
        }
        return value;
    }

    @Override
    public Support getSupport() {
        return new Support((double) lower, (double) upper);
    }

    @Override
    public double logDensity(long k) {
        return k < lower || k > upper ? Double.NEGATIVE_INFINITY : -Scalars.log(size);
    }

    @Override
    public double cdf(long k) {
        return k < lower ? 0 : k >= upper ? 1 : (double) (k - lower + 1) / size;
    }

    @Override
    public double survival(long k) {
        return k < lower ? 1 : k >= upper ? 0 : (double) (upper - k) / size;
    }

    /** The product may have rounded across a step, so the neighbours are tried. */
    @Override
    public long quantile(double p) {
        long k = lower + (long) (Check.probability("p", p) * size);
        return k > lower && cdf(k - 1) >= p ? k - 1 : cdf(k) >= p ? k : k + 1;
    }

    @Override
    public long inverseSurvival(double p) {
        long k = Math.max(lower, upper - (long) (Check.probability("p", p) * size));
        return k > lower && survival(k - 1) <= p ? k - 1 : survival(k) <= p ? k : k + 1;
    }

    @Override
    public Moments moments(int coordinate) {
        return new Moments((double) (lower + upper) / 2, (size * size - 1) / 12);
    }

    @Override
    public String toString() {
        return "discreteUniform(" + lower + ", " + upper + ")";
    }
}
