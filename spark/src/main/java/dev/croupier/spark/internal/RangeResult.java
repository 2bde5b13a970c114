package dev.croupier.spark.internal;

import java.io.Serializable;
import java.util.List;

/**
 * What a Spark task sends back.
 *
 * @param results of its range, from the start up to the first failure
 * @param fault what that failure threw, packed, or null
 * @param nanos how long the range took
 */
record RangeResult(List<Object> results, byte[] fault, long nanos) implements Serializable {

    /** Throws the fault, if there was one, as a local worker would have. */
    void rethrow() {
        if (fault == null) {
            return;
        }
        Throwable thrown = (Throwable) JavaSerialisation.deserialise(fault);
        if (thrown instanceof Error error) {
            throw error;
        }
        throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }
}
