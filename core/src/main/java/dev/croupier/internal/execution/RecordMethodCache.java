package dev.croupier.internal.execution;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * JDK 17 holds on to the last record class whose equals, hashCode or toString it linked, and so to its class loader
 * (JDK-8078641). Linking the same methods for one of the JDK's own classes makes it let go. Later JDKs hold it
 * softly.
 */
public final class RecordMethodCache {
    private static final boolean MATTERS = Runtime.version().feature() == 17
            && RecordMethodCache.class.getClassLoader() != ClassLoader.getSystemClassLoader();

    private RecordMethodCache() {}

    /** Does nothing unless Croupier's classes could be unloaded. */
    public static void clear() {
        if (!MATTERS) {
            return;
        }
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle component = lookup.findVirtual(Integer.class, "toString", MethodType.methodType(String.class));
            for (String method : List.of("equals", "hashCode", "toString")) {
                ObjectMethods.bootstrap(lookup, method, MethodHandle.class, Integer.class, "text", component);
            }
        } catch (Throwable unsupported) {
            // At worst a class loader stays until the next record is linked, which is no reason to fail a run.
        }
    }
}
