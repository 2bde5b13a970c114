package dev.croupier.internal.optimise;

import static dev.croupier.internal.linalg.Vectors.dot;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.WarmUp;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Maximises by BFGS in product form (Brodlie, Gourlay and Greenstadt, 1973): the inverse Hessian is A·Aᵀ, and a step s
 * with change of gradient y updates A to A·(I + s·vᵀ), v = s/√(sᵀy·sᵀs) − y/sᵀy.
 *
 * <p>The columns of A, its axes, are each kept about one standard deviation long, and central differences are taken
 * along them. So there is no step size to choose, and kinks, walls and rounding matter little. The libraries'
 * optimisers need scales given, and leave no Hessian behind.
 */
public final class BfgsMaximiser {
    /** The step of a difference, in axes. */
    private static final double STEP = 0.5;

    private static final double LONGEST_FIRST_STEP = 10;
    private static final int MAX_RESCALINGS = 12;
    private static final int MAX_WHITENINGS = 4;
    private static final double POLE_STRIDE = 64;

    /** Only an axis shorter than this is suspected of a pole. */
    private static final double MAX_POLE_AXIS = 1e-5;

    /** A gradient shorter than this, in axes, leaves under 0.0005 to gain. */
    private static final double MIN_SLOPE = 0.03;

    /** Two steps in a row that gain less than this end a climb. */
    private static final double MIN_GAIN = 0.01;

    /** The most that one rescaling lengthens an axis; and what it leaves of one that meets a wall at both ends. */
    private static final double MAX_GROWTH = 4;

    private static final double BETWEEN_WALLS = 0.2;

    /** Axes have a curvature of about 1, so one this large has stepped over a cliff. */
    private static final double CLIFF = 1e3;

    private final BudgetedObjective objective;
    private final int d;
    private final double[] gradient;
    private final double[] curvatures;
    private double[][] axes;
    private double[] z;
    private double value;

    /** A function, a point, its value there or NaN, and a guess at the mode's shape. */
    public record Start(BudgetedObjective.Objective function, double[] point, double value, Ellipsoid guess)
            implements Serializable {}

    private BfgsMaximiser(BudgetedObjective objective, Start start) {
        this.objective = objective;
        this.d = start.point().length;
        this.z = start.point();
        this.value = Double.isNaN(start.value()) ? objective.at(z) : start.value();
        this.axes = start.guess().axes();
        this.gradient = new double[d];
        this.curvatures = new double[d];
    }

    /** The evaluations that one climb usually takes. */
    public static long usualCost(int d) {
        return 60 + 30L * d + 3L * d * d;
    }

    /**
     * Climbs from each start on the run's workers, within {@code each} evaluations. A climb that is seen to be heading
     * for one of the {@code known} modes ends at once, with that mode.
     */
    public static List<Mode> all(Problem problem, List<Start> starts, List<Mode> known, long each, WarmUp warmUp) {
        List<BudgetedObjective.Task<Mode>> tasks = starts.stream()
                .map(start -> new BudgetedObjective.Task<Mode>(
                        start.function(), objective -> new BfgsMaximiser(objective, start).maximise(known)))
                .toList();
        return BudgetedObjective.run(problem, tasks, each, warmUp);
    }

    private Mode maximise(List<Mode> known) {
        for (int pass = 0; pass < MAX_WHITENINGS; pass++) {
            Mode reached = ascend(known);
            if (reached != null) {
                return reached;
            }
            // On a narrow ridge every axis can look level, and only the cross terms show the way along it.
            if (d == 1 || !objective.affords((long) d * (d + 3)) || whiten()) {
                break;
            }
        }
        objective.extend();
        Arrays.stream(axes)
                .filter(axis -> dot(axis, axis) < MAX_POLE_AXIS * MAX_POLE_AXIS)
                .forEach(this::leavePole);
        return new Mode(Ellipsoid.spannedBy(z, axes), value);
    }

    /**
     * A pole's curvature says nothing of where its mass is. It shows as a value that falls by the same amount at each
     * stride of scale, and by less than the log of the stride; the axis is lengthened for as long as that goes on.
     */
    private void leavePole(double[] axis) {
        // At the scale of the axis itself, rounding may be all that is seen.
        double near = level(axis, POLE_STRIDE);
        double far = level(axis, POLE_STRIDE * POLE_STRIDE);
        for (int step = 0; step < MAX_RESCALINGS && isIntegrableFall(near - far) && objective.affords(2); step++) {
            double further = level(axis, POLE_STRIDE * POLE_STRIDE * POLE_STRIDE);
            if (!isIntegrableFall(far - further) || far - further < (near - far) / 3) {
                break;
            }
            Arrays.setAll(axis, i -> POLE_STRIDE * axis[i]);
            value = near;
            near = far;
            far = further;
        }
    }

    private double level(double[] axis, double distance) {
        return Math.max(objective.at(z, distance, axis), objective.at(z, -distance, axis));
    }

    private static boolean isIntegrableFall(double fall) {
        return fall > 0 && fall < Scalars.log(POLE_STRIDE);
    }

    /** Climbs until it gains no more, and returns null; or returns the known mode that it reaches. */
    private Mode ascend(List<Mode> known) {
        double[] step = null;
        double[] before = new double[d];
        int idle = 0;
        while (idle < 2 && objective.affords(2L * d + 4)) {
            for (Mode mode : known) {
                if (mode.holds(z, value)) {
                    return mode;
                }
            }
            for (int j = 0; j < d; j++) {
                double factor = rescaleAxis(j);
                before[j] *= factor;
                if (step != null) {
                    step[j] /= factor;
                }
            }
            if (step != null) {
                updateAxes(step, before);
            }
            double slope = Math.sqrt(dot(gradient, gradient));
            if (!(slope > MIN_SLOPE)) {
                break;
            }
            double was = value;
            double length = searchLine(combine(gradient), Math.min(1, LONGEST_FIRST_STEP / slope));
            before = gradient.clone();
            step = length == 0
                    ? null
                    : Arrays.stream(gradient).map(g -> length * g).toArray();
            idle = length == 0 ? 2 : value - was < MIN_GAIN ? idle + 1 : 0;
        }
        return null;
    }

    /** Measures the slope along an axis, after rescaling it to unit curvature. Returns the factor. */
    private double rescaleAxis(int j) {
        double total = 1;
        double tooLong = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < MAX_RESCALINGS && objective.affords(3); attempt++) {
            double up = objective.at(z, STEP, axes[j]) - value;
            double down = objective.at(z, -STEP, axes[j]) - value;
            up = orWall(up, down);
            down = orWall(down, up);
            double slope = (up - down) / (2 * STEP);
            double secondDerivative = -(up + down) / (STEP * STEP);
            if (Double.isInfinite(up) != Double.isInfinite(down)) {
                // Beside a wall: look the other way, and let a steep fall away from it set the scale.
                double away = Double.isInfinite(up) ? -1 : 1;
                double near = Math.max(up, down);
                secondDerivative = (2 * near - (objective.at(z, 2 * away * STEP, axes[j]) - value)) / (STEP * STEP);
                slope = near > 0 ? away * near / STEP : 0;
                secondDerivative = Math.max(secondDerivative, near < 0 ? near * near / (STEP * STEP) : 0);
            }
            double rounding = 1e-13 * Math.abs(value);
            double factor = secondDerivative == Double.POSITIVE_INFINITY
                    ? BETWEEN_WALLS
                    : Math.max(
                            1e-3,
                            Math.min(MAX_GROWTH, Math.sqrt((1 + 100 * rounding) / Math.max(0, secondDerivative))));
            factor = Double.isNaN(factor) ? BETWEEN_WALLS : factor;
            tooLong = factor <= BETWEEN_WALLS ? total : tooLong;
            // On a plateau between cliffs no length has unit curvature, and one just short of the cliffs is the best.
            factor = factor > 1 && total * factor >= tooLong ? 1 : factor;
            for (int i = 0; i < d; i++) {
                axes[j][i] *= factor;
            }
            total *= factor;
            gradient[j] = Double.isFinite(slope) ? slope * factor : 0;
            if (factor > 0.4 && (factor < MAX_GROWTH || Math.abs(slope) > 0.1 + 100 * rounding)) {
                break;
            }
        }
        return total;
    }

    /** A vast fall on one side of a level point is a wall, though the code has a finite number for minus infinity. */
    private static double orWall(double rise, double otherSide) {
        return rise < -CLIFF && Math.abs(otherSide) < 1 ? Double.NEGATIVE_INFINITY : rise;
    }

    /** The BFGS update, from the last step and the gradient before and after it. */
    private void updateAxes(double[] step, double[] before) {
        double[] change = new double[d];
        Arrays.setAll(change, j -> before[j] - gradient[j]);
        double curvature = dot(step, change);
        double length = dot(step, step);
        if (!(curvature > 1e-4 * Math.sqrt(length * dot(change, change)) && curvature > 1e-8 * length)) {
            return;
        }
        double[] moved = combine(step);
        double along = dot(step, gradient);
        for (int j = 0; j < d; j++) {
            double v = step[j] / Math.sqrt(curvature * length) - change[j] / curvature;
            for (int i = 0; i < d; i++) {
                axes[j][i] += v * moved[i];
            }
            gradient[j] += v * along;
        }
    }

    /** Moves to about the highest point along a direction, and returns how far that was. */
    private double searchLine(double[] direction, double first) {
        double best = first;
        double top = objective.at(z, best, direction);
        double low = 0;
        double atLow = value;
        double high = Double.NaN;
        double atHigh = Double.NaN;
        for (int shrink = 0; !(top > value); shrink++) {
            if (shrink == 6) {
                return 0;
            }
            high = best;
            atHigh = top;
            best /= 4;
            top = objective.at(z, best, direction);
        }
        while (Double.isNaN(high)) {
            double further = best < 1 ? Math.min(1, 4 * best) : 2.5 * best;
            double there = objective.at(z, further, direction);
            if (there > top) {
                low = best;
                atLow = top;
                best = further;
                top = there;
            } else {
                high = further;
                atHigh = there;
            }
        }
        double left = (best - low) * (top - atHigh);
        double right = (high - best) * (top - atLow);
        double vertex = best + ((high - best) * right - (best - low) * left) / (2 * (left + right));
        if (Math.abs(vertex - best) > 0.01 * best) {
            double there = objective.at(z, vertex, direction);
            best = there > top ? vertex : best;
            top = Math.max(top, there);
        }
        double length = best;
        double[] from = z;
        z = new double[d];
        Arrays.setAll(z, i -> from[i] + length * direction[i]);
        value = top;
        return length;
    }

    /** Makes the axes conjugate, by the full Hessian. Returns whether they nearly were. */
    private boolean whiten() {
        for (int j = 0; j < d; j++) {
            curvatures[j] = curvatureAlong(axes[j]);
        }
        double[][] hessian = new double[d][d];
        for (int j = 0; j < d; j++) {
            hessian[j][j] = curvatures[j] > 0 && curvatures[j] < CLIFF ? curvatures[j] : 1;
            for (int k = 0; k < j; k++) {
                double[] one = axes[j];
                double[] other = axes[k];
                double[] both = new double[d];
                Arrays.setAll(both, i -> one[i] + other[i]);
                double cross = (curvatureAlong(both) - curvatures[j] - curvatures[k]) / 2;
                hessian[j][k] = Math.abs(cross) < CLIFF ? cross : 0;
                hessian[k][j] = hessian[j][k];
            }
        }
        try {
            EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(hessian, false));
            double[][] conjugate = new double[d][];
            Arrays.setAll(conjugate, j -> {
                double secondDerivative = Math.max(1e-4, Math.abs(eigen.getRealEigenvalue(j)));
                return combine(eigen.getEigenvector(j)
                        .mapDivide(Math.sqrt(secondDerivative))
                        .toArray());
            });
            axes = conjugate;
            return Arrays.stream(eigen.getRealEigenvalues())
                    .allMatch(secondDerivative -> secondDerivative > 0.25 && secondDerivative < 4);
        } catch (MaxCountExceededException unconverged) {
            return true;
        }
    }

    private double curvatureAlong(double[] direction) {
        return (2 * value - objective.at(z, STEP, direction) - objective.at(z, -STEP, direction)) / (STEP * STEP);
    }

    /** The vector with these coefficients on the axes. */
    private double[] combine(double[] coefficients) {
        double[] vector = new double[d];
        for (int j = 0; j < d; j++) {
            for (int i = 0; i < d; i++) {
                vector[i] += coefficients[j] * axes[j][i];
            }
        }
        return vector;
    }
}
