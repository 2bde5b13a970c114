package dev.croupier.sampler;

import dev.croupier.random.RandomStream;
import java.io.Serializable;

/** One attempt of a rejection sampler on the line. */
interface Attempt extends Serializable {
    /** The proposed point if it is accepted, and NaN if not. */
    double attempt(RandomStream random);
}
