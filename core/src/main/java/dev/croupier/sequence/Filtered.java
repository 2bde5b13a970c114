package dev.croupier.sequence;

import dev.croupier.internal.Check;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Estimate;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** What a filter knows after one step, given the observations up to and including that step's. Immutable. */
public final class Filtered {
    private final long step;
    private final boolean observed;
    private final double effectiveSampleSize;
    private final List<Estimate> estimates;
    private final double[] deviations;
    private final Estimate logLikelihood;

    Filtered(
            long step,
            boolean observed,
            double effectiveSampleSize,
            List<Estimate> estimates,
            double[] deviations,
            Estimate logLikelihood) {
        this.step = step;
        this.observed = observed;
        this.effectiveSampleSize = effectiveSampleSize;
        this.estimates = estimates;
        this.deviations = deviations;
        this.logLikelihood = logLikelihood;
    }

    /** The step's number, from 1. Missing observations count. */
    public long getStep() {
        return step;
    }

    /** False if the step's observation was missing, so that the estimates are predictions. */
    public boolean isObserved() {
        return observed;
    }

    /** (Σw)²/Σw², before any resampling; 0 if no particle could explain the observation. */
    public double getEffectiveSampleSize() {
        return effectiveSampleSize;
    }

    /** The filtered mean of a coordinate or named function. Its error is the filter's, not the state's uncertainty. */
    @NullUnmarked
    public Estimate get(String name) {
        return estimates.get(indexOf(name));
    }

    /** How uncertain a coordinate or named function is, given the observations. More particles do not shrink this. */
    @NullUnmarked
    public double standardDeviation(String name) {
        return deviations[indexOf(name)];
    }

    /** The filtered means of the coordinates, then of the named functions. */
    public List<Estimate> getEstimates() {
        return estimates;
    }

    /**
     * The log likelihood of all the observations so far. Its exponential is unbiased, so it is itself a little low; the
     * standard error and the interval allow for that. It is minus infinity once no particle could explain a step.
     */
    public Estimate getLogLikelihood() {
        return logLikelihood;
    }

    /** Whether there are no warnings. */
    public boolean isReliable() {
        return all().allMatch(Estimate::isReliable);
    }

    /** The warnings of all the estimates and of the log likelihood. */
    public List<Warning> getWarnings() {
        return all().flatMap(each -> each.getWarnings().stream()).distinct().toList();
    }

    private Stream<Estimate> all() {
        return Stream.concat(estimates.stream(), Stream.of(logLikelihood));
    }

    private int indexOf(String name) {
        List<String> names = estimates.stream().map(Estimate::getName).toList();
        return names.indexOf(Check.oneOf("name", name, names));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Filtered that
                && step == that.step
                && observed == that.observed
                && estimates.equals(that.estimates)
                && Arrays.equals(deviations, that.deviations)
                && logLikelihood.equals(that.logLikelihood);
    }

    @Override
    public int hashCode() {
        return Objects.hash(step, estimates, logLikelihood);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("step " + step + (observed ? ": " : " (missing): "));
        all().forEach(each -> text.append(each.getName())
                .append(' ')
                .append(Digits.withError(each.getValue(), each.getStandardError()))
                .append(", "));
        text.append("ESS ").append(Math.round(effectiveSampleSize));
        getWarnings().forEach(warning -> text.append("\n  UNRELIABLE, ").append(warning));
        return text.toString();
    }
}
