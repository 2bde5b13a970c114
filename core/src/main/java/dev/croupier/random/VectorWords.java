package dev.croupier.random;

import static dev.croupier.random.Xoshiro.LANES;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link Xoshiro} and {@link Words}, on vectors. */
final class VectorWords {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    private VectorWords() {}

    static void generate(long[] state, long[] words, int n) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            LongVector s0 = LongVector.fromArray(SPECIES, state, lane);
            LongVector s1 = LongVector.fromArray(SPECIES, state, LANES + lane);
            LongVector s2 = LongVector.fromArray(SPECIES, state, 2 * LANES + lane);
            LongVector s3 = LongVector.fromArray(SPECIES, state, 3 * LANES + lane);
            for (int i = lane; i < n; i += LANES) {
                // Rotations are spelt out as shifts, which JDK 17 compiles on every processor.
                LongVector sum = s0.add(s3);
                sum.lanewise(LSHL, Xoshiro.OUTPUT_ROTATION)
                        .or(sum.lanewise(LSHR, Long.SIZE - Xoshiro.OUTPUT_ROTATION))
                        .add(s0)
                        .intoArray(words, i);
                LongVector shifted = s1.lanewise(LSHL, Xoshiro.SHIFT);
                s2 = s2.lanewise(XOR, s0);
                s3 = s3.lanewise(XOR, s1);
                s1 = s1.lanewise(XOR, s2);
                s0 = s0.lanewise(XOR, s3);
                s2 = s2.lanewise(XOR, shifted);
                s3 = s3.lanewise(LSHL, Xoshiro.ROTATION).or(s3.lanewise(LSHR, Long.SIZE - Xoshiro.ROTATION));
            }
            s0.intoArray(state, lane);
            s1.intoArray(state, LANES + lane);
            s2.intoArray(state, 2 * LANES + lane);
            s3.intoArray(state, 3 * LANES + lane);
        }
    }

    /** Returns how many values it did, and leaves the odd few at the end to its caller. */
    static int uniforms(long[] words, int start, double[] out, int from, int n) {
        int end = n & -WIDTH;
        for (int i = 0; i < end; i += WIDTH) {
            LongVector.fromArray(SPECIES, words, start + i)
                    .lanewise(LSHR, Words.SPARE_BITS)
                    .or(Words.ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(Words.NEARLY_ONE)
                    .intoArray(out, from + i);
        }
        return end;
    }
}
