package dev.croupier.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.junit.jupiter.api.Test;

/**
 * Derives the constants and polynomials to the last bit, in 60-digit arithmetic. The coefficients of a rational fit are
 * too ill-conditioned to compare one by one, so those are held to their definitions: the bounds are what rounding the
 * coefficients to doubles leaves, about 2⁻⁵³.
 */
class CoefficientsTest {
    private static final DfpField FIELD = new DfpField(60);
    private static final Dfp ONE = FIELD.getOne();
    private static final Dfp LOG_2 = FIELD.getLn2();
    private static final Dfp ROOT_TWO_PI = FIELD.getPi().multiply(2).sqrt();
    private static final int NODES = 60;

    /** cos(π (j + 1/2) / n). */
    private static final Dfp[] CHEBYSHEV = new Dfp[NODES];

    static {
        Arrays.setAll(
                CHEBYSHEV, j -> DfpMath.cos(FIELD.getPi().multiply(2 * j + 1).divide(2 * NODES)));
    }

    @Test
    void theConstantsAreCorrectlyRounded() {
        double high = Math.scalb(Math.floor(Math.scalb(rounded(LOG_2), 32)), -32);
        assertThat(Coefficients.LN2_HIGH).isEqualTo(high);
        assertThat(Coefficients.LN2_LOW).isEqualTo(rounded(LOG_2.subtract(exact(high))));
        assertThat(Coefficients.LOG2_E).isEqualTo(rounded(LOG_2.reciprocal()));
    }

    /** The range is 0.1% wider than the reduced argument's, for its rounding. */
    @Test
    void theExponentialsPolynomialIsTheLeastSquaresFit() {
        Dfp limit = LOG_2.multiply(FIELD.newDfp("0.5005"));
        UnaryOperator<Dfp> f = r -> DfpMath.exp(r).subtract(ONE).subtract(r).divide(r.multiply(r));
        assertThat(fit(f, limit.negate(), limit, 10))
                .containsExactly(
                        Coefficients.E2,
                        Coefficients.E3,
                        Coefficients.E4,
                        Coefficients.E5,
                        Coefficients.E6,
                        Coefficients.E7,
                        Coefficients.E8,
                        Coefficients.E9,
                        Coefficients.E10,
                        Coefficients.E11);
    }

    /** In t = s², up to (3 − 2√2)² = 0.029437 rounded up. */
    @Test
    void theLogarithmsPolynomialIsTheLeastSquaresFit() {
        UnaryOperator<Dfp> f = t -> {
            Dfp s = t.sqrt();
            Dfp twiceAtanh = DfpMath.log(ONE.add(s).divide(ONE.subtract(s)));
            return twiceAtanh.divide(s).subtract(2).divide(t);
        };
        assertThat(fit(f, FIELD.getZero(), FIELD.newDfp("0.02944"), 7))
                .containsExactly(
                        Coefficients.L1,
                        Coefficients.L2,
                        Coefficients.L3,
                        Coefficients.L4,
                        Coefficients.L5,
                        Coefficients.L6,
                        Coefficients.L7);
    }

    @Test
    void theNormalCdfsRationalIsTheScaledMillsRatio() {
        UnaryOperator<Dfp> error = a -> rational(Coefficients.CDF_P, Coefficients.CDF_Q, a)
                .multiply(ROOT_TWO_PI)
                .divide(millsRatio(a))
                .subtract(ONE);
        assertThat(largest(error, 0, Coefficients.CDF_LIMIT)).isLessThan(0x1p-53);
    }

    @Test
    void theCentralRationalIsTheNormalQuantile() {
        UnaryOperator<Dfp> error = s -> {
            Dfp fromHalf = ONE.divide(4).subtract(s.multiply(s)).sqrt();
            Dfp z = fromHalf.multiply(rational(Coefficients.CENTRAL_P, Coefficients.CENTRAL_Q, s));
            return quantileError(z, DfpMath.log(ONE.divide(2).subtract(fromHalf)));
        };
        assertThat(largest(error, Math.sqrt(Coefficients.CENTRAL), 0.5)).isLessThan(0x1p-52);
    }

    /** From p = 0.001, where the central form ends, to the least double. */
    @Test
    void theTailsRationalIsTheNormalQuantile() {
        UnaryOperator<Dfp> error = r -> quantileError(
                rational(Coefficients.TAIL_P, Coefficients.TAIL_Q, r),
                r.multiply(r).negate());
        assertThat(largest(error, Math.sqrt(-Math.log(0.001)), Math.sqrt(-Math.log(Double.MIN_VALUE))))
                .isLessThan(0x1p-53);
    }

    /** The polynomial p that minimises Σ (p(x) / f(x) − 1)² over the Chebyshev nodes, by the normal equations. */
    private static double[] fit(UnaryOperator<Dfp> f, Dfp lower, Dfp upper, int terms) {
        FieldMatrix<Dfp> design = new Array2DRowFieldMatrix<>(FIELD, NODES, terms);
        for (int j = 0; j < NODES; j++) {
            Dfp x = node(j, lower, upper);
            Dfp entry = f.apply(x).reciprocal();
            for (int k = 0; k < terms; k++) {
                design.setEntry(j, k, entry);
                entry = entry.multiply(x);
            }
        }
        Dfp[] solution = new FieldLUDecomposition<>(design.transpose().multiply(design))
                .getSolver()
                .solve(design.preMultiply(new ArrayFieldVector<>(NODES, ONE)))
                .toArray();
        return Arrays.stream(solution).mapToDouble(CoefficientsTest::rounded).toArray();
    }

    private static double largest(UnaryOperator<Dfp> error, double lower, double upper) {
        double largest = 0;
        for (int j = 0; j < NODES; j++) {
            largest = Math.max(largest, Math.abs(rounded(error.apply(node(j, exact(lower), exact(upper))))));
        }
        return largest;
    }

    private static Dfp node(int j, Dfp lower, Dfp upper) {
        return lower.add(upper)
                .add(upper.subtract(lower).multiply(CHEBYSHEV[j]))
                .divide(2);
    }

    private static Dfp rational(double[] p, double[] q, Dfp x) {
        return polynomial(p, x).divide(polynomial(q, x));
    }

    private static Dfp polynomial(double[] coefficients, Dfp x) {
        Dfp sum = FIELD.getZero();
        for (int k = coefficients.length - 1; k >= 0; k--) {
            sum = sum.multiply(x).add(exact(coefficients[k]));
        }
        return sum;
    }

    /** The Newton step (Φ(−z) − p) / φ(z) towards the true quantile, relative to z. */
    private static Dfp quantileError(Dfp z, Dfp logP) {
        return millsRatio(z).subtract(overDensity(logP, z)).divide(z);
    }

    /** p / φ(z). */
    private static Dfp overDensity(Dfp logP, Dfp z) {
        return DfpMath.exp(logP.add(z.multiply(z).divide(2))).multiply(ROOT_TWO_PI);
    }

    /** Φ(−a) / φ(a) to 30 digits or more, by Laplace's continued fraction or the series Σ a²ᵏ⁺¹ / (2k + 1)!!. */
    private static Dfp millsRatio(Dfp a) {
        if (rounded(a) > 5) {
            Dfp fraction = a;
            for (int k = 100; k > 0; k--) {
                fraction = FIELD.newDfp(k).divide(fraction).add(a);
            }
            return fraction.reciprocal();
        }
        Dfp sum = FIELD.getZero();
        Dfp term = a;
        for (int k = 3; k < 200; k += 2) {
            sum = sum.add(term);
            term = term.multiply(a).multiply(a).divide(k);
        }
        return overDensity(LOG_2.negate(), a).subtract(sum);
    }

    private static Dfp exact(double x) {
        return FIELD.newDfp(new BigDecimal(x).toPlainString());
    }

    private static double rounded(Dfp x) {
        return Double.parseDouble(x.toString());
    }
}
