package dev.croupier.internal.kernel;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Makes a test class take the vector loops wherever the platform has them, compiled or not. */
public final class ForcedVectors implements BeforeAllCallback, AfterAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        VectorGate.force(true);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        VectorGate.force(null);
    }
}
