package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Internal;
import dev.croupier.internal.Recent;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.AffineMap;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.GammaTail;
import dev.croupier.internal.table.NormalScoreTable;
import dev.croupier.random.RandomStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The multivariate t distribution: a normal divided by √(χ² / df). The scale matrix may be singular: draws then lie in
 * a subspace, and {@link #logDensity} throws {@link UnsupportedOperationException}.
 */
public final class MultivariateT implements MultivariateDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    private static final Recent<Peak> RECENT = new Recent<>();

    private final double df;
    private final AffineMap shape;
    private final double power;
    private final double logPeak;

    private MultivariateT(double df, AffineMap shape) {
        this.df = df;
        this.shape = shape;
        double half = shape.dimension() / 2.0;
        this.power = df / 2 + half;
        this.logPeak = standardLogPeak(df, half) - shape.logVolume();
    }

    private record Peak(double df, double half, double log) {}

    private static double standardLogPeak(double df, double half) {
        Peak last = RECENT.get();
        if (last != null && last.df == df && last.half == half) {
            return last.log;
        }
        double log = LogGamma.value(half) - LogBeta.value(df / 2, half) - half * (Scalars.log(df) + Numerics.LOG_PI);
        return RECENT.note(new Peak(df, half, log)).log;
    }

    /** The t whose covariance, for df above 2, is {@code scale * df / (df - 2)}. */
    public static MultivariateT of(double df, double[] location, double[][] scale) {
        return new MultivariateT(Check.positive("df", df), AffineMap.of("location", location, "scale", scale));
    }

    @Override
    public int getDimension() {
        return shape.dimension();
    }

    @Override
    public Support support(int coordinate) {
        return shape.support(coordinate);
    }

    @Override
    public double logDensity(double[] point) {
        return logPeak - power * Numerics.log1p(shape.squaredDistance(point) / df);
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        shape.draw(random, StudentT.drawSpread(random, df), point);
    }

    @Internal
    @Override
    public DensityKind densityKind() {
        return shape.densityKind();
    }

    /** One for each coordinate, and a last one for the χ². */
    @Internal
    @Override
    public int uniformDimension() {
        return shape.dimension() + 1;
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double[] scratch = new double[capacity];
        GammaTail chiSquare = new GammaTail(df / 2);
        NormalScoreTable logSpread = new NormalScoreTable(z -> -0.5 * chiSquare.logRatioAtScore(-z));
        return new Columnar() {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                shape.drawOffsets(random, x, n);
                StudentT.fillSpread(random, df, scratch, n);
                spread(x, n);
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                shape.squaredDistance(x, scratch, out, n);
                for (int i = 0; i < n; i++) {
                    scratch[i] = out[i] / df;
                }
                ColumnNumerics.log1p(scratch, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = logPeak - power * out[i];
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                shape.transformOffsets(u, x, n);
                logSpread.atUniforms(u[shape.dimension()], scratch, n);
                ColumnNumerics.scaledExp(scratch, 1, n);
                spread(x, n);
            }

            private void spread(double[][] x, int n) {
                for (int j = 0; j < shape.dimension(); j++) {
                    double[] column = x[j];
                    for (int i = 0; i < n; i++) {
                        column[i] = Numerics.finite(column[i] * scratch[i]);
                    }
                }
                shape.addCentre(x, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return Moments.ofStudent(df).affine(shape.centre(coordinate), Math.sqrt(shape.variance(coordinate)));
    }

    @Override
    public String toString() {
        return "multivariateT(" + df + ", " + shape + ")";
    }
}
