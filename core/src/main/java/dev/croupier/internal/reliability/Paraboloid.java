package dev.croupier.internal.reliability;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.roots.Roots;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One branch of an event as a blurred paraboloid. With t along its axis and y across it, the chance of a hit is taken
 * to be c = Φ((t − h(y))/σ), where h(y) = offset + Σ bⱼyⱼ + κⱼyⱼ²/2.
 *
 * @param axes orthonormal: the axis, and then the principal directions across it
 * @param blur σ
 * @param tilt the s for which φ(y)·exp(−s·h(y)) is about where the branch has its mass
 * @param mass the mean of c under the standard normal, to rounding
 */
public record Paraboloid(
        double[][] axes, double offset, double[] slopes, double[] curvatures, double blur, double tilt, double mass)
        implements Serializable {

    private static final double MAX_TILT = 100;

    /** The trapezoidal rule's error is exp(−2π times this), and the integrand's tail is cut off at exp(−81/2). */
    private static final double STEPS_TO_POLE = 6;

    private static final double CUT_OFF = 9;

    /**
     * Works out the mass, by inverting the moment generating function M of t + σε − h(y) along a line through the
     * saddlepoint (Tvedt, 1990): it is (1/π) ∫₀^∞ Re M(s + iu)/(s + iu) du.
     */
    static Paraboloid of(double[][] axes, double offset, double[] slopes, double[] curvatures, double blur) {
        Paraboloid shape = new Paraboloid(axes, offset, slopes, curvatures, blur, 0, 0);
        double pole =
                1 / Math.max(1 / MAX_TILT, -Arrays.stream(curvatures).min().orElse(0));
        double s =
                Roots.bisect(x -> shape.meanUnderTilt(x) > 1 / x, 0, pole, 40).low();
        double step = Math.min(1, Math.min(s, pole - s)) / STEPS_TO_POLE / Math.sqrt(shape.varianceUnderTilt(s));
        double sum = shape.integrand(s, 0) / 2;
        double term = sum;
        for (int k = 1; k * step < CUT_OFF && Math.abs(term) + shape.modulus(s, k * step) > 1e-17 * sum; k++) {
            term = shape.integrand(s, k * step);
            sum += term;
        }
        double tilt = Roots.bisect(x -> shape.meanUnderTilt(x) > 0.5, 0, s, 40).high();
        return new Paraboloid(axes, offset, slopes, curvatures, blur, tilt, sum * step / Math.PI);
    }

    /** (log M)′(s). */
    private double meanUnderTilt(double s) {
        double mean = s * (1 + blur * blur) - offset;
        for (int j = 0; j < slopes.length; j++) {
            double precision = 1 + s * curvatures[j];
            double centre = -s * slopes[j] / precision;
            mean -= slopes[j] * centre + curvatures[j] * (centre * centre + 1 / precision) / 2;
        }
        return mean;
    }

    /** (log M)″(s). */
    private double varianceUnderTilt(double s) {
        double variance = 1 + blur * blur;
        for (int j = 0; j < slopes.length; j++) {
            double precision = 1 + s * curvatures[j];
            variance += (curvatures[j] * curvatures[j] / 2 + slopes[j] * slopes[j] / precision) / precision / precision;
        }
        return variance;
    }

    private double modulus(double s, double u) {
        return Scalars.exp(logIntegrand(s, u)[0]);
    }

    private double integrand(double s, double u) {
        double[] log = logIntegrand(s, u);
        return Scalars.exp(log[0]) * StrictMath.cos(log[1]);
    }

    /** The real and imaginary parts of log(M(w)/w) at w = s + iu. */
    private double[] logIntegrand(double s, double u) {
        double squareRe = s * s - u * u;
        double squareIm = 2 * s * u;
        double re = (1 + blur * blur) * squareRe / 2 - s * offset - Scalars.log(s * s + u * u) / 2;
        double im = (1 + blur * blur) * squareIm / 2 - u * offset - StrictMath.atan2(u, s);
        for (int j = 0; j < slopes.length; j++) {
            double a = 1 + s * curvatures[j];
            double b = u * curvatures[j];
            double norm = a * a + b * b;
            double factor = slopes[j] * slopes[j] / 2 / norm;
            re += factor * (squareRe * a + squareIm * b) - Scalars.log(norm) / 4;
            im += factor * (squareIm * a - squareRe * b) - StrictMath.atan2(b, a) / 2;
        }
        return new double[] {re, im};
    }

    /** The blur in units of 1/β: about the standard deviation of the log of a line's probability over the fit's. */
    public double misfit() {
        return blur * SurfaceFit.rate(equivalentIndex());
    }

    /** With at least that {@link #misfit}, and about the same mass. */
    public Paraboloid blurredTo(double least) {
        double wider = blur * least / misfit();
        double moved = equivalentIndex() * (Math.sqrt((1 + wider * wider) / (1 + blur * blur)) - 1);
        return wider > blur ? of(axes, offset + moved, slopes, curvatures, wider) : this;
    }

    /** The distance of the half-space that has the same mass. */
    double equivalentIndex() {
        return -Scalars.normalQuantile(Math.min(0.5, mass));
    }

    /** A point's t, and then its y. */
    double[] local(double[] z) {
        double[] local = new double[z.length];
        for (int j = 0; j < local.length; j++) {
            local[j] = Vectors.dot(axes[j], z);
        }
        return local;
    }

    double[] global(double[] local) {
        double[] z = new double[local.length];
        for (int j = 0; j < local.length; j++) {
            for (int i = 0; i < z.length; i++) {
                z[i] += local[j] * axes[j][i];
            }
        }
        return z;
    }

    /** h(y), for a point in local coordinates. */
    double height(double[] local) {
        double height = offset;
        for (int j = 0; j < slopes.length; j++) {
            height += (slopes[j] + curvatures[j] * local[j + 1] / 2) * local[j + 1];
        }
        return height;
    }

    /** c, for a point in local coordinates. */
    double chance(double[] local) {
        return Scalars.normalCdf((local[0] - height(local)) / blur);
    }

    /** The variance of yⱼ under the tilt. */
    double variance(int j) {
        return 1 / (1 + tilt * curvatures[j]);
    }

    /** The mean of yⱼ under the tilt. */
    double mean(int j) {
        return -tilt * slopes[j] * variance(j);
    }

    void write(Writer out) {
        out.table(axes).real(offset).reals(slopes).reals(curvatures);
        out.real(blur).real(tilt).real(mass);
    }

    static Paraboloid read(Reader in) {
        return new Paraboloid(in.table(), in.real(), in.reals(), in.reals(), in.real(), in.real(), in.real());
    }
}
