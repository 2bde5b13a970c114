package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.absoluteError;
import static dev.croupier.engine.Stop.effectiveSamples;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stop rules, workers, cancellation and the ways to watch a run. The time-out only catches a hang. */
@Timeout(120)
class RunningTest {
    private static final Support UNIT = Support.of(0, 1);

    private final AtomicLong calls = new AtomicLong();
    private final Estimator<Estimate> counted =
            Integrals.over(UNIT, x -> calls.incrementAndGet() * 0.0 + x).using(Methods.crude());

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 17, 200, 4097, 300_001})
    void aBudgetIsSpentExactly(long n) {
        Estimate estimate = counted.estimate(1, evaluations(n), 3);
        assertThat(estimate.getEvaluations()).isEqualTo(n).isEqualTo(calls.get());
        assertThat(estimate.getStopReason()).isEqualTo(StopReason.EVALUATIONS);
        assertThat(estimate.isReliable()).isEqualTo(n > 100);
    }

    @Test
    void aToleranceIsMetTwiceAndWastesNothing() {
        List<Estimate> seen = new ArrayList<>();
        Estimate last = counted.estimate(1, absoluteError(0.002), Workers.threads(2), seen::add);
        assertThat(right(last, 0.5).getEvaluations()).isEqualTo(calls.get());
        assertThat(seen.stream().filter(each -> each.interval(0.95).getHalfWidth() <= 0.002))
                .hasSize(2)
                .last()
                .isEqualTo(last);
        assertThat(seen.subList(0, seen.size() - 1)).allMatch(each -> each.getStopReason() == StopReason.RUNNING);
        assertThat(counted.estimate(1, absoluteError(0.002))).isEqualTo(last);
    }

    @Test
    void rulesCombine() {
        assertThat(counted.estimate(1, relativeError(1e-9).or(evaluations(777))).getEvaluations())
                .isEqualTo(777);
        assertThat(counted.estimate(1, evaluations(100).and(evaluations(777))).getEvaluations())
                .isEqualTo(777);
        Estimate both = counted.estimate(1, relativeError(0.5).and(evaluations(5001)));
        assertThat(both.getEvaluations()).isBetween(5001L, 5120L);
        assertThat(both.getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        Estimate effective = Targets.unnormalised(UNIT, x -> x)
                .expectation(x -> x)
                .using(Methods.crude())
                .estimate(1, effectiveSamples(3000));
        assertThat(effective.getEffectiveSampleSize()).isBetween(3000.0, 3800.0);
        assertThat(effective.getStopReason()).isEqualTo(StopReason.EFFECTIVE_SAMPLES);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aTimeLimitEndsARunOrItsWarmUp(int threads) {
        Estimator<Estimate> slow = Targets.logDensity(x -> {
                    LockSupport.parkNanos(2_000_000);
                    return -x * x;
                })
                .expectation(x -> x);
        for (Estimator<Estimate> estimator : List.of(counted, slow)) {
            assertThat(estimator
                            .estimate(1, Stop.timeLimit(Duration.ofMillis(50)), threads)
                            .getStopReason())
                    .isEqualTo(StopReason.TIME_LIMIT);
        }
    }

    @Test
    void badRulesAreRefused() {
        assertThatThrownBy(() -> relativeError(Double.NaN))
                .hasMessage("relativeError must be positive and finite, but was NaN");
        assertThatThrownBy(() -> evaluations(0)).hasMessage("evaluations must be at least 1, but was 0");
        assertThatThrownBy(() -> Stop.timeLimit(Duration.ZERO)).hasMessageContaining("timeLimit must be positive");
        assertThatThrownBy(() -> counted.estimate(1, evaluations(1), 0))
                .hasMessageContaining("threads must be between 1");
    }

    /** Each call waits until both workers are in one, so the run ends only if its first draws are shared out. */
    @Test
    void aShortRunUsesEveryWorker() {
        CountDownLatch both = new CountDownLatch(2);
        Estimate estimate = Simulations.expectation(random -> {
                    both.countDown();
                    while (both.getCount() > 0) {
                        LockSupport.parkNanos(100_000);
                    }
                    return random.nextDouble();
                })
                .estimate(1, evaluations(200), 2);
        right(estimate, 0.5);
    }

    @Test
    void theCallersExecutorDoesAllTheWork() {
        ExecutorService executor = Executors.newFixedThreadPool(2, task -> new Thread(task, "mine"));
        Set<String> threads = ConcurrentHashMap.newKeySet();
        Estimator<Estimate> noted = Targets.of(Normal.of(0, 1)).expectation(x -> {
            threads.add(Thread.currentThread().getName());
            return x * x;
        });
        Estimate own = noted.estimate(1, evaluations(10_000), Workers.on(executor, 5));
        assertThat(threads).containsExactly("mine");
        assertThat(own).isEqualTo(noted.estimate(1, evaluations(10_000), 1));
        executor.shutdown();
        assertThatThrownBy(() -> noted.estimate(1, evaluations(10), Workers.on(executor, 2)))
                .isInstanceOf(RejectedExecutionException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anInterruptCancelsAndLeavesNoWorkerBusy(int threads) {
        Thread caller = Thread.currentThread();
        AtomicLong inside = new AtomicLong();
        Estimator<Estimate> interrupting = Simulations.expectation(random -> {
            inside.incrementAndGet();
            if (calls.incrementAndGet() == 100_000) {
                caller.interrupt();
            }
            return inside.decrementAndGet();
        });
        assertThatThrownBy(() -> interrupting.estimate(1, Stop.never(), threads))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(inside).hasValue(0);
    }

    @Test
    void theFirstFaultIsReportedOnAnyNumberOfThreads() {
        Estimator<Estimate> faulty =
                Integrals.over(UNIT, x -> x < 1e-4 ? Double.NaN : x).using(Methods.crude());
        List<Object> reports = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            assertThatThrownBy(() -> faulty.estimate(1, Stop.never(), threads))
                    .isInstanceOfSatisfying(
                            EvaluationException.class, e -> reports.add(List.of(e.getMessage(), e.getLastEstimate())));
        }
        assertThat(reports.get(0)).isEqualTo(reports.get(1));
    }

    @Test
    void aPublisherWorksOnlyOnDemandAndReplays() throws Exception {
        Flow.Publisher<Estimate> publisher = counted.publisher(1, evaluations(100), Workers.threads(2));
        Watcher first = new Watcher();
        publisher.subscribe(first);
        first.subscription.get().request(2);
        first.signals.take();
        assertThat(((Estimate) first.signals.take()).getEvaluations())
                .isEqualTo(32)
                .isEqualTo(calls.get());
        first.subscription.get().request(0);
        assertThat(first.signals.take()).isInstanceOf(IllegalArgumentException.class);

        Watcher second = new Watcher();
        publisher.subscribe(second);
        second.subscription.get().request(Long.MAX_VALUE);
        Object last = null;
        for (Object signal = second.signals.take(); signal instanceof Estimate; signal = second.signals.take()) {
            last = signal;
        }
        assertThat(last).isEqualTo(counted.estimate(1, evaluations(100)));
    }

    private static final class Watcher implements Flow.Subscriber<Estimate> {
        private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
        private final BlockingQueue<Object> signals = new LinkedBlockingQueue<>();

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription.complete(given);
        }

        @Override
        public void onNext(Estimate estimate) {
            signals.add(estimate);
        }

        @Override
        public void onError(Throwable error) {
            signals.add(error);
        }

        @Override
        public void onComplete() {
            signals.add("complete");
        }
    }
}
