package dev.croupier.internal.problem;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;

/** The density 1 over a range: no distribution, but declared in a model as if it were one. */
public final class Flat implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;

    private final Support support;

    public Flat(Support support) {
        this.support = support;
    }

    /** Whether any part of a distribution is flat. */
    public static boolean isIn(Distribution distribution) {
        return distribution.factors().stream().anyMatch(Flat.class::isInstance);
    }

    /** Refuses a distribution with a flat part, which only a model's prior may have. */
    public static Distribution refuse(String name, Distribution distribution) {
        Check.that(!isIn(Check.notNull(name, distribution)), name, "be proper", distribution);
        return distribution;
    }

    @Override
    public Support getSupport() {
        return support;
    }

    @Override
    public double logDensity(double x) {
        return support.contains(x) ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public DensityKind densityKind() {
        return DensityKind.UNNORMALISED;
    }

    @Override
    public double cdf(double x) {
        throw improper();
    }

    @Override
    public double quantile(double p) {
        throw improper();
    }

    private UnsupportedOperationException improper() {
        return new UnsupportedOperationException(this + " is only a prior for a model's variable: it has no draws");
    }

    @Override
    public String toString() {
        return "flat(" + support + ")";
    }
}
