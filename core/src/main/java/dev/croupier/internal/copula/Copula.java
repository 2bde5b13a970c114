package dev.croupier.internal.copula;

import dev.croupier.internal.Check;
import dev.croupier.internal.columnar.NormalScores;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.multivariate.Correlations;
import dev.croupier.internal.special.StudentTail;
import dev.croupier.internal.text.ArrayText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * The dependence of y = Lw / √(χ²/df), where w is standard normal and LLᵀ is a correlation matrix. With infinite df
 * there is no χ², and it is the Gaussian copula.
 */
public final class Copula implements Serializable {
    /** The matrix is dense: it takes time in d³ to factorise, and in d² for each draw. */
    public static final int MAX_DIMENSION = 1000;

    private static final long serialVersionUID = 1L;
    /** Past this, a t copula cannot be told from the Gaussian. */
    private static final double MAX_DF = 1e6;
    /** The square of a t must stay finite. */
    private static final double MAX_T = 1e140;

    private final double df;
    private final double[] correlations;
    private final double[][] root;
    /** Null for the Gaussian. */
    private final StudentTail student;

    private final double logPeak;

    private Copula(double df, double[][] matrix, double[][] root) {
        this.df = df;
        this.correlations = Correlations.packed(matrix, matrix.length);
        this.root = root;
        this.student = df == Double.POSITIVE_INFINITY ? null : new StudentTail(df);
        double sum = 0;
        for (int j = 0; j < root.length; j++) {
            sum -= Scalars.log(root[j][j]);
            sum -= student == null ? 0 : LogBeta.value((df + j) / 2, 0.5) + 0.5 * Scalars.log(df);
        }
        this.logPeak = sum;
    }

    /** The copula with this matrix as its parameter; {@code names} are the variables', for messages. */
    public static Copula of(double df, double[][] correlation, List<String> names) {
        double[][] matrix = checked("correlation", correlation, names);
        double[][] root = CorrelationRoot.rows(matrix);
        if (root.length < matrix.length) {
            throw impossible("correlations", "be possible together", matrix, matrix, names);
        }
        return new Copula(checkDf(df), matrix, root);
    }

    /** The copula with these rank correlations, which are Spearman's. */
    public static Copula byRank(double df, double[][] ranks, List<String> names) {
        double[][] given = checked("ranks", ranks, names);
        DoubleUnaryOperator toParameter = Spearman.toParameter(checkDf(df));
        double[][] matrix = Arrays.stream(given)
                .map(row -> Arrays.stream(row).map(toParameter).toArray())
                .toArray(double[][]::new);
        double[][] root = CorrelationRoot.rows(matrix);
        if (root.length == matrix.length) {
            return new Copula(df, matrix, root);
        }
        if (CorrelationRoot.rows(given).length < given.length) {
            throw impossible("rank correlations", "be possible together", given, given, names);
        }
        String kind = df == Double.POSITIVE_INFINITY ? "Gaussian" : "t";
        throw impossible(
                "rank correlations", "be a little weaker for a " + kind + " copula to have them", given, matrix, names);
    }

    public static double checkDf(double df) {
        boolean allowed = df == Double.POSITIVE_INFINITY || (df >= 1 && df <= MAX_DF);
        Check.that(allowed, "df", "lie between 1 and a million, or be infinite", df);
        return df;
    }

    /** An exactly symmetric copy of a square matrix of correlations, which may still contradict each other. */
    public static double[][] checked(String name, double[][] matrix, List<String> names) {
        int size = Check.between("the number of dependent variables", names.size(), 2, MAX_DIMENSION);
        Check.that(Check.notNull(name, matrix).length == size, name, "have " + size + " rows", matrix.length);
        for (int i = 0; i < size; i++) {
            String row = name + "[" + i + "]";
            Check.that(
                    Check.notNull(row, matrix[i]).length == size, row, "have " + size + " entries", matrix[i].length);
        }
        double[][] copy = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double expected = i == j ? 1 : matrix[j][i];
                boolean mirrored = Math.abs(matrix[i][j] - expected) <= Correlations.SLACK;
                if (!mirrored || Math.abs(expected) > 1 + Correlations.SLACK) {
                    String rule = mirrored ? "lie in [-1, 1]" : "equal its mirror image (" + expected + ")";
                    throw Check.failure(
                            name + "[" + i + "][" + j + "], of " + names.get(i) + " with " + names.get(j) + ",",
                            i == j ? "be 1" : rule,
                            matrix[i][j]);
                }
                copy[i][j] = Numerics.clamp(expected, -1, 1) + 0.0;
                copy[j][i] = copy[i][j];
            }
        }
        return copy;
    }

    private static IllegalArgumentException impossible(
            String what, String rule, double[][] shown, double[][] indefinite, List<String> names) {
        List<Integer> few = CorrelationRoot.contradiction(indefinite);
        List<String> pairs = new ArrayList<>();
        for (int i : few) {
            few.stream()
                    .filter(j -> j < i)
                    .forEach(j -> pairs.add(shown[i][j] + " for " + names.get(j) + " with " + names.get(i)));
        }
        return new IllegalArgumentException("the " + what + " of "
                + String.join(", ", few.stream().map(names::get).toList()) + " must " + rule + ", but were "
                + ArrayText.list(pairs.size(), pairs::get) + ": the copula's matrix is not positive semi-definite");
    }

    int dimension() {
        return root.length;
    }

    double df() {
        return df;
    }

    boolean isGaussian() {
        return student == null;
    }

    /** Below the diagonal, row by row. */
    double[] correlations() {
        return correlations;
    }

    /** Row j of L, up to its diagonal. */
    double[] row(int j) {
        return root[j].clone();
    }

    boolean hasDensity() {
        return Double.isFinite(logPeak);
    }

    /** Writes the column of (Lw)ⱼ, where w is the first columns of {@code scores}. */
    void mix(int j, double[][] scores, double[] out, int n) {
        Arrays.fill(out, 0, n, 0);
        for (int k = 0; k <= j; k++) {
            double factor = root[j][k];
            double[] column = scores[k];
            for (int i = 0; factor != 0 && i < n; i++) {
                out[i] += factor * column[i];
            }
        }
    }

    /** The normal score of a t that is not negative. */
    double scoreOfT(double t) {
        return Math.min(NormalScores.FURTHEST, -Scalars.normalQuantile(student.tail(t, true) / 2));
    }

    /** The log of the copula's density where the variables have normal scores {@code z}, which it overwrites. */
    double logDensity(double[] z) {
        double logMarginals = 0;
        double squares = 0;
        for (int j = 0; j < z.length; j++) {
            double y = z[j];
            if (student != null) {
                y = Math.copySign(Math.min(MAX_T, student.inverse(Scalars.normalCdf(-Math.abs(y)))), y);
            }
            logMarginals += student == null ? -0.5 * y * y : student.logDensity(y);
            for (int k = 0; k < j; k++) {
                y -= root[j][k] * z[k];
            }
            z[j] = y / root[j][j];
            squares += z[j] * z[j];
        }
        if (!(squares < Double.POSITIVE_INFINITY)) {
            return Double.NEGATIVE_INFINITY;
        }
        return logPeak
                - logMarginals
                - 0.5 * (student == null ? squares : (df + z.length) * Numerics.log1p(squares / df));
    }
}
