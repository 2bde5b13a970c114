package dev.croupier.spark.internal;

import java.io.Serializable;
import java.util.List;

/**
 * What a Spark task sends back.
 *
 * @param results of its range, from the start up to the first failure
 * @param failure what that failure threw, serialised, or null
 * @param mayPass whether another attempt could succeed, as it could not after a forbidden value
 * @param nanos how long the range took
 */
record RangeResult(List<Object> results, byte[] failure, boolean mayPass, long nanos) implements Serializable {

    /** Throws the failure, if there was one, as a local worker would have. */
    void rethrow() {
        if (failure == null) {
            return;
        }
        Throwable thrown = (Throwable) JavaSerialisation.deserialise(failure);
        if (thrown instanceof Error error) {
            throw error;
        }
        throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }
}
