package dev.croupier.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;

import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.filter.FilterModel.Asked;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.result.Diagnostics;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns each step's sums into findings, and remembers what went wrong before. docs/sequences.md has the evidence. */
public final class FilterErrorAnalysis {
    private static final int MIN_PARTICLES = 50;
    /** Below this effective sample size, the weights cannot be trusted to show their own error. */
    private static final int MIN_EFFECTIVE = 25;

    /** The least worth that is trusted while the past is being pulled, for then the worth seen is too hopeful. */
    private static final int MIN_PULLED = 60;

    private static final int MIN_GROUPS = 4;
    /** The tail is judged by this many of the largest weights. */
    private static final int TAIL = 16;
    /** The share of a quantity's variance that lies between groups, from which older ancestors must matter too. */
    private static final double INHERITED = 0.5;
    /** The share of the variance, roughly, from which one group is a warning by itself. */
    private static final double DOMINANT = 0.7;
    /** The bias of a weighted mean, in standard deviations of the state, is about this over the particles' worth. */
    private static final double BIAS = 2;

    /** An unseen error of up to this many standard deviations of the state widens an interval; more is a warning. */
    private static final double TOLERABLE = 0.3;
    /** While the particles lag behind the state, the log likelihood may lack this many times the variance seen. */
    private static final double UNSEEN = 4;

    private final List<Asked> asked;
    private final int particles;
    private final FixedLagVariance ancestry;
    private final DegeneracyDecay recovery;
    private final double[] residuals;
    private final SmoothedMeanShift[] pulls;
    private final boolean[] varied;
    /** For each coordinate, a running mean over resamplings of the share of its variance that is between groups. */
    private final double[] inherited;

    private double logLikelihood;
    private double effective;
    private double largestShare;
    private double tailShape;
    private Warning collapsedNow;
    private Warning recovering;
    private Warning worstCollapse;
    private double worstShortfall;
    /** How much the log likelihood may lack for what collapsed steps never saw. */
    private double shortfall;

    private Warning impoverished;
    private boolean resampled;

    public FilterErrorAnalysis(FilterModel<?> model, int particles, FixedLagVariance ancestry) {
        this.asked = model.asked();
        this.particles = particles;
        this.ancestry = ancestry;
        this.recovery = new DegeneracyDecay(particles);
        this.residuals = new double[ancestry.groups()];
        this.pulls =
                Stream.generate(SmoothedMeanShift::new).limit(model.dimension()).toArray(SmoothedMeanShift[]::new);
        this.varied = new boolean[model.dimension()];
        this.inherited = new double[model.dimension()];
    }

    void descend(int[] parents) {
        ancestry.descend(parents);
        recovery.descend(parents);
        resampled = true;
    }

    /** Takes in a step, whose observation had the log likelihood {@code increment} given those before. */
    public void observe(FilterStep<?> passage, ParticleSystem<?> population, double increment) {
        WeightedSums sums = population.sums();
        logLikelihood += increment;
        double before = ancestry.likelihoodVariance();
        ancestry.reweigh(sums);
        effective = sums.effectiveSize();
        largestShare = sums.largestShare();
        tailShape = NaN;
        collapsedNow = null;
        for (int j = 0; j < varied.length; j++) {
            varied[j] |= sums.variance(j) > 0 || (passage.step == 1 && passage.after.varies(j));
        }
        if (recovery.isPending()) {
            recovery.follow(passage.after, sums, varied);
        }
        if (effective < Math.min(MIN_EFFECTIVE, particles / 2.0) && passage.observation != null) {
            collapse(passage);
        }
        watchCoordinates(population);
        if (recovery.isPending()) {
            // A larger rise comes from one lucky particle, and then the likelihood is not short.
            double rise = Math.min(Math.max(0.04, 20.0 / particles), ancestry.likelihoodVariance() - before);
            fallShort(UNSEEN * Math.max(0, rise), recovering);
        }
        resampled = false;
    }

    /**
     * Were the log weights normal, the weight beyond the best particle would be exp((k − 1)² log n) times that seen,
     * for a tail of shape k above 1, and would lie (k − 1)√(2 log n) standard deviations further out.
     */
    private void collapse(FilterStep<?> passage) {
        tailShape = tailShape(passage.after);
        double excess = Math.min(1e6, Math.max(0, tailShape - 1));
        double logCount = Scalars.log(particles);
        double lack = 1 / effective + excess * excess * logCount;
        collapsedNow = FilterWarnings.collapsed(passage.step, effective, particles);
        suspect(1 / Math.sqrt(effective) + excess * Math.sqrt(2 * logCount), collapsedNow);
        fallShort(lack, collapsedNow);
    }

    /** Takes in an observation that no particle could explain, after the step has been taken without it. */
    public void observeImpossible(long step) {
        logLikelihood = NEGATIVE_INFINITY;
        collapsedNow = FilterWarnings.impossible(step);
        suspect(100, collapsedNow);
        fallShort(Double.POSITIVE_INFINITY, collapsedNow);
    }

    private void suspect(double error, Warning why) {
        if (recovery.begin(error)) {
            recovering = why;
        }
    }

    private void fallShort(double lack, Warning why) {
        shortfall += lack;
        if (lack > worstShortfall) {
            worstShortfall = lack;
            worstCollapse = why;
        }
    }

    /** Hill's estimate, from the largest weights that are not zero. */
    private double tailShape(Generation generation) {
        // A peak that many particles share is flat on top, and the slopes below it would be mistaken for a tail.
        double[] top = new double[(effective < 14 ? TAIL : (int) (0.7 * effective)) + 1];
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
        return Arrays.stream(logs).skip(1).map(x -> x - logs[0]).average().orElse(0);
    }

    /**
     * A run of observations can draw the state out to where few ancestors were, though no one step's weights show it.
     * And variety that a coordinate keeps losing, and cannot regain, biases everything after.
     */
    private void watchCoordinates(ParticleSystem<?> population) {
        WeightedSums sums = population.sums();
        for (int j = 0; j < varied.length; j++) {
            double spread = sums.variance(j);
            double worth = spread / errorVariance(sums, j);
            // An observation that fixes a coordinate exactly has not robbed the particles of their variety.
            double between = spread == 0 && population.current().varies(j) ? 0 : between(worth);
            if (population.needsResampling()) {
                pulls[j].follow(population.current().states[j], population.parents(), sums.mean(j), spread);
            }
            double pull = pulls[j].largest();
            double left = Math.max(1, particles * Scalars.exp(-pull * pull));
            double limit = Math.min(MIN_PULLED, particles / 4.0);
            boolean outrun = pull > 1.4 && worth * worth * left < limit * limit * limit;
            if (spread > 0 && (outrun || worth < Math.min(MIN_EFFECTIVE, particles / 6.0) || between > INHERITED)) {
                Warning why = collapsedNow == null
                        ? FilterWarnings.thinned(population.step(), asked.get(j).name())
                        : collapsedNow;
                suspect(1 / Math.sqrt(Math.min(worth, left)), why);
            }
            if (resampled && varied[j] && impoverished == null) {
                inherited[j] += (between - inherited[j]) / 16;
                if (inherited[j] > INHERITED) {
                    impoverished = FilterWarnings.fewAncestors(asked.get(j).name());
                }
            }
        }
    }

    /** The share of a quantity's variance that lies between groups, given how many independent draws it is worth. */
    private double between(double worth) {
        double groups = ancestry.elder().effectiveGroups();
        return ancestry.isWhole() ? 0 : worth > groups ? groups / worth : 1;
    }

    /** The variance of a quantity's filtered mean. It leaves each group's part of the error in {@link #residuals}. */
    private double errorVariance(WeightedSums sums, int quantity) {
        AncestorGroups cohort = ancestry.elder();
        sums.residuals(quantity, cohort.bounds, residuals);
        double variance = 0;
        for (int g = 0; g < residuals.length; g++) {
            variance += residuals[g] * residuals[g] / cohort.room(g);
        }
        return variance;
    }

    public RawEstimate mean(WeightedSums sums, int quantity) {
        String name = asked.get(quantity).name();
        double value = sums.mean(quantity);
        double spread = sums.variance(quantity);
        double variance = errorVariance(sums, quantity);
        Warning doubt = commonDoubt();
        if (!(spread >= Double.MIN_NORMAL && spread < Double.POSITIVE_INFINITY)) {
            Warning why = spread == 0 ? FilterWarnings.unanimous(name) : FilterWarnings.outOfRange(name);
            ErrorBar bar = asked.get(quantity).event()
                    ? new ErrorBar.Binomial(Math.rint(value) * effective, effective, 0, 1)
                    : ErrorBar.UNKNOWN;
            double[] limits = bar.limits(0.05);
            return finding(value, (limits[1] - limits[0]) / 2, bar, NaN, doubt == null ? why : doubt);
        }
        double groups = ancestry.elder().effectiveGroups();
        double worth = Math.min(effective, spread / variance);
        double between = between(spread / variance);
        if (doubt == null && (groups < MIN_GROUPS || worth < MIN_EFFECTIVE || between > INHERITED)) {
            doubt = FilterWarnings.fewAncestors(name);
        }
        double error = Math.sqrt(variance * (1 + between));
        double cubes = 0;
        double fourths = 0;
        double unit = variance > 0 ? 1 / Math.sqrt(variance) : 0;
        for (double residual : residuals) {
            double z = residual * unit;
            cubes += z * z * z;
            fourths += z * z * z * z;
        }
        if (doubt == null && fourths > DOMINANT) {
            doubt = FilterWarnings.dominated(name);
        }
        double freedom = Math.max(1, Math.min(groups - 1, 3 / fourths));
        // Many particles that are worth few have been drawn out into a tail, where the worth seen is too hopeful.
        double thinness = 0.15 * Math.min(particles, 1000) / (worth * worth);
        double bias = Math.sqrt(spread) * Math.max(BIAS / worth + thinness, recovery.error());
        bias += 2 * error * (hiddenByPull(quantity) - 1);
        ErrorBar bar = new ErrorBar.Student(value, error, freedom, cubes, bias, bias);
        return finding(value, error, asked.get(quantity).event() ? new ErrorBar.Clipped(bar, 0, 1) : bar, NaN, doubt);
    }

    /**
     * How many times the error seen the real one may be. A pull of δ leaves exp(−δ²) of the old particles of use, and
     * the groups show that only up to about 1. Past √3 it is for the warnings to speak.
     */
    private double hiddenByPull(int quantity) {
        double pull = quantity < pulls.length
                ? pulls[quantity].largest()
                : Arrays.stream(pulls)
                        .mapToDouble(SmoothedMeanShift::largest)
                        .max()
                        .orElseThrow();
        return Scalars.exp((Numerics.clamp(pull * pull, 1, 3) - 1) / 2);
    }

    private Warning commonDoubt() {
        if (collapsedNow != null || recovery.error() > TOLERABLE) {
            return collapsedNow == null ? recovering : collapsedNow;
        }
        return particles < MIN_PARTICLES ? FilterWarnings.tooFew(particles) : impoverished;
    }

    /** What is said of the state at a step whose observation no particle could explain. */
    public RawEstimate none() {
        return RawEstimate.none(collapsedNow);
    }

    /**
     * The likelihood is unbiased and nearly log-normal, so its log is low by half its variance. The interval is centred
     * that much higher, and the standard error counts the bias.
     */
    public RawEstimate logLikelihood() {
        if (logLikelihood == NEGATIVE_INFINITY) {
            Warning why = worstCollapse == null ? FilterWarnings.outOfRange("logLikelihood") : worstCollapse;
            return finding(logLikelihood, Double.POSITIVE_INFINITY, ErrorBar.UNKNOWN, NaN, why);
        }
        double variance = ancestry.likelihoodVariance();
        double freedom = ancestry.likelihoodFreedom();
        double bias = variance / 2;
        double rounding = 0x1p-48 * (1 + Math.abs(logLikelihood));
        double error = Math.sqrt(1.1 * variance + bias * bias * (2 / freedom + 0.04)) + rounding;
        double total = Math.sqrt(variance + bias * bias) + rounding;
        Warning doubt = shortfall > 2.5 * total
                ? worstCollapse
                : particles < MIN_PARTICLES ? FilterWarnings.tooFew(particles) : impoverished;
        double reach = Math.max(0, bias - error);
        ErrorBar bar = new ErrorBar.Student(
                logLikelihood + bias, error, freedom, 0, reach, shortfall + Math.min(variance, error / 3));
        return finding(logLikelihood, total, bar, -bias, doubt);
    }

    private RawEstimate finding(double value, double error, ErrorBar bar, double bias, Warning doubt) {
        Diagnostics diagnostics = new Diagnostics(effective, tailShape, NaN, largestShare, NaN, bias);
        return new RawEstimate(value, error, bar, tailShape, diagnostics, doubt == null ? List.of() : List.of(doubt));
    }
}
