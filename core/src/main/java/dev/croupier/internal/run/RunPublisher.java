package dev.croupier.internal.run;

import dev.croupier.engine.Workers;
import dev.croupier.internal.Check;
import dev.croupier.result.Summary;
import java.util.concurrent.Flow;
import java.util.function.Function;
import java.util.function.Supplier;

/** Running estimates as a cold publisher: each subscriber gets a run of its own, which works only on demand. */
public final class RunPublisher<R> implements Flow.Publisher<R> {
    private final Supplier<Run> starter;
    private final Function<Summary, R> view;

    public RunPublisher(Supplier<Run> starter, Function<Summary, R> view) {
        this.starter = starter;
        this.view = view;
    }

    @Override
    public void subscribe(Flow.Subscriber<? super R> subscriber) {
        Delivery delivery = new Delivery(Check.notNull("subscriber", subscriber), starter.get());
        subscriber.onSubscribe(delivery);
        Workers.sharedPool().execute(delivery::drain);
    }

    private final class Delivery implements Flow.Subscription {
        private final Flow.Subscriber<? super R> subscriber;
        private final Run run;
        private long demand;
        /** True at first, so that nothing is sent until onSubscribe has returned. */
        private boolean draining = true;

        private volatile boolean ended;
        private volatile RuntimeException misuse;

        Delivery(Flow.Subscriber<? super R> subscriber, Run run) {
            this.subscriber = subscriber;
            this.run = run;
        }

        @Override
        public synchronized void request(long n) {
            if (n < 1) {
                misuse = Check.failure("n", "be at least 1 (Reactive Streams rule 3.9)", n);
                run.cancel();
            }
            long more = Math.max(1, n);
            demand = demand + more < 0 ? Long.MAX_VALUE : demand + more;
            if (!draining) {
                draining = true;
                Workers.sharedPool().execute(this::drain);
            }
        }

        @Override
        public void cancel() {
            ended = true;
            run.cancel();
        }

        private synchronized boolean takeDemand() {
            draining = demand > 0 && !ended;
            demand -= draining ? 1 : 0;
            return draining;
        }

        void drain() {
            while (takeDemand()) {
                R estimate;
                try {
                    estimate = view.apply(run.next());
                } catch (RuntimeException | Error failure) {
                    end(() -> subscriber.onError(misuse == null ? failure : misuse));
                    return;
                }
                if (!ended) {
                    subscriber.onNext(estimate);
                }
                if (run.isFinished()) {
                    end(subscriber::onComplete);
                }
            }
        }

        private void end(Runnable lastSignal) {
            if (!ended) {
                ended = true;
                lastSignal.run();
            }
        }
    }
}
