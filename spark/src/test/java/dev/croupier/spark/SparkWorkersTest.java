package dev.croupier.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Targets;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Stop;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.result.EvaluationException;
import dev.croupier.spark.internal.SparkOrderedExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BroadcastBlockId;
import org.junit.jupiter.api.Test;

/** Spark within this JVM, where the tests can count calls and look at broadcasts. */
class SparkWorkersTest extends WorkersContract {
    private static final AtomicInteger CALLS = new AtomicInteger();

    private double field = 2;

    @Override
    JavaSparkContext start() {
        return new JavaSparkContext(Contexts.settings("local[2, 3]"));
    }

    @Test
    void theWarmUpRunsOnSparkToo() {
        CALLS.set(0);
        var result = Targets.logDensity(x -> {
                    CALLS.addAndGet(TaskContext.get() == null ? 0 : 1);
                    return -x * x;
                })
                .expectation(x -> x)
                .estimate(1, Stop.evaluations(3000), workers);
        assertThat(result.getWarmUpEvaluations()).isPositive();
        assertThat(CALLS).hasValue(3000);
    }

    @Test
    void aModelIsBuiltOnceForEachCore() {
        Model model = Model.of(builder -> {
            CALLS.incrementAndGet();
            builder.variable("x", Uniform.of(0, 1));
        });
        CALLS.set(0);
        model.using(Methods.crude()).estimate(1, Stop.evaluations(10_000), workers);
        assertThat(CALLS).hasValueBetween(1, 2);
    }

    @Test
    void aFunctionThatCannotBeSentIsRefusedBeforeAnyWork() {
        CALLS.set(0);
        var problem = Targets.unnormalised(x -> CALLS.incrementAndGet() * field).expectation(x -> x);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.start(1, Stop.evaluations(100), workers))
                .withMessageContainingAll("must be serialisable", SparkWorkersTest.class.getName(), "local variables");
        assertThat(CALLS).hasValue(0);
    }

    @Test
    void resultsComeInOrderUpToTheLowestFailure() {
        List<Long> results = new ArrayList<>();
        OrderedExecutor crew = workers.openExecutor(new CancellationToken());
        assertThatThrownBy(() -> crew.<Long>run(
                        (task, workspace) -> {
                            if (task == 3000 || task >= 3500) {
                                throw new AssertionError("task " + task);
                            }
                            return task;
                        },
                        5,
                        4000,
                        results::add))
                .isExactlyInstanceOf(AssertionError.class)
                .hasMessage("task 3000");
        crew.release();
        assertThat(results).isEqualTo(LongStream.range(5, 3000).boxed().toList());
    }

    @Test
    void anInterruptCancelsTheRun() {
        assertThatThrownBy(() -> meanOf(x -> x)
                        .estimate(
                                1,
                                Stop.never(),
                                workers,
                                estimate -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aJobThatSparkCancelsIsNotTakenForAResult() {
        spark.sc().cancelJobGroupAndFutureJobs("unwanted");
        spark.setJobGroup("unwanted", "");
        try {
            assertThatIllegalStateException()
                    .isThrownBy(() -> meanOf(x -> x).estimate(1, Stop.evaluations(100), workers))
                    .withMessageStartingWith("Spark gave up the run")
                    .withCauseInstanceOf(SparkException.class);
        } finally {
            spark.clearJobGroup();
        }
    }

    @Test
    void dataAreBroadcastOnceAndRemovedHoweverTheRunEnds() throws InterruptedException {
        double[] data = new double[1 << 17];
        List<Long> copies = new ArrayList<>();
        meanOf(x -> x + data[0]).estimate(1, Stop.evaluations(64), workers, estimate -> copies.add(largeBroadcasts()));
        assertThat(copies.subList(0, 3)).containsOnly(1L);

        meanOf(x -> x + data[0]).estimate(1, Stop.evaluations(64), workers);
        assertThatThrownBy(() -> meanOf(x -> x / data[0]).estimate(1, Stop.never(), workers))
                .isInstanceOf(EvaluationException.class);
        assertThatThrownBy(() -> meanOf(x -> x + data[0]).estimate(1, Stop.never(), workers, estimate -> {
                    throw new UnsupportedOperationException();
                }))
                .isInstanceOf(UnsupportedOperationException.class);
        var cancelled = meanOf(x -> x + data[0]).start(1, Stop.never(), workers);
        cancelled.next();
        cancelled.cancel();
        Contexts.await("the broadcasts to go", () -> largeBroadcasts() == 0);
    }

    /** Broadcasts are numbered in turn, so a new one says how many there have been. */
    private long largeBroadcasts() {
        BlockManager blocks = spark.env().blockManager();
        return LongStream.range(0, spark.broadcast(0).id())
                .mapToObj(id -> blocks.getStatus(new BroadcastBlockId(id, "")))
                .filter(status -> status.isDefined() && status.get().memSize() >= 1 << 20)
                .count();
    }

    @Test
    void theAttemptsAreThoseOfTheMaster() {
        assertThat(List.of("local", "local[*]", "local[2,6]", "local[*, 3]", Contexts.TWO_EXECUTORS, "yarn"))
                .extracting(master -> SparkOrderedExecutor.attempts(master, 4))
                .containsExactly(1, 1, 6, 3, 4, 4);
    }

    @Test
    void aContextIsNeeded() {
        assertThatNullPointerException().isThrownBy(() -> SparkWorkers.of(null)).withMessage("spark must not be null");
    }
}
