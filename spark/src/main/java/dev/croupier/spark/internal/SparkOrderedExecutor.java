package dev.croupier.spark.internal;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.OrderedExecutor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;

/** The driver's side of a run: it submits tasks as a series of Spark jobs, and delivers the results in order. */
public final class SparkOrderedExecutor implements OrderedExecutor {
    /** The second keeps the cores busy while the first one ends. More would only add to the results that wait. */
    private static final int MAX_PENDING_JOBS = 2;

    private static final Pattern LOCAL_MASTER = Pattern.compile("local(?:\\[[^,]*(?:,\\s*(\\d+))?])?");
    private static final int DEFAULT_ATTEMPTS = 4;

    private final JavaSparkContext spark;
    private final CancellationToken cancellation;
    private final BroadcastCache broadcasts;
    private final RangePartitioner partitioner = new RangePartitioner();
    private final int attempts;
    private final boolean speculative;
    private boolean busy;
    private boolean released;

    public SparkOrderedExecutor(JavaSparkContext spark, CancellationToken cancellation) {
        this.spark = spark;
        this.cancellation = cancellation;
        this.broadcasts = new BroadcastCache(spark);
        this.attempts = attempts(spark.master(), spark.getConf().getInt("spark.task.maxFailures", DEFAULT_ATTEMPTS));
        this.speculative = spark.getConf().getBoolean("spark.speculation", false);
    }

    /** How often Spark tries a task. A local master ignores the setting, and tries once unless its name says more. */
    public static int attempts(String master, int setting) {
        Matcher local = LOCAL_MASTER.matcher(master);
        if (!local.matches()) {
            return setting;
        }
        return local.group(1) == null ? 1 : Integer.parseInt(local.group(1));
    }

    @Override
    public <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
        setBusy(true);
        try {
            long next = from;
            while (next < to) {
                next = runUpToDoubt(job, next, to, inOrder, speculative);
                if (next < to) {
                    // Spark counts a speculative copy as an attempt, but makes none of a task that is alone in its job.
                    next = runUpToDoubt(job, next, next + 1, inOrder, false);
                }
            }
        } catch (Exception thrown) {
            if (isInterrupt(thrown)) {
                Thread.currentThread().interrupt();
                cancellation.cancel();
                cancellation.check();
            }
            throw thrown;
        } finally {
            setBusy(false);
        }
    }

    /** Returns {@code to}; or, if {@code doubting}, the first task whose failure may have had too few attempts. */
    @SuppressWarnings("unchecked") // The results are those of a Job<R>.
    private <R> long runUpToDoubt(Job<R> job, long from, long to, Consumer<? super R> inOrder, boolean doubting) {
        Deque<SubmittedJob> pending = new ArrayDeque<>();
        try {
            long next = from;
            long due = from;
            while (next < to || !pending.isEmpty()) {
                if (next < to && pending.size() < MAX_PENDING_JOBS) {
                    cancellation.check();
                    List<long[]> ranges = partitioner.nextRanges(next, to, spark.defaultParallelism());
                    // Serialised anew each time: a job learns from the results so far what it need not send back.
                    RangeTask task = new RangeTask(broadcasts.serialise(job), broadcasts.workspaces(), attempts);
                    pending.add(SubmittedJob.submit(spark, task, ranges));
                    next = ranges.get(ranges.size() - 1)[1];
                    continue;
                }
                while (pending.element().hasNext()) {
                    byte[] bytes = pending.element().next(cancellation);
                    RangeResult range = (RangeResult) JavaSerialisation.deserialise(bytes);
                    range.results().forEach(result -> inOrder.accept((R) result));
                    due += range.results().size();
                    if (doubting && range.mayPass()) {
                        return due;
                    }
                    range.rethrow();
                    partitioner.observe(range.results().size(), range.nanos(), bytes.length);
                }
                pending.remove();
            }
            return to;
        } finally {
            pending.forEach(SubmittedJob::cancel);
        }
    }

    /** Scala throws an interrupt without declaring it, so no catch clause can name it. */
    static boolean isInterrupt(Exception thrown) {
        return thrown instanceof InterruptedException;
    }

    @Override
    public synchronized void release() {
        released = true;
        setBusy(busy);
    }

    /** A release that comes from another thread waits for the job in hand, which is using the broadcasts. */
    private synchronized void setBusy(boolean now) {
        busy = now;
        if (released && !busy) {
            released = false;
            broadcasts.destroy();
        }
    }
}
