package dev.croupier.spark;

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

/** The driver's side of a run: it sends a job's tasks out in waves, and hands their results over in order. */
final class SparkCrew implements OrderedExecutor {
    /** The second keeps the cores busy while the first one ends. More would only add to the results that wait. */
    private static final int WAVES_AT_ONCE = 2;

    private static final Pattern LOCAL_MASTER = Pattern.compile("local(?:\\[[^,]*(?:,\\s*(\\d+))?])?");
    private static final int USUAL_ATTEMPTS = 4;

    private final JavaSparkContext spark;
    private final CancellationToken signal;
    private final Shipment shipment;
    private final Cutter cutter = new Cutter();
    private final int attempts;
    private boolean busy;
    private boolean released;

    SparkCrew(JavaSparkContext spark, CancellationToken signal) {
        this.spark = spark;
        this.signal = signal;
        this.shipment = new Shipment(spark);
        this.attempts = attempts(spark.master(), spark.getConf().getInt("spark.task.maxFailures", USUAL_ATTEMPTS));
    }

    /** How often Spark tries a task. A local master ignores the setting, and tries once unless its name says more. */
    static int attempts(String master, int setting) {
        Matcher local = LOCAL_MASTER.matcher(master);
        if (!local.matches()) {
            return setting;
        }
        return local.group(1) == null ? 1 : Integer.parseInt(local.group(1));
    }

    @Override
    public <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
        Deque<Wave> waves = new ArrayDeque<>();
        setBusy(true);
        try {
            long next = from;
            while (next < to || !waves.isEmpty()) {
                if (next < to && waves.size() < WAVES_AT_ONCE) {
                    signal.check();
                    List<long[]> ranges = cutter.nextWave(next, to, spark.defaultParallelism());
                    // Packed anew each time: a job learns from the results so far what it need not send back.
                    waves.add(
                            Wave.submit(spark, new RangeTask(shipment.pack(job), shipment.desks(), attempts), ranges));
                    next = ranges.get(ranges.size() - 1)[1];
                } else {
                    handOver(waves.element(), inOrder);
                    waves.remove();
                }
            }
        } catch (Exception thrown) {
            if (isInterrupt(thrown)) {
                Thread.currentThread().interrupt();
                signal.cancel();
                signal.check();
            }
            throw thrown;
        } finally {
            waves.forEach(Wave::cancel);
            setBusy(false);
        }
    }

    /** Scala throws an interrupt without declaring it, so no catch clause can name it. */
    static boolean isInterrupt(Exception thrown) {
        return thrown instanceof InterruptedException;
    }

    @SuppressWarnings("unchecked") // The results are those of a Job<R>.
    private <R> void handOver(Wave wave, Consumer<? super R> inOrder) {
        while (wave.hasNext()) {
            byte[] packed = wave.next(signal);
            Report report = (Report) Wire.unpack(packed);
            report.results().forEach(result -> inOrder.accept((R) result));
            report.rethrow();
            cutter.observe(report.results().size(), report.nanos(), packed.length);
        }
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
            shipment.destroy();
        }
    }
}
