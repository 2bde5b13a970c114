package dev.croupier.internal.smc.transport;

import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.smc.transport.TransportMap.Conditional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Laplace's approximation as a transport map, by Newton's method on finite differences. A Hessian takes d²/2
 * evaluations, which is far fewer than chains need to learn d²/2 correlations.
 */
public final class LaplaceMap {
    private static final int MAX_HESSIANS = 4;
    private static final int STEPS_PER_HESSIAN = 4;
    private static final int MAX_HALVINGS = 10;

    /** The difference step, in units of a coordinate's scale. */
    private static final double STEP = 0.02;

    /** A climb that gains less than this leaves the Hessian as good as it was. */
    private static final double SETTLED = 0.5;

    /** An entry of the factor this small beside its column's diagonal is rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    private final ToDoubleFunction<double[]> logDensity;
    private final double[] scale;
    private final int d;
    private double[] point;
    private double height;

    private LaplaceMap(ToDoubleFunction<double[]> logDensity, double[] start, double[] scale) {
        this.logDensity = logDensity;
        this.scale = scale;
        this.d = start.length;
        this.point = start;
        this.height = logDensity.applyAsDouble(start);
    }

    /** The most evaluations that one Hessian and its steps take. */
    public static long cost(int d) {
        return 1 + (long) d * (d + 3) / 2 + STEPS_PER_HESSIAN * (2L * d + MAX_HALVINGS);
    }

    /** The map, within that many evaluations; null if the log density is not concave on the way from the start. */
    public static TransportMap fit(ToDoubleFunction<double[]> logDensity, double[] start, double[] scale, long budget) {
        LaplaceMap newton = new LaplaceMap(logDensity, start, scale);
        double[][] factor = null;
        for (int k = 0; k < Math.min(MAX_HESSIANS, budget / cost(start.length)); k++) {
            double before = newton.height;
            factor = factorise(newton.precision());
            if (factor == null) {
                return null;
            }
            int steps = 0;
            while (steps < STEPS_PER_HESSIAN && newton.climb(factor)) {
                steps++;
            }
            if (newton.height - before < SETTLED) {
                break;
            }
        }
        return factor == null ? null : newton.map(factor);
    }

    private double at(int j, double by, int k) {
        double[] moved = point.clone();
        moved[j] += by * scale[j];
        if (k >= 0) {
            moved[k] += by * scale[k];
        }
        return logDensity.applyAsDouble(moved);
    }

    /** The lower triangle of minus the Hessian, in scaled coordinates. */
    private double[][] precision() {
        double[][] precision = new double[d][];
        double[] up = new double[d];
        for (int j = 0; j < d; j++) {
            precision[j] = new double[j + 1];
            up[j] = at(j, STEP, -1);
            precision[j][j] = (2 * height - up[j] - at(j, -STEP, -1)) / (STEP * STEP);
            for (int k = 0; k < j; k++) {
                precision[j][k] = (up[j] + up[k] - height - at(j, STEP, k)) / (STEP * STEP);
            }
        }
        return precision;
    }

    /** The lower triangular U with UᵀU the matrix, in its place; null unless that is positive definite. */
    private static double[][] factorise(double[][] lower) {
        for (int j = lower.length - 1; j >= 0; j--) {
            if (!(lower[j][j] > 0 && lower[j][j] < Double.POSITIVE_INFINITY)) {
                return null;
            }
            lower[j] = Vectors.times(1 / Math.sqrt(lower[j][j]), lower[j]);
            for (int k = 0; k < j; k++) {
                Basis.addMultiple(lower[k], -lower[j][k], lower[j]);
            }
        }
        return lower;
    }

    /** One Newton step, halved until it gains. Returns whether it gained enough to try another. */
    private boolean climb(double[][] factor) {
        double[] step = new double[d];
        Arrays.setAll(step, j -> (at(j, STEP, -1) - at(j, -STEP, -1)) / (2 * STEP));
        for (int j = d - 1; j >= 0; j--) {
            step[j] /= factor[j][j];
            for (int k = 0; k < j; k++) {
                step[k] -= factor[j][k] * step[j];
            }
        }
        for (int j = 0; j < d; j++) {
            for (int k = 0; k < j; k++) {
                step[j] -= factor[j][k] * step[k];
            }
            step[j] /= factor[j][j];
        }
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
            double[] next = point.clone();
            for (int j = 0; j < d; j++) {
                next[j] += Math.scalb(step[j] * scale[j], -halvings);
            }
            double gain = logDensity.applyAsDouble(next) - height;
            if (gain > 0) {
                point = next;
                height += gain;
                return gain > SETTLED * SETTLED;
            }
        }
        return false;
    }

    /** From z = Uy, each y_j is normal about −Σ U_jk y_k / U_jj with the standard deviation 1/U_jj. */
    private TransportMap map(double[][] factor) {
        List<Conditional> conditionals = new ArrayList<>();
        for (int j = 0; j < d; j++) {
            double[] row = factor[j];
            double diagonal = row[j];
            int[] parents = IntStream.range(0, j)
                    .filter(k -> Math.abs(row[k]) > NEGLIGIBLE * factor[k][k])
                    .toArray();
            Polynomial mean = new Polynomial(
                    0,
                    parents,
                    Arrays.stream(parents).map(k -> Polynomial.LINEAR).toArray(),
                    Arrays.stream(parents).mapToDouble(k -> -row[k] / diagonal).toArray());
            conditionals.add(new Conditional(j, mean, Polynomial.ZERO, SplineQuantiles.normal(0, 1 / diagonal, d)));
        }
        return new TransportMap(point, scale, null, conditionals);
    }
}
