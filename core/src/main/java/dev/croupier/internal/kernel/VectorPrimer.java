package dev.croupier.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Shows the JIT every kind of vector operation before it compiles the Vector API's shared methods.
 *
 * <p>Otherwise it compiles them for the first loop's operators alone, and records a failed type check when the next
 * loop brings others. C2 counts such a failure again each time it inlines the method, and at 100 stops trusting types:
 * a long loop then allocates its vectors, at a fifth of the speed, for as long as the JVM lives.
 */
final class VectorPrimer {
    /** Enough to outlast the profiling of those methods, and too few for this one to be worth optimising. */
    private static final int CALLS = 2000;

    private static final double[] REALS = new double[DoubleVector.SPECIES_PREFERRED.length()];
    private static final long[] WORDS = new long[REALS.length];
    private static int calls;

    private VectorPrimer() {}

    /** For one thread at a time. The results mean nothing. */
    static void prime() {
        if (calls == CALLS) {
            return;
        }
        calls++;
        DoubleVector x = DoubleVector.fromArray(DoubleVector.SPECIES_PREFERRED, REALS, 0);
        DoubleVector y = x.add(1).sub(x).mul(x).div(2).abs().sqrt();
        LongVector bits = LongVector.fromArray(LongVector.SPECIES_PREFERRED, WORDS, 0)
                .add(y.reinterpretAsLongs())
                .sub(1)
                .min(0)
                .max(0)
                .lanewise(VectorOperators.LSHL, 1)
                .lanewise(VectorOperators.LSHR, 1)
                .lanewise(VectorOperators.ASHR, 1);
        bits.intoArray(WORDS, 0);
        y.blend(bits.reinterpretAsDoubles(), y.compare(VectorOperators.GT, 0)).intoArray(REALS, 0);
    }
}
