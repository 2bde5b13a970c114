package dev.croupier.internal.likelihood;

/** A log likelihood that can also write its terms, a datum at a time, about as fast as it sums them. */
public interface TermWriter {
    /** Writes them to {@code out} from {@code start} on, and returns their sum. */
    double write(double[] out, int start);
}
