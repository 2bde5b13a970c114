package dev.croupier.internal.table;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;

/**
 * A distribution's costly quantiles, tabulated against the normal score. In the outer thousandth, and wherever they are
 * not smooth, the distribution itself answers. It is fitted whole at the start, so threads can share it.
 */
public final class TabulatedQuantiles {
    private static final double MAX_SCORE = 3.25;

    private final ContinuousDistribution distribution;
    private final double lower;
    private final double upper;
    private final double unit;
    private final NormalScoreTable table;

    public TabulatedQuantiles(ContinuousDistribution distribution) {
        this(distribution, 4);
    }

    public TabulatedQuantiles(ContinuousDistribution distribution, int piecesPerUnit) {
        this.distribution = distribution;
        this.lower = distribution.getSupport().getLower();
        this.upper = distribution.getSupport().getUpper();
        // The table's tolerance is absolute below 1, so its values are in units of the smaller of these.
        double first = Math.abs(distribution.fromNormalScore(-MAX_SCORE));
        double last = Math.abs(distribution.fromNormalScore(MAX_SCORE));
        this.unit = Numerics.clamp(Math.min(first, last), Double.MIN_NORMAL, 1e300);
        this.table = new NormalScoreTable(z -> distribution.fromNormalScore(z) / unit, MAX_SCORE, piecesPerUnit);
        table.fitAll();
    }

    public double fromNormalScore(double z) {
        double x = lookUp(z);
        return Double.isFinite(x) ? x : Numerics.finite(distribution.fromNormalScore(z));
    }

    private double lookUp(double z) {
        return Math.abs(z) < MAX_SCORE ? Numerics.clamp(unit * table.at(z), lower, upper) : Double.NaN;
    }

    public void transform(double[] u, double[] out, int n) {
        Columns.normalQuantile(u, out, n);
        for (int i = 0; i < n; i++) {
            double x = lookUp(out[i]);
            out[i] = Double.isFinite(x) ? x : Numerics.finite(distribution.quantile(u[i]));
        }
    }
}
