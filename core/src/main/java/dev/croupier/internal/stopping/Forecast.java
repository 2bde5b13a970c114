package dev.croupier.internal.stopping;

import dev.croupier.engine.Stop;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.roots.Roots;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.result.Diagnostics;
import dev.croupier.result.Estimate;
import dev.croupier.result.Interval;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * When a stop rule is likely to end a run. It ages the latest estimates at the 1/√n rate and asks the rule itself, so
 * that any combination of rules is read as the run will read it.
 */
public final class Forecast {
    private static final double LEVEL = 0.95;
    private static final double SOONEST = 1e-3;
    private static final double LATEST = 1e9;

    /** Enough for 0.1%. */
    private static final int HALVINGS = 15;

    private final StopRule stop;
    private final List<Estimate> estimates;
    private final List<Interval> intervals;

    /** The forecast from one report's estimates. */
    public Forecast(Stop until, List<Estimate> estimates) {
        StopRule stop = StopRule.of(until);
        stop.checkNames(estimates.stream().map(Estimate::getName).toList());
        this.stop = stop;
        this.estimates = estimates;
        this.intervals = estimates.stream().map(each -> each.interval(LEVEL)).toList();
    }

    /** The estimate to watch: the one that the rule names, or else the first that falls short of it, or the first. */
    public Estimate getWatched() {
        RunSnapshot now = snapshot(0, 0);
        List<String> names = stop.names().isEmpty()
                ? stop.goals().stream()
                        .flatMap(goal -> goal.unmet(now).stream())
                        .map(Estimate::getName)
                        .toList()
                : stop.names();
        return estimates.stream()
                .filter(each -> names.contains(each.getName()))
                .findFirst()
                .orElse(estimates.get(0));
    }

    /**
     * The seconds from this report to the end, or infinity if none is in sight.
     *
     * @param elapsed the seconds that the run had taken at the report
     * @param rate its evaluations a second
     */
    public double secondsLeft(double elapsed, double rate) {
        if (!hasStopped(elapsed, rate, LATEST)) {
            return Double.POSITIVE_INFINITY;
        }
        DoublePredicate stopped = log -> hasStopped(elapsed, rate, Math.exp(log));
        return Math.exp(Roots.bisect(stopped, Math.log(SOONEST), Math.log(LATEST), HALVINGS)
                .high());
    }

    private boolean hasStopped(double elapsed, double rate, double later) {
        RunSnapshot then = snapshot(rate * later, elapsed + later);
        boolean capped = !stop.isBounded() && then.evaluations() >= StopRule.DEFAULT_CAP;
        return stop.judge(capped ? then.read(RunSnapshot.Leniency.ALL) : then) != StopReason.RUNNING;
    }

    private RunSnapshot snapshot(double more, double seconds) {
        Estimate first = estimates.get(0);
        double growth = 1 + more / (double) Math.max(1, first.getEvaluations() - first.getWarmUpEvaluations());
        // The largest long stands for no limit, and must stay out of reach.
        long evaluations = Math.min(Long.MAX_VALUE - 1, (long) ((double) first.getEvaluations() + more));
        RunFacts facts = new RunFacts(first.getSeed(), evaluations, 0, 1, StopReason.RUNNING, "", null);
        Estimate[] aged = new Estimate[estimates.size()];
        for (int j = 0; j < aged.length; j++) {
            aged[j] = new Estimate(estimates.get(j).getName(), aged(j, growth), facts);
        }
        List<Estimate> all = List.of(aged);
        Summary summary = new Summary(all, null, null, facts);
        return new RunSnapshot(evaluations, (long) (seconds * 1e9), summary, all, RunSnapshot.Leniency.UNRELIABLE);
    }

    private RawEstimate aged(int j, double growth) {
        Estimate now = estimates.get(j);
        double shrink = 1 / Math.sqrt(growth);
        double half = intervals.get(j).getHalfWidth() * shrink;
        return new RawEstimate(
                now.getValue(),
                now.getStandardError() * shrink,
                new ErrorBar.Exact(-half, half),
                now.getParetoK(),
                new Diagnostics(now.getEffectiveSampleSize() * growth, 0, 0, 0, 0, 0),
                List.of());
    }
}
