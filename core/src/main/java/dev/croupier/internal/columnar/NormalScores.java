package dev.croupier.internal.columnar;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Normal;
import dev.croupier.internal.kernel.Scalars;

/** Between a univariate distribution's value x and its normal score z = Φ⁻¹(F(x)), accurately in both tails. */
public final class NormalScores {
    /** Past this score, a uniform near 1 has too few digits left. */
    public static final double FAR = 4;
    /** Past this score there is no mass left that a double could hold. */
    public static final double FURTHEST = 37;

    private NormalScores() {}

    /** The quantile at Φ(z). */
    public static double value(Distribution line, double z) {
        double score = Math.max(-FURTHEST, Math.min(FURTHEST, z));
        if (line instanceof DiscreteDistribution counts) {
            double tail = Scalars.normalCdf(-Math.abs(score));
            return (double) (score <= 0 ? counts.quantile(tail) : counts.inverseSurvival(tail));
        }
        ContinuousDistribution continuous = (ContinuousDistribution) line;
        double x = score == z ? Double.NaN : continuous.fromNormalScore(z);
        // A normal has no such limit, and data can pull a variable that far.
        return Double.isFinite(x) && x != 0 ? x : continuous.fromNormalScore(score);
    }

    /** The score of {@code x}, which is finite even at an end of the support. */
    public static double score(ContinuousDistribution line, double x) {
        if (line instanceof Normal normal) {
            return (x - normal.mean()) / normal.sd();
        }
        double p = line.cdf(x);
        return p < 0.5
                ? Math.max(-FURTHEST, Scalars.normalQuantile(p))
                : Math.min(FURTHEST, -Scalars.normalQuantile(line.survival(x)));
    }
}
