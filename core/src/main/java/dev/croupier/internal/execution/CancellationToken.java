package dev.croupier.internal.execution;

/** Tells a run's workers to drop what they are doing: it was cancelled, or is out of time. */
public final class CancellationToken {
    private final long started = System.nanoTime();
    private final long allowed;
    private volatile boolean cancelled;
    private volatile Thread driver;
    private boolean hint;

    /** A cancellation with no time limit. */
    public CancellationToken() {
        this(Long.MAX_VALUE);
    }

    public CancellationToken(long allowedNanos) {
        this.allowed = allowedNanos;
    }

    /** Thrown in place of a result that is no longer wanted. */
    public static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Abandoned() {
            super("the run was cancelled or is out of time", null, false, false);
        }
    }

    public void cancel() {
        cancelled = true;
        hint = true;
    }

    /** From now on, an interrupt of this thread cancels the run. */
    public void driveFrom(Thread thread) {
        driver = thread;
    }

    /** For the run's threads alone to ask: an interrupt of any of them, as by shutdownNow, cancels the run. */
    public boolean isCancelled() {
        Thread thread = driver;
        if (!cancelled && (Thread.currentThread().isInterrupted() || (thread != null && thread.isInterrupted()))) {
            cancel();
        }
        return cancelled;
    }

    /**
     * Whether the run has been cancelled, by a plain read that costs a tight loop nothing. The compiler may lift it out
     * of such a loop, so it only adds to {@link #check}.
     */
    public boolean seemsCancelled() {
        return hint;
    }

    /** Throws {@link Abandoned} if work should stop. */
    public void check() {
        if (isCancelled() || (allowed != Long.MAX_VALUE && nanosLeft() <= 0)) {
            throw new Abandoned();
        }
    }

    public long nanosLeft() {
        return allowed - elapsedNanos();
    }

    public long elapsedNanos() {
        return System.nanoTime() - started;
    }
}
