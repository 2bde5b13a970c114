package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.TableFunctions;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.Logits;

/** The logistic distribution: P(X ≤ x) = 1 / (1 + exp(−(x − location) / scale)). Draws are by inversion. */
public final class Logistic implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double location;
    private final double scale;

    private Logistic(double location, double scale) {
        this.location = location;
        this.scale = scale;
    }

    /** The logistic whose mean is {@code location} and whose standard deviation is {@code scale} times π / √3. */
    public static Logistic of(double location, double scale) {
        return new Logistic(Check.finite("location", location), Check.positive("scale", scale));
    }

    @Override
    public Support getSupport() {
        return Support.real();
    }

    @Override
    public double logDensity(double x) {
        double distance = Math.abs(x - location) / scale;
        return -distance - 2 * Numerics.log1p(Scalars.exp(-distance)) - Scalars.log(scale);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double distance = Math.abs(data.value(i) - location) / scale;
        return -distance - 2 * TableFunctions.log(1 + TableFunctions.exp(-distance)) - parameters.logScale(scale);
    }

    @Override
    public double cdf(double x) {
        return Logits.probability((x - location) / scale);
    }

    @Override
    public double survival(double x) {
        return Logits.probability((location - x) / scale);
    }

    @Override
    public double quantile(double p) {
        return location + scale * Logits.of(Check.probability("p", p));
    }

    @Override
    public double inverseSurvival(double p) {
        return location - scale * Logits.of(Check.probability("p", p));
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(0, Math.PI * Math.PI / 3).affine(location, scale);
    }

    @Override
    public String toString() {
        return "logistic(" + location + ", " + scale + ")";
    }
}
