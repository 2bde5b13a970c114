package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.TableFunctions;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;

/** The distribution whose density rises in a line to its mode and falls in another. Draws are by inversion. */
public final class Triangular implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double lower;
    private final double mode;
    private final double upper;
    private final double width;

    private Triangular(double lower, double mode, double upper) {
        this.lower = lower;
        this.mode = mode;
        this.upper = upper;
        this.width = upper - lower;
    }

    /** The triangle on [lower, upper] with its peak at {@code mode}, which may be at either end. */
    public static Triangular of(double lower, double mode, double upper) {
        Uniform.checkInterval(lower, upper);
        if (!(mode >= lower && mode <= upper)) {
            throw Check.failure("mode", "lie in [" + lower + ", " + upper + "]", mode);
        }
        return new Triangular(lower, mode, upper);
    }

    @Override
    public Support getSupport() {
        return new Support(lower, upper);
    }

    @Override
    public double logDensity(double x) {
        if (x < lower || x > upper) {
            return NEGATIVE_INFINITY;
        }
        double height = x == mode ? 1 : x < mode ? (x - lower) / (mode - lower) : (upper - x) / (upper - mode);
        return Scalars.log(2 * height / width);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double x = data.value(i);
        double height = x < mode ? (x - lower) / (mode - lower) : (upper - x) / (upper - mode);
        return x < lower || x > upper ? NEGATIVE_INFINITY : TableFunctions.log(2 * height / width);
    }

    @Override
    public double cdf(double x) {
        return massBelow(x, lower, mode, upper);
    }

    @Override
    public double survival(double x) {
        return massBelow(-x, -upper, -mode, -lower);
    }

    /** Past the peak it adds a trapezium, so nothing cancels when the peak is at the start. */
    private double massBelow(double x, double start, double peak, double end) {
        if (x <= start || x >= end) {
            return x <= start ? 0 : 1;
        }
        if (x <= peak) {
            return (x - start) / width * ((x - start) / (peak - start));
        }
        return Math.min(1, ((peak - start) + (x - peak) * (1 + (end - x) / (end - peak))) / width);
    }

    @Override
    public double quantile(double p) {
        return invert(Check.probability("p", p), lower, mode, upper);
    }

    @Override
    public double inverseSurvival(double p) {
        return 0 - invert(Check.probability("p", p), -upper, -mode, -lower);
    }

    private double invert(double p, double start, double peak, double end) {
        double rising = (peak - start) / width;
        if (p <= rising && p < 1) {
            return start + width * Math.sqrt(p) * Math.sqrt(rising);
        }
        double falling = (end - peak) / width;
        if (p > 0.5) {
            return end - width * Math.sqrt((1 - p) * falling);
        }
        return peak + width * (p - rising) / (1 + Math.sqrt((1 - p) / falling));
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double peak = (mode - lower) / width;
        return new Moments((1 + peak) / 3, (1 - peak + peak * peak) / 18).affine(lower, width);
    }

    @Override
    public String toString() {
        return "triangular(" + lower + ", " + mode + ", " + upper + ")";
    }
}
