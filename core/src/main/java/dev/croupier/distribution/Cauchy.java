package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.TableFunctions;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** The Cauchy distribution, which has no mean. Draws are by inversion. */
public final class Cauchy implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double location;
    private final double scale;

    private Cauchy(double location, double scale) {
        this.location = location;
        this.scale = scale;
    }

    /** The Cauchy whose quartiles are {@code location ± scale}. */
    public static Cauchy of(double location, double scale) {
        return new Cauchy(Check.finite("location", location), Check.positive("scale", scale));
    }

    /** cot(πp). */
    @Internal
    public static double standardInverseSurvival(double p) {
        double near = Math.min(p, 1 - p);
        return Math.copySign(tanOfQuarterTurns(1 - 2 * near, 2 * near), 0.5 - p);
    }

    /**
     * tan(πp/2), given p and 1 - p, of which the smaller must be exact. Lambert's continued fraction, cut after nine
     * terms, is exact in doubles up to π/4, and beyond that the tangent is the reciprocal of the complement's.
     */
    static double tanOfQuarterTurns(double p, double complement) {
        double x = Math.PI / 2 * Math.min(p, complement);
        double s = x * x;
        double sine = x * (34_459_425 + s * (-4_729_725 + s * (135_135 + s * (-990 + s))));
        double cosine = 34_459_425 + s * (-16_216_200 + s * (945_945 + s * (-13_860 + s * 45)));
        // Swaps the two where p is the larger, without a branch that could not be predicted.
        long top = Double.doubleToRawLongBits(sine);
        long bottom = Double.doubleToRawLongBits(cosine);
        long swap = (top ^ bottom) & (Double.doubleToRawLongBits(complement - p) >> (Long.SIZE - 1));
        return Double.longBitsToDouble(top ^ swap) / Double.longBitsToDouble(bottom ^ swap);
    }

    @Override
    public Support getSupport() {
        return Support.real();
    }

    @Override
    public double logDensity(double x) {
        return -Numerics.log1pSquare((x - location) / scale) - Scalars.log(scale) - Numerics.LOG_PI;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double z = (data.value(i) - location) / scale;
        return -TableFunctions.log(1 + z * z) - (parameters.logScale(scale) + Numerics.LOG_PI);
    }

    @Override
    public double cdf(double x) {
        return Math.atan2(scale, location - x) / Math.PI;
    }

    @Override
    public double survival(double x) {
        return Math.atan2(scale, x - location) / Math.PI;
    }

    @Override
    public double quantile(double p) {
        return location - scale * standardInverseSurvival(Check.probability("p", p));
    }

    @Override
    public double inverseSurvival(double p) {
        return location + scale * standardInverseSurvival(Check.probability("p", p));
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillUniform(out, from, to);
        invert(out, out, from, to);
    }

    private void invert(double[] u, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = location - scale * standardInverseSurvival(u[i]);
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double peak = logDensity(location);
        return new ContinuousColumnar(this) {
            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                ColumnNumerics.powerLaw(x[0], location, scale, 1, peak, out, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                invert(u[0], x[0], 0, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return Moments.UNDEFINED;
    }

    @Override
    public String toString() {
        return "cauchy(" + location + ", " + scale + ")";
    }
}
