package dev.croupier.result;

import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.statistics.ParetoFit;
import dev.croupier.internal.statistics.ParetoSmoothing;
import dev.croupier.internal.statistics.Resampler;
import dev.croupier.internal.text.Digits;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.NullUnmarked;

/** Importance weights, from a run or from anywhere else, held as logs. Immutable. */
public final class Weights {
    private final double[] logs;

    private Weights(double[] logs) {
        this.logs = logs;
    }

    /** The weights with these logs, up to any common constant. Minus infinity is a weight of zero. */
    public static Weights ofLogs(double... logWeights) {
        double[] logs = Check.notNull("logWeights", logWeights).clone();
        for (int i = 0; i < logs.length; i++) {
            if (!(logs[i] < Double.POSITIVE_INFINITY)) {
                throw Check.failure("logWeights[" + i + "]", "be finite or minus infinity", logs[i]);
            }
        }
        return new Weights(logs);
    }

    /** How many weights there are. */
    public int getSize() {
        return logs.length;
    }

    /** The log weights. */
    public double[] getLogs() {
        return logs.clone();
    }

    /** The weights over their sum. Times {@link #getSize}, that is each weight against their mean. */
    public double[] getNormalised() {
        if (areAllZero()) {
            throw new IllegalStateException("all " + logs.length + " weights are zero: the proposal misses the target");
        }
        double[] weights = new double[logs.length];
        Columns.exp(logs, Reductions.max(logs, logs.length), weights, logs.length);
        double total = Reductions.sum(weights, weights.length);
        return Arrays.stream(weights).map(w -> w / total).toArray();
    }

    /** (Σw)²/Σw², and 0 if every weight is zero. */
    public double getEffectiveSampleSize() {
        return areAllZero()
                ? 0
                : 1 / Arrays.stream(getNormalised()).map(w -> w * w).sum();
    }

    /** The shape of the weights' tail; minus infinity if they have none. */
    public double getParetoK() {
        double[] sorted = sortedPositive();
        return ParetoFit.ofLogs(sorted, ParetoFit.tailLength(sorted.length)).k();
    }

    /**
     * These weights with the largest replaced by the quantiles of a generalised Pareto distribution fitted to them, and
     * none above the largest there was (Vehtari, Simpson, Gelman, Yao and Gabry). That trades a little bias for less
     * variance. It does not make weights reliable: judge {@link #getParetoK} before smoothing.
     */
    public Weights paretoSmoothed() {
        double[] smoothed = logs.clone();
        return Double.isFinite(ParetoSmoothing.smooth(smoothed).k()) ? new Weights(smoothed) : this;
    }

    /** {@code n} indices in random order, each as often as its weight asks, by systematic resampling. */
    @NullUnmarked
    public int[] resample(int n, RandomStream random) {
        int[] chosen = new int[(int) Check.atLeast("n", n, 0)];
        Resampler.systematic(getNormalised(), logs.length, random.nextUniform(), chosen, n);
        return shuffled(chosen, random);
    }

    /** Shuffles in place, by Fisher and Yates's method. */
    static int[] shuffled(int[] chosen, RandomStream random) {
        for (int i = chosen.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int index = chosen[i];
            chosen[i] = chosen[j];
            chosen[j] = index;
        }
        return chosen;
    }

    private boolean areAllZero() {
        return Reductions.max(logs, logs.length) == Double.NEGATIVE_INFINITY;
    }

    private double[] sortedPositive() {
        return Arrays.stream(logs).filter(Double::isFinite).sorted().toArray();
    }

    @Override
    public String toString() {
        return Digits.count(logs.length) + " weights, effective sample size " + Digits.count(getEffectiveSampleSize())
                + ", Pareto k " + Digits.twoPlaces(getParetoK());
    }
}
