package dev.croupier.spark;

import static dev.croupier.spark.WorkersContract.LOCAL;
import static dev.croupier.spark.WorkersContract.meanOf;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An application that was set up for others: strict Kryo, speculation, fair pools and several callers. */
class SharedApplicationTest {
    private static final Set<String> SEEN = ConcurrentHashMap.newKeySet();
    private static final Set<String> HELD = ConcurrentHashMap.newKeySet();
    private static final AtomicInteger FAILURES = new AtomicInteger();

    private static JavaSparkContext spark;
    private static Workers workers;

    @BeforeAll
    static void open() {
        spark = new JavaSparkContext(Contexts.settings("local[3, 2]")
                .set("spark.default.parallelism", "1")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.kryo.registrationRequired", "true")
                .set("spark.speculation", "true")
                .set("spark.scheduler.mode", "FAIR"));
        workers = SparkWorkers.of(spark);
    }

    @AfterAll
    static void close() {
        spark.close();
    }

    @Test
    void kryoNeedsNothingRegistered() {
        Stop until = Stop.evaluations(100);
        assertThat(Problems.importance().estimate(1, until, workers))
                .isEqualTo(Problems.importance().estimate(1, until, LOCAL));
    }

    /** A local master starts no copies, so here the attempts that copies would have taken are failures too. */
    @Test
    void underSpeculationAFailureGetsAllItsAttemptsOnItsOwn() {
        double unlucky = WorkersContract.drawNumber(5);
        Stop until = Stop.evaluations(16);
        var flaky = meanOf(x -> {
            if (x == unlucky && FAILURES.getAndDecrement() > 0) {
                throw new IllegalStateException("the licence server is busy");
            }
            return x;
        });
        FAILURES.set(3);
        assertThat(flaky.estimate(1, until, workers)).isEqualTo(meanOf(x -> x).estimate(1, until, LOCAL));
        FAILURES.set(4);
        assertThatThrownBy(() -> flaky.estimate(1, until, workers)).isInstanceOf(EvaluationException.class);
    }

    /** Subscribes in a job group and pool of that name, to a run whose evaluations wait while the name is held. */
    private static BlockingQueue<Object> subscribeAs(String name) {
        BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
        HELD.add(name);
        spark.setJobGroup(name, "");
        spark.setLocalProperty("spark.scheduler.pool", name);
        meanOf(x -> {
                    TaskContext task = TaskContext.get();
                    SEEN.add(String.join(
                            " ",
                            name,
                            task.getLocalProperty("spark.jobGroup.id"),
                            task.getLocalProperty("spark.scheduler.pool")));
                    while (HELD.contains(name) && !task.isInterrupted()) {
                        LockSupport.parkNanos(1_000_000);
                    }
                    return x;
                })
                .publisher(1, Stop.evaluations(16), workers)
                .subscribe(new Flow.Subscriber<>() {
                    @Override
                    public void onSubscribe(Flow.Subscription subscription) {
                        signals.add(subscription);
                        subscription.request(1);
                    }

                    @Override
                    public void onNext(Estimate estimate) {
                        signals.add(estimate);
                    }

                    @Override
                    public void onError(Throwable failure) {
                        signals.add(failure);
                    }

                    @Override
                    public void onComplete() {}
                });
        spark.clearJobGroup();
        spark.setLocalProperty("spark.scheduler.pool", null);
        return signals;
    }

    @Test
    void callersHaveTheirOwnGroupAndPoolAndCancelOnlyTheirOwnJobs() throws InterruptedException {
        BlockingQueue<Object> byGroup = subscribeAs("a");
        BlockingQueue<Object> bySubscription = subscribeAs("b");
        BlockingQueue<Object> leftAlone = subscribeAs("c");
        Contexts.await("all three to be at work", () -> SEEN.size() >= 3);
        spark.cancelJobGroup("a");
        ((Flow.Subscription) bySubscription.take()).cancel();
        byGroup.take();
        assertThat(byGroup.poll(3, MINUTES)).isInstanceOf(IllegalStateException.class);
        HELD.clear();
        leftAlone.take();
        assertThat(leftAlone.poll(3, MINUTES)).isEqualTo(meanOf(x -> x).estimate(1, Stop.evaluations(16), LOCAL));
        assertThat(bySubscription).isEmpty();
        assertThat(SEEN).containsExactlyInAnyOrder("a a a", "b b b", "c c c");
    }

    @Test
    void anOlderSparkIsRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkWorkers.checkVersions("3.5.10", "2.12.18"))
                .withMessageContainingAll("Spark 4", "Spark 3.5.10 on Scala 2.12.18");
    }
}
