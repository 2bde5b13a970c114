package dev.croupier.sampler;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.inversion.CdfDistribution;
import dev.croupier.internal.inversion.QuantileDistribution;
import dev.croupier.internal.rejection.PointDensity;
import dev.croupier.internal.sampling.Density;
import dev.croupier.internal.sampling.NormalTransform;
import dev.croupier.internal.sampling.TransformDistribution;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/** Distributions from a quantile function, a CDF, a classic transform, or a prior and a likelihood. */
public final class Samplers {
    /** The u-error of numerical inversion, unless another is asked for. */
    public static final double DEFAULT_U_ERROR = 1e-10;

    private static final int FLIPS = 52;

    private Samplers() {}

    /**
     * The distribution of {@code quantile(U)} for a uniform U. The function may jump, which leaves a gap, or be flat,
     * which gives a point probability of its own; with such a point there is no density, and asking for it throws.
     * The CDF is found by bisection and the density by differences.
     */
    public static ContinuousDistribution fromQuantile(RealFunction quantile) {
        return new QuantileDistribution(quantile);
    }

    /** {@link #fromCdf(Support, double, RealFunction)} with a u-error of 1e-10. */
    public static ContinuousDistribution fromCdf(Support support, RealFunction cdf) {
        return fromCdf(support, DEFAULT_U_ERROR, cdf);
    }

    /**
     * The distribution with this CDF, drawn from a table of its generalised inverse: the least x with F(x) ≥ u, to
     * within {@code uError} in u. The CDF may be flat, which leaves a gap, or jump, which gives a point probability of
     * its own; with such a point there is no density, and asking for it throws.
     */
    public static ContinuousDistribution fromCdf(Support support, double uError, RealFunction cdf) {
        return new CdfDistribution(support, uError, cdf);
    }

    /** The standard normal, drawn as √(-2 log U) cos(2πV). For teaching: {@link Normal} is faster. */
    public static ContinuousDistribution boxMuller() {
        return new TransformDistribution("normal(0, 1) by Box-Muller", Normal.of(0, 1), NormalTransform.BOX_MULLER);
    }

    /** The standard normal by Marsaglia's polar method, which accepts the π/4 of a square that lies in its disc. */
    public static RejectionSampler polarMethod() {
        return new RejectionSampler(
                NormalTransform.POLAR, Support.real(), StrictMath.log(4 / Math.PI), () -> Normal.of(0, 1));
    }

    /** The uniform on (0, 1) as Σ Bᵢ/2ⁱ over 52 fair flips, and a final 1 that keeps it off 0. */
    public static ContinuousDistribution uniformFromCoinFlips() {
        return new TransformDistribution("uniform(0, 1) from coin flips", Uniform.of(0, 1), Samplers::flipCoins);
    }

    private static double flipCoins(RandomStream random) {
        double sum = 0;
        double place = 0.5;
        for (int i = 0; i < FLIPS; i++) {
            sum += (random.nextLong() >>> 63) * place;
            place /= 2;
        }
        return sum + place;
    }

    /** A posterior, by accepting draws of the prior with probability likelihood / its maximum, which is found. */
    public static RejectionSampler posteriorByRejection(ContinuousDistribution prior, RealFunction logLikelihood) {
        return posterior(prior, logLikelihood).byRejection(prior);
    }

    /** A posterior by rejection from the prior, given the maximum of the log likelihood or any bound on it. */
    public static RejectionSampler posteriorByRejection(
            ContinuousDistribution prior, double maxLogLikelihood, RealFunction logLikelihood) {
        return posterior(prior, logLikelihood).byRejection(prior, Check.finite("maxLogLikelihood", maxLogLikelihood));
    }

    /** A posterior in many dimensions, by rejection from the prior with a maximum likelihood that is found. */
    public static PointRejectionSampler posteriorByRejection(
            MultivariateDistribution prior, PointFunction logLikelihood) {
        return posterior(prior, logLikelihood).byRejection(prior);
    }

    /** A posterior in many dimensions, given the maximum of the log likelihood or any bound on it. */
    public static PointRejectionSampler posteriorByRejection(
            MultivariateDistribution prior, double maxLogLikelihood, PointFunction logLikelihood) {
        return posterior(prior, logLikelihood).byRejection(prior, Check.finite("maxLogLikelihood", maxLogLikelihood));
    }

    private static Density posterior(ContinuousDistribution prior, RealFunction logLikelihood) {
        Check.notNull("logLikelihood", logLikelihood);
        return Density.logarithmic(Check.notNull("prior", prior).getSupport(), x -> {
            double log = prior.logDensity(x);
            return log == Double.NEGATIVE_INFINITY ? log : log + logLikelihood.apply(x);
        });
    }

    private static PointDensity posterior(MultivariateDistribution prior, PointFunction logLikelihood) {
        Check.notNull("logLikelihood", logLikelihood);
        Support[] box = new Support[Check.notNull("prior", prior).getDimension()];
        Arrays.setAll(box, prior::support);
        return PointDensity.logarithmic(box, x -> {
            double log = prior.logDensity(x);
            return log == Double.NEGATIVE_INFINITY ? log : log + logLikelihood.apply(x);
        });
    }
}
