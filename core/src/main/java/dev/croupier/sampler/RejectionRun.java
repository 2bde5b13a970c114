package dev.croupier.sampler;

/**
 * The draws of a rejection sampler, and what they cost.
 *
 * @param <T> {@code double[]} on the line, and {@code double[][]}, one draw to a row, in many dimensions
 */
public final class RejectionRun<T> {
    private final T draws;
    private final int accepted;
    private final long trials;

    RejectionRun(T draws, int accepted, long trials) {
        this.draws = draws;
        this.accepted = accepted;
        this.trials = trials;
    }

    /** The accepted points, in order. The array is the caller's to keep, and is not copied. */
    public T getDraws() {
        return draws;
    }

    /** How many points were proposed. */
    public long getTrials() {
        return trials;
    }

    /** The share of trials that were accepted: NaN if there were none. */
    public double getAcceptanceRate() {
        return (double) accepted / trials;
    }

    @Override
    public String toString() {
        return accepted + " draws in " + trials + " trials, acceptance rate " + (float) getAcceptanceRate();
    }
}
