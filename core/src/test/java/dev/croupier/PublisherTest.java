package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.result.Estimate;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

class PublisherTest {
    private static final Estimator<Estimate> MEAN = Simulations.expectation(random -> random.nextDouble());

    /** Refuses every problem, as Spark's workers refuse one that cannot be serialised. */
    private static final Workers REFUSING = new Workers() {
        @Override
        public void admit(Serializable problem) {
            throw new IllegalArgumentException("not serialisable");
        }

        @Override
        public OrderedExecutor openExecutor(CancellationToken cancellation) {
            throw new AssertionError("no run may begin");
        }
    };

    /** The kit's tests of a publisher, which are written for TestNG. */
    public static final class Kit extends FlowPublisherVerification<Estimate> {
        public Kit() {
            // Patient for what must come, and brief for what must not.
            super(new TestEnvironment(60_000, 15, 10), 100);
        }

        @Override
        public Flow.Publisher<Estimate> createFlowPublisher(long reports) {
            // Reports fall every 16 draws, and from 64 on four to a doubling.
            long draws = reports < 4 ? 16 * reports : (4 + reports % 4) << (reports / 4 + 3);
            Stop until = reports > 100 ? Stop.never() : evaluations(Math.max(1, draws));
            return MEAN.using(Methods.crude()).publisher(1, until, Workers.threads(2));
        }

        @Override
        public Flow.Publisher<Estimate> createFailedFlowPublisher() {
            return MEAN.publisher(1, Stop.never(), REFUSING);
        }
    }

    @Test
    void theReactiveStreamsKitPasses() {
        TestListenerAdapter results = new TestListenerAdapter();
        TestNG runner = new TestNG(false);
        runner.setVerbose(0);
        runner.setTestClasses(new Class<?>[] {Kit.class});
        runner.addListener(results);
        runner.run();
        assertThat(results.getFailedTests())
                .extracting(ITestResult::getThrowable)
                .isEmpty();
        assertThat(results.getSkippedTests())
                .extracting(ITestResult::getName)
                .noneMatch(name -> name.startsWith("required"));
        assertThat(results.getPassedTests()).hasSizeGreaterThan(20);
    }

    /** Puts every signal in a queue. */
    private static class Signals implements Flow.Subscriber<Estimate> {
        final BlockingQueue<Object> seen = new LinkedBlockingQueue<>();

        Object next() throws InterruptedException {
            return seen.poll(2, MINUTES);
        }

        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            seen.add(subscription);
        }

        @Override
        public void onNext(Estimate estimate) {
            seen.add(estimate);
        }

        @Override
        public void onError(Throwable failure) {
            seen.add(failure);
        }

        @Override
        public void onComplete() {
            seen.add("complete");
        }
    }

    @Test
    void aSubscriberThatThrowsLosesNoProgress() throws InterruptedException {
        AtomicLong calls = new AtomicLong();
        Estimator<Estimate> kept = Simulations.expectation(random -> random.nextDouble() + 0 * calls.incrementAndGet())
                .using(Methods.crude())
                .continuing(Checkpoint.inMemory());
        RuntimeException fault = new IllegalStateException("the subscriber's");
        Signals faulty = new Signals() {
            @Override
            public void onNext(Estimate estimate) {
                Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> seen.add(thrown));
                if (estimate.getEvaluations() == 1024) {
                    throw fault;
                }
            }
        };
        kept.publisher(1, Stop.never(), Workers.threads(1)).subscribe(faulty);
        ((Flow.Subscription) faulty.next()).request(Long.MAX_VALUE);
        assertThat(faulty.next()).isSameAs(fault);
        kept.estimate(1, evaluations(2048));
        assertThat(calls).as("with a replay of 32").hasValue(2048 + 32);
    }

    @Test
    void aRunKeepsItsSubscribersContextWhoeverAsksForMore() throws InterruptedException {
        InheritableThreadLocal<String> tenant = new InheritableThreadLocal<>();
        Signals signals = new Signals() {
            @Override
            public void onNext(Estimate estimate) {
                seen.addAll(List.of(tenant.get(), Thread.currentThread()));
            }
        };
        tenant.set("subscriber");
        MEAN.using(Methods.crude())
                .publisher(1, Stop.never(), Workers.threads(1))
                .subscribe(signals);
        tenant.set("another");
        Flow.Subscription subscription = (Flow.Subscription) signals.next();
        for (int request = 0; request < 2; request++) {
            subscription.request(1);
            assertThat(signals.next()).isEqualTo("subscriber");
            Thread idle = (Thread) signals.next();
            idle.join(MINUTES.toMillis(2));
            assertThat(idle.isAlive()).isFalse();
        }
        tenant.remove();
    }
}
