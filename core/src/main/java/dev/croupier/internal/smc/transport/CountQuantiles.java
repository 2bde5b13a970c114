package dev.croupier.internal.smc.transport;

import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Scalars;
import java.util.Arrays;

/** A histogram on the unit intervals of a count, with a little mass in a Cauchy tail on each side. */
final class CountQuantiles implements Quantiles {
    private static final long serialVersionUID = 1L;
    private static final double IN_TAILS = 0.005;

    private final double lowest;
    private final double[] cumulative;
    private final double[] logMasses;

    /** {@code cumulative[k]} is the mass below {@code lowest + k}; the two tails have equal masses. */
    CountQuantiles(double lowest, double[] cumulative) {
        this.lowest = lowest;
        this.cumulative = cumulative;
        logMasses = new double[cumulative.length - 1];
        Arrays.setAll(logMasses, k -> Scalars.log(cumulative[k + 1] - cumulative[k]));
    }

    /** In proportion to those masses, for one coordinate of {@code dimension}. */
    static CountQuantiles of(double lowest, double[] masses, int dimension) {
        double total = Reductions.sum(masses, masses.length);
        double[] cumulative = new double[masses.length + 1];
        cumulative[0] = IN_TAILS / dimension;
        for (int k = 0; k < masses.length; k++) {
            cumulative[k + 1] = cumulative[k] + masses[k] / total * (1 - 2 * cumulative[0]);
        }
        return new CountQuantiles(lowest, cumulative);
    }

    @Override
    public double value(double z, double[] logDensities, int j) {
        double beyond = Scalars.normalCdf(-Math.abs(z));
        if (beyond < cumulative[0]) {
            double gap = cumulative[0] / beyond - 1;
            logDensities[j] = Scalars.log(beyond / (1 + gap));
            return z < 0 ? lowest - gap : lowest + logMasses.length + gap;
        }
        double p = z < 0 ? beyond : 1 - beyond;
        int k = Quantiles.segment(cumulative, p);
        logDensities[j] = logMasses[k];
        return lowest + k + (p - cumulative[k]) / (cumulative[k + 1] - cumulative[k]);
    }

    @Override
    public double score(double value, double[] logDensities, int j) {
        double offset = value - lowest;
        if (!(offset >= 0 && offset < logMasses.length)) {
            double gap = offset < 0 ? -offset : offset - logMasses.length;
            double beyond = cumulative[0] / (1 + gap);
            logDensities[j] = Scalars.log(beyond / (1 + gap));
            return offset < 0 ? Scalars.normalQuantile(beyond) : -Scalars.normalQuantile(beyond);
        }
        int k = (int) offset;
        logDensities[j] = logMasses[k];
        return Scalars.normalQuantile(cumulative[k] + (offset - k) * (cumulative[k + 1] - cumulative[k]));
    }

    @Override
    public int parameters() {
        return logMasses.length - 1;
    }

    @Override
    public void write(Writer out) {
        out.flag(true).real(lowest).reals(cumulative);
    }
}
