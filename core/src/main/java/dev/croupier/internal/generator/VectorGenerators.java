package dev.croupier.internal.generator;

import static dev.croupier.internal.generator.Xoshiro.LANES;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.croupier.internal.kernel.Words;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link Xoshiro}, {@link Ziggurat} and {@link StandardGamma}, on vectors. */
final class VectorGenerators {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final long WHOLE_NUMBERS = Double.doubleToRawLongBits(0x1p52);
    private static final int WIDTH = SPECIES.length();

    private VectorGenerators() {}

    static void generate(long[] state, long[] words, int n) {
        for (int lane = 0; lane < LANES && n > 0; lane += WIDTH) {
            LongVector s0 = LongVector.fromArray(SPECIES, state, lane);
            LongVector s1 = LongVector.fromArray(SPECIES, state, LANES + lane);
            LongVector s2 = LongVector.fromArray(SPECIES, state, 2 * LANES + lane);
            LongVector s3 = LongVector.fromArray(SPECIES, state, 3 * LANES + lane);
            for (int i = lane; i < n; i += LANES) {
                LongVector word =
                        s0.add(s3).lanewise(ROL, Xoshiro.OUTPUT_ROTATION).add(s0);
                word.intoArray(words, i);
                LongVector shifted = s1.lanewise(LSHL, Xoshiro.SHIFT);
                s2 = s2.lanewise(XOR, s0);
                s3 = s3.lanewise(XOR, s1);
                s1 = s1.lanewise(XOR, s2);
                s0 = s0.lanewise(XOR, s3);
                s2 = s2.lanewise(XOR, shifted);
                s3 = s3.lanewise(ROL, Xoshiro.ROTATION);
            }
            s0.intoArray(state, lane);
            s1.intoArray(state, LANES + lane);
            s2.intoArray(state, 2 * LANES + lane);
            s3.intoArray(state, 3 * LANES + lane);
        }
    }

    /**
     * The conversion is free while the next step is awaited. One loop with a branch for both outputs would be shorter,
     * but JDK 17 does not always keep its vectors in registers.
     */
    static void generateUniforms(long[] state, double[] out, int from, int n) {
        for (int lane = 0; lane < LANES && n > 0; lane += WIDTH) {
            LongVector s0 = LongVector.fromArray(SPECIES, state, lane);
            LongVector s1 = LongVector.fromArray(SPECIES, state, LANES + lane);
            LongVector s2 = LongVector.fromArray(SPECIES, state, 2 * LANES + lane);
            LongVector s3 = LongVector.fromArray(SPECIES, state, 3 * LANES + lane);
            for (int i = lane; i < n; i += LANES) {
                LongVector word =
                        s0.add(s3).lanewise(ROL, Xoshiro.OUTPUT_ROTATION).add(s0);
                LongVector bits = word.lanewise(LSHR, Words.SPARE_BITS).or(Words.ONE_BITS);
                bits.reinterpretAsDoubles().sub(Words.NEARLY_ONE).intoArray(out, from + i);
                LongVector shifted = s1.lanewise(LSHL, Xoshiro.SHIFT);
                s2 = s2.lanewise(XOR, s0);
                s3 = s3.lanewise(XOR, s1);
                s1 = s1.lanewise(XOR, s2);
                s0 = s0.lanewise(XOR, s3);
                s2 = s2.lanewise(XOR, shifted);
                s3 = s3.lanewise(ROL, Xoshiro.ROTATION);
            }
            s0.intoArray(state, lane);
            s1.intoArray(state, LANES + lane);
            s2.intoArray(state, 2 * LANES + lane);
            s3.intoArray(state, 3 * LANES + lane);
        }
    }

    /** Writes each word's position times its width, given as bits, and marks the widths whose sign is set. */
    static void timesPositions(
            long[] words,
            int start,
            Ziggurat.Position position,
            long[] widths,
            double[] out,
            int from,
            int end,
            long[] marks) {
        long mask = position.mask();
        long fixed = position.fixed();
        double offset = position.offset();
        for (int lane = 0; lane < LANES && end > 0; lane += WIDTH) {
            LongVector marked = LongVector.zero(SPECIES);
            for (int i = lane; i < end; i += LANES) {
                LongVector bits = LongVector.fromArray(SPECIES, words, start + i)
                        .lanewise(LSHR, Ziggurat.Position.SHIFT)
                        .and(mask)
                        .or(fixed);
                LongVector width = LongVector.fromArray(SPECIES, widths, i);
                bits.reinterpretAsDoubles()
                        .sub(offset)
                        .mul(width.reinterpretAsDoubles())
                        .intoArray(out, from + i);
                marked = marked.add(marked).or(width.lanewise(LSHR, Long.SIZE - 1));
            }
            marked.intoArray(marks, lane);
        }
    }

    /** Turns each normal {@code out[from + i]} into {@link StandardGamma}'s proposal, and marks those in any doubt. */
    static void gammaProposals(
            double d, double c, long[] words, int start, double[] out, int from, int end, long[] marks) {
        for (int lane = 0; lane < LANES && end > 0; lane += WIDTH) {
            LongVector marked = LongVector.zero(SPECIES);
            for (int i = lane; i < end; i += LANES) {
                LongVector lowByte =
                        LongVector.fromArray(SPECIES, words, start + i).and(StandardGamma.LOW_BYTE);
                DoubleVector twelveU = lowByte.or(WHOLE_NUMBERS)
                        .reinterpretAsDoubles()
                        .sub(0x1p52)
                        .mul(StandardGamma.TWELVE_U);
                DoubleVector z = DoubleVector.fromArray(DOUBLES, out, from + i);
                DoubleVector t = z.mul(c);
                DoubleVector root = t.add(1);
                root.mul(d).mul(root.mul(root)).intoArray(out, from + i);
                // Doubles that are not negative compare as their bits do, with NaN above the rest.
                LongVector clamped = root.reinterpretAsLongs().max(0).min(Words.ONE_BITS);
                LongVector bound = twelveU.mul(clamped.reinterpretAsDoubles()).reinterpretAsLongs();
                DoubleVector zt = z.mul(t);
                LongVector square = zt.mul(zt).reinterpretAsLongs().and(Long.MAX_VALUE);
                marked = marked.add(marked).or(bound.sub(square).sub(1).lanewise(LSHR, Long.SIZE - 1));
            }
            marked.intoArray(marks, lane);
        }
    }
}
