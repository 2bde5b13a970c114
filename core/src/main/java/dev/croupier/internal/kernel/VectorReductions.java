package dev.croupier.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The whole groups of {@link Reductions}, on vectors. Each pass over a column does a vector of lanes. Lanes are
 * combined through memory, because {@code reduceLanes} promises no order, and on AVX2 allocates.
 */
final class VectorReductions {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final int LANES = Reductions.LANES;
    private static final int WIDE = Reductions.WIDE;
    private static final ScratchPool<double[]> SCRATCH = new ScratchPool<>(() -> new double[3 * LANES]);

    private VectorReductions() {}

    static double max(double[] x, int whole) {
        if (whole == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] lanes = SCRATCH.take();
        LongVector least = LongVector.broadcast(LongVector.SPECIES_PREFERRED, Long.MAX_VALUE);
        LongVector most = LongVector.broadcast(LongVector.SPECIES_PREFERRED, Long.MIN_VALUE);
        for (int i = 0; i < whole; i += WIDTH) {
            LongVector bits = DoubleVector.fromArray(SPECIES, x, i).reinterpretAsLongs();
            LongVector flip = bits.lanewise(VectorOperators.ASHR, Long.SIZE - 1).lanewise(VectorOperators.LSHR, 1);
            LongVector rank = bits.lanewise(VectorOperators.XOR, flip);
            least = least.min(rank);
            most = most.max(rank);
        }
        least.reinterpretAsDoubles().intoArray(lanes, LANES);
        most.reinterpretAsDoubles().intoArray(lanes, 2 * LANES);
        double result = Double.isNaN(least(lanes)) ? Double.NaN : most(lanes);
        SCRATCH.give(lanes);
        return result;
    }

    static double sum(double[] x, int whole) {
        if (whole == 0) {
            return 0;
        }
        double[] lanes = SCRATCH.take();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += LANES) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, x, i));
            }
            sum.intoArray(lanes, lane);
        }
        double result = total(lanes);
        SCRATCH.give(lanes);
        return result;
    }

    static double dot(double[] x, double[] y, int whole) {
        if (whole == 0) {
            return 0;
        }
        double[] lanes = SCRATCH.take();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += LANES) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
            }
            sum.intoArray(lanes, lane);
        }
        double result = total(lanes);
        SCRATCH.give(lanes);
        return result;
    }

    static void sumsAndRanges(double[] x, int whole, double[] lanes) {
        for (int lane = 0; lane < WIDE; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            LongVector least = LongVector.broadcast(LongVector.SPECIES_PREFERRED, Long.MAX_VALUE);
            LongVector most = LongVector.broadcast(LongVector.SPECIES_PREFERRED, Long.MIN_VALUE);
            for (int i = lane; i < whole; i += WIDE) {
                DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
                LongVector bits = value.reinterpretAsLongs();
                LongVector flip =
                        bits.lanewise(VectorOperators.ASHR, Long.SIZE - 1).lanewise(VectorOperators.LSHR, 1);
                LongVector rank = bits.lanewise(VectorOperators.XOR, flip);
                sum = sum.add(value);
                least = least.min(rank);
                most = most.max(rank);
            }
            LongVector low = least.lanewise(VectorOperators.ASHR, Long.SIZE - 1).lanewise(VectorOperators.LSHR, 1);
            LongVector high = most.lanewise(VectorOperators.ASHR, Long.SIZE - 1).lanewise(VectorOperators.LSHR, 1);
            sum.intoArray(lanes, lane);
            least.lanewise(VectorOperators.XOR, low).reinterpretAsDoubles().intoArray(lanes, WIDE + lane);
            most.lanewise(VectorOperators.XOR, high).reinterpretAsDoubles().intoArray(lanes, 2 * WIDE + lane);
        }
    }

    static void powerSums(double[] y, double centre, double scale, int whole, double[] lanes) {
        for (int lane = 0; lane < WIDE; lane += WIDTH) {
            DoubleVector z1 = DoubleVector.zero(SPECIES);
            DoubleVector z2 = DoubleVector.zero(SPECIES);
            DoubleVector z3 = DoubleVector.zero(SPECIES);
            DoubleVector z4 = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += WIDE) {
                DoubleVector z =
                        DoubleVector.fromArray(SPECIES, y, i).sub(centre).mul(scale);
                DoubleVector zz = z.mul(z);
                z1 = z1.add(z);
                z2 = z2.add(zz);
                z3 = z3.add(zz.mul(z));
                z4 = z4.add(zz.mul(zz));
            }
            z1.intoArray(lanes, lane);
            z2.intoArray(lanes, WIDE + lane);
            z3.intoArray(lanes, 2 * WIDE + lane);
            z4.intoArray(lanes, 3 * WIDE + lane);
        }
    }

    static void residualSums(double[] y, double[] w, double centre, double scale, int whole, double[] lanes) {
        for (int lane = 0; lane < WIDE; lane += WIDTH) {
            DoubleVector z1 = DoubleVector.zero(SPECIES);
            DoubleVector z2 = DoubleVector.zero(SPECIES);
            DoubleVector z3 = DoubleVector.zero(SPECIES);
            DoubleVector z4 = DoubleVector.zero(SPECIES);
            DoubleVector z1w1 = DoubleVector.zero(SPECIES);
            DoubleVector z1w2 = DoubleVector.zero(SPECIES);
            DoubleVector z2w1 = DoubleVector.zero(SPECIES);
            DoubleVector z2w2 = DoubleVector.zero(SPECIES);
            DoubleVector z1w3 = DoubleVector.zero(SPECIES);
            DoubleVector z3w1 = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += WIDE) {
                DoubleVector v = DoubleVector.fromArray(SPECIES, w, i);
                DoubleVector z =
                        DoubleVector.fromArray(SPECIES, y, i).sub(v.mul(centre)).mul(scale);
                DoubleVector zz = z.mul(z);
                DoubleVector zv = z.mul(v);
                DoubleVector zvv = zv.mul(v);
                DoubleVector zzv = zz.mul(v);
                z1 = z1.add(z);
                z2 = z2.add(zz);
                z3 = z3.add(zz.mul(z));
                z4 = z4.add(zz.mul(zz));
                z1w1 = z1w1.add(zv);
                z1w2 = z1w2.add(zvv);
                z2w1 = z2w1.add(zzv);
                z2w2 = z2w2.add(zzv.mul(v));
                z1w3 = z1w3.add(zvv.mul(v));
                z3w1 = z3w1.add(zv.mul(z).mul(z));
            }
            z1.intoArray(lanes, lane);
            z2.intoArray(lanes, WIDE + lane);
            z3.intoArray(lanes, 2 * WIDE + lane);
            z4.intoArray(lanes, 3 * WIDE + lane);
            z1w1.intoArray(lanes, 4 * WIDE + lane);
            z1w2.intoArray(lanes, 5 * WIDE + lane);
            z2w1.intoArray(lanes, 6 * WIDE + lane);
            z2w2.intoArray(lanes, 7 * WIDE + lane);
            z1w3.intoArray(lanes, 8 * WIDE + lane);
            z3w1.intoArray(lanes, 9 * WIDE + lane);
        }
    }

    private static double least(double[] lanes) {
        long least = Long.MAX_VALUE;
        for (int lane = 0; lane < WIDTH; lane++) {
            least = Math.min(least, Double.doubleToRawLongBits(lanes[LANES + lane]));
        }
        return valueOfRank(least);
    }

    private static double most(double[] lanes) {
        long most = Long.MIN_VALUE;
        for (int lane = 0; lane < WIDTH; lane++) {
            most = Math.max(most, Double.doubleToRawLongBits(lanes[2 * LANES + lane]));
        }
        return valueOfRank(most);
    }

    /**
     * Flipping all but the sign of a negative double's bits gives a long that sorts as the double does, with NaN at
     * either end; longs compare several times faster. This undoes the flip.
     */
    private static double valueOfRank(long rank) {
        return Double.longBitsToDouble(rank ^ (rank >> (Long.SIZE - 1) >>> 1));
    }

    private static double total(double[] lanes) {
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += lanes[lane];
        }
        return total;
    }
}
