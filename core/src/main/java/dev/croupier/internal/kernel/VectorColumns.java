package dev.croupier.internal.kernel;

import static dev.croupier.internal.kernel.Coefficients.CDF_NORMAL;
import static dev.croupier.internal.kernel.Coefficients.CDF_P;
import static dev.croupier.internal.kernel.Coefficients.CDF_Q;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL_P;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL_Q;
import static dev.croupier.internal.kernel.Coefficients.DEGREE;
import static dev.croupier.internal.kernel.Coefficients.E10;
import static dev.croupier.internal.kernel.Coefficients.E11;
import static dev.croupier.internal.kernel.Coefficients.E2;
import static dev.croupier.internal.kernel.Coefficients.E3;
import static dev.croupier.internal.kernel.Coefficients.E4;
import static dev.croupier.internal.kernel.Coefficients.E5;
import static dev.croupier.internal.kernel.Coefficients.E6;
import static dev.croupier.internal.kernel.Coefficients.E7;
import static dev.croupier.internal.kernel.Coefficients.E8;
import static dev.croupier.internal.kernel.Coefficients.E9;
import static dev.croupier.internal.kernel.Coefficients.EXPONENT_BIAS;
import static dev.croupier.internal.kernel.Coefficients.EXP_LIMIT;
import static dev.croupier.internal.kernel.Coefficients.EXP_NORMAL;
import static dev.croupier.internal.kernel.Coefficients.L1;
import static dev.croupier.internal.kernel.Coefficients.L2;
import static dev.croupier.internal.kernel.Coefficients.L3;
import static dev.croupier.internal.kernel.Coefficients.L4;
import static dev.croupier.internal.kernel.Coefficients.L5;
import static dev.croupier.internal.kernel.Coefficients.L6;
import static dev.croupier.internal.kernel.Coefficients.L7;
import static dev.croupier.internal.kernel.Coefficients.LN2_HIGH;
import static dev.croupier.internal.kernel.Coefficients.LN2_LOW;
import static dev.croupier.internal.kernel.Coefficients.LOG2_E;
import static dev.croupier.internal.kernel.Coefficients.MANTISSA_BITS;
import static dev.croupier.internal.kernel.Coefficients.ONE_BITS;
import static dev.croupier.internal.kernel.Coefficients.ROUNDER;
import static dev.croupier.internal.kernel.Coefficients.SPLITTER;
import static dev.croupier.internal.kernel.Coefficients.SQRT_HALF_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Scalars}, step for step, on whole vectors. Each function returns how many entries it did, and leaves the odd
 * few at the end to its caller.
 *
 * <p>No vector crosses a method boundary, even at the price of repetition: where the compiler declines to inline a
 * helper, its vectors are allocated on the heap.
 */
final class VectorColumns {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final long ROUNDER_BASE_BITS = Double.doubleToRawLongBits(ROUNDER - EXPONENT_BIAS);

    private VectorColumns() {}

    static int exp(double[] in, double shift, double[] out, int n) {
        int end = n & -WIDTH;
        for (int i = ordinaryExps(in, shift, out, 0, end); i < end; i = ordinaryExps(in, shift, out, i + WIDTH, end)) {
            for (int j = i; j < i + WIDTH; j++) {
                out[j] = Scalars.exp(in[j] - shift);
            }
        }
        return end;
    }

    static int log(double[] in, double[] out, int n) {
        int end = n & -WIDTH;
        for (int i = ordinaryLogs(in, out, 0, end); i < end; i = ordinaryLogs(in, out, i + WIDTH, end)) {
            for (int j = i; j < i + WIDTH; j++) {
                out[j] = Scalars.log(in[j]);
            }
        }
        return end;
    }

    static int normalQuantile(double[] in, double[] out, int n) {
        int end = n & -WIDTH;
        for (int i = centralQuantiles(in, out, 0, end); i < end; i = centralQuantiles(in, out, i + WIDTH, end)) {
            for (int j = i; j < i + WIDTH; j++) {
                out[j] = Scalars.normalQuantile(in[j]);
            }
        }
        return end;
    }

    static int normalCdf(double[] in, double[] out, int n) {
        int end = n & -WIDTH;
        for (int i = ordinaryCdfs(in, out, 0, end); i < end; i = ordinaryCdfs(in, out, i + WIDTH, end)) {
            for (int j = i; j < i + WIDTH; j++) {
                out[j] = Scalars.normalCdf(in[j]);
            }
        }
        return end;
    }

    /** Stops at the first vector whose results are not all zero or well inside the range, and returns its index. */
    private static int ordinaryExps(double[] in, double shift, double[] out, int from, int end) {
        for (int i = from; i < end; i += WIDTH) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, in, i).sub(shift);
            VectorMask<Double> vanishes = x.compare(VectorOperators.LT, -EXP_LIMIT);
            if (!x.abs()
                    .blend(0.0, vanishes)
                    .compare(VectorOperators.LE, EXP_NORMAL)
                    .allTrue()) {
                return i;
            }
            DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector high = x.sub(k.mul(LN2_HIGH));
            DoubleVector low = k.mul(LN2_LOW);
            DoubleVector r = high.sub(low);
            DoubleVector r2 = r.mul(r);
            DoubleVector r4 = r2.mul(r2);
            DoubleVector upper = r.mul(E11).add(E10);
            DoubleVector middle = r.mul(E9).add(E8).mul(r2).add(r.mul(E7).add(E6));
            DoubleVector lower = r.mul(E5).add(E4).mul(r2).add(r.mul(E3).add(E2));
            DoubleVector series = upper.mul(r4).add(middle).mul(r4).add(lower);
            DoubleVector fraction = series.mul(r2).sub(low).add(high).add(1);
            LongVector power = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
            fraction.mul(power.reinterpretAsDoubles()).blend(0.0, vanishes).intoArray(out, i);
        }
        return end;
    }

    /** Stops at the first vector that holds anything but positive normal numbers, and returns its index. */
    private static int ordinaryLogs(double[] in, double[] out, int from, int end) {
        for (int i = from; i < end; i += WIDTH) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, in, i);
            if (!x.compare(VectorOperators.GE, Double.MIN_NORMAL).allTrue()
                    || !x.compare(VectorOperators.LE, Double.MAX_VALUE).allTrue()) {
                return i;
            }
            LongVector bits = x.reinterpretAsLongs();
            // AVX2 has neither a signed shift of longs nor their conversion to double, hence the biased exponent.
            LongVector biased = bits.add(ONE_BITS - SQRT_HALF_BITS).lanewise(VectorOperators.LSHR, MANTISSA_BITS);
            DoubleVector k = biased.or(ROUNDER_BASE_BITS).reinterpretAsDoubles().sub(ROUNDER);
            LongVector mantissa = bits.sub(biased.lanewise(VectorOperators.LSHL, MANTISSA_BITS));
            DoubleVector f = mantissa.add(ONE_BITS).reinterpretAsDoubles().sub(1);
            DoubleVector s = f.div(f.add(2));
            DoubleVector s2 = s.mul(s);
            DoubleVector s4 = s2.mul(s2);
            DoubleVector odd =
                    s4.mul(L7).add(L5).mul(s4).add(L3).mul(s4).add(L1).mul(s2);
            DoubleVector even = s4.mul(L6).add(L4).mul(s4).add(L2).mul(s4);
            DoubleVector halfSquare = f.mul(f).mul(0.5);
            DoubleVector small = odd.add(even).add(halfSquare).mul(s).add(k.mul(LN2_LOW));
            small.sub(halfSquare).add(f).add(k.mul(LN2_HIGH)).intoArray(out, i);
        }
        return end;
    }

    /** Stops at the first vector that reaches into a tail, and returns its index. */
    private static int centralQuantiles(double[] in, double[] out, int from, int end) {
        for (int i = from; i < end; i += WIDTH) {
            DoubleVector p = DoubleVector.fromArray(SPECIES, in, i);
            DoubleVector variance = p.mul(DoubleVector.broadcast(SPECIES, 1.0).sub(p));
            if (!variance.compare(VectorOperators.GE, CENTRAL).allTrue()) {
                return i;
            }
            DoubleVector s = variance.sqrt();
            DoubleVector numerator = DoubleVector.broadcast(SPECIES, CENTRAL_P[DEGREE]);
            DoubleVector denominator = DoubleVector.broadcast(SPECIES, CENTRAL_Q[DEGREE]);
            for (int j = DEGREE - 1; j >= 0; j--) {
                numerator = numerator.mul(s).add(CENTRAL_P[j]);
                denominator = denominator.mul(s).add(CENTRAL_Q[j]);
            }
            p.sub(0.5).mul(numerator.div(denominator)).intoArray(out, i);
        }
        return end;
    }

    /** Stops at the first vector that comes near underflow, and returns its index. */
    private static int ordinaryCdfs(double[] in, double[] out, int from, int end) {
        for (int i = from; i < end; i += WIDTH) {
            DoubleVector z = DoubleVector.fromArray(SPECIES, in, i);
            DoubleVector a = z.abs();
            if (!a.compare(VectorOperators.LE, CDF_NORMAL).allTrue()) {
                return i;
            }
            DoubleVector numerator = DoubleVector.broadcast(SPECIES, CDF_P[DEGREE]);
            DoubleVector denominator = DoubleVector.broadcast(SPECIES, CDF_Q[DEGREE]);
            for (int j = DEGREE - 1; j >= 0; j--) {
                numerator = numerator.mul(a).add(CDF_P[j]);
                denominator = denominator.mul(a).add(CDF_Q[j]);
            }
            DoubleVector head = a.add(SPLITTER).sub(SPLITTER);
            DoubleVector x = head.mul(head).mul(-0.5);
            DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector high = x.sub(k.mul(LN2_HIGH));
            DoubleVector low = k.mul(LN2_LOW).add(a.sub(head).mul(a.add(head)).mul(0.5));
            DoubleVector r = high.sub(low);
            DoubleVector r2 = r.mul(r);
            DoubleVector r4 = r2.mul(r2);
            DoubleVector upper = r.mul(E11).add(E10);
            DoubleVector middle = r.mul(E9).add(E8).mul(r2).add(r.mul(E7).add(E6));
            DoubleVector lower = r.mul(E5).add(E4).mul(r2).add(r.mul(E3).add(E2));
            DoubleVector series = upper.mul(r4).add(middle).mul(r4).add(lower);
            DoubleVector fraction = series.mul(r2).sub(low).add(high).add(1);
            LongVector power = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
            DoubleVector tail = fraction.mul(numerator.div(denominator)).mul(power.reinterpretAsDoubles());
            DoubleVector complement = DoubleVector.broadcast(SPECIES, 1.0).sub(tail);
            tail.blend(complement, z.compare(VectorOperators.GT, 0.0)).intoArray(out, i);
        }
        return end;
    }
}
