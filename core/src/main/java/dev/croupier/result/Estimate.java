package dev.croupier.result;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.text.Digits;
import java.util.List;
import java.util.Objects;

/** One quantity's value with its error, as known at one report of a run. Immutable. */
public final class Estimate {
    private static final double USUAL_LEVEL = 0.95;

    private final String name;
    private final RawEstimate raw;
    private final RunFacts facts;

    /** For Croupier's own use. */
    @Internal
    public Estimate(String name, RawEstimate raw, RunFacts facts) {
        this.name = name;
        this.raw = raw;
        this.facts = facts;
    }

    /** The quantity's name. */
    public String getName() {
        return name;
    }

    /** The estimate itself; NaN when no number can be claimed, and a warning then says why. */
    public double getValue() {
        return raw.value();
    }

    /** The estimated standard deviation of the value. Prefer {@link #interval}, which also allows for skew. */
    public double getStandardError() {
        return raw.standardError();
    }

    /** An interval that, if the estimate is reliable, holds the truth with probability {@code level}. */
    public Interval interval(double level) {
        return missing(1 - Check.openProbability("level", level));
    }

    /**
     * An interval for those who watch a run and stop when they like: with probability {@code level}, the intervals of
     * all its reliable reports hold the truth together. Report k is allowed the share 10/((k + 9)(k + 10)) of
     * the misses, and these add up to 1, so it assumes no more than {@link #interval} does at a higher level.
     */
    public Interval anytimeInterval(double level) {
        double k = (double) facts.report();
        return missing((1 - Check.openProbability("level", level)) * 10 / ((k + 9) * (k + 10)));
    }

    private Interval missing(double probability) {
        double[] limits = raw.bar().limits(probability);
        return new Interval(limits[0], limits[1]);
    }

    /** How many points were evaluated, warm-up included. */
    public long getEvaluations() {
        return facts.evaluations();
    }

    /** How many of the evaluations went on the warm-up, and so are not in the estimate. */
    public long getWarmUpEvaluations() {
        return facts.warmUpEvaluations();
    }

    /**
     * Roughly how many more evaluations would bring the 95% interval's half-width down to {@code absoluteError}, at the
     * 1/√n rate; Sobol points usually need fewer. {@link Long#MAX_VALUE} if there is no telling.
     */
    public long evaluationsNeeded(double absoluteError) {
        double ratio = interval(USUAL_LEVEL).getHalfWidth() / Check.positive("absoluteError", absoluteError);
        double more = (double) (getEvaluations() - getWarmUpEvaluations()) * (ratio * ratio - 1);
        return Double.isNaN(more) ? Long.MAX_VALUE : (long) Math.ceil(Math.max(0, more));
    }

    /** (Σw)²/Σw²: how many equally weighted draws these are worth. A weighted integral's terms count as its weights. */
    public double getEffectiveSampleSize() {
        return raw.diagnostics().effectiveSampleSize();
    }

    /**
     * The shape of the weights' tail, or of the values' where the weights are equal or the problem is an integral.
     * Variance is infinite from 0.5, and from 0.7 no practical run is long enough. Minus infinity means no tail.
     */
    public double getParetoK() {
        return raw.paretoK();
    }

    /** More figures on the weights and values. */
    public Diagnostics getDiagnostics() {
        return raw.diagnostics();
    }

    /** Whether there are no warnings. */
    public boolean isReliable() {
        return raw.warnings().isEmpty();
    }

    /** The reasons for doubt, each with its remedy. */
    public List<Warning> getWarnings() {
        return raw.warnings();
    }

    /** Why the run stopped here, or {@link StopReason#RUNNING}. */
    public StopReason getStopReason() {
        return facts.stopReason();
    }

    /** The method in words, with whatever the warm-up chose. */
    public String getMethod() {
        return facts.method();
    }

    /** What each stage of the run spent and found, in a few lines for people to read. The words may change. */
    public String explain() {
        return facts.explain();
    }

    /** How many evaluations failed, and were counted as zero weight. A warning says if that could matter. */
    public long getExcusedFaults() {
        return facts.faults().count();
    }

    /** The first of {@link #getExcusedFaults}, with its point; null if there was none. */
    public EvaluationException getFirstExcusedFault() {
        return facts.faults().first();
    }

    /** The proposal that the warm-up learned, to look at or to use again; null if it learned none. */
    public MultivariateDistribution getLearnedProposal() {
        return facts.proposal();
    }

    /** This estimate as the last of its run, with any further warnings. */
    @Internal
    public Estimate stopped(StopReason reason, List<Warning> more) {
        return new Estimate(name, raw.withWarnings(more), facts.stopped(reason));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Estimate that && key().equals(that.key());
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(key());
    }

    private List<Object> key() {
        return List.of(
                name,
                getValue(),
                getStandardError(),
                getEvaluations(),
                getEffectiveSampleSize(),
                getParetoK(),
                getWarnings(),
                getStopReason());
    }

    /** The value and its error, to the digits that the error supports. */
    @Internal
    public String brief() {
        return Digits.withError(getValue(), getStandardError());
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(brief());
        if (!Double.isNaN(getValue())) {
            text.append(", 95% interval ").append(interval(USUAL_LEVEL).format(getStandardError()));
        }
        text.append(", ").append(facts.describe());
        getWarnings().forEach(warning -> text.append("\n  UNRELIABLE, ").append(warning));
        return text.toString();
    }
}
