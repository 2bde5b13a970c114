package dev.croupier.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.result.Estimate;
import dev.croupier.spark.Contexts;
import dev.croupier.spark.SparkWorkers;
import dev.croupier.spark.WorkersContract;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

/** Prints the figures in docs/spark.md. Run it on a quiet machine: {@code .ci/cluster internal/SparkStudy}. */
class SparkStudy {
    private static final int CALLS = Integer.getInteger("calls", 60_000);
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    /** Busy for a millisecond of this thread's own processor time, so that it cannot hide what Spark takes. */
    static final Estimator<Estimate> SLOW = WorkersContract.meanOf(x -> {
        long end = CLOCK.getCurrentThreadCpuTime() + 1_000_000;
        while (CLOCK.getCurrentThreadCpuTime() < end) {
            Thread.onSpinWait();
        }
        return x;
    });

    @Test
    void overhead() throws Exception {
        Stop until = Stop.evaluations(CALLS);
        long start = System.nanoTime();
        Estimate here = SLOW.estimate(1, until, 2);
        double local = secondsSince(start);
        System.out.printf("two threads: %.2f s%n", local);
        try (JavaSparkContext spark = Contexts.cluster()) {
            Workers workers = SparkWorkers.of(spark);
            SLOW.estimate(1, Stop.evaluations(512), workers, estimate -> {});
            assertThat(timed("a budget", local, () -> SLOW.estimate(1, until, workers)))
                    .isEqualTo(here);
            assertThat(timed("every report", local, () -> SLOW.estimate(1, until, workers, estimate -> {})))
                    .isEqualTo(here);
        }
    }

    private static Estimate timed(String name, double local, Supplier<Estimate> run) {
        long start = System.nanoTime();
        Estimate result = run.get();
        double taken = secondsSince(start);
        System.out.printf("two executors, %s: %.2f s, overhead %.1f%%%n", name, taken, 100 * (taken / local - 1));
        return result;
    }

    @Test
    void costOfASparkTask() throws Exception {
        int tasks = 500;
        try (JavaSparkContext spark = Contexts.cluster()) {
            BroadcastCache broadcasts = new BroadcastCache(spark);
            RangeTask empty = new RangeTask(
                    broadcasts.serialise((Job<Long>) (task, workspace) -> task), broadcasts.workspaces(), 1);
            for (int round = 0; round < 3; round++) {
                long used = processorNanos();
                long start = System.nanoTime();
                SubmittedJob submitted =
                        SubmittedJob.submit(spark, empty, Collections.nCopies(tasks, new long[] {0, 1}));
                while (submitted.hasNext()) {
                    assertThat(((RangeResult) JavaSerialisation.deserialise(submitted.next(new CancellationToken())))
                                    .results())
                            .containsExactly(0L);
                }
                System.out.printf(
                        "an empty task: %.2f ms of the driver's processor, %.2f ms in all%n",
                        (processorNanos() - used) / 1e6 / tasks, 1e3 * secondsSince(start) / tasks);
            }
        }
    }

    @Test
    void sizesAndMergeTimes() {
        for (int quantities : new int[] {1, 10, 100}) {
            Model model = Model.of(builder -> builder.array("z", Normal.of(0, 1).repeated(quantities)));
            var problem = model.using(Methods.importance(Normal.of(0, 1.05).repeated(quantities)));
            for (int round = 0; round < (quantities < 100 ? 3 : 1); round++) {
                Meter meter = new Meter();
                problem.estimate(1, Stop.evaluations(1 << 20), meter, summary -> {});
                System.out.printf("%d quantities, a report at a time: %s%n", quantities, meter.last);
                problem.estimate(1, Stop.evaluations(1 << 20), meter);
                System.out.printf("%d quantities, a budget: %s%n", quantities, meter.last);
            }
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static long processorNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    /** Does the driver's work on results of one block each, the dearest kind, and describes it for the last job. */
    private static final class Meter extends Workers implements OrderedExecutor {
        private String last;

        @Override
        public OrderedExecutor openExecutor(CancellationToken cancellation) {
            return this;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
            Workspace workspace = new Workspace(new CancellationToken());
            List<byte[]> results = new ArrayList<>();
            for (long task = from; task < to; task++) {
                results.add(JavaSerialisation.serialise(
                        new RangeResult(List.of(job.run(task, workspace)), null, false, 0)));
            }
            long reading = 0;
            long merging = 0;
            for (byte[] packed : results) {
                long start = System.nanoTime();
                R result = (R) ((RangeResult) JavaSerialisation.deserialise(packed))
                        .results()
                        .get(0);
                long read = System.nanoTime();
                inOrder.accept(result);
                merging += System.nanoTime() - read;
                reading += read - start;
            }
            double blocks = results.size();
            double bytes = results.stream().mapToLong(packed -> packed.length).sum() / blocks;
            last = "%.1f kB, read in %.0f us, merged in %.0f us"
                    .formatted(bytes / 1e3, reading / blocks / 1e3, merging / blocks / 1e3);
        }
    }
}
