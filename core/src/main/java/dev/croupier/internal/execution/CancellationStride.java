package dev.croupier.internal.execution;

/** How many calls of a user's function to make between checks for cancellation: about a millisecond's worth. */
public final class CancellationStride {
    private static final long SHORT_NANOS = 500_000;
    private static final int LONGEST = 4096;

    private final CancellationToken cancellation;
    private int stride = 1;
    private long began;

    public CancellationStride(CancellationToken cancellation) {
        this.cancellation = cancellation;
    }

    /**
     * Checks the cancellation, and begins a stretch of rows from {@code from}. Returns where it ends, at most {@code
     * n}.
     */
    public int begin(int from, int n) {
        cancellation.check();
        began = System.nanoTime();
        return Math.min(n, from + stride);
    }

    /** Ends the stretch, in which that many rows were done. */
    public void end(int rows) {
        long took = System.nanoTime() - began;
        if (took > 8 * SHORT_NANOS) {
            stride = (int) Math.max(1, rows * SHORT_NANOS / took);
        } else if (took < SHORT_NANOS && rows >= stride) {
            stride = Math.min(LONGEST, 2 * stride);
        }
    }
}
