package dev.croupier.distribution;

import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.mixture.ContinuousMixture;
import dev.croupier.internal.truncation.CdfTruncation;
import dev.croupier.internal.truncation.QuadratureTruncation;
import dev.croupier.internal.truncation.TruncatedNormalSampler;
import dev.croupier.internal.truncation.Truncation;
import dev.croupier.random.RandomStream;

/**
 * A continuous distribution confined to a range. It stays right however far out or narrow the range is: where
 * differences of the CDF would cancel or underflow, it integrates the density instead.
 */
public final class TruncatedContinuous implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;

    private final ContinuousDistribution base;
    private final double lower;
    private final double upper;
    private final ContinuousDistribution body;
    private final double logMass;
    /** Null unless the base is normal. */
    private final TruncatedNormalSampler normal;

    TruncatedContinuous(ContinuousDistribution base, Support range) {
        this.base = base;
        this.lower = range.getLower();
        this.upper = range.getUpper();
        Truncation<ContinuousDistribution> truncation = truncate(base, lower, upper);
        if (truncation.isEmpty()) {
            throw Truncation.noMass(base, lower, upper);
        }
        this.body = truncation.body();
        this.logMass = Math.min(0, truncation.logMass());
        this.normal = base instanceof Normal parent ? new TruncatedNormalSampler(parent, lower, upper) : null;
    }

    private static Truncation<ContinuousDistribution> truncate(ContinuousDistribution base, double from, double to) {
        double lower = Math.max(from, base.getSupport().getLower());
        double upper = Math.min(to, base.getSupport().getUpper());
        if (lower > upper) {
            return Truncation.empty();
        }
        if (base instanceof TruncatedContinuous outer) {
            return truncate(outer.base, lower, upper).within(outer.logMass);
        }
        if (base instanceof ContinuousMixture mixture) {
            return Truncation.ofMixture(mixture, part -> truncate(part, lower, upper), ContinuousMixture::new);
        }
        CdfTruncation byTails = new CdfTruncation(base, lower, upper);
        if (base.densityKind() != DensityKind.NORMALISED || byTails.isAccurate()) {
            return new Truncation<>(byTails, byTails.logMass());
        }
        if (lower == upper) {
            return Truncation.empty();
        }
        return base instanceof Normal normal
                ? TruncatedNormalSampler.integrate(normal, lower, upper)
                : QuadratureTruncation.of(base::logDensity, 0, lower, upper);
    }

    /** The log of the probability that the original distribution gave to the range. */
    public double getLogMass() {
        return logMass;
    }

    @Override
    public Support getSupport() {
        return body.getSupport();
    }

    @Override
    public double logDensity(double x) {
        return body.logDensity(x);
    }

    @Override
    public double cdf(double x) {
        return body.cdf(x);
    }

    @Override
    public double survival(double x) {
        return body.survival(x);
    }

    @Override
    public double quantile(double p) {
        return body.quantile(p);
    }

    @Override
    public double inverseSurvival(double p) {
        return body.inverseSurvival(p);
    }

    @Override
    public double draw(RandomStream random) {
        return normal == null ? body.draw(random) : normal.draw(random, body);
    }

    @Internal
    @Override
    public DensityKind densityKind() {
        return body.densityKind();
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        Columnar columns = body.columnar(capacity);
        return normal == null
                ? columns
                : new ContinuousColumnar(this) {
                    @Override
                    public void logDensity(double[][] x, double[] out, int n) {
                        columns.logDensity(x, out, n);
                    }

                    @Override
                    public void transform(double[][] u, double[][] x, int n) {
                        columns.transform(u, x, n);
                    }
                };
    }

    @Override
    public String toString() {
        return base + ".truncated(" + lower + ".." + upper + ")";
    }
}
