package dev.croupier.kernel;

import jdk.incubator.vector.VectorShape;

/**
 * Decides between the vector and the plain form of a loop. Both give the same bits, so only speed is at stake. Classes
 * that name {@code jdk.incubator.vector} are loaded only once the module is known to be present.
 */
public final class Vectorisation {
    private static final boolean MODULE_PRESENT =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    private static final int SHORTEST_COLUMN = 32;

    /**
     * The Vector API is slow to load and to compile, so a JVM's first values take the plain loops and a short run never
     * pays for it. Threads race on this count; a lost update only delays the change.
     */
    private static int plainValuesLeft = 1 << 24;

    private Vectorisation() {}

    /** Whether a loop over {@code n} values should take its vector form. */
    public static boolean pays(int n) {
        if (!MODULE_PRESENT || n < SHORTEST_COLUMN) {
            return false;
        }
        int left = plainValuesLeft;
        if (left > 0) {
            plainValuesLeft = left - n;
            return false;
        }
        return Platform.SUITS;
    }

    /** Where the compiler has no instruction for an operation, the Vector API emulates it many times slower. */
    private static final class Platform {
        private static final int NARROWEST_BITS = 256;

        static final boolean SUITS = isX86() && hasC2() && VectorShape.preferredShape().vectorBitSize() >= NARROWEST_BITS;

        private static boolean isX86() {
            String architecture = System.getProperty("os.arch", "");
            return "amd64".equals(architecture) || "x86_64".equals(architecture);
        }

        private static boolean hasC2() {
            String mode = System.getProperty("java.vm.info", "");
            return System.getProperty("java.vm.name", "").contains("Server VM")
                    && !mode.contains("interpreted")
                    && !mode.contains("emulated-client")
                    && !System.getProperty("java.vendor.version", "").contains("GraalVM");
        }
    }
}
