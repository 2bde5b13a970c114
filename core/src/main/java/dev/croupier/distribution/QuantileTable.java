package dev.croupier.distribution;

import dev.croupier.kernel.Columns;

/**
 * A smooth distribution's costly quantiles, tabulated against the normal score for all but the outer thousandth, where
 * the distribution itself answers. It is fitted whole at the start, so threads can share it.
 */
final class QuantileTable {
    private static final double REACH = 3.25;

    private final ContinuousDistribution distribution;
    private final double lower;
    private final double upper;
    private final double unit;
    private final ScoreTable table;

    QuantileTable(ContinuousDistribution distribution) {
        this.distribution = distribution;
        this.lower = distribution.getSupport().getLower();
        this.upper = distribution.getSupport().getUpper();
        // The table's tolerance is absolute below 1, so its values are in units of the smaller of these.
        double first = Math.abs(distribution.fromNormalScore(-REACH));
        double last = Math.abs(distribution.fromNormalScore(REACH));
        this.unit = Numerics.clamp(Math.min(first, last), Double.MIN_NORMAL, 1e300);
        this.table = new ScoreTable(z -> distribution.fromNormalScore(z) / unit);
        table.fitWithin(REACH);
    }
    double fromNormalScore(double z) {
        double x = Math.abs(z) < REACH ? unit * table.at(z) : Double.NaN;
        return x >= lower && x <= upper && Double.isFinite(x) ? x : Numerics.finite(distribution.fromNormalScore(z));
    }
    void transform(double[] u, double[] out, int n) {
        Columns.normalQuantile(u, out, n);
        for (int i = 0; i < n; i++) {
            out[i] = Math.abs(out[i]) < REACH ? fromNormalScore(out[i]) : Numerics.finite(distribution.quantile(u[i]));
        }
    }
}
