package dev.croupier.internal.table;

import dev.croupier.internal.kernel.Columns;
import java.util.function.DoubleUnaryOperator;

/**
 * A smooth, costly function of a normal score, such as the log of a gamma quantile, as Chebyshev pieces good to about
 * twelve digits. A piece is fitted when first needed and depends on nothing but its place, so neither do the values.
 * Beyond the pieces, and where a fit is not that good, the function itself answers. It belongs to one thread.
 */
public final class NormalScoreTable {
    private static final int TERMS = 10;

    private static final double TOLERANCE = 2e-12;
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
    private final double maxScore;
    private final int piecesPerUnit;
    private final double[] coefficients;
    private final byte[] states;
    private final double[] values = new double[TERMS];

    /** Covers the score of every uniform that a stream can give. */
    public NormalScoreTable(DoubleUnaryOperator function) {
        this(function, 8.5, 4);
    }

    public NormalScoreTable(DoubleUnaryOperator function, double maxScore, int piecesPerUnit) {
        this.function = function;
        this.maxScore = maxScore;
        this.piecesPerUnit = piecesPerUnit;
        this.states = new byte[(int) (2 * maxScore * piecesPerUnit)];
        this.coefficients = new double[states.length * TERMS];
    }

    /** The function at the normal score of each uniform. */
    public void atUniforms(double[] u, double[] out, int n) {
        Columns.normalQuantile(u, out, n);
        for (int i = 0; i < n; i++) {
            out[i] = at(out[i]);
        }
    }

    /** Fits every piece, after which reading the table changes nothing and threads can share it. */
    void fitAll() {
        for (int piece = 0; piece < states.length; piece++) {
            fit(piece);
        }
    }

    public double at(double z) {
        double place = (z + maxScore) * piecesPerUnit;
        int piece = (int) place;
        if (!(place >= 0 && piece < states.length) || states[piece] != FITTED && !fit(piece)) {
            return function.applyAsDouble(z);
        }
        return polynomial(piece, 2 * (place - piece) - 1);
    }

    private double polynomial(int piece, double t) {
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
            values[j] = exact(piece, CHEBYSHEV[1][j]);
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
        // A jump or a kink could hide between the outer nodes and the ends.
        double error = lastTerms
                + Math.abs(polynomial(piece, -1) - exact(piece, -1))
                + Math.abs(polynomial(piece, 1) - exact(piece, 1));
        states[piece] = error <= TOLERANCE * (1 + Math.abs(values[0])) ? FITTED : REFUSED;
        return states[piece] == FITTED;
    }

    private double exact(int piece, double t) {
        return function.applyAsDouble((piece + (t + 1) / 2) / piecesPerUnit - maxScore);
    }
}
