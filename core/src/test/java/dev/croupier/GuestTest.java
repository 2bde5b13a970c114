package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A run inside somebody else's application: whose context it has, what it asks of a pool, and what it leaves. */
class GuestTest {
    /** No test waits this long unless it has hung. */
    private static final int HUNG = 120;

    private static final Estimator<Estimate> SQUARE = Integrals.over(Support.of(0, 1), x -> x * x);
    private static final Stop SHORT = evaluations(5000);

    private static <T> Future<T> onNewThread(Callable<T> task) {
        FutureTask<T> future = new FutureTask<>(task);
        Thread thread = new Thread(future);
        thread.setDaemon(true);
        thread.start();
        return future;
    }

    private static void await(CountDownLatch latch) {
        try {
            assertThat(latch.await(HUNG, SECONDS)).isTrue();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    /** Calls {@code note} at each evaluation, and cannot end until two threads have made one. */
    private static Estimator<Estimate> onTwoThreads(Runnable note) {
        CountDownLatch both = new CountDownLatch(2);
        return Simulations.expectation(random -> {
                    note.run();
                    both.countDown();
                    await(both);
                    return random.nextDouble();
                })
                .using(Methods.crude());
    }

    @Test
    void seedAndRuleHaveDefaults() {
        Estimate third = SQUARE.estimate();
        assertThat(SQUARE.estimate(third.getSeed())).isEqualTo(third);
        assertThat(SQUARE.estimate(SHORT).getSeed()).isNotEqualTo(third.getSeed());
        assertThat(third.times(3).getSeed()).isEqualTo(third.getSeed());
        assertThat(Stop.byDefault()).hasToString("(relativeError(0.001) or evaluations(1000000))");
        Estimate zero = Simulations.expectation(random -> random.nextGaussian()).estimate(1);
        assertThat(zero.getEvaluations()).isEqualTo(1_000_000);
    }

    @Test
    void aCountMayBeADoubleIfItIsWhole() {
        assertThat(evaluations(1e5)).hasToString("evaluations(100000)");
        assertThat(Stop.effectiveSamples(1e3)).hasToString("effectiveSamples(1000)");
        for (double bad : new double[] {0, 2.5, 1e19, Double.NaN}) {
            assertThatThrownBy(() -> evaluations(bad)).hasMessageContainingAll("evaluations", "whole", "was " + bad);
        }
    }

    /** JDK 17's own methods round these up past the bound, and refuse a width that overflows. */
    @Test
    void boundedDrawsAreTheStreamsOwnAndNotTheJdks() {
        RandomStream random = RandomStream.of(1);
        for (int i = 0; i < 100; i++) {
            assertThat(random.nextFloat(Math.nextDown(-1000f), -1000)).isEqualTo(Math.nextDown(-1000f));
            assertThat(random.nextDouble(Math.nextDown(-1000.0), -1000)).isEqualTo(Math.nextDown(-1000.0));
        }
        assertThat(RandomStream.of(1).nextDouble(-0x1p1023, 0x1p1023))
                .isEqualTo(0x1p1023 * RandomStream.of(1).nextDouble(-1, 1));
        assertThatThrownBy(() -> random.nextFloat(1, 1)).hasMessageContaining("bound must be above origin");
    }

    @Test
    void eachCallersRunHasItsContextAndItsThreadsEndWithIt() throws Exception {
        InheritableThreadLocal<String> tenant = new InheritableThreadLocal<>();
        for (String name : List.of("first", "second")) {
            ClassLoader loader = new ClassLoader(name, getClass().getClassLoader()) {};
            Set<String> seen = ConcurrentHashMap.newKeySet();
            Set<Thread> threads = ConcurrentHashMap.newKeySet();
            Estimator<Estimate> noted = onTwoThreads(() -> {
                threads.add(Thread.currentThread());
                seen.add(tenant.get() + " "
                        + Thread.currentThread().getContextClassLoader().getName());
            });
            onNewThread(() -> {
                        tenant.set(name);
                        Thread.currentThread().setContextClassLoader(loader);
                        return noted.estimate(1, SHORT, 2);
                    })
                    .get(HUNG, SECONDS);
            assertThat(seen).containsExactly(name + " " + name);
            for (Thread thread : threads) {
                thread.join(SECONDS.toMillis(HUNG));
                assertThat(thread.isAlive()).isFalse();
            }
        }
    }

    @Test
    void aUsersThreadsBorrowTheCallersClassLoaderAndGiveItBack() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Callable<ClassLoader> current = () -> Thread.currentThread().getContextClassLoader();
        ClassLoader own = pool.submit(current).get();
        ClassLoader callers = new ClassLoader(own) {};
        Set<ClassLoader> seen = ConcurrentHashMap.newKeySet();
        Estimator<Estimate> noted = Simulations.expectation(random -> {
            seen.add(Thread.currentThread().getContextClassLoader());
            return random.nextDouble();
        });
        onNewThread(() -> {
                    Thread.currentThread().setContextClassLoader(callers);
                    return noted.estimate(1, SHORT, Workers.on(pool, 1));
                })
                .get(HUNG, SECONDS);
        assertThat(seen).containsExactly(callers);
        assertThat(pool.submit(current).get()).isSameAs(own);
        pool.shutdown();
    }

    @Test
    void aPoolOfTwoWithAQueueOfTwoRejectsNothing() {
        AtomicInteger rejected = new AtomicInteger();
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(2, 2, 0, SECONDS, new ArrayBlockingQueue<>(2), (task, full) -> {
                    rejected.incrementAndGet();
                    throw new RejectedExecutionException();
                });
        for (int seed = 0; seed < 20; seed++) {
            assertThat(SQUARE.estimate(seed, SHORT, Workers.on(pool, 2))).isEqualTo(SQUARE.estimate(seed, SHORT, 1));
            // A worker that started too late for its run may still be in the queue.
            pool.getQueue().clear();
        }
        assertThat(rejected).hasValue(0);
        pool.shutdown();
    }

    @Test
    void aCallerWhoseTasksAreRejectedDoesTheWorkItself() {
        Workers full = Workers.on(
                task -> {
                    throw new RejectedExecutionException();
                },
                2);
        assertThat(SQUARE.estimate(1, SHORT, full)).isEqualTo(SQUARE.estimate(1, SHORT, 1));
    }

    @Test
    void callersThatFillTheirPoolDoTheWorkThemselves() throws Exception {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(2, 2, 0, SECONDS, new LinkedBlockingQueue<>());
        CyclicBarrier together = new CyclicBarrier(2);
        Callable<Estimate> caller = () -> {
            together.await();
            Estimate estimate = SQUARE.estimate(1, SHORT, Workers.on(pool, 2));
            assertThat(pool.getQueue()).hasSizeLessThanOrEqualTo(4);
            together.await();
            return estimate;
        };
        for (Future<Estimate> each : pool.invokeAll(List.of(caller, caller), HUNG, SECONDS)) {
            assertThat(each.get()).isEqualTo(SQUARE.estimate(1, SHORT, 1));
        }
        pool.shutdown();
    }

    @Test
    void shutdownNowEndsARunWhoseTasksAreRunningOrWaiting() throws Exception {
        for (boolean waiting : new boolean[] {false, true}) {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            if (waiting) {
                pool.execute(() -> await(new CountDownLatch(1)));
            }
            CountDownLatch begun = new CountDownLatch(1);
            Estimator<Estimate> endless = Simulations.expectation(random -> {
                begun.countDown();
                return random.nextDouble();
            });
            Future<Estimate> run = onNewThread(() -> endless.estimate(1, Stop.never(), Workers.on(pool, 2)));
            await(begun);
            pool.shutdownNow();
            assertThatThrownBy(() -> run.get(HUNG, SECONDS))
                    .satisfies(
                            thrown -> assertThat(thrown instanceof CancellationException ? thrown : thrown.getCause())
                                    .isInstanceOfAny(CancellationException.class, RejectedExecutionException.class));
        }
    }
}
