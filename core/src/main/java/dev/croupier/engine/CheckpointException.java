package dev.croupier.engine;

import dev.croupier.internal.Internal;

/** A checkpoint could not be used or saved. The message says why; what was stored before is untouched. */
public final class CheckpointException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    @Internal
    public CheckpointException(String message, Throwable cause) {
        super(message, cause);
    }
}
