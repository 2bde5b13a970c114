package dev.croupier.internal.inversion;

import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.util.List;

/**
 * A panel integrated by the method of Clenshaw and Curtis (1960): the density is interpolated as Σ cₖ Tₖ at the points
 * cos(πj / 16), and its integral has the coefficients (cₖ₋₁ − cₖ₊₁) / 2k. The last three cₖ give the error.
 */
final class ChebyshevPanel extends Panel {
    private static final long serialVersionUID = 1L;
    private static final int DEGREE = 16;
    private static final int COUNT = DEGREE + 1;
    private static final double[] NODES = new double[COUNT];
    private static final double[][] TRANSFORM = new double[COUNT][COUNT];

    /** With fewer doubles than this in a panel, its nodes collide. */
    private static final double MIN_STEPS = 256;

    static {
        for (int j = 0; j < COUNT; j++) {
            NODES[j] = -StrictMath.cos(Math.PI * j / DEGREE);
            for (int k = 0; k < COUNT; k++) {
                double weight = (j % DEGREE == 0 ? 1.0 : 2.0) / (k % DEGREE == 0 ? 2 * DEGREE : DEGREE);
                TRANSFORM[j][k] = weight * StrictMath.cos(Math.PI * k * (DEGREE - j) / DEGREE);
            }
        }
    }

    private final double[] series = new double[COUNT];
    private final double[] integral = new double[COUNT + 1];
    private final double logHeight;

    /** The node after which the density changes most, if that is most of its change; else -1. */
    private final int steepest;

    ChebyshevPanel(DensityScan scan, double lower, double upper, double breakpoint) {
        super(lower, upper, breakpoint);
        double[] values = new double[COUNT];
        double highest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < COUNT; j++) {
            values[j] = scan.log(node(j));
            highest = Math.max(highest, values[j]);
        }
        logHeight = highest;
        if (highest == Double.NEGATIVE_INFINITY || upper == lower) {
            steepest = -1;
            return;
        }
        for (int j = 0; j < COUNT; j++) {
            values[j] = Scalars.exp(values[j] - highest);
        }
        steepest = steepest(values);
        double steps = (upper - lower) / Numerics.spacing(lower, upper);
        fit(steps < 1e12 && steps >= MIN_STEPS ? atExactNodes(values) : values);
        logUnit = highest + Scalars.log(upper - lower);
    }

    private double node(int j) {
        return j == DEGREE ? upper : lower + (upper - lower) * (0.5 + NODES[j] / 2);
    }

    private double position(double x) {
        return 2 * ((x - lower) / (upper - lower)) - 1;
    }

    /** Undoes the rounding of the nodes to doubles, by barycentric interpolation from where they really fell. */
    private double[] atExactNodes(double... values) {
        double[] actual = new double[COUNT];
        double[] weights = new double[COUNT];
        for (int j = 0; j < COUNT; j++) {
            actual[j] = position(node(j));
        }
        for (int j = 0; j < COUNT; j++) {
            double product = 1;
            for (int k = 0; k < COUNT; k++) {
                product *= k == j ? 1 : actual[j] - actual[k];
            }
            weights[j] = 1 / product;
        }
        double[] exact = values.clone();
        for (int j = 0; j < COUNT; j++) {
            if (actual[j] != NODES[j]) {
                double sum = 0;
                double total = 0;
                for (int k = 0; k < COUNT; k++) {
                    double term = weights[k] / (NODES[j] - actual[k]);
                    sum += term * values[k];
                    total += term;
                }
                exact[j] = sum / total;
            }
        }
        return exact;
    }

    private void fit(double... values) {
        for (int j = 0; j < COUNT; j++) {
            for (int k = 0; k < COUNT; k++) {
                series[k] += TRANSFORM[j][k] * values[j];
            }
        }
        for (int k = 1; k <= COUNT; k++) {
            double before = k == 1 ? 2 * series[0] : series[k - 1];
            integral[k] = (before - (k < DEGREE ? series[k + 1] : 0)) / (4 * k);
            integral[0] += k % 2 == 0 ? -integral[k] : integral[k];
        }
        mass = Math.max(0, sum(integral, 1));
        error = Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]) + Math.abs(series[DEGREE - 2]);
    }

    /** Σ cₖ Tₖ(t), by Clenshaw's recurrence bₖ = cₖ + 2t bₖ₊₁ − bₖ₊₂. */
    private static double sum(double[] coefficients, double t) {
        double next = 0;
        double afterNext = 0;
        for (int k = coefficients.length - 1; k > 0; k--) {
            double current = coefficients[k] - afterNext + 2 * t * next;
            afterNext = next;
            next = current;
        }
        return coefficients[0] - afterNext + t * next;
    }

    private static int steepest(double... values) {
        int steepest = 0;
        double largest = 0;
        double total = 0;
        for (int j = 0; j < DEGREE; j++) {
            double change = Math.abs(values[j + 1] - values[j]);
            total += change;
            if (change > largest) {
                largest = change;
                steepest = j;
            }
        }
        return largest > 0.3 * total ? steepest : -1;
    }

    @Override
    double shareBelow(double x) {
        return x >= upper || mass == 0 ? 1 : Numerics.clamp(sum(integral, position(x)) / mass, 0, 1);
    }

    @Override
    double shareAbove(double x) {
        return 1 - shareBelow(x);
    }

    @Override
    boolean canSplit() {
        return upper - lower >= 2 * MIN_STEPS * Numerics.spacing(lower, upper);
    }

    @Override
    List<Panel> split(DensityScan scan) {
        double near = Math.min(Math.abs(lower - breakpoint), Math.abs(upper - breakpoint));
        double far = Math.max(Math.abs(lower - breakpoint), Math.abs(upper - breakpoint));
        double cut = far > 3 * near
                ? breakpoint + Math.copySign(Math.sqrt(near) * Math.sqrt(far), lower - breakpoint)
                : lower + (upper - lower) / 2;
        double jump = steepest < 0 || far > 16 * near ? Double.NaN : jump(scan, node(steepest), node(steepest + 1));
        boolean smooth = Double.isNaN(jump);
        return List.of(
                new ChebyshevPanel(scan, lower, smooth ? cut : jump, breakpoint),
                new ChebyshevPanel(scan, smooth ? cut : Math.nextUp(jump), upper, breakpoint));
    }

    /** The last double before a jump between two points, or NaN if the change there proves gradual. */
    private double jump(DensityScan scan, double from, double to) {
        double left = from;
        double right = to;
        double atLeft = Scalars.exp(scan.log(left) - logHeight);
        double atRight = Scalars.exp(scan.log(right) - logHeight);
        double least = Math.abs(atRight - atLeft) / 2;
        while (Math.abs(atRight - atLeft) > least) {
            if (Math.nextUp(left) >= right) {
                return isLevelBeyond(scan, atLeft > atRight ? left : right, atLeft > atRight ? -1 : 1)
                        ? left
                        : Double.NaN;
            }
            double x = Search.middle(left, right);
            double value = Scalars.exp(scan.log(x) - logHeight);
            if (value > 2) {
                break;
            }
            if (Math.abs(value - atLeft) > Math.abs(value - atRight)) {
                right = x;
                atRight = value;
            } else {
                left = x;
                atLeft = value;
            }
        }
        return Double.NaN;
    }

    /** Tells a jump from the steep side of a narrow mode, which goes on changing from each double to the next. */
    private static boolean isLevelBeyond(DensityScan scan, double x, int direction) {
        double log = scan.log(x);
        return Math.ulp(log) < 0.01 && Math.abs(scan.log(x + direction * Math.ulp(x)) - log) < 0.01;
    }

    @Override
    double residual(double x, double log) {
        return Math.abs(Scalars.exp(log - logHeight) - sum(series, position(x)));
    }
}
