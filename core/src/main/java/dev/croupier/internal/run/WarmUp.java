package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.checkpoint.Writer;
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
    private static final String STAGES = "stages";

    private final long seed;
    private final StopRule stop;
    private final OrderedExecutor executor;
    private final CancellationToken cancellation;
    private final WarmUpDecisions decisions;
    private final List<StageReport> stages = new ArrayList<>();
    private long reported;
    private long spent;
    private long streams;

    WarmUp(
            long seed,
            StopRule stop,
            OrderedExecutor executor,
            CancellationToken cancellation,
            WarmUpDecisions decisions) {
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
        return stop.budget();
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

    /** Counts evaluations against the budget. */
    public void spend(long evaluations) {
        spent += evaluations;
    }

    /** Tells {@code explain()} what a stage found. It is charged with all that was spent since the last report. */
    public void report(String stage, String finding) {
        stages.add(new StageReport(stage, spent - reported, finding));
        reported = spent;
        decisions.put(STAGES, new Writer().list(stages, StageReport::write).toBytes());
    }

    /** The reports that were kept with some decisions. */
    static List<StageReport> stagesOf(WarmUpDecisions decisions) {
        byte[] kept = decisions.get(STAGES);
        return kept == null ? List.of() : new Reader(kept).list(StageReport::read);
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
