package dev.croupier.internal.special;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.distribution.Cauchy;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogBeta;

/** The tails of |T| for a standard Student's t, and their inverses. */
public final class StudentTail extends TailInverter {
    private static final long serialVersionUID = 1L;
    /** Beyond this t / √df, the tail is a power law to the last digit. */
    private static final double POWER_LAW = 1e100;
    /** Beyond this df, the tail is the normal's to the last digit. */
    private static final double NORMAL = 1e22;

    private final double df;
    private final double rootDf;
    private final double logBeta;
    private final double logPeak;

    public StudentTail(double df) {
        this.df = df;
        this.rootDf = Math.sqrt(df);
        this.logBeta = LogBeta.value(df / 2, 0.5);
        this.logPeak = -logBeta - Scalars.log(rootDf);
    }

    public double logDensity(double t) {
        return logPeak - (df + 1) / 2 * Numerics.log1pSquare(t / rootDf);
    }

    @Override
    public double tail(double t, boolean upper) {
        double ratio = t / rootDf;
        if (df > NORMAL) {
            return upper ? Erfc.value(t / Numerics.ROOT_2) : Erf.value(t / Numerics.ROOT_2);
        }
        if (ratio > POWER_LAW) {
            double log = logTailConstant() - df * (Scalars.log(t) - Scalars.log(rootDf));
            return upper ? Scalars.exp(log) : -Numerics.expm1(log);
        }
        double odds = ratio * ratio;
        return IncompleteBeta.tail(0.5, df / 2, logBeta, odds / (1 + odds), 1 / (1 + odds), upper);
    }

    private double logTailConstant() {
        return logPeak + Scalars.log(2 / rootDf);
    }

    @Override
    double logDensityOfLog(double t) {
        return logDensity(t) + Scalars.log(t) + Numerics.LOG_2;
    }

    @Override
    double slope(double t) {
        return 1 - (df + 1) / (1 + df / (t * t));
    }

    @Override
    double curvature(double t) {
        double share = 1 / (1 + df / (t * t));
        return -2 * (df + 1) * share * (1 - share);
    }

    /** The t with P(T &gt; t) = p, for p at most 1/2. */
    public double inverse(double p) {
        if (p == 0 || p == 0.5) {
            return p == 0 ? POSITIVE_INFINITY : 0;
        }
        if (df == 1) {
            return Cauchy.standardInverseSurvival(p);
        }
        if (df == 2) {
            return (1 - 2 * p) / Math.sqrt(2 * p * (1 - p));
        }
        if (df > NORMAL) {
            return -Scalars.normalQuantile(p);
        }
        double both = 2 * p;
        double start = df < 1 || both < 1e-50 && df < 10 ? powerLawStart(both) : hillStart(both);
        if (start > POWER_LAW) {
            return start;
        }
        return both <= 0.5 ? solve(both, true, start) : solve(1 - both, false, start);
    }

    private double powerLawStart(double both) {
        double far = Scalars.exp(Scalars.log(rootDf) + (logTailConstant() - Scalars.log(both)) / df);
        return far > 2 * rootDf ? far : (1 - both) / (2 * Scalars.exp(logPeak));
    }

    /** Hill's (1970) approximation: an expansion about the normal, or about the power law when far out. */
    private double hillStart(double both) {
        double a = 1 / (df - 0.5);
        double b = 48 / (a * a);
        double c = ((20_700 * a / b - 98) * a - 16) * a + 96.36;
        double d = ((94.5 / (b + c) - 3) / b + 1) * Math.sqrt(a * Math.PI / 2) * df;
        double y = Scalars.exp(2 / df * Scalars.log(d * both));
        if (y > 0.05 + a || df < 2.1 && both > 0.5) {
            double z = Scalars.normalQuantile(both / 2);
            double square = z * z;
            c += (df < 5 ? 0.3 * (df - 4.5) * (z + 0.6) : 0) + (((0.05 * d * z - 5) * z - 7) * z - 2) * z + b;
            double w = (((((0.4 * square + 6.3) * square + 36) * square + 94.5) / c - square - 3) / b + 1) * z;
            return Math.sqrt(df * Numerics.expm1(a * w * w));
        }
        double inner = 1 / (((df + 6) / (df * y) - 0.089 * d - 0.822) * (df + 2) * 3) + 0.5 / (df + 4);
        return Math.sqrt(df * ((inner * y - 1) * (df + 1) / (df + 2) + 1 / y));
    }
}
