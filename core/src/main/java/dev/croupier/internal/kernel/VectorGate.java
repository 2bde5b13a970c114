package dev.croupier.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.incubator.vector.VectorShape;

/**
 * Decides between the vector and the plain form of one loop. Both give the same bits, so only speed is at stake.
 *
 * <p>Until the JIT has compiled it, vector code is up to a thousand times slower than plain code, and would stall a run
 * for seconds. So a loop starts plain. Once it has done enough work to be worth compiling, callers spend part of their
 * time on dry runs of the vector form on a short column, and the gate opens when one is fast. The JIT may
 * later throw the compiled code away, so an open gate is checked now and then, and may close. Classes that name
 * {@code jdk.incubator.vector} are never loaded without that module.
 */
public final class VectorGate {
    private static final boolean MODULE_PRESENT =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    private static final int MIN_COLUMN = 32;

    /** Compiling a loop takes about as long as the plain form needs for this many values. */
    private static final int VALUES_BEFORE_DRY_RUNS = 1 << 26;

    private static final int VALUES_BETWEEN_CHECKS = 1 << 17;
    private static final int DRY_RUN_LENGTH = 128;
    private static final double[] LAST_ENTRIES = {0.5, 0.5, -1000, 1000, Double.POSITIVE_INFINITY};
    private static final long FAST_NANOS = 8L * DRY_RUN_LENGTH;

    /** Enough to make the JIT compile a loop. Later dry runs only watch for the result, ever less often. */
    private static final int EAGER_CALLS = 7500;

    /** A dry run that met a garbage collection or a suspended machine must not hold up the next for long. */
    private static final long MAX_PAUSE_NANOS = 100_000_000;

    private static final int EMPTY_CALLS = 50;
    private static final int ATTEMPTS = 3;

    /** Held by the one thread that is making a dry run. */
    private static final AtomicBoolean DRY_RUN_LOCK = new AtomicBoolean();

    private static volatile long nextDryRun = System.nanoTime();
    private static Boolean forced;

    private final DryRun dryRun;
    private final int emptyCalls;

    // Threads race on these; a stale value only delays the change.
    private int valuesLeft = VALUES_BEFORE_DRY_RUNS;
    private int valuesSinceCheck;
    private boolean open;

    private int dryRuns;
    private double[] column;
    private double[] output;

    /** One call of a loop's vector form. */
    @FunctionalInterface
    public interface DryRun {
        /** Runs the loop on {@code x[0..n)}, whose entries are 1/2, but for a last that may be ±1000 or infinite. */
        void run(double[] x, double[] out, int n);
    }

    private VectorGate(DryRun dryRun, int emptyCalls) {
        this.dryRun = dryRun;
        this.emptyCalls = emptyCalls;
    }

    /** For a loop with a long body. The JIT counts calls as well as iterations, so empty calls hasten it cheaply. */
    public static VectorGate ofLongLoop(DryRun dryRun) {
        return new VectorGate(dryRun, EMPTY_CALLS);
    }

    /** For a loop with a short body, which the JIT would not unroll if most calls had been empty. */
    public static VectorGate ofShortLoop(DryRun dryRun) {
        return new VectorGate(dryRun, 0);
    }

    /** Whether the loop should take its vector form for {@code n} values. */
    public boolean admits(int n) {
        return MODULE_PRESENT
                && n >= MIN_COLUMN
                && (forced == null ? (open ? staysOpen(n) : prepare(n)) : forced && Platform.SUITS);
    }

    /** Lets tests choose the form of every loop; null hands the choice back. */
    static void force(Boolean vectors) {
        forced = vectors;
    }

    /** One slow dry run may be just a cold cache, so there are several attempts. */
    private boolean staysOpen(int n) {
        valuesSinceCheck += Math.min(n, VALUES_BETWEEN_CHECKS);
        if (valuesSinceCheck < VALUES_BETWEEN_CHECKS) {
            return true;
        }
        valuesSinceCheck = 0;
        if (DRY_RUN_LOCK.compareAndSet(false, true)) {
            try {
                column[DRY_RUN_LENGTH - 1] = 0.5;
                boolean fast = false;
                for (int attempt = 0; attempt < ATTEMPTS && !fast; attempt++) {
                    fast = isFast();
                }
                open = fast;
                dryRuns = 0;
            } finally {
                DRY_RUN_LOCK.set(false);
            }
        }
        return open;
    }

    private boolean isFast() {
        long start = System.nanoTime();
        dryRun.run(column, output, DRY_RUN_LENGTH);
        long took = System.nanoTime() - start;
        return took < FAST_NANOS && took != 0;
    }

    private boolean prepare(int n) {
        int left = valuesLeft;
        if (left > 0) {
            valuesLeft = left - n;
        } else if (Platform.SUITS && System.nanoTime() - nextDryRun >= 0 && DRY_RUN_LOCK.compareAndSet(false, true)) {
            try {
                runDry();
            } finally {
                DRY_RUN_LOCK.set(false);
            }
        }
        return false;
    }

    private void runDry() {
        if (column == null) {
            column = new double[DRY_RUN_LENGTH];
            output = new double[DRY_RUN_LENGTH];
            Arrays.fill(column, 0.5);
        }
        // A branch that no dry run takes would throw the compiled code away when real data first took it.
        column[DRY_RUN_LENGTH - 1] = LAST_ENTRIES[dryRuns % LAST_ENTRIES.length];
        VectorPrimer.prime();
        long start = System.nanoTime();
        open = isFast();
        for (int call = 0; call < emptyCalls; call++) {
            dryRun.run(column, output, 0);
        }
        long now = System.nanoTime();
        long pause = (now - start) * (1 + (long) dryRuns++ * (1 + emptyCalls) / EAGER_CALLS);
        nextDryRun = now + Math.min(pause, MAX_PAUSE_NANOS);
    }

    /** Where the compiler has no instruction for an operation, the Vector API emulates it many times slower. */
    private static final class Platform {
        private static final int NARROWEST_BITS = 256;

        static final boolean SUITS =
                isX86() && hasC2() && VectorShape.preferredShape().vectorBitSize() >= NARROWEST_BITS;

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
