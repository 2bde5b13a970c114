package dev.croupier.distribution;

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
import dev.croupier.internal.special.StudentTail;
import dev.croupier.internal.table.NormalScoreTable;
import dev.croupier.random.RandomStream;

/** Student's t distribution, shifted and scaled. A draw too large for a double becomes the largest one. */
public final class StudentT implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    /** Above this df the density needs log(1 + z²) to a small relative error. */
    private static final double MANY = 1e3;

    private final double df;
    private final double location;
    private final double scale;

    /** Made when first wanted, since a likelihood never does. Threads may race to make it. */
    private transient StudentTail standard;

    private StudentT(double df, double location, double scale) {
        this.df = Check.positive("df", df);
        this.location = Check.finite("location", location);
        this.scale = Check.positive("scale", scale);
    }

    /** The standard t with {@code df} degrees of freedom, which need not be whole. */
    public static StudentT of(double df) {
        return of(df, 0, 1);
    }

    /** The distribution of {@code location + scale * T}. */
    public static StudentT of(double df, double location, double scale) {
        return new StudentT(df, location, scale);
    }

    private StudentTail standard() {
        StudentTail known = standard;
        if (known == null) {
            known = new StudentTail(df);
            standard = known;
        }
        return known;
    }

    @Override
    public Support getSupport() {
        return Support.real();
    }

    @Override
    public double logDensity(double x) {
        return standard().logDensity((x - location) / scale) - Scalars.log(scale);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double z = (data.value(i) - location) / scale;
        double constant = parameters.logBeta(df / 2, 0.5) + 0.5 * parameters.logShape(df) + parameters.logScale(scale);
        return -0.5 * (df + 1) * TableFunctions.log(1 + z * z / df) - constant;
    }

    @Override
    public double cdf(double x) {
        return above((location - x) / scale);
    }

    @Override
    public double survival(double x) {
        return above((x - location) / scale);
    }

    private double above(double t) {
        double half = standard().tail(Math.abs(t), true) / 2;
        return t > 0 ? half : 1 - half;
    }

    @Override
    public double quantile(double p) {
        return location - scale * standardInverseSurvival(p);
    }

    @Override
    public double inverseSurvival(double p) {
        return location + scale * standardInverseSurvival(p);
    }

    private double standardInverseSurvival(double p) {
        return Check.probability("p", p) <= 0.5
                ? standard().inverse(p)
                : -standard().inverse(1 - p);
    }

    @Override
    public double draw(RandomStream random) {
        double z = random.nextGaussian();
        return Numerics.finite(location + scale * z * drawSpread(random, df));
    }

    /** log(t / z) for the t whose normal score is z, which is not negative. */
    private double logStretch(double z) {
        double p = Scalars.normalCdf(-z);
        // Near the centre p holds few digits of z, so the score is taken afresh from it.
        return p < 0.5
                ? Scalars.log(standard().inverse(p) / -Scalars.normalQuantile(p))
                : -Numerics.LOG_ROOT_2PI - standard().logDensity(0);
    }

    /** √(df / χ²), the factor that turns a normal into a t. */
    static double drawSpread(RandomStream random, double df) {
        double shape = df / 2;
        return Numerics.finite(
                shape < 1
                        ? Math.sqrt(shape) * Scalars.exp(-0.5 * random.nextLogGamma(shape))
                        : Math.sqrt(shape / random.nextGamma(shape)));
    }

    /** A column of independent draws of {@link #drawSpread}. */
    static void fillSpread(RandomStream random, double df, double[] out, int n) {
        double shape = df / 2;
        if (shape < 1) {
            random.fillLogGamma(shape, out, 0, n);
            for (int i = 0; i < n; i++) {
                out[i] *= -0.5;
            }
            ColumnNumerics.scaledExp(out, Math.sqrt(shape), n);
        } else {
            random.fillGamma(shape, out, 0, n);
            for (int i = 0; i < n; i++) {
                out[i] = Math.sqrt(shape / (out[i] + Double.MIN_NORMAL * shape));
            }
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double[] spread = new double[capacity];
        double peak = logDensity(location);
        NormalScoreTable stretch = new NormalScoreTable(this::logStretch);
        return new ContinuousColumnar(this) {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                double[] z = x[0];
                random.fillGaussian(z, 0, n);
                fillSpread(random, df, spread, n);
                for (int i = 0; i < n; i++) {
                    z[i] = Numerics.finite(location + scale * z[i] * spread[i]);
                }
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                if (df > MANY) {
                    super.logDensity(x, out, n);
                } else {
                    ColumnNumerics.powerLaw(x[0], location, scale * Math.sqrt(df), (df + 1) / 2, peak, out, n);
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                double[] z = x[0];
                Columns.normalQuantile(u[0], z, n);
                for (int i = 0; i < n; i++) {
                    spread[i] = stretch.at(Math.abs(z[i]));
                }
                ColumnNumerics.scaledExp(spread, 1, n);
                for (int i = 0; i < n; i++) {
                    z[i] = Numerics.finite(location + scale * z[i] * spread[i]);
                }
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return Moments.ofStudent(df).affine(location, scale);
    }

    @Override
    public String toString() {
        return "studentT(" + df + (location == 0 && scale == 1 ? "" : ", " + location + ", " + scale) + ")";
    }
}
