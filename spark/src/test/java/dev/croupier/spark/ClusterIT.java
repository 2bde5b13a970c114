package dev.croupier.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.Estimator;
import dev.croupier.engine.Stop;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.io.File;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Two executor JVMs. */
class ClusterIT extends WorkersContract {
    @Override
    JavaSparkContext start() throws Exception {
        return Contexts.cluster();
    }

    @TestFactory
    Stream<DynamicTest> everyMethodHasTheSameBits() {
        return Problems.all().entrySet().stream()
                .map(problem -> DynamicTest.dynamicTest(
                        problem.getKey(),
                        () -> assertSameBits(problem.getKey(), problem.getValue(), Stop.evaluations(20_000))));
    }

    @Test
    void aLongRunHasTheSameBits() {
        assertSameBits("several waves", Problems.importance(), Stop.evaluations(30_000_000));
    }

    @Test
    void theKeptDrawsAreTheSame() {
        Summary here = Problems.beam().estimate(1, Stop.evaluations(5000), LOCAL);
        Summary there = Problems.beam().estimate(1, Stop.evaluations(5000), workers);
        assertThat(there.quantile("load", 0.9)).isEqualTo(here.quantile("load", 0.9));
    }

    @Test
    void runsAtOnceDoNotDisturbEachOther() {
        Stop until = Stop.evaluations(100_000);
        var first = CompletableFuture.supplyAsync(() -> meanOf(x -> x).estimate(1, until, workers));
        assertSameBits("second", Problems.importance(), until);
        assertThat(first.join()).isEqualTo(meanOf(x -> x).estimate(1, until, LOCAL));
    }

    @Test
    void aKilledExecutorChangesNothing(@TempDir Path temporary) throws Exception {
        File folder = temporary.toFile();
        double trigger = drawNumber(5000);
        // The first executor to reach that draw gives its process number, and waits there to be killed.
        Estimator<Estimate> problem = meanOf(x -> {
            if (x == trigger && TaskContext.get() != null && mark(folder, "victim")) {
                mark(
                        new File(folder, "victim"),
                        Long.toString(ProcessHandle.current().pid()));
                while (folder.exists()) {
                    LockSupport.parkNanos(100_000_000);
                }
            }
            return x;
        });
        Stop until = Stop.evaluations(50_000);
        var result = CompletableFuture.supplyAsync(() -> problem.estimate(1, until, workers));
        File victim = new File(folder, "victim");
        Contexts.await("an executor to stall", () -> victim.exists() && victim.list().length == 1);
        long pid = Long.parseLong(victim.list()[0]);
        ProcessHandle executor = ProcessHandle.current()
                .descendants()
                .filter(child -> child.pid() == pid)
                .findAny()
                .orElseThrow();
        assertThat(result).isNotDone();
        assertThat(executor.destroyForcibly()).isTrue();
        assertThat(result.get()).isEqualTo(problem.estimate(1, until, LOCAL));
        Contexts.awaitExecutors(spark);
    }
}
