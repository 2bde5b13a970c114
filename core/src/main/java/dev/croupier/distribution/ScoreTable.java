package dev.croupier.distribution;

import dev.croupier.kernel.Columns;
import java.util.function.DoubleUnaryOperator;

/**
 * A smooth, costly function of a normal score, such as the log of a gamma quantile, as Chebyshev pieces good to about
 * thirteen digits. A piece is fitted when first needed and depends on nothing but its place, so neither do the values.
 * Beyond the pieces, and where a fit is not that good, the function itself answers. It belongs to one thread.
 */
final class ScoreTable {
    private static final int TERMS = 10;
    private static final int PIECES_PER_UNIT = 4;
    private static final int PIECES = 68;
    private static final double REACH = PIECES / 2.0 / PIECES_PER_UNIT;
    private static final double TOLERANCE = 2e-13;
    private static final byte FITTED = 1;
    private static final byte REFUSED = 2;
    /** T_k at node j. */
    private static final double[][] CHEBYSHEV = new double[TERMS][TERMS];
    /** The coefficient of t^j in T_k. */
    private static final double[][] POWERS = new double[TERMS][TERMS];

    static {
        for (int k = 0; k < TERMS; k++) {
            for (int j = 0; j < TERMS; j++) {
                CHEBYSHEV[k][j] = StrictMath.cos(Math.PI * k * (j + 0.5) / TERMS);
                POWERS[k][j] = k < 2 ? (j == k ? 1 : 0) : (j > 0 ? 2 * POWERS[k - 1][j - 1] : 0) - POWERS[k - 2][j];
            }
        }
    }

    private final DoubleUnaryOperator function;
    private final double[] coefficients = new double[PIECES * TERMS];
    private final byte[] states = new byte[PIECES];
    private final double[] values = new double[TERMS];

    ScoreTable(DoubleUnaryOperator function) {
        this.function = function;
    }

    /** The function at the normal score of each uniform. */
    void atUniforms(double[] u, double[] out, int n) {
        Columns.normalQuantile(u, out, n);
        for (int i = 0; i < n; i++) {
            out[i] = at(out[i]);
        }
    }

    /** Fits every piece for |z| below {@code reach}, after which reading them changes nothing. */
    void fitWithin(double reach) {
        for (int piece = (int) ((REACH - reach) * PIECES_PER_UNIT); piece <= (REACH + reach) * PIECES_PER_UNIT; piece++) {
            fit(piece);
        }
    }

    double at(double z) {
        double place = (z + REACH) * PIECES_PER_UNIT;
        int piece = (int) place;
        if (!(place >= 0 && piece < PIECES) || states[piece] != FITTED && !fit(piece)) {
            return function.applyAsDouble(z);
        }
        double t = 2 * (place - piece) - 1;
        double square = t * t;
        double even = 0;
        double odd = 0;
        for (int j = TERMS - 2; j >= 0; j -= 2) {
            even = even * square + coefficients[piece * TERMS + j];
            odd = odd * square + coefficients[piece * TERMS + j + 1];
        }
        return even + t * odd;
    }

    private boolean fit(int piece) {
        if (states[piece] != 0) {
            return states[piece] == FITTED;
        }
        for (int j = 0; j < TERMS; j++) {
            values[j] = function.applyAsDouble((piece + (CHEBYSHEV[1][j] + 1) / 2) / PIECES_PER_UNIT - REACH);
        }
        double lastTerms = 0;
        for (int k = 0; k < TERMS; k++) {
            double term = 0;
            for (int j = 0; j < TERMS; j++) {
                term += (values[j] - values[0]) * CHEBYSHEV[k][j];
            }
            term = k == 0 ? values[0] + term / TERMS : 2 * term / TERMS;
            for (int j = 0; j <= k; j++) {
                coefficients[piece * TERMS + j] += term * POWERS[k][j];
            }
            // The terms fall fast, so the first one left out is well below the last two kept.
            lastTerms += k == TERMS - 1 ? Math.abs(term) : k == TERMS - 2 ? Math.abs(term) / 20 : 0;
        }
        states[piece] = lastTerms <= TOLERANCE * (1 + Math.abs(values[0])) ? FITTED : REFUSED;
        return states[piece] == FITTED;
    }
}
