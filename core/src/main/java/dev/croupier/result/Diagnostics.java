package dev.croupier.result;

import dev.croupier.internal.Internal;
import dev.croupier.internal.text.Digits;
import java.io.Serializable;

/** The figures behind an estimate's warnings. A Pareto k is minus infinity when there is no tail to fit. */
public final class Diagnostics implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double effectiveSampleSize;
    private final double weightParetoK;
    private final double valueParetoK;
    private final double largestWeightShare;
    private final double largestTenWeightsShare;
    private final double bias;

    /** For Croupier's own use. */
    @Internal
    public Diagnostics(
            double effectiveSampleSize,
            double weightParetoK,
            double valueParetoK,
            double largestWeightShare,
            double largestTenWeightsShare,
            double bias) {
        this.effectiveSampleSize = effectiveSampleSize;
        this.weightParetoK = weightParetoK;
        this.valueParetoK = valueParetoK;
        this.largestWeightShare = largestWeightShare;
        this.largestTenWeightsShare = largestTenWeightsShare;
        this.bias = bias;
    }

    @Internal
    public double effectiveSampleSize() {
        return effectiveSampleSize;
    }

    /** The shape of the weights' tail. */
    public double getWeightParetoK() {
        return weightParetoK;
    }

    /** The shape of the heavier tail of the weighted values. */
    public double getValueParetoK() {
        return valueParetoK;
    }

    /** The largest weight over the sum of all. */
    public double getLargestWeightShare() {
        return largestWeightShare;
    }

    /** The ten largest weights over the sum of all. */
    public double getLargestTenWeightsShare() {
        return largestTenWeightsShare;
    }

    /** A self-normalised estimate's bias to order 1/n under independent draws; zero for the unbiased estimators. */
    public double getBias() {
        return bias;
    }

    @Override
    public String toString() {
        return "weight k " + Digits.twoPlaces(weightParetoK) + ", value k " + Digits.twoPlaces(valueParetoK)
                + ", largest weight's share " + Digits.format(largestWeightShare, largestWeightShare)
                + ", bias " + Digits.format(bias, Math.abs(bias));
    }
}
