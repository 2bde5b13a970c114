package dev.croupier.internal.run;

import dev.croupier.internal.Check;
import dev.croupier.result.Summary;
import java.util.concurrent.Flow;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Running estimates as a cold publisher: each subscriber gets a run of its own, which works only on demand, and in the
 * context of the thread that subscribed. The rules cited are those of Reactive Streams 1.0.4.
 */
public final class RunPublisher<R> implements Flow.Publisher<R> {
    private final Supplier<Run> starter;
    private final Function<Summary, R> view;

    public RunPublisher(Supplier<Run> starter, Function<Summary, R> view) {
        this.starter = starter;
        this.view = view;
    }

    @Override
    public void subscribe(Flow.Subscriber<? super R> subscriber) {
        Check.notNull("subscriber", subscriber);
        Run run;
        try {
            run = starter.get();
        } catch (RuntimeException refusal) {
            // Rule 1.9: a refusal is a signal like any other.
            subscriber.onSubscribe(new Refused());
            subscriber.onError(refusal);
            return;
        }
        new Delivery(subscriber, run).begin();
    }

    private static final class Refused implements Flow.Subscription {
        @Override
        public void request(long n) {}

        @Override
        public void cancel() {}
    }

    private final class Delivery implements Flow.Subscription {
        private final DriverThread driver = new DriverThread();
        private final Run run;

        /** Null once there is no more to send (rule 3.13). */
        private volatile Flow.Subscriber<? super R> subscriber;

        private volatile RuntimeException misuse;
        private long demand;

        /** True at first, so that nothing is sent until onSubscribe has returned. */
        private boolean draining = true;

        Delivery(Flow.Subscriber<? super R> subscriber, Run run) {
            this.subscriber = subscriber;
            this.run = run;
        }

        void begin() {
            subscriber.onSubscribe(this);
            driver.execute(this::drain);
        }

        @Override
        public void request(long n) {
            if (n < 1) {
                misuse = Check.failure("n", "be at least 1 (Reactive Streams rule 3.9)", n);
                run.cancel();
            }
            addDemand(Math.max(1, n));
        }

        private synchronized void addDemand(long more) {
            demand = demand + more < 0 ? Long.MAX_VALUE : demand + more;
            if (!draining && subscriber != null) {
                draining = true;
                driver.execute(this::drain);
            }
        }

        @Override
        public void cancel() {
            subscriber = null;
            run.cancel();
            driver.close();
        }

        private synchronized boolean takeDemand() {
            draining = demand > 0 && subscriber != null;
            demand -= draining ? 1 : 0;
            return draining;
        }

        private void drain() {
            try {
                while (takeDemand()) {
                    sendNext();
                }
            } catch (RuntimeException | Error subscribersFault) {
                // Rule 2.13: that counts as cancelling, which saves the run, and is for the thread's handler to raise.
                cancel();
                throw subscribersFault;
            }
        }

        private void sendNext() {
            R estimate;
            try {
                estimate = view.apply(run.next());
            } catch (RuntimeException | Error failure) {
                Flow.Subscriber<? super R> last = end();
                if (last != null) {
                    last.onError(misuse == null ? failure : misuse);
                }
                return;
            }
            Flow.Subscriber<? super R> listening = subscriber;
            if (listening != null) {
                listening.onNext(estimate);
            }
            Flow.Subscriber<? super R> last = run.isFinished() ? end() : null;
            if (last != null) {
                last.onComplete();
            }
        }

        /** Lets go of everything, and returns the subscriber if it is still owed its last signal. */
        private Flow.Subscriber<? super R> end() {
            Flow.Subscriber<? super R> last = subscriber;
            cancel();
            return last;
        }
    }
}
