package dev.croupier.internal.smc.transport;

import dev.croupier.internal.linalg.JointDiagonaliser;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Finds axes along which a density is a product, from its curvature. If π(x) = ∏ πⱼ((Wx)ⱼ), every Hessian of log π is
 * Wᵀ·D·W for some diagonal D, so W diagonalises them all (Lin, 1998; Theis, 2004). That is exact from a few points,
 * which need not be good draws. As our own addition, a factor may have two coordinates, if one is normal with a fixed
 * variance given the other, as in a banana.
 */
public final class HessianAxes {
    /** The differences' step, as a share of a coordinate's scale. */
    private static final double STEP = 1e-4;

    /** An entry off the diagonal counts as zero below this share of the diagonal's, in mean square. */
    private static final double UNCOUPLED = 1e-4;

    private static final int ANGLES = 64;
    private static final int HALVINGS = 30;

    private HessianAxes() {}

    /** The evaluations for one Hessian. */
    public static long cost(int d) {
        return (d + 1L) * (d + 2) / 2;
    }

    /** Minus the Hessian at a point by forward differences, in coordinates divided by the scales. */
    public static double[][] curvature(ToDoubleFunction<double[]> logDensity, double[] point, double[] scale) {
        int d = point.length;
        double centre = logDensity.applyAsDouble(point.clone());
        double[] along = new double[d];
        double[][] curvature = new double[d][d];
        for (int i = 0; i < d; i++) {
            double[] moved = point.clone();
            moved[i] += STEP * scale[i];
            along[i] = logDensity.applyAsDouble(moved.clone());
            for (int j = 0; j <= i; j++) {
                double[] twice = moved.clone();
                twice[j] += STEP * scale[j];
                curvature[i][j] = (along[i] + along[j] - centre - logDensity.applyAsDouble(twice)) / (STEP * STEP);
                curvature[j][i] = curvature[i][j];
            }
        }
        return curvature;
    }

    /** Whether the coordinates' own axes already make it diagonal. */
    public static boolean isDiagonal(double[][] curvature) {
        double[][][] alone = {curvature};
        return IntStream.range(0, curvature.length).allMatch(i -> partners(alone, i).length == 0);
    }

    /** The rows of W, for the coordinates before they were divided by the scales; null if there are no such axes. */
    public static double[][] of(List<double[][]> curvatures, double[] scale, Runnable check) {
        int d = scale.length;
        RealMatrix mean = new Array2DRowRealMatrix(d, d);
        for (double[][] each : curvatures) {
            mean = mean.add(new Array2DRowRealMatrix(each).scalarMultiply(1.0 / curvatures.size()));
        }
        RealMatrix root;
        try {
            root = new CholeskyDecomposition(mean, 1e-9, 0).getL();
        } catch (NonPositiveDefiniteMatrixException flat) {
            return null;
        }
        RealMatrix whitening = new LUDecomposition(root, 0).getSolver().getInverse();
        double[][][] whitened = curvatures.stream()
                .map(each -> whitening
                        .multiply(new Array2DRowRealMatrix(each))
                        .multiply(whitening.transpose())
                        .getData())
                .toArray(double[][][]::new);
        JointDiagonaliser joint = new JointDiagonaliser(whitened);
        joint.diagonalise(check);
        for (int i = 0; i < d; i++) {
            int[] partners = partners(whitened, i);
            if (partners.length > 1) {
                return null;
            }
            if (partners.length == 1 && partners[0] < i) {
                joint.rotate(i, partners[0], angleOfFixedCurvature(whitened, i, partners[0]));
            }
        }
        double[][] rows = Basis.product(joint.axes(), root.transpose().getData());
        for (double[] row : rows) {
            Arrays.setAll(row, j -> row[j] / scale[j]);
        }
        return rows;
    }

    private static int[] partners(double[][][] matrices, int i) {
        return IntStream.range(0, matrices[0].length)
                .filter(j -> j != i
                        && !(squares(matrices, i, j)
                                <= UNCOUPLED * Math.sqrt(squares(matrices, i, i) * squares(matrices, j, j))))
                .toArray();
    }

    private static double squares(double[][][] matrices, int i, int j) {
        return Arrays.stream(matrices).mapToDouble(a -> a[i][j] * a[i][j]).reduce(0, Double::sum);
    }

    /** The direction in a plane along which the curvature, whose mean is 1, varies least between the points. */
    private static double angleOfFixedCurvature(double[][][] matrices, int i, int j) {
        DoubleUnaryOperator variation = angle -> {
            double cos = StrictMath.cos(angle);
            double sin = StrictMath.sin(angle);
            return Arrays.stream(matrices)
                    .mapToDouble(a -> cos * cos * a[i][i] + 2 * cos * sin * a[i][j] + sin * sin * a[j][j] - 1)
                    .reduce(0, (sum, gap) -> sum + gap * gap);
        };
        double width = Math.PI / ANGLES;
        double best = least(variation, IntStream.range(0, ANGLES).mapToDouble(k -> k * Math.PI / ANGLES));
        for (int step = 0; step < HALVINGS; step++) {
            width /= 2;
            best = least(variation, DoubleStream.of(best, best - width, best + width));
        }
        return best;
    }

    private static double least(DoubleUnaryOperator function, DoubleStream points) {
        return points.reduce((a, b) -> function.applyAsDouble(b) < function.applyAsDouble(a) ? b : a)
                .orElseThrow();
    }
}
