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
import dev.croupier.internal.kernel.TableFunctions;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.WeibullSpread;

/** The Weibull distribution: P(X &gt; x) = exp(−(x / scale)^shape). A draw is a power of an exponential. */
public final class Weibull extends CumulativeHazardDistribution implements HasMoments {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;

    private Weibull(double shape, double scale) {
        this.shape = shape;
        this.scale = scale;
    }

    /** The Weibull with this shape and scale; shape 1 is the exponential of mean {@code scale}. */
    public static Weibull of(double shape, double scale) {
        return new Weibull(Check.positive("shape", shape), Check.positive("scale", scale));
    }

    @Override
    public Support getSupport() {
        return Support.positive();
    }

    @Override
    public double logDensity(double x) {
        if (x < 0 || x / scale == POSITIVE_INFINITY) {
            return NEGATIVE_INFINITY;
        }
        double log = Scalars.log(x / scale);
        return Scalars.log(shape) - Scalars.log(scale) + Numerics.times(shape - 1, log) - Scalars.exp(shape * log);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double logHazard = shape * TableFunctions.log(data.value(i) / scale);
        return parameters.logShape(shape) + logHazard - data.logValue(i) - TableFunctions.exp(logHazard);
    }

    @Override
    double hazard(double x) {
        return x <= 0 ? 0 : Scalars.exp(shape * Scalars.log(x / scale));
    }

    @Override
    double fromExponential(double e) {
        return scale * Scalars.exp(Scalars.log(e) / shape);
    }

    @Override
    void fromExponential(double[] e, int n) {
        Columns.log(e, e, n);
        for (int i = 0; i < n; i++) {
            e[i] /= shape;
        }
        ColumnNumerics.scaledExp(e, scale, n);
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double constant = Scalars.log(shape) - Scalars.log(scale);
        double[] hazard = new double[capacity];
        return new HazardColumnar() {

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    out[i] = column[i] / scale;
                }
                Columns.log(out, out, n);
                for (int i = 0; i < n; i++) {
                    hazard[i] = shape * out[i];
                }
                Columns.exp(hazard, 0, hazard, n);
                for (int i = 0; i < n; i++) {
                    out[i] = constant + (shape - 1) * out[i] - hazard[i];
                }
                ContinuousColumnar.recomputeNonFinite(Weibull.this, column, out, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double mean = scale * Scalars.exp(WeibullSpread.logMean(1 / shape));
        return new Moments(mean, mean * Numerics.expm1(WeibullSpread.logRatio(1 / shape)) * mean);
    }

    @Override
    public String toString() {
        return "weibull(" + shape + ", " + scale + ")";
    }
}
