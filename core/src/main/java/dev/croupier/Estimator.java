package dev.croupier;

import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.report.ProblemText;
import dev.croupier.internal.run.CheckpointSession;
import dev.croupier.internal.run.Run;
import dev.croupier.internal.run.RunPublisher;
import dev.croupier.internal.sensitivity.SobolMethod;
import dev.croupier.internal.stopping.StopRule;
import dev.croupier.method.Method;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.SplittableRandom;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.NullUnmarked;

/**
 * A problem and a method, ready to run. It is immutable, and can be run any number of times, at once too. One seed and
 * stop rule give the same bits however it is run, unless the rule has a time limit.
 *
 * <p>If a user's function fails, the run ends with a {@link dev.croupier.result.EvaluationException}. If the waiting
 * thread is interrupted, it ends with a {@link java.util.concurrent.CancellationException}, and the thread stays
 * interrupted.
 *
 * @param <R> an {@link Estimate} of one quantity, or a {@link Summary} of several
 */
@NullUnmarked
public class Estimator<R> {
    private final Problem problem;
    private final Method method;
    private final Function<Summary, R> view;
    private final Checkpoint checkpoint;

    Estimator(Problem problem, Function<Summary, R> view) {
        this(problem, Methods.automatic(), view, null);
    }

    Estimator(Problem problem, Method method, Function<Summary, R> view, Checkpoint checkpoint) {
        this.checkpoint = checkpoint;
        this.problem = problem;
        this.method = method;
        this.view = view;
    }

    static Estimator<Estimate> ofOne(Problem problem) {
        return new Estimator<>(problem, Estimator::only);
    }

    static Estimate only(Summary summary) {
        return summary.getEstimates().get(0);
    }

    /** The same problem by another method than {@link Methods#automatic}. */
    public final Estimator<R> using(Method other) {
        Check.notNull("method", other);
        Method chosen = method instanceof SobolMethod indices ? indices.drivenBy(other) : other;
        chosen.check(problem);
        return new Estimator<>(problem, chosen, view, checkpoint);
    }

    /**
     * The same estimator, with runs that go on from where the checkpoint was left and keep it up to date. A stop rule
     * then counts the evaluations of all of them, and a run that is cut short and continued under the same rule ends
     * with the same bits as one left alone. A checkpoint that is in use, or of another problem, method or seed, is
     * refused with a {@link dev.croupier.engine.CheckpointException}; to tell, a few of a stored run's evaluations,
     * usually 32, are made again.
     */
    public final Estimator<R> continuing(Checkpoint from) {
        return new Estimator<>(problem, method, view, Check.notNull("checkpoint", from));
    }

    /** Runs on all cores until {@link Stop#byDefault}, with a seed chosen as for {@link #estimate(Stop)}. */
    public final R estimate() {
        return estimate(Stop.byDefault());
    }

    /** Runs on all cores until {@link Stop#byDefault}. */
    public final R estimate(long seed) {
        return estimate(seed, Stop.byDefault());
    }

    /**
     * Runs on all cores until the rule says stop, with a fresh seed, or that of the run which a checkpoint holds. The
     * result carries the seed, so that the run can be repeated.
     */
    public final R estimate(Stop until) {
        return estimate(defaultSeed(), until);
    }

    /** Runs on all cores until the rule says stop. */
    public final R estimate(long seed, Stop until) {
        return estimate(seed, until, Workers.allCores());
    }

    /** Runs on that many threads until the rule says stop. */
    public final R estimate(long seed, Stop until, int threads) {
        return estimate(seed, until, Workers.threads(threads));
    }

    /** Runs on those workers until the rule says stop. */
    public final R estimate(long seed, Stop until, Workers workers) {
        return view.apply(start(seed, until, workers).finish());
    }

    /** Runs until the rule says stop, showing every report, the last too, to a listener on the calling thread. */
    public final R estimate(long seed, Stop until, Workers workers, Consumer<? super R> listener) {
        Check.notNull("listener", listener);
        Run run = start(seed, until, workers);
        R latest;
        try {
            do {
                latest = view.apply(run.next());
                listener.accept(latest);
            } while (!run.isFinished());
        } finally {
            run.release();
        }
        return latest;
    }

    /**
     * The reports as a cold publisher: each subscriber gets its own run, which works only while there is demand.
     */
    public final Flow.Publisher<R> publisher(long seed, Stop until, Workers workers) {
        check(until);
        Check.notNull("workers", workers);
        return new RunPublisher<>(() -> start(seed, until, workers), view);
    }

    /** The seed of a run that is given none. A fresh one has 53 bits, so that a reader of JSON keeps it exact. */
    @Internal
    public final long defaultSeed() {
        long fresh = new SplittableRandom().nextLong(1L << 53);
        return checkpoint == null ? fresh : CheckpointSession.seedIn(checkpoint.store(), fresh);
    }

    /** Throws if the rule cannot be used here. */
    @Internal
    public final void check(Stop until) {
        Run.check(problem.layout(), StopRule.of(until));
    }

    /** A run that has done no work yet. */
    @Internal
    public final Run start(long seed, Stop until, Workers workers) {
        Check.notNull("workers", workers).admit(problem);
        CheckpointSession session = checkpoint == null
                ? CheckpointSession.NONE
                : new CheckpointSession(checkpoint.store(), seed, describe(), checkpoint.key());
        return new Run(
                problem.layout(), warmUp -> method.plan(problem, warmUp), seed, StopRule.of(until), workers, session);
    }

    /** Without the address that a user's own distribution may print, which differs from one JVM to the next. */
    private String describe() {
        return (problem.describe() + " by " + method).replaceAll("@\\p{XDigit}+", "");
    }

    /** A run's report as this estimator's result. */
    @Internal
    public final R view(Summary summary) {
        return view.apply(summary);
    }

    /** What is asked, and by which method. The words may change. */
    @Override
    public String toString() {
        return ProblemText.of(problem) + ", by " + (method instanceof SobolMethod indices ? indices.brief() : method);
    }
}
