package dev.croupier.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The whole groups of {@link Reductions}, on vectors. Vectors narrower than eight lanes make several passes. Lanes are
 * combined through memory, because {@code reduceLanes} promises no order, and on AVX2 allocates.
 */
final class VectorReductions {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final int LANES = Reductions.LANES;
    private static final ScratchPool<double[]> SCRATCH =
            new ScratchPool<>(() -> new double[Reductions.RESIDUAL_SUMS * LANES]);

    private VectorReductions() {}

    static double max(double[] x, int whole) {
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
        double result = Double.isNaN(least(lanes, WIDTH)) ? Double.NaN : most(lanes, WIDTH);
        SCRATCH.give(lanes);
        return result;
    }

    static double sum(double[] x, int whole) {
        double[] lanes = SCRATCH.take();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += LANES) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, x, i));
            }
            sum.intoArray(lanes, lane);
        }
        double result = total(lanes, 0);
        SCRATCH.give(lanes);
        return result;
    }

    static double dot(double[] x, double[] y, int whole) {
        double[] lanes = SCRATCH.take();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += LANES) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
            }
            sum.intoArray(lanes, lane);
        }
        double result = total(lanes, 0);
        SCRATCH.give(lanes);
        return result;
    }

    static void sumAndRange(double[] x, int whole, double[] out) {
        double[] lanes = SCRATCH.take();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            LongVector least = LongVector.broadcast(LongVector.SPECIES_PREFERRED, Long.MAX_VALUE);
            LongVector most = LongVector.broadcast(LongVector.SPECIES_PREFERRED, Long.MIN_VALUE);
            for (int i = lane; i < whole; i += LANES) {
                DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
                LongVector bits = value.reinterpretAsLongs();
                LongVector flip =
                        bits.lanewise(VectorOperators.ASHR, Long.SIZE - 1).lanewise(VectorOperators.LSHR, 1);
                LongVector rank = bits.lanewise(VectorOperators.XOR, flip);
                sum = sum.add(value);
                least = least.min(rank);
                most = most.max(rank);
            }
            sum.intoArray(lanes, lane);
            least.reinterpretAsDoubles().intoArray(lanes, LANES + lane);
            most.reinterpretAsDoubles().intoArray(lanes, 2 * LANES + lane);
        }
        out[0] = total(lanes, 0);
        out[1] = least(lanes, LANES);
        out[2] = most(lanes, LANES);
        SCRATCH.give(lanes);
    }

    static void addPowerSums(double[] y, double centre, double scale, int whole, double[] out) {
        double[] lanes = SCRATCH.take();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector z1 = DoubleVector.zero(SPECIES);
            DoubleVector z2 = DoubleVector.zero(SPECIES);
            DoubleVector z3 = DoubleVector.zero(SPECIES);
            DoubleVector z4 = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += LANES) {
                DoubleVector z =
                        DoubleVector.fromArray(SPECIES, y, i).sub(centre).mul(scale);
                DoubleVector zz = z.mul(z);
                z1 = z1.add(z);
                z2 = z2.add(zz);
                z3 = z3.add(zz.mul(z));
                z4 = z4.add(zz.mul(zz));
            }
            z1.intoArray(lanes, lane);
            z2.intoArray(lanes, LANES + lane);
            z3.intoArray(lanes, 2 * LANES + lane);
            z4.intoArray(lanes, 3 * LANES + lane);
        }
        addTotals(lanes, Reductions.POWER_SUMS, out);
        SCRATCH.give(lanes);
    }

    static void addResidualSums(double[] y, double[] w, double centre, double scale, int whole, double[] out) {
        double[] lanes = SCRATCH.take();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector z1 = DoubleVector.zero(SPECIES);
            DoubleVector z1w1 = DoubleVector.zero(SPECIES);
            DoubleVector z1w2 = DoubleVector.zero(SPECIES);
            DoubleVector z1w3 = DoubleVector.zero(SPECIES);
            DoubleVector z2 = DoubleVector.zero(SPECIES);
            DoubleVector z2w1 = DoubleVector.zero(SPECIES);
            DoubleVector z2w2 = DoubleVector.zero(SPECIES);
            DoubleVector z3 = DoubleVector.zero(SPECIES);
            DoubleVector z3w1 = DoubleVector.zero(SPECIES);
            DoubleVector z4 = DoubleVector.zero(SPECIES);
            for (int i = lane; i < whole; i += LANES) {
                DoubleVector v = DoubleVector.fromArray(SPECIES, w, i);
                DoubleVector z =
                        DoubleVector.fromArray(SPECIES, y, i).sub(v.mul(centre)).mul(scale);
                DoubleVector zv = z.mul(v);
                DoubleVector zvv = zv.mul(v);
                DoubleVector zz = z.mul(z);
                z1 = z1.add(z);
                z1w1 = z1w1.add(zv);
                z1w2 = z1w2.add(zvv);
                z1w3 = z1w3.add(zvv.mul(v));
                z2 = z2.add(zz);
                z2w1 = z2w1.add(zz.mul(v));
                z2w2 = z2w2.add(zv.mul(zv));
                z3 = z3.add(zz.mul(z));
                z3w1 = z3w1.add(zz.mul(zv));
                z4 = z4.add(zz.mul(zz));
            }
            z1.intoArray(lanes, lane);
            z1w1.intoArray(lanes, LANES + lane);
            z1w2.intoArray(lanes, 2 * LANES + lane);
            z1w3.intoArray(lanes, 3 * LANES + lane);
            z2.intoArray(lanes, 4 * LANES + lane);
            z2w1.intoArray(lanes, 5 * LANES + lane);
            z2w2.intoArray(lanes, 6 * LANES + lane);
            z3.intoArray(lanes, 7 * LANES + lane);
            z3w1.intoArray(lanes, 8 * LANES + lane);
            z4.intoArray(lanes, 9 * LANES + lane);
        }
        addTotals(lanes, Reductions.RESIDUAL_SUMS, out);
        SCRATCH.give(lanes);
    }

    /** The start of the first vector with an entry above the threshold, or else of the odd entries at the end. */
    static int skipNotAbove(double[] x, double threshold, int from, int n) {
        int i = from;
        for (int last = n - WIDTH; i <= last; i += WIDTH) {
            if (DoubleVector.fromArray(SPECIES, x, i)
                    .compare(VectorOperators.GT, threshold)
                    .anyTrue()) {
                break;
            }
        }
        return i;
    }

    /** The start of the first vector with an entry below the threshold, or else of the odd entries at the end. */
    static int skipNotBelow(double[] x, double threshold, int from, int n) {
        int i = from;
        for (int last = n - WIDTH; i <= last; i += WIDTH) {
            if (DoubleVector.fromArray(SPECIES, x, i)
                    .compare(VectorOperators.LT, threshold)
                    .anyTrue()) {
                break;
            }
        }
        return i;
    }

    private static double least(double[] lanes, int count) {
        long least = Long.MAX_VALUE;
        for (int lane = 0; lane < count; lane++) {
            least = Math.min(least, Double.doubleToRawLongBits(lanes[LANES + lane]));
        }
        return valueOfRank(least);
    }

    private static double most(double[] lanes, int count) {
        long most = Long.MIN_VALUE;
        for (int lane = 0; lane < count; lane++) {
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

    private static void addTotals(double[] lanes, int sums, double[] out) {
        for (int sum = 0; sum < sums; sum++) {
            out[sum] += total(lanes, sum);
        }
    }

    private static double total(double[] lanes, int sum) {
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += lanes[sum * LANES + lane];
        }
        return total;
    }
}
