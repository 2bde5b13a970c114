package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Ellipsoid;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A normal or a multivariate t, as a function of Mahalanobis distance. The two t's are those whose radius takes only
 * one uniform.
 */
public enum EllipticalFamily {
    NORMAL(0),
    STUDENT_2(2),
    CAUCHY(1);

    private final int freedom;

    EllipticalFamily(int freedom) {
        this.freedom = freedom;
    }

    /** The family with those degrees of freedom, where 0 stands for the normal's infinity. */
    static EllipticalFamily of(int freedom) {
        return List.of(NORMAL, CAUCHY, STUDENT_2).get(freedom);
    }

    int freedom() {
        return freedom;
    }

    /** What a standard normal draw is multiplied by, given a uniform: √(ν/χ²). */
    double stretch(double u) {
        return switch (this) {
            case NORMAL -> 1;
            case STUDENT_2 -> 1 / Math.sqrt(-Scalars.log(u));
            case CAUCHY -> -1 / Scalars.normalQuantile(u / 2);
        };
    }

    /** The distribution function in one dimension. */
    double cdf(double y) {
        return switch (this) {
            case NORMAL -> Scalars.normalCdf(y);
            case STUDENT_2 -> 0.5 + Math.copySign(0.5, y) / Math.sqrt(1 + 2 / (y * y));
            case CAUCHY -> 0.5 + StrictMath.atan(y) / Math.PI;
        };
    }

    /** The density in one dimension. */
    double density(double y) {
        return switch (this) {
            case NORMAL -> Scalars.exp(-y * y / 2) / Math.sqrt(2 * Math.PI);
            case STUDENT_2 -> 1 / ((2 + y * y) * Math.sqrt(2 + y * y));
            case CAUCHY -> 1 / (Math.PI * (1 + y * y));
        };
    }

    /** The log density at the centre of an ellipsoid. */
    double logPeak(Ellipsoid shape) {
        double half = shape.dimension() / 2.0;
        double peak = freedom == 0
                ? -half * StrictMath.log(2 * Math.PI)
                : LogGamma.value(freedom / 2.0 + half)
                        - LogGamma.value(freedom / 2.0)
                        - half * StrictMath.log(freedom * Math.PI);
        return peak - shape.logVolume();
    }

    /** Writes {@code logPeak} plus the fall in log density at each squared distance. */
    void logDensity(double[] squares, int dimension, double logPeak, double[] out, int n) {
        double slope = -0.5;
        double[] fall = squares;
        if (freedom > 0) {
            double inverse = 1.0 / freedom;
            for (int i = 0; i < n; i++) {
                out[i] = 1 + inverse * squares[i];
            }
            Columns.log(out, out, n);
            slope = -0.5 * (freedom + dimension);
            fall = out;
        }
        for (int i = 0; i < n; i++) {
            out[i] = logPeak + slope * fall[i];
        }
    }
}
