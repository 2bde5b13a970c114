package dev.croupier.internal.rejection;

import dev.croupier.random.RandomStream;
import java.io.Serializable;

/** One attempt of a rejection sampler on the line. */
public interface Trial extends Serializable {
    /** The proposed point if it is accepted, and NaN if not. */
    double attempt(RandomStream random);
}
