package dev.croupier.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.incubator.vector.VectorShape;

/**
 * Decides between the vector and the plain form of one loop. Both give the same bits, so only speed is at stake.
 *
 * <p>Until the JIT has compiled it, vector code is up to a thousand times slower than plain code, and would stall a run
 * for seconds. So a loop starts plain. Once it has done enough work to be worth compiling, callers spend a sixteenth of
 * their time on dry runs of the vector form on a short column, and the gate opens when one is fast. Loops take turns,
 * so that each pays for the next. The JIT may later throw the compiled code away, so an open gate is checked now and
 * then, and may close. Classes that name {@code jdk.incubator.vector} are never loaded without that module.
 */
public final class VectorGate {
    private static final boolean MODULE_PRESENT =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    private static final int MIN_COLUMN = 32;

    /** Compiling a loop takes about as long as the plain form needs for this many values. */
    private static final int VALUES_BEFORE_DRY_RUNS = 1 << 26;

    private static final int VALUES_BETWEEN_DRY_RUNS = 1 << 14;
    private static final int VALUES_BETWEEN_CHECKS = 1 << 17;
    private static final int DRY_RUN_LENGTH = 128;
    private static final double[] LAST_ENTRIES = {0.5, 0.5, -1000, 1000, Double.POSITIVE_INFINITY};
    private static final long FAST_NANOS = 8L * DRY_RUN_LENGTH;

    /** Code that is not compiled takes longer than this. */
    private static final long SLOW_NANOS = 3 * FAST_NANOS;

    /** The real work between dry runs takes this many times as long as they do. */
    private static final int PAUSE_FACTOR = 15;

    /** Loading and compiling the vector forms costs a run on all cores about a second, which this work must dwarf. */
    private static final long BUSY_NANOS_BEFORE_DRY_RUNS = 8_000_000_000L;

    /** A longer gap between columns is time in which the loops were idle. */
    private static final long MAX_BUSY_GAP_NANOS = 10_000_000;

    /** A dry run that met a garbage collection or a suspended machine must not hold up the next for long. */
    private static final long MAX_PAUSE_NANOS = 100_000_000;

    /** Enough dry runs for the JIT to compile a loop. Later ones only watch for the result, ever less often. */
    private static final int TURN = 400;

    /** The JIT counts calls as well as iterations, so empty calls hasten it cheaply. */
    private static final int EMPTY_CALLS = 50;

    /** Enough for the primer to be well ahead of the first loop that is compiled. */
    private static final int PRIMER_CALLS = 12;

    private static final int ATTEMPTS = 5;

    // Threads would contend for one count, so there are several, a cache line apart.
    private static final int COUNTS = 32;
    private static final int SPACING = 16;

    /** Held by the one thread that is making a dry run. */
    private static final AtomicBoolean DRY_RUN_LOCK = new AtomicBoolean();

    private static volatile long nextDryRun = System.nanoTime();

    // Threads race on these, which only changes when the dry runs begin.
    private static volatile long busyNanos;
    private static volatile long lastBusy = System.nanoTime();

    /** The gate whose turn it is, if any. */
    private static volatile VectorGate inTurn;

    private static Boolean forced;

    private final DryRun dryRun;

    // Threads race on these; a stale value only delays the change.
    private final int[] counts = new int[MODULE_PRESENT ? (COUNTS + 1) * SPACING : 0];
    private int valuesLeft = VALUES_BEFORE_DRY_RUNS;
    private boolean open;

    private int dryRuns;
    private double[] column;
    private double[] output;

    /** One call of a loop's vector form. */
    @FunctionalInterface
    public interface DryRun {
        /**
         * Runs the loop on {@code x[0..n)}, whose entries are 1/2, but for a last that may be ±1000 or infinite. For no
         * entries it must use no vectors.
         */
        void run(double[] x, double[] out, int n);
    }

    public VectorGate(DryRun dryRun) {
        this.dryRun = dryRun;
    }

    /** Whether the loop should take its vector form for {@code n} values. */
    public boolean admits(int n) {
        return MODULE_PRESENT && n >= MIN_COLUMN && (forced == null ? count(n) : forced && Platform.SUITS);
    }

    /** Lets tests choose the form of every loop; null hands the choice back. */
    static void force(Boolean vectors) {
        forced = vectors;
    }

    private boolean count(int n) {
        int slot = ((System.identityHashCode(Thread.currentThread()) & (COUNTS - 1)) + 1) * SPACING;
        int values = counts[slot] + Math.min(n, VALUES_BEFORE_DRY_RUNS);
        if (values < (open ? VALUES_BETWEEN_CHECKS : VALUES_BETWEEN_DRY_RUNS)) {
            counts[slot] = values;
        } else {
            counts[slot] = 0;
            review(values);
        }
        return open;
    }

    private void review(int values) {
        boolean young = isYoung();
        if (valuesLeft > 0) {
            valuesLeft -= values;
        } else if (!young && (open || isDue()) && DRY_RUN_LOCK.compareAndSet(false, true)) {
            try {
                if (open) {
                    check();
                } else {
                    runDry();
                }
            } finally {
                DRY_RUN_LOCK.set(false);
            }
        }
    }

    /** Counts the time for which any loops have been busy, until there is enough. */
    private static boolean isYoung() {
        long busy = busyNanos;
        if (busy >= BUSY_NANOS_BEFORE_DRY_RUNS) {
            return false;
        }
        long now = System.nanoTime();
        busyNanos = busy + Math.min(now - lastBusy, MAX_BUSY_GAP_NANOS);
        lastBusy = now;
        return true;
    }

    /** A gate that is no longer used loses its turn. */
    private boolean isDue() {
        VectorGate first = inTurn;
        return System.nanoTime() - nextDryRun >= (first == null || equals(first) ? 0 : MAX_PAUSE_NANOS)
                && Platform.SUITS;
    }

    /** One slow dry run may be just a cold cache or a fresh page, so there are several attempts. */
    private void check() {
        column[DRY_RUN_LENGTH - 1] = 0.5;
        boolean compiled = false;
        for (int attempt = 0; attempt < ATTEMPTS && !compiled; attempt++) {
            compiled = time() < SLOW_NANOS;
        }
        open = compiled;
        dryRuns = 0;
    }

    /** A clock too coarse to tell counts as slow. */
    private long time() {
        long start = System.nanoTime();
        dryRun.run(column, output, DRY_RUN_LENGTH);
        long took = System.nanoTime() - start;
        return took == 0 ? Long.MAX_VALUE : took;
    }

    private void runDry() {
        if (column == null) {
            column = new double[DRY_RUN_LENGTH];
            output = new double[Reductions.RESIDUAL_SUMS * Reductions.WIDE];
            Arrays.fill(column, 0.5);
        }
        // A branch that no dry run takes would throw the compiled code away when real data first took it.
        column[DRY_RUN_LENGTH - 1] = LAST_ENTRIES[dryRuns % LAST_ENTRIES.length];
        long start = System.nanoTime();
        for (int call = 0; call < PRIMER_CALLS; call++) {
            VectorPrimer.prime();
        }
        for (int call = 0; call < EMPTY_CALLS; call++) {
            dryRun.run(column, output, 0);
        }
        open = time() < SLOW_NANOS && time() < FAST_NANOS;
        long now = System.nanoTime();
        long pause = (now - start) * PAUSE_FACTOR * (1 + dryRuns++ / TURN);
        inTurn = open || dryRuns >= TURN ? null : this;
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
