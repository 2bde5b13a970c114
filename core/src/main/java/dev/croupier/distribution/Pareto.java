package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;

/** The Pareto distribution: P(X &gt; x) = (scale / x)^shape. A draw too large for a double becomes the largest one. */
public final class Pareto extends CumulativeHazardDistribution implements HasMoments {
    private static final long serialVersionUID = 1L;

    private final double scale;
    private final double shape;

    private Pareto(double scale, double shape) {
        this.scale = scale;
        this.shape = shape;
    }

    /** The Pareto that starts at {@code scale} and has moments of order below {@code shape}. */
    public static Pareto of(double scale, double shape) {
        return new Pareto(Check.positive("scale", scale), Check.positive("shape", shape));
    }

    @Override
    public Support getSupport() {
        return new Support(scale, POSITIVE_INFINITY);
    }

    @Override
    public double logDensity(double x) {
        return x < scale ? NEGATIVE_INFINITY : Scalars.log(shape) - Scalars.log(scale) - (shape + 1) * logRatio(x);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        if (data.value(i) < scale || shape > Parameters.MAX_POWER) {
            return Double.NaN;
        }
        double logX = data.logValue(i);
        return parameters.logShape(shape) - shape * (logX - parameters.logScale(scale)) - logX;
    }

    private double logRatio(double x) {
        double excess = (x - scale) / scale;
        return excess < POSITIVE_INFINITY ? Numerics.log1p(excess) : Scalars.log(x) - Scalars.log(scale);
    }

    @Override
    double hazard(double x) {
        return x <= scale ? 0 : shape * logRatio(x);
    }

    @Override
    double fromExponential(double e) {
        return scale * Scalars.exp(e / shape);
    }

    @Override
    void fromExponential(double[] e, int n) {
        for (int i = 0; i < n; i++) {
            e[i] /= shape;
        }
        ColumnNumerics.scaledExp(e, scale, n);
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double peak = logDensity(scale);
        return new HazardColumnar() {

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    out[i] = column[i] / scale;
                }
                Columns.log(out, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = column[i] < scale ? NEGATIVE_INFINITY : peak - (shape + 1) * out[i];
                }
                ContinuousColumnar.recomputeNonFinite(Pareto.this, column, out, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double excess = shape > 1 ? scale / (shape - 1) : Double.POSITIVE_INFINITY;
        return new Moments(
                scale + excess, shape > 2 ? excess * excess * shape / (shape - 2) : Double.POSITIVE_INFINITY);
    }

    @Override
    public String toString() {
        return "pareto(" + scale + ", " + shape + ")";
    }
}
