package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.run.Quantity;

/**
 * One quantity's integrand over some weighted draws, scaled so that its magnitudes add up to 1. For a self-normalised
 * mean the integrand is weight·(value − mean), which is what its error is made of.
 *
 * @param shares each draw's signed share
 * @param logMass the log of the magnitudes' sum before scaling; minus infinity if all are zero
 * @param centre what was subtracted from the values
 */
public record WeightedIntegrand(Quantity quantity, double[] shares, double logMass, double centre) {
    /** The terms of the weights alone. */
    public static WeightedIntegrand ofWeights(Quantity quantity, double[] logWeights) {
        return scaled(quantity, logWeights.clone(), null, 0);
    }

    public static WeightedIntegrand of(Quantity quantity, double[] logWeights, double[] values, double centre) {
        int n = logWeights.length;
        double[] residuals = new double[n];
        double[] logs = new double[n];
        for (int i = 0; i < n; i++) {
            residuals[i] = values[i] - centre;
            logs[i] = Math.min(Double.MAX_VALUE, Math.abs(residuals[i]));
        }
        Columns.log(logs, logs, n);
        for (int i = 0; i < n; i++) {
            logs[i] += logWeights[i];
        }
        return scaled(quantity, logs, residuals, centre);
    }

    private static WeightedIntegrand scaled(Quantity quantity, double[] logs, double[] signs, double centre) {
        int n = logs.length;
        double largest = Reductions.max(logs, n);
        if (largest == Double.NEGATIVE_INFINITY) {
            return new WeightedIntegrand(quantity, new double[n], largest, centre);
        }
        Columns.exp(logs, largest, logs, n);
        double total = Reductions.sum(logs, n);
        for (int i = 0; i < n; i++) {
            logs[i] = Math.copySign(logs[i] / total, signs == null ? 1 : signs[i]);
        }
        return new WeightedIntegrand(quantity, logs, largest + StrictMath.log(total), centre);
    }

    public boolean isZero() {
        return logMass == Double.NEGATIVE_INFINITY;
    }

    /** The integral over that of the magnitude: ±1 unless the sign changes. */
    public double net() {
        return Reductions.sum(shares, shares.length);
    }

    /** How many draws, in effect, the integrand rests on. */
    public double ess() {
        return isZero() ? 0 : 1 / Reductions.dot(shares, shares, shares.length);
    }

    /**
     * The variance of one draw from a proposal, in units of the mass squared, given {@link PooledSample#weightsUnder}
     * it.
     */
    public double variance(double[] under) {
        return moment(under, false);
    }

    /** The kurtosis of one draw, likewise. */
    public double kurtosis(double[] under) {
        double variance = variance(under);
        return moment(under, true) / (variance * variance);
    }

    private double moment(double[] under, boolean fourth) {
        // A narrow component that sits on one of the draws must not pass for the whole proposal.
        double most = 1 / Math.sqrt(under.length);
        int n = under.length;
        double[] share = under.clone();
        Columns.clamp(share, 0, most, n);
        double unit = 1 / Reductions.sum(share, n);
        double net = net();
        double[] gaps = new double[n];
        for (int i = 0; i < n; i++) {
            share[i] = Math.max(Double.MIN_NORMAL, share[i] * unit);
        }
        double[] residuals = share;
        for (int i = 0; i < n; i++) {
            gaps[i] = shares[i] - net * share[i];
            residuals[i] = gaps[i] / share[i];
        }
        if (fourth) {
            Columns.multiply(gaps, residuals, gaps, n);
            Columns.multiply(residuals, residuals, residuals, n);
        }
        return Reductions.dot(gaps, residuals, n);
    }
}
