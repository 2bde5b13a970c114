package dev.croupier.internal.empirical;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.counts.DiscreteUniform;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.text.Digest;
import java.util.Arrays;

/** One of the data, each equally likely. It is all atoms, and has no density. */
public final class Empirical implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double[] sorted;
    private final DiscreteUniform index;

    public Empirical(double[] data) {
        Check.that(Check.notNull("data", data).length > 0, "data", "hold at least one value", "empty");
        // Adding 0 makes one value of the two zeros.
        this.sorted = Arrays.stream(Check.allFinite("data", data))
                .map(x -> x + 0.0)
                .sorted()
                .toArray();
        this.index = new DiscreteUniform(0, sorted.length - 1L);
    }

    double[] sorted() {
        return sorted;
    }

    @Override
    public Support getSupport() {
        return new Support(sorted[0], sorted[sorted.length - 1]);
    }

    @Override
    public DensityKind densityKind() {
        return DensityKind.NONE;
    }

    @Override
    public double logDensity(double x) {
        throw new UnsupportedOperationException(this + " has no density, but only its data's values: smooth it");
    }

    @Override
    public double cdf(double x) {
        return Double.isNaN(x) ? x : index.cdf(Search.countUpTo(sorted, x) - 1L);
    }

    @Override
    public double survival(double x) {
        return Double.isNaN(x) ? x : index.survival(Search.countUpTo(sorted, x) - 1L);
    }

    @Override
    public double quantile(double p) {
        return sorted[(int) index.quantile(p)];
    }

    @Override
    public double inverseSurvival(double p) {
        return sorted[(int) index.inverseSurvival(p)];
    }

    @Override
    public Moments moments(int coordinate) {
        double mean = Arrays.stream(sorted).sum() / sorted.length;
        return new Moments(
                mean, Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum() / sorted.length);
    }

    /** The data in brief. */
    String describe() {
        return sorted.length + " values in " + getSupport() + " " + Digest.of(sorted, "");
    }

    @Override
    public String toString() {
        return "empirical(" + describe() + ")";
    }
}
