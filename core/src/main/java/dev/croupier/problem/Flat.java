package dev.croupier.problem;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DensityKind;
import dev.croupier.distribution.Support;

/** The density 1 over a range: no distribution, but declared in a model as if it were one. */
public final class Flat implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;

    private final Support support;

    public Flat(Support support) {
        this.support = support;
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
