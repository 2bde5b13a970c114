package dev.croupier.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ForcedVectors.class)
class ColumnsTest {
    private interface ColumnFunction {
        void apply(double[] in, double[] out, int n);
    }

    @Test
    void expHasTheScalarsBits() {
        assertSameBits((x, out, n) -> Columns.exp(x, 0.5, out, n), x -> Scalars.exp(x - 0.5));
    }

    @Test
    void expHasTheScalarsBitsFromUnderflowToOverflow() {
        double[] x =
                IntStream.rangeClosed(-7500, 7500).mapToDouble(i -> i * 0.1).toArray();
        double[] out = new double[x.length];
        VectorGate.force(false);
        Columns.exp(x, 0, out, x.length);
        assertArrayEquals(Arrays.stream(x).map(Scalars::exp).toArray(), out);
    }

    @Test
    void logHasTheScalarsBits() {
        assertSameBits(Columns::log, Scalars::log);
    }

    @Test
    void normalQuantileHasTheScalarsBits() {
        assertSameBits(Columns::normalQuantile, Scalars::normalQuantile);
    }

    @Test
    void normalCdfHasTheScalarsBits() {
        assertSameBits(Columns::normalCdf, Scalars::normalCdf);
    }

    private static void assertSameBits(ColumnFunction column, DoubleUnaryOperator scalar) {
        VectorGate.force(false);
        assertSameBitsInThisForm(column, scalar);
        VectorGate.force(true);
        assertSameBitsInThisForm(column, scalar);
    }

    /** In place and not, leaving alone what lies beyond n. */
    private static void assertSameBitsInThisForm(ColumnFunction column, DoubleUnaryOperator scalar) {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 500; trial++) {
            double[] x = IntStream.range(0, trial % 100 == 0 ? 30 : 1)
                    .mapToObj(i -> Samples.column(random))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            int n = Math.max(0, x.length - random.nextInt(10));
            double[] expected = x.clone();
            Arrays.setAll(expected, i -> i < n ? scalar.applyAsDouble(x[i]) : x[i]);
            double[] out = new double[n];
            column.apply(x, out, n);
            assertArrayEquals(Arrays.copyOf(expected, n), out);
            column.apply(x, x, n);
            assertArrayEquals(expected, x);
        }
    }

    @Test
    void logSumExpHoldsWhereTheExponentialsDoNotAndKeepsGapsAndPoles() {
        double none = Double.NEGATIVE_INFINITY;
        double pole = Double.POSITIVE_INFINITY;
        double[][] terms = {{0, 1000, -1000, none, none, pole}, {Math.log(2), 1000, -2000, 3, none, 1}};
        double[] out = new double[6];
        Columns.logSumExp(terms, out, new double[6], 6);
        assertArrayEquals(new double[] {Math.log(3), 1000 + Math.log(2), -1000, 3, none, pole}, out, 1e-12);
    }
}
