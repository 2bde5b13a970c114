package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.counts.BinomialByLogit;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.BinomialPoissonMath;

/** The number of successes in independent trials. Draws are by exact inversion, however many the trials. */
public final class Binomial extends DiscreteInversionDistribution implements HasMoments {
    private static final long serialVersionUID = 1L;

    private final long trials;
    private final double success;
    /** Whether {@link #math} counts the failures, as the rarer outcome. */
    private final boolean mirrored;

    private Binomial(long trials, double success) {
        this.trials = trials;
        this.success = success;
        this.mirrored = success > 0.5;
    }

    /** The successes in {@code trials} trials, each of probability {@code p}. */
    public static Binomial of(long trials, double p) {
        return new Binomial(Check.atLeast("trials", trials, 0), Check.probability("p", p));
    }

    /** The binomial with log(p / (1 − p)) = logit. Its log density holds for any logit, and is the quicker. */
    public static DiscreteDistribution ofLogit(long trials, double logit) {
        return new BinomialByLogit(trials, logit);
    }

    private BinomialPoissonMath math() {
        return BinomialPoissonMath.binomial(trials, mirrored ? 1 - success : success);
    }

    @Override
    public Support getSupport() {
        return new Support((double) quantile(0), (double) quantile(1));
    }

    @Override
    public double logDensity(long k) {
        return k < 0 ? NEGATIVE_INFINITY : math().logMass(mirrored ? trials - k : k);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double k = data.value(i);
        return data.logChoose(trials, i)
                + k * parameters.logScale(success)
                + ((double) trials - k) * parameters.logComplement(success);
    }

    @Override
    public double cdf(long k) {
        return k < 0 ? 0 : math().tail(mirrored ? trials - k - 1 : k, mirrored);
    }

    @Override
    public double survival(long k) {
        return k < 0 ? 1 : math().tail(mirrored ? trials - k - 1 : k, !mirrored);
    }

    @Override
    public long quantile(double p) {
        Check.probability("p", p);
        // Mirroring turns "at least p" into "below p".
        return mirrored ? trials - math().inverse(p == 1 ? 1 : Math.nextDown(p), true) : math().inverse(p, false);
    }

    @Override
    public long inverseSurvival(double p) {
        Check.probability("p", p);
        return mirrored ? trials - math().inverse(p == 0 ? 0 : Math.nextUp(p), false) : math().inverse(p, true);
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double mean = (double) trials * success;
        return new Moments(mean, mean * (1 - success));
    }

    @Override
    public String toString() {
        return "binomial(" + trials + ", " + success + ")";
    }
}
