package dev.croupier.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;

import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.filter.FilterModel.Estimand;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.HillEstimator;
import dev.croupier.result.Diagnostics;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns each step's weighted sums into estimates, intervals and warnings. Variances come from {@link FixedLagVariance}.
 * The allowances for bias and the thresholds for warnings are our own heuristics; docs/sequences.md gives their
 * measured coverage against a Kalman filter. ESS is effective sample size.
 */
public final class FilterErrorAnalysis {
    private static final int MIN_PARTICLES = 50;
    /** Below this ESS, the weights are too few to estimate their own error. */
    private static final int MIN_ESS = 25;

    /** The minimum ESS once the smoothed mean has shifted by {@link #LARGE_SHIFT}. */
    private static final int MIN_ESS_WHEN_SHIFTED = 60;

    private static final int MIN_GROUPS = 4;
    /** Hill's estimate uses at least this many of the largest weights. */
    private static final int MIN_TAIL_LENGTH = 16;
    /** If more of a quantity's variance lies between groups, ancestors beyond the lag matter too. */
    private static final double MAX_BETWEEN_SHARE = 0.5;
    /** The limit on Σr⁴ / (Σr²)² over the group residuals r, which is 1 if one group makes all the error. */
    private static final double MAX_GROUP_DOMINANCE = 0.7;
    /** The bias of a self-normalised mean is taken to be this × sd / ESS. */
    private static final double BIAS_TIMES_ESS = 2;

    /** An error left by a collapse widens the interval up to this many sd of the state; more is a warning. */
    private static final double MAX_DEGENERACY_ERROR = 0.3;
    /** After a collapse, the log likelihood may be too low by this multiple of the rise in its variance. */
    private static final double MISSED_PER_VARIANCE = 4;

    /** The shift of the smoothed mean, in sd, past which the ESS from the genealogy is biased upwards. */
    private static final double LARGE_SHIFT = 1.4;

    private final List<Estimand> estimands;
    private final int particles;
    private final FixedLagVariance genealogy;
    private final DegeneracyDecay decay;
    private final double[] residuals;
    private final SmoothedMeanShift[] shifts;
    private final boolean[] varied;
    /** For each coordinate, a running mean over resamplings of the share of its variance that is between groups. */
    private final double[] meanBetweenShare;

    private double logLikelihood;
    private double weightEss;
    private double largestShare;
    private double tailShape;
    private Warning collapsedNow;
    private Warning decayWarning;
    private Warning worstCollapse;
    private double largestMissed;
    /** An estimate of how much too low the log likelihood is, because collapsed steps missed weight. */
    private double missedLogLikelihood;

    private Warning impoverishment;
    private boolean resampled;

    public FilterErrorAnalysis(FilterModel<?> model, int particles, FixedLagVariance genealogy) {
        this.estimands = model.estimands();
        this.particles = particles;
        this.genealogy = genealogy;
        this.decay = new DegeneracyDecay(particles);
        this.residuals = new double[genealogy.groups()];
        this.shifts =
                Stream.generate(SmoothedMeanShift::new).limit(model.dimension()).toArray(SmoothedMeanShift[]::new);
        this.varied = new boolean[model.dimension()];
        this.meanBetweenShare = new double[model.dimension()];
    }

    void followResampling(int[] parents) {
        genealogy.followResampling(parents);
        decay.followResampling(parents);
        resampled = true;
    }

    /** Takes in a step, whose observation had the log likelihood {@code increment} given those before. */
    public void observe(FilterStep<?> step, ParticleSystem<?> system, double increment) {
        WeightedSums sums = system.sums();
        logLikelihood += increment;
        double before = genealogy.likelihoodVariance();
        genealogy.reweight(sums);
        weightEss = sums.effectiveSize();
        largestShare = sums.largestShare();
        tailShape = NaN;
        collapsedNow = null;
        for (int j = 0; j < varied.length; j++) {
            varied[j] |= sums.variance(j) > 0 || (step.time == 1 && step.after.varies(j));
        }
        if (decay.isPending()) {
            decay.follow(step.after, sums, varied);
        }
        if (weightEss < Math.min(MIN_ESS, particles / 2.0) && step.observation != null) {
            noteCollapse(step);
        }
        checkCoordinates(system);
        if (decay.isPending()) {
            // A larger rise comes from one heavy particle, and then the likelihood is not underestimated.
            double rise = Math.min(Math.max(0.04, 20.0 / particles), genealogy.likelihoodVariance() - before);
            addMissedLogLikelihood(MISSED_PER_VARIANCE * Math.max(0, rise), decayWarning);
        }
        resampled = false;
    }

    /**
     * Extrapolates past the best of n particles. If the log weights are normal and the tail shape is k > 1, the weight
     * missed is exp((k − 1)² log n) times that seen, and lies (k − 1)√(2 log n) sd further out.
     */
    private void noteCollapse(FilterStep<?> step) {
        tailShape = tailShape(step.after);
        double excess = Math.min(1e6, Math.max(0, tailShape - 1));
        double logCount = Scalars.log(particles);
        double missed = 1 / weightEss + excess * excess * logCount;
        collapsedNow = FilterWarnings.collapsed(step.time, weightEss, particles);
        noteDegeneracy(1 / Math.sqrt(weightEss) + excess * Math.sqrt(2 * logCount), collapsedNow);
        addMissedLogLikelihood(missed, collapsedNow);
    }

    /** Takes in an observation that no particle could explain, after the step has been taken without it. */
    public void observeImpossible(long step) {
        logLikelihood = NEGATIVE_INFINITY;
        collapsedNow = FilterWarnings.impossible(step);
        noteDegeneracy(100, collapsedNow);
        addMissedLogLikelihood(Double.POSITIVE_INFINITY, collapsedNow);
    }

    private void noteDegeneracy(double error, Warning cause) {
        if (decay.begin(error)) {
            decayWarning = cause;
        }
    }

    private void addMissedLogLikelihood(double missed, Warning cause) {
        missedLogLikelihood += missed;
        if (missed > largestMissed) {
            largestMissed = missed;
            worstCollapse = cause;
        }
    }

    /** Hill's estimate of the weights' tail shape, from the largest that are not zero. */
    private double tailShape(Generation generation) {
        // A peak that many particles share is flat on top, and the slopes below it would be mistaken for a tail.
        double[] top = new double[(weightEss < 14 ? MIN_TAIL_LENGTH : (int) (0.7 * weightEss)) + 1];
        Arrays.fill(top, NEGATIVE_INFINITY);
        for (int chunk = 0; chunk < generation.chunks(); chunk++) {
            for (int i = 0, n = generation.count(chunk); i < n; i++) {
                if (generation.logWeights[chunk][i] > top[0]) {
                    top[0] = generation.logWeights[chunk][i];
                    Arrays.sort(top);
                }
            }
        }
        double[] logs = Arrays.stream(top).filter(Double::isFinite).toArray();
        return logs.length < 2 ? 0 : HillEstimator.of(logs, logs.length - 1, logs[0]);
    }

    /**
     * Checks each coordinate for two faults that no single step's weights show: a run of observations that shifts the
     * state to where few ancestors lay, and sample impoverishment, the lasting loss of distinct values.
     */
    private void checkCoordinates(ParticleSystem<?> system) {
        WeightedSums sums = system.sums();
        for (int j = 0; j < varied.length; j++) {
            double stateVariance = sums.variance(j);
            double ess = stateVariance / errorVariance(sums, j);
            // An observation that fixes a coordinate exactly gives it variance 0, which is not impoverishment.
            double betweenShare = stateVariance == 0 && system.current().varies(j) ? 0 : betweenShare(ess);
            if (system.needsResampling()) {
                shifts[j].follow(system.current().states[j], system.parents(), sums.mean(j), stateVariance);
            }
            double shift = shifts[j].largest();
            double survivors = Math.max(1, particles * Scalars.exp(-shift * shift));
            double limit = Math.min(MIN_ESS_WHEN_SHIFTED, particles / 4.0);
            boolean shiftedTooFar = shift > LARGE_SHIFT && ess * ess * survivors < limit * limit * limit;
            if (stateVariance > 0
                    && (shiftedTooFar
                            || ess < Math.min(MIN_ESS, particles / 6.0)
                            || betweenShare > MAX_BETWEEN_SHARE)) {
                Warning cause = collapsedNow == null
                        ? FilterWarnings.lowEss(system.step(), estimands.get(j).name())
                        : collapsedNow;
                noteDegeneracy(1 / Math.sqrt(Math.min(ess, survivors)), cause);
            }
            if (resampled && varied[j] && impoverishment == null) {
                meanBetweenShare[j] += (betweenShare - meanBetweenShare[j]) / 16;
                if (meanBetweenShare[j] > MAX_BETWEEN_SHARE) {
                    impoverishment =
                            FilterWarnings.fewAncestors(estimands.get(j).name());
                }
            }
        }
    }

    /** The share of a quantity's variance that lies between groups: min(1, effective groups / its ESS). */
    private double betweenShare(double ess) {
        double groups = genealogy.older().effectiveGroups();
        return genealogy.reachesFirstStep() ? 0 : ess > groups ? groups / ess : 1;
    }

    /** The variance of a filtered mean, Σ r² / (1 − group weight). Leaves each r in {@link #residuals}. */
    private double errorVariance(WeightedSums sums, int quantity) {
        AncestorGroups older = genealogy.older();
        sums.residuals(quantity, older.bounds, residuals);
        double variance = 0;
        for (int g = 0; g < residuals.length; g++) {
            variance += residuals[g] * residuals[g] / older.oneMinusLeverage(g);
        }
        return variance;
    }

    public RawEstimate mean(WeightedSums sums, int quantity) {
        String name = estimands.get(quantity).name();
        double value = sums.mean(quantity);
        double stateVariance = sums.variance(quantity);
        double variance = errorVariance(sums, quantity);
        Warning warning = commonWarning();
        if (!(stateVariance >= Double.MIN_NORMAL && stateVariance < Double.POSITIVE_INFINITY)) {
            Warning cause = stateVariance == 0 ? FilterWarnings.constant(name) : FilterWarnings.outOfRange(name);
            ErrorBar bar = estimands.get(quantity).event()
                    ? new ErrorBar.Binomial(Math.rint(value) * weightEss, weightEss, 0, 1)
                    : ErrorBar.UNKNOWN;
            double[] limits = bar.limits(0.05);
            return estimate(value, (limits[1] - limits[0]) / 2, bar, NaN, warning == null ? cause : warning);
        }
        double groups = genealogy.older().effectiveGroups();
        double ess = Math.min(weightEss, stateVariance / variance);
        double betweenShare = betweenShare(stateVariance / variance);
        if (warning == null && (groups < MIN_GROUPS || ess < MIN_ESS || betweenShare > MAX_BETWEEN_SHARE)) {
            warning = FilterWarnings.fewAncestors(name);
        }
        double error = Math.sqrt(variance * (1 + betweenShare));
        double cubes = 0;
        double fourths = 0;
        double unit = variance > 0 ? 1 / Math.sqrt(variance) : 0;
        for (double residual : residuals) {
            double z = residual * unit;
            cubes += z * z * z;
            fourths += z * z * z * z;
        }
        if (warning == null && fourths > MAX_GROUP_DOMINANCE) {
            warning = FilterWarnings.dominated(name);
        }
        double degreesOfFreedom = Math.max(1, Math.min(groups - 1, 3 / fourths));
        // A small ESS among many particles means that the target lies in their tail, where ESS is overestimated.
        double tailBias = 0.15 * Math.min(particles, 1000) / (ess * ess);
        double bias = Math.sqrt(stateVariance) * Math.max(BIAS_TIMES_ESS / ess + tailBias, decay.error());
        bias += 2 * error * (shiftInflation(quantity) - 1);
        ErrorBar bar = new ErrorBar.Student(value, error, degreesOfFreedom, cubes, bias, bias);
        return estimate(
                value, error, estimands.get(quantity).event() ? new ErrorBar.Clipped(bar, 0, 1) : bar, NaN, warning);
    }

    /**
     * The factor exp((δ² − 1) / 2) by which the standard error may be too small after a shift of δ sd. The ESS falls by
     * exp(−δ²), which the groups show only up to δ = 1. Past δ = √3 a warning takes over.
     */
    private double shiftInflation(int quantity) {
        double shift = quantity < shifts.length
                ? shifts[quantity].largest()
                : Arrays.stream(shifts)
                        .mapToDouble(SmoothedMeanShift::largest)
                        .max()
                        .orElseThrow();
        return Scalars.exp((Numerics.clamp(shift * shift, 1, 3) - 1) / 2);
    }

    private Warning commonWarning() {
        if (collapsedNow != null || decay.error() > MAX_DEGENERACY_ERROR) {
            return collapsedNow == null ? decayWarning : collapsedNow;
        }
        return particles < MIN_PARTICLES ? FilterWarnings.tooFew(particles) : impoverishment;
    }

    /** The estimate at a step where every weight was zero: no value, and a warning. */
    public RawEstimate none() {
        return RawEstimate.none(collapsedNow);
    }

    /**
     * The likelihood is unbiased and nearly log-normal, so its log is low by half its variance. The interval is centred
     * that much higher, and the standard error counts the bias.
     */
    public RawEstimate logLikelihood() {
        if (logLikelihood == NEGATIVE_INFINITY) {
            Warning cause = worstCollapse == null ? FilterWarnings.outOfRange("logLikelihood") : worstCollapse;
            return estimate(logLikelihood, Double.POSITIVE_INFINITY, ErrorBar.UNKNOWN, NaN, cause);
        }
        double variance = genealogy.likelihoodVariance();
        double degreesOfFreedom = genealogy.likelihoodDegreesOfFreedom();
        double bias = variance / 2;
        double rounding = 0x1p-48 * (1 + Math.abs(logLikelihood));
        double error = Math.sqrt(1.1 * variance + bias * bias * (2 / degreesOfFreedom + 0.04)) + rounding;
        double total = Math.sqrt(variance + bias * bias) + rounding;
        Warning warning = missedLogLikelihood > 2.5 * total
                ? worstCollapse
                : particles < MIN_PARTICLES ? FilterWarnings.tooFew(particles) : impoverishment;
        double reach = Math.max(0, bias - error);
        ErrorBar bar = new ErrorBar.Student(
                logLikelihood + bias,
                error,
                degreesOfFreedom,
                0,
                reach,
                missedLogLikelihood + Math.min(variance, error / 3));
        return estimate(logLikelihood, total, bar, -bias, warning);
    }

    private RawEstimate estimate(double value, double error, ErrorBar bar, double bias, Warning warning) {
        Diagnostics diagnostics = new Diagnostics(weightEss, tailShape, NaN, largestShare, NaN, bias);
        return new RawEstimate(
                value, error, bar, tailShape, diagnostics, warning == null ? List.of() : List.of(warning));
    }
}
