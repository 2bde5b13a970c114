package dev.croupier.internal.special;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.table.NormalScoreTable;
import org.apache.commons.numbers.gamma.LogBeta;

/** The tails of the odds x / (1 - x) of a beta, and their inverses. Odds keep both ends of [0, 1] exact. */
public final class BetaTail extends TailInverter {
    private static final long serialVersionUID = 1L;
    /** Above this a + b, the plain formula for the density cancels too much. */
    public static final double MAX_DIRECT_SHAPE = 1000;

    private final double a;
    private final double b;
    private final double logBeta;

    public BetaTail(double a, double b) {
        this.a = a;
        this.b = b;
        this.logBeta = LogBeta.value(a, b);
    }

    public double logBeta() {
        return logBeta;
    }

    /** A tail at x, given y = 1 - x too; the smaller of them is trusted. */
    public double tail(double x, double y, boolean upper) {
        return IncompleteBeta.tail(a, b, logBeta, x, y, upper);
    }

    @Override
    public double tail(double odds, boolean upper) {
        return tail(fromOdds(odds), 1 / (1 + odds), upper);
    }

    /** log(x^a y^b / B(a, b)), without cancellation, for x and y above 0. */
    public double logDensityOfLog(double x, double y) {
        double sum = a + b;
        double gap = b * x - a * y;
        double errors = Saddlepoint.stirlingError(sum) - Saddlepoint.stirlingError(a) - Saddlepoint.stirlingError(b);
        double deviance = Saddlepoint.deviance(a, sum * x, -gap) + Saddlepoint.deviance(b, sum * y, gap);
        return errors - deviance + 0.5 * Scalars.log(a / sum * b) - Numerics.LOG_ROOT_2PI;
    }

    @Override
    public double logDensityOfLog(double odds) {
        if (a + b > MAX_DIRECT_SHAPE) {
            return logDensityOfLog(fromOdds(odds), 1 / (1 + odds));
        }
        return a * Scalars.log(odds) - (a + b) * Scalars.log(1 + odds) - logBeta;
    }

    @Override
    double slope(double odds) {
        return (a - b * odds) / (1 + odds);
    }

    @Override
    double curvature(double odds) {
        return -(a + b) * fromOdds(odds) / (1 + odds);
    }

    /** x, from its odds. */
    public static double fromOdds(double odds) {
        return odds > 1 ? 1 - 1 / (1 + odds) : odds / (1 + odds);
    }

    /** The odds with this upper or lower tail. */
    public double inverse(double p, boolean upper) {
        if (p > 0.5) {
            return inverse(1 - p, !upper);
        }
        if (p == 0) {
            return upper ? POSITIVE_INFINITY : 0;
        }
        double near = Scalars.log(p);
        double far = Numerics.log1p(-p);
        // Each end's power law bounds the root, and is the root when far enough out.
        double low = Scalars.exp(((upper ? far : near) + logBeta + Scalars.log(a)) / a);
        double high = Scalars.exp(-((upper ? near : far) + logBeta + Scalars.log(b)) / b);
        double lowError = low * (a + b) / (a + 1);
        double highError = (a + b) / (b + 1) / high;
        double error = Math.min(lowError, highError);
        if (Math.min(low, 1 / high) < Double.MIN_NORMAL || error < 1e-17 && Math.min(low, 1 / high) < 1) {
            return lowError < highError ? low : high;
        }
        double start = error < 0.15 || Math.min(a, b) < 1
                ? lowError < highError ? low * (1 + Math.min(error, 1)) : high / (1 + Math.min(error, 1))
                : Numerics.clamp(normalStart((upper ? 1 : -1) * Scalars.normalQuantile(p)), low, high);
        return solve(p, upper, start);
    }

    /** Formula 26.5.22 of Abramowitz and Stegun (1964), where y is minus the normal score. */
    private double normalStart(double y) {
        double r = 1 / (2 * a - 1);
        double s = 1 / (2 * b - 1);
        double h = 2 / (r + s);
        double lambda = (y * y - 3) / 6;
        double w = y * Math.sqrt(h + lambda) / h - (s - r) * (lambda + 5.0 / 6 - 2 / (3 * h));
        return a / b * Scalars.exp(-2 * w);
    }

    /** A table of the log of the odds over a / b. */
    public NormalScoreTable table() {
        return new NormalScoreTable(z -> Scalars.log(inverse(Scalars.normalCdf(-Math.abs(z)), z > 0) / (a / b)));
    }

    /** The odds at each uniform, from this distribution's {@link #table}. */
    public void odds(NormalScoreTable table, double[] u, double[] out, int n) {
        table.atUniforms(u, out, n);
        ColumnNumerics.scaledExp(out, a / b, n);
    }
}
