package dev.croupier.internal.kernel;

import jdk.incubator.vector.DoubleVector;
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
    private static final ScratchPool<double[]> SCRATCH = new ScratchPool<>(() -> new double[LANES]);

    private VectorReductions() {}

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

    private static double total(double[] lanes) {
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += lanes[lane];
        }
        return total;
    }
}
