package dev.croupier.engine;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.stopping.CombinedRule;
import dev.croupier.internal.stopping.LimitRule;
import dev.croupier.internal.stopping.PrecisionRule;
import dev.croupier.internal.stopping.StopRule;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.NullUnmarked;

/**
 * When a run ends. Rules are judged at reports, four to each doubling of the draws; budgets and time limits also
 * cut in between. Immutable.
 *
 * <p>A tolerance is on the half-width of the 95% interval. It is met only by a reliable estimate from at least 256
 * draws, at two reports in a row. So that a rule which can never be met does not run for ever, one with no budget
 * or time limit gives up after 100 million evaluations, with a warning; add {@code or(evaluations(n))} to set your own.
 */
public abstract class Stop {
    /** For Croupier's own use. */
    @Internal
    protected Stop() {}

    /** The rule of a run that is given none: {@code relativeError(0.001).or(evaluations(1_000_000))}. */
    public static Stop byDefault() {
        return relativeError(1e-3).or(evaluations(1_000_000));
    }

    /** Stops when the 95% interval's half-width is at most {@code error} times the size of the value. */
    public static Stop relativeError(double error) {
        return new PrecisionRule(PrecisionRule.Kind.RELATIVE_ERROR, Check.positive("relativeError", error), null);
    }

    /** Stops when the 95% interval's half-width is at most {@code error}. */
    public static Stop absoluteError(double error) {
        return new PrecisionRule(PrecisionRule.Kind.ABSOLUTE_ERROR, Check.positive("absoluteError", error), null);
    }

    /** Stops when the effective sample size is at least {@code n}. */
    public static Stop effectiveSamples(long n) {
        return new PrecisionRule(
                PrecisionRule.Kind.EFFECTIVE_SAMPLES, (double) Check.atLeast("effectiveSamples", n, 1), null);
    }

    /** The same, for a whole number that is written like {@code 1e4}. */
    public static Stop effectiveSamples(double n) {
        return effectiveSamples(whole("effectiveSamples", n));
    }

    /** Stops after exactly {@code n} evaluations, warm-up included. */
    public static Stop evaluations(long n) {
        return new LimitRule(Check.atLeast("evaluations", n, 1), Long.MAX_VALUE);
    }

    /** The same, for a whole number that is written like {@code 1e6}. */
    public static Stop evaluations(double n) {
        return evaluations(whole("evaluations", n));
    }

    private static long whole(String name, double n) {
        Check.that(n >= 1 && n < 0x1p63 && n == Math.rint(n), name, "be a whole number from 1 to 9e18", n);
        return (long) n;
    }

    /** Stops when the time is up. Unlike the other rules, this makes the result depend on the machine. */
    @NullUnmarked
    public static Stop timeLimit(Duration limit) {
        Check.that(Check.notNull("timeLimit", limit).compareTo(Duration.ZERO) > 0, "timeLimit", "be positive", limit);
        return new LimitRule(Long.MAX_VALUE, TimeUnit.NANOSECONDS.convert(limit));
    }

    /** Never stops: the run goes on until it is cancelled. */
    public static Stop never() {
        return new LimitRule(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /** Stops when either rule would. */
    @NullUnmarked
    public final Stop or(Stop other) {
        return new CombinedRule(StopRule.of(this), StopRule.of(Check.notNull("other", other)), false);
    }

    /** Stops when both rules would. */
    @NullUnmarked
    public final Stop and(Stop other) {
        return new CombinedRule(StopRule.of(this), StopRule.of(Check.notNull("other", other)), true);
    }

    /**
     * This rule, with its tolerances judged on the named quantity alone. Otherwise they apply to every mean in a
     * summary, or, in a model that has no data and declares quantities, to those.
     */
    @NullUnmarked
    public abstract Stop on(String name);
}
