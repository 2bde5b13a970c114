package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.diagnostics.StageReport;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.stopping.StopRule;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A method's means of learning before its plan is frozen: the run's workers, a budget, and streams of its own. */
public final class WarmUp {
    /** Enough to tell the sides on which a problem fails. */
    private static final int MAX_FAULT_SITES = 256;

    private final long seed;
    private final StopRule stop;
    private final OrderedExecutor executor;
    private final CancellationToken cancellation;
    private final WarmUpDecisions decisions;
    private final boolean resumed;
    private final List<double[]> faultSites = new ArrayList<>();
    private WarmUpLog log = WarmUpLog.EMPTY;
    private long forecast = Long.MAX_VALUE;
    private long reported;
    private long spent;
    private long streams;

    WarmUp(
            long seed,
            StopRule stop,
            OrderedExecutor executor,
            CancellationToken cancellation,
            WarmUpDecisions decisions,
            boolean resumed) {
        this.resumed = resumed;
        this.decisions = decisions;
        this.seed = seed;
        this.stop = stop;
        this.executor = executor;
        this.cancellation = cancellation;
    }

    /** Turns a warm-up into a plan. */
    @FunctionalInterface
    public interface Planner {
        Plan plan(WarmUp warmUp);
    }

    /** The most evaluations that the whole run may make; {@link Long#MAX_VALUE} if the stop rule sets no limit. */
    public long budget() {
        return Math.min(forecast, stop.budget());
    }

    /** Whether the run will make exactly {@link #budget} evaluations, whatever it finds. */
    public boolean isBudgetFixed() {
        return stop.isFixedBudget();
    }

    /** The quantities that the stop rule names; empty if it names none. */
    public List<String> namedQuantities() {
        return stop.names();
    }

    /** Whether the stop rule has a tolerance, or an effective sample size, to reach. */
    public boolean hasGoal() {
        return !stop.goals().isEmpty();
    }

    /** Roughly how many independent draws the rule's goals ask for, of a quantity with that value and spread. */
    public double drawsNeeded(String quantity, double value, double sd) {
        return stop.goals().stream()
                .mapToDouble(goal -> goal.drawsNeeded(quantity, value, sd))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    public long spent() {
        return spent;
    }

    /** Whether a third of the time limit has gone, so that the warm-up should settle for what it has. */
    public boolean isShortOfTime() {
        return cancellation.elapsedNanos() > stop.deadline() / 3;
    }

    /**
     * How many evaluations a third of the time limit holds, at the pace so far; {@link Long#MAX_VALUE} if not known.
     */
    public long affordableInTime() {
        boolean known = stop.deadline() != Long.MAX_VALUE && spent > 0;
        return known ? (long) ((double) spent * stop.deadline() / 3 / cancellation.elapsedNanos()) : Long.MAX_VALUE;
    }

    /** Counts evaluations against the budget. */
    public void spend(long evaluations) {
        spent += evaluations;
    }

    /** Tells {@code explain()} what a stage found. It is charged with all that was spent since the last report. */
    public void report(String stage, String finding) {
        log = log.plus(new StageReport(stage, spent - reported, finding));
        reported = spent;
        log.keepIn(decisions);
    }

    /** Counts faults that were given no weight. The result tells of them. */
    public void excuse(FaultTally faults) {
        if (faults.count() > 0) {
            log = log.plus(faults);
            log.keepIn(decisions);
        }
    }

    public FaultTally faults() {
        return log.faults();
    }

    /** Notes a point, in free coordinates, at which a search met a fault. */
    public void noteFaultSite(double[] z) {
        if (faultSites.size() < MAX_FAULT_SITES) {
            faultSites.add(z);
        }
    }

    /** The sites noted since this was last called. */
    public List<double[]> takeFaultSites() {
        List<double[]> sites = List.copyOf(faultSites);
        faultSites.clear();
        return sites;
    }

    /** Whether this continues a stored run that made no such decision, as one from an earlier release may not have. */
    public boolean resumesWithout(String decision) {
        return resumed && decisions.get(decision) == null;
    }

    /** The nanoseconds that the time limit leaves; {@link Long#MAX_VALUE} if there is none. */
    public long nanosLeft() {
        return stop.deadline() == Long.MAX_VALUE ? Long.MAX_VALUE : cancellation.nanosLeft();
    }

    /** Lowers the {@link #budget} to what the time limit is forecast to allow. */
    public void expectAtMost(long evaluations) {
        forecast = evaluations;
    }

    /** A new seed, independent of the others and of the main run's streams. */
    public long nextSeed() {
        return RandomStream.of(seed, - ++streams).nextLong();
    }

    /** Ends the warm-up, by throwing, if the run has been cancelled. Long fits call this as they go. */
    public void check() {
        cancellation.check();
    }

    /**
     * A decision that a continued run must find the same: made now and stored, or read from the checkpoint. Whatever
     * costs evaluations, takes a seed, makes a report or looks at the stop rule belongs inside one.
     */
    public <T> T decide(String name, Supplier<T> decision, BiConsumer<T, Writer> writer, Function<Reader, T> reader) {
        byte[] noted = decisions.get(name);
        if (noted != null) {
            return reader.apply(new Reader(noted));
        }
        T decided = decision.get();
        Writer out = new Writer();
        writer.accept(decided, out);
        decisions.put(name, out.toBytes());
        return decided;
    }

    /** Runs tasks 0 to {@code tasks - 1} on the run's workers. The caller counts their evaluations. */
    public <R> List<R> run(long tasks, Job<R> job) {
        List<R> results = new ArrayList<>();
        executor.run(job, 0, tasks, results::add);
        return results;
    }
}
