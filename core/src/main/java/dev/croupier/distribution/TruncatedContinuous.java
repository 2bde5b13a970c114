package dev.croupier.distribution;

import dev.croupier.internal.Internal;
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
    private final NormalSlice normal;

    TruncatedContinuous(ContinuousDistribution base, Support range) {
        this.base = base;
        this.lower = range.getLower();
        this.upper = range.getUpper();
        Slice<ContinuousDistribution> slice = slice(base, lower, upper);
        if (slice.isEmpty()) {
            throw Slice.noMass(base, lower, upper);
        }
        this.body = slice.body();
        this.logMass = Math.min(0, slice.logMass());
        this.normal = base instanceof Normal parent ? new NormalSlice(parent, lower, upper) : null;
    }

    private static Slice<ContinuousDistribution> slice(ContinuousDistribution base, double from, double to) {
        double lower = Math.max(from, base.getSupport().getLower());
        double upper = Math.min(to, base.getSupport().getUpper());
        if (lower > upper) {
            return Slice.empty();
        }
        if (base instanceof TruncatedContinuous outer) {
            return slice(outer.base, lower, upper).within(outer.logMass);
        }
        if (base instanceof ContinuousMixture mixture) {
            return Slice.ofMixture(mixture, part -> slice(part, lower, upper), ContinuousMixture::new);
        }
        TailSlice byTails = new TailSlice(base, lower, upper);
        if (base.densityKind() != DensityKind.NORMALISED || byTails.isAccurate()) {
            return new Slice<>(byTails, byTails.logMass());
        }
        if (lower == upper) {
            return Slice.empty();
        }
        return base instanceof Normal normal
                ? NormalSlice.integrate(normal, lower, upper)
                : IntegratedSlice.of(base::logDensity, 0, lower, upper);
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
