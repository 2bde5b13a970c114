package dev.croupier.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.run.Run;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.JobExecutionStatus;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What holds on any Spark that tries a task at least three times. The reference is always a run on one thread. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 5, unit = TimeUnit.MINUTES)
public abstract class WorkersContract {
    static final Workers LOCAL = Workers.threads(1);

    JavaSparkContext spark;
    Workers workers;

    abstract JavaSparkContext start() throws Exception;

    @BeforeAll
    void open() throws Exception {
        spark = start();
        workers = SparkWorkers.of(spark);
    }

    @AfterAll
    void close() {
        spark.close();
    }

    public static Estimator<Estimate> meanOf(RealFunction function) {
        return Targets.of(Uniform.of(0, 1)).expectation(function).using(Methods.crude());
    }

    /** Leaves a file, which is how a function in another JVM tells the test something. Returns whether it is new. */
    static boolean mark(File folder, String name) {
        return new File(folder, name).mkdir();
    }

    /** The point of that draw of {@link #meanOf} with seed 1. */
    static double drawNumber(int draw) {
        List<Double> points = new ArrayList<>();
        meanOf(x -> points.add(x) ? x : 0).estimate(1, Stop.evaluations(2L * draw), LOCAL);
        return points.get(draw);
    }

    void assertSameBits(String name, Estimator<?> problem, Stop until) {
        assertThat((Object) problem.estimate(7, until, workers)).as(name).isEqualTo(problem.estimate(7, until, LOCAL));
    }

    @Test
    void everyReportHasTheSameBits() {
        List<Estimate> here = new ArrayList<>();
        List<Estimate> there = new ArrayList<>();
        Problems.importance().estimate(1, Stop.relativeError(0.1), LOCAL, here::add);
        Problems.importance().estimate(1, Stop.relativeError(0.1), workers, there::add);
        assertThat(there).hasSizeGreaterThan(10).isEqualTo(here);
    }

    @Test
    void aLocalRunCanBeContinued() {
        Estimator<Estimate> problem = Problems.importance().continuing(Checkpoint.inMemory());
        problem.estimate(1, Stop.evaluations(256), LOCAL);
        assertThat(problem.estimate(1, Stop.evaluations(4096), workers))
                .isEqualTo(Problems.importance().estimate(1, Stop.evaluations(4096), LOCAL));
    }

    @Test
    void aPassingFailureIsRetried(@TempDir Path temporary) {
        File folder = temporary.toFile();
        Estimator<Estimate> flaky = meanOf(x -> {
            TaskContext task = TaskContext.get();
            if (task != null && task.attemptNumber() < 2 && x > 0.99) {
                mark(folder, "attempt " + task.attemptNumber());
                throw new IllegalStateException("the licence server is busy");
            }
            return x;
        });
        assertSameBits("retried", flaky, Stop.evaluations(1000));
        assertThat(folder.list()).containsExactlyInAnyOrder("attempt 0", "attempt 1");
    }

    @Test
    void aBadValueEndsTheRunAsItDoesLocally() {
        assertSameFault(meanOf(x -> x > 0.999 ? Double.NaN : x));
    }

    @Test
    void aThrowEndsTheRunAsItDoesLocally() {
        EvaluationException fault = assertSameFault(meanOf(x -> {
            if (x > 0.999) {
                throw new Diverged(x);
            }
            return x;
        }));
        assertThat(fault.getCause()).isInstanceOf(Diverged.class).hasMessage("diverged at " + fault.getPoint()[0]);
    }

    private EvaluationException assertSameFault(Estimator<Estimate> problem) {
        Stop until = Stop.evaluations(100_000);
        var here = catchThrowableOfType(EvaluationException.class, () -> problem.estimate(1, until, LOCAL));
        var there = catchThrowableOfType(EvaluationException.class, () -> problem.estimate(1, until, workers));
        assertThat(there).hasMessage(here.getMessage());
        assertThat(there.getPoint()).isEqualTo(here.getPoint());
        assertThat(there.getLastEstimate()).isNotNull().isEqualTo(here.getLastEstimate());
        return there;
    }

    @Test
    void cancellingCancelsTheSparkJobAndFreesItsCores(@TempDir Path temporary) throws Exception {
        File folder = temporary.toFile();
        double trigger = drawNumber(5000);
        // Quick for the first 5,000 draws, and then slow.
        Run run = meanOf(x -> {
                    if (x == trigger || new File(folder, "begun").exists()) {
                        mark(folder, "begun");
                        mark(folder, "call at " + x);
                        LockSupport.parkNanos(500_000_000);
                    }
                    return x;
                })
                .start(1, Stop.evaluations(60_000), workers);
        CompletableFuture<Throwable> ending = CompletableFuture.supplyAsync(
                () -> {
                    spark.setJobGroup("cancelled", "");
                    return catchThrowable(run::finish);
                },
                task -> new Thread(task).start());
        Contexts.await("the slow calls", () -> new File(folder, "begun").exists());
        run.cancel();
        assertThat(ending.get()).isInstanceOf(CancellationException.class);
        Contexts.await("the job to be cancelled", () -> statuses("cancelled").contains(JobExecutionStatus.FAILED));
        Contexts.await("the tasks to stop", this::isIdle);
        // Finishing even the one block would take 56 calls.
        assertThat(folder.list()).hasSizeLessThan(50);
    }

    @Test
    void aTimeLimitEndsTheRunWithWhatItHas() throws Exception {
        Estimator<Estimate> slow = meanOf(x -> {
            LockSupport.parkNanos(1_000_000);
            return x;
        });
        Estimate result = slow.estimate(1, Stop.timeLimit(Duration.ofMillis(700)), workers);
        assertThat(result.getStopReason()).isEqualTo(StopReason.TIME_LIMIT);
        if (result.getEvaluations() > 0) {
            Estimate asFar = slow.estimate(1, Stop.evaluations(result.getEvaluations()), LOCAL);
            assertThat(result.getValue()).isEqualTo(asFar.getValue());
        }
        Contexts.await("the tasks to stop", this::isIdle);
    }

    private List<JobExecutionStatus> statuses(String group) {
        return Arrays.stream(spark.statusTracker().getJobIdsForGroup(group))
                .mapToObj(id -> spark.statusTracker().getJobInfo(id).status())
                .toList();
    }

    private boolean isIdle() {
        return spark.statusTracker().getActiveJobIds().length == 0
                && Arrays.stream(spark.statusTracker().getExecutorInfos())
                        .allMatch(executor -> executor.numRunningTasks() == 0);
    }

    /** An exception that Java cannot serialise as it stands. */
    private static final class Diverged extends RuntimeException {
        @SuppressWarnings("unused")
        private final Optional<Double> state;

        Diverged(double x) {
            super("diverged at " + x);
            state = Optional.of(x);
        }
    }
}
