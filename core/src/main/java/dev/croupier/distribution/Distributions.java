package dev.croupier.distribution;

import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.copula.Copula;
import dev.croupier.internal.copula.CopulaDistribution;
import dev.croupier.internal.counts.DiscreteUniform;
import dev.croupier.internal.empirical.Empirical;
import dev.croupier.internal.empirical.KernelDensity;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.problem.Flat;
import dev.croupier.internal.special.WeibullSpread;
import dev.croupier.internal.transform.Affine;
import dev.croupier.internal.transform.Mapped;
import dev.croupier.internal.transform.ShiftedCounts;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/** Distributions from guesses, from data and from each other; and any distribution's moments and density. */
@NullMarked
public final class Distributions {
    /** The mode's weight in a PERT's mean, against 1 for each end. */
    private static final double PERT_WEIGHT = 4;
    /** Past 1/shape = 170, a Weibull's mean over its scale is too large for a double. */
    private static final double MAX_WEIBULL_POWER = 170;
    /** Up to this sd / mean, or its reciprocal, doubles hold the parameters of every family. */
    private static final double MAX_VARIATION = 1e30;

    private Distributions() {}

    /** The beta on [lower, upper] with this mode and the mean (lower + 4 mode + upper) / 6. */
    public static ContinuousDistribution pert(double lower, double mode, double upper) {
        Uniform.checkInterval(lower, upper);
        if (!(mode >= lower && mode <= upper)) {
            throw Check.failure("mode", "lie in [" + lower + ", " + upper + "]", mode);
        }
        double width = upper - lower;
        Beta unit = Beta.of(1 + PERT_WEIGHT * ((mode - lower) / width), 1 + PERT_WEIGHT * ((upper - mode) / width));
        return Affine.onto(unit, Support.of(lower, upper), () -> "pert(" + lower + ", " + mode + ", " + upper + ")");
    }

    /** The whole numbers from {@code lower} to {@code upper} inclusive, equally likely: at most 2⁴⁰ of them. */
    public static DiscreteDistribution discreteUniform(long lower, long upper) {
        return new DiscreteUniform(lower, upper);
    }

    /** One of the data, each equally likely. It has no density. */
    public static ContinuousDistribution empirical(double... data) {
        return new Empirical(data);
    }

    /** One of the data, each equally likely. It has no density. */
    public static ContinuousDistribution empirical(Collection<? extends Number> data) {
        return empirical(toArray(data));
    }

    /** {@link #smoothedEmpirical(double[], double)} with the bandwidth of Silverman's (1986) rule of thumb. */
    public static ContinuousDistribution smoothedEmpirical(double[] data) {
        Empirical plain = new Empirical(data);
        return new KernelDensity(plain, KernelDensity.ruleOfThumb(plain));
    }

    /**
     * One of the data plus uniform noise whose sd is {@code bandwidth}, which keeps their mean. If no datum is negative
     * then no draw is: the noise on a datum x is at most ±x, so zeros stay zeros.
     */
    public static ContinuousDistribution smoothedEmpirical(double[] data, double bandwidth) {
        return new KernelDensity(new Empirical(data), bandwidth);
    }

    /** See {@link #smoothedEmpirical(double[])}. */
    public static ContinuousDistribution smoothedEmpirical(Collection<? extends Number> data) {
        return smoothedEmpirical(toArray(data));
    }

    /** See {@link #smoothedEmpirical(double[], double)}. */
    public static ContinuousDistribution smoothedEmpirical(Collection<? extends Number> data, double bandwidth) {
        return smoothedEmpirical(toArray(data), bandwidth);
    }

    private static double[] toArray(Collection<? extends Number> data) {
        return Check.notNull("data", data).stream()
                .mapToDouble(datum -> Check.notNull("each datum", datum).doubleValue())
                .toArray();
    }

    /** The normal with P(X ≤ x1) = p1 and P(X ≤ x2) = p2. */
    public static Normal normalThrough(double p1, double x1, double p2, double x2) {
        checkPercentiles(p1, Check.finite("x1", x1), p2, Check.finite("x2", x2));
        double z1 = Scalars.normalQuantile(p1);
        double sd = (x2 - x1) / (Scalars.normalQuantile(p2) - z1);
        return Normal.of(x1 - sd * z1, sd);
    }

    /** The log-normal with P(X ≤ x1) = p1 and P(X ≤ x2) = p2. */
    public static LogNormal logNormalThrough(double p1, double x1, double p2, double x2) {
        checkPercentiles(p1, Check.positive("x1", x1), p2, Check.positive("x2", x2));
        Normal log = normalThrough(p1, Scalars.log(x1), p2, Scalars.log(x2));
        return LogNormal.of(log.mean(), log.sd());
    }

    private static void checkPercentiles(double p1, double x1, double p2, double x2) {
        Check.openProbability("the probability p1", p1);
        Check.openProbability("the probability p2", p2);
        if (!(p1 < p2 ? x1 < x2 : p1 > p2 && x1 > x2)) {
            throw Check.failure(
                    "the percentiles", "rise with their probabilities", x1 + " at " + p1 + " and " + x2 + " at " + p2);
        }
    }

    /** The log-normal with this mean and standard deviation: its own, and not those of its log. */
    public static LogNormal logNormalWith(double mean, double sd) {
        double logVariance = Numerics.log1pSquare(variation(mean, sd));
        return LogNormal.of(Scalars.log(mean) - logVariance / 2, Math.sqrt(logVariance));
    }

    /** The gamma with this mean and standard deviation. */
    public static Gamma gammaWith(double mean, double sd) {
        double ratio = variation(mean, sd);
        return Gamma.of(1 / (ratio * ratio), sd * ratio);
    }

    /** The Weibull with this mean and standard deviation. */
    public static Weibull weibullWith(double mean, double sd) {
        double target = Numerics.log1pSquare(variation(mean, sd));
        double power = Search.leastDouble(t -> WeibullSpread.logRatio(t) >= target, 0, MAX_WEIBULL_POWER);
        return Weibull.of(1 / power, mean * Scalars.exp(-WeibullSpread.logMean(power)));
    }

    private static double variation(double mean, double sd) {
        double ratio = Check.positive("sd", sd) / Check.positive("mean", mean);
        if (!(ratio >= 1 / MAX_VARIATION && ratio <= MAX_VARIATION)) {
            throw Check.failure("sd", "be within a factor of " + MAX_VARIATION + " of the mean (" + mean + ")", sd);
        }
        return ratio;
    }

    /** The Gumbel of maxima with this mean and standard deviation. */
    public static Gumbel gumbelWith(double mean, double sd) {
        Moments standard = Gumbel.of(0, 1).moments(0);
        double scale = Check.positive("sd", sd) / Math.sqrt(standard.variance());
        return Gumbel.of(Check.finite("mean", mean) - scale * standard.mean(), scale);
    }

    /** The beta on [0, 1] with this mean and standard deviation, which must be below √(mean (1 − mean)). */
    public static Beta betaWith(double mean, double sd) {
        double most = Check.openProbability("mean", mean) * (1 - mean);
        double sum = most / Check.positive("sd", sd) / sd - 1;
        if (!(sum > 0)) {
            throw Check.failure("sd", "be below " + Math.sqrt(most) + " for a beta of mean " + mean, sd);
        }
        return Beta.of(mean * sum, (1 - mean) * sum);
    }

    /** The distribution of X + shift. */
    public static ContinuousDistribution shifted(ContinuousDistribution distribution, double shift) {
        Flat.refuse("distribution", distribution);
        return Affine.of(
                distribution, Check.finite("shift", shift), 1, () -> distribution + ".shiftedBy(" + shift + ")");
    }

    /** The distribution of X + shift. */
    public static DiscreteDistribution shifted(DiscreteDistribution distribution, long shift) {
        return new ShiftedCounts(
                Check.notNull("distribution", distribution), DiscreteUniform.checkExact("shift", shift));
    }

    /** The distribution of factor × X. A negative factor reflects it. */
    public static ContinuousDistribution scaled(ContinuousDistribution distribution, double factor) {
        Flat.refuse("distribution", distribution);
        Check.that(Check.finite("factor", factor) != 0, "factor", "differ from 0", factor);
        return Affine.of(distribution, 0, factor, () -> distribution + ".scaledBy(" + factor + ")");
    }

    /**
     * The distribution of map(X), where the map never falls or never rises; that is checked at 129 quantiles. It may be
     * flat in places, as a cap or a deductible is, so methods do not rely on the result's density.
     */
    public static ContinuousDistribution mapped(ContinuousDistribution distribution, RealFunction map) {
        Flat.refuse("distribution", distribution);
        return Mapped.of(distribution, Check.notNull("map", map), null);
    }

    /** The same for a strictly monotone map with its inverse. The result has a density if X has one. */
    public static ContinuousDistribution mapped(
            ContinuousDistribution distribution, RealFunction map, RealFunction inverse) {
        Flat.refuse("distribution", distribution);
        return Mapped.of(distribution, Check.notNull("map", map), Check.notNull("inverse", inverse));
    }

    /**
     * Up to 1,000 continuous or discrete marginals, whose normal scores have this positive semi-definite correlation
     * matrix. An entry ρ gives the rank correlation (6/π) asin(ρ/2).
     */
    public static MultivariateDistribution gaussianCopula(double[][] correlation, Distribution... marginals) {
        return studentTCopula(Double.POSITIVE_INFINITY, correlation, marginals);
    }

    /** The marginals, with the dependence of a multivariate t with this scale matrix, and df from 1 to a million. */
    public static MultivariateDistribution studentTCopula(
            double df, double[][] correlation, Distribution... marginals) {
        List<String> names = IntStream.range(0, Check.notNull("marginals", marginals).length)
                .mapToObj(j -> "marginals[" + j + "]")
                .toList();
        return new CopulaDistribution(Copula.of(df, correlation, names), Arrays.asList(marginals));
    }

    /**
     * E[X]: infinite if it diverges, and NaN if it is undefined, as a Cauchy's is. Where no closed form is known, it is
     * integrated from the quantile function.
     *
     * @throws UnsupportedOperationException if that does not reach far enough into a tail to tell
     */
    public static double mean(ContinuousDistribution distribution) {
        return moments(distribution).mean();
    }

    /** E[X]; see {@link #mean(ContinuousDistribution)}. */
    public static double mean(DiscreteDistribution distribution) {
        return moments(distribution).mean();
    }

    /** Each coordinate's mean, unless the distribution is a user's own, a sampler or a learned proposal. */
    public static double[] mean(MultivariateDistribution distribution) {
        return coordinates(distribution)
                .mapToDouble(j -> Moments.of(distribution, j).mean())
                .toArray();
    }

    /** Var[X]; see {@link #mean(ContinuousDistribution)}. */
    public static double variance(ContinuousDistribution distribution) {
        return moments(distribution).variance();
    }

    /** Var[X]; see {@link #mean(ContinuousDistribution)}. */
    public static double variance(DiscreteDistribution distribution) {
        return moments(distribution).variance();
    }

    /** Each coordinate's variance; see {@link #mean(MultivariateDistribution)}. */
    public static double[] variance(MultivariateDistribution distribution) {
        return coordinates(distribution)
                .mapToDouble(j -> Moments.of(distribution, j).variance())
                .toArray();
    }

    private static Moments moments(Distribution distribution) {
        return Moments.of(Flat.refuse("distribution", distribution), 0);
    }

    private static IntStream coordinates(Distribution distribution) {
        return IntStream.range(0, Flat.refuse("distribution", distribution).getDimension());
    }

    /** The density at {@code x}. */
    public static double density(ContinuousDistribution distribution, double x) {
        return Scalars.exp(Check.notNull("distribution", distribution).logDensity(x));
    }

    /** P(X = k). */
    public static double density(DiscreteDistribution distribution, long k) {
        return Scalars.exp(Check.notNull("distribution", distribution).logDensity(k));
    }

    /** The density at {@code point}. */
    public static double density(MultivariateDistribution distribution, double[] point) {
        return Scalars.exp(Check.notNull("distribution", distribution).logDensity(point));
    }
}
