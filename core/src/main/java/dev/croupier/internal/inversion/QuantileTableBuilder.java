package dev.croupier.internal.inversion;

import dev.croupier.internal.density.UserFunctions;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Search;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Fits the inverse of a CDF with polynomials of degree 5, after Derflinger, Hörmann and Leydold (2010): interpolate x
 * as a function of u, measure |F(x) - u| between the nodes, and halve any piece that errs or is not increasing.
 */
public final class QuantileTableBuilder {
    private static final int DEGREE = 5;
    private static final int MAX_PIECES = 200_000;

    /** Chebyshev points, stretched so that the outer two are the ends. */
    private static final double[] NODES = {
        0, 0.1339745962155614, 0.3660254037844386, 0.6339745962155614, 0.8660254037844386, 1
    };

    private final DoubleUnaryOperator cdf;
    private final double tolerance;
    private final double[] t = new double[DEGREE + 1];
    private final double[] c = new double[DEGREE + 1];
    private double[] pieces = new double[256 * PolynomialPieces.STRIDE];
    private int count;
    private double resolution;
    private double atom = Double.NaN;

    public QuantileTableBuilder(DoubleUnaryOperator cdf, double tolerance) {
        this.cdf = cdf;
        this.tolerance = tolerance;
    }

    /**
     * A table for the probabilities of {@code first} to {@code last}, both included. No draw exceeds {@code maxDraw}.
     */
    public QuantileTable build(double first, double last, double maxDraw) {
        double before = Math.nextDown(first);
        double start = cdf.applyAsDouble(before);
        double end = cdf.applyAsDouble(last);
        cover(before, last, start, end);
        int lastStart = (count - 1) * PolynomialPieces.STRIDE + 2;
        pieces[lastStart] = Math.min(pieces[lastStart], maxDraw);
        return new QuantileTable(
                new PolynomialPieces(Arrays.copyOf(pieces, count * PolynomialPieces.STRIDE)), 2 * tolerance);
    }

    /** The most probability seen between neighbouring doubles, which no table can divide. */
    public double resolution() {
        return resolution;
    }

    /** A point that has probability of its own, or NaN if none was seen. */
    double atom() {
        return atom;
    }

    private void cover(double a, double b, double ua, double ub) {
        if (ub <= ua) {
            return;
        }
        if (Math.nextUp(a) >= b) {
            noteStep(b, ub - ua);
            addConstant(ua, b);
        } else if (ub - ua <= tolerance) {
            // Any point here is close enough; this one is sure not to lie in a gap.
            addConstant(ua, Search.boundary(a, b, x -> cdf.applyAsDouble(x) > ua + (ub - ua) / 2));
        } else if (fit(a, b, ua, ub)) {
            add(ua, 1 / (ub - ua));
        } else {
            double cut = cut(a, b);
            double u = between(cut, a, ua, b, ub);
            cover(a, cut, ua, u);
            cover(cut, b, u, ub);
        }
    }

    private static double cut(double a, double b) {
        if (a < 0 && b > 0) {
            return 0;
        }
        double near = Math.min(Math.abs(a), Math.abs(b));
        double far = Math.max(Math.abs(a), Math.abs(b));
        if (near == 0 && far > Double.MIN_NORMAL) {
            return (a + b) / (far > 1e-20 ? 4 : 256);
        }
        return far > 4 * near || far < Double.MIN_NORMAL ? Search.middle(a, b) : a + (b - a) / 2;
    }

    /** The CDF at a point between two others, which must not be out of order by more than rounding. */
    private double between(double x, double a, double ua, double b, double ub) {
        double u = cdf.applyAsDouble(x);
        if (u < ua - 2 * tolerance) {
            throw UserFunctions.decreasing("the CDF", a, ua, x, u);
        }
        if (u > ub + 2 * tolerance) {
            throw UserFunctions.decreasing("the CDF", x, u, b, ub);
        }
        return Numerics.clamp(u, ua, ub);
    }

    /** A pole also puts mass on one double, but unlike an atom it puts about as much on those nearby. */
    private void noteStep(double x, double mass) {
        resolution = Math.max(resolution, mass);
        double reach = 0x1p20 * Math.ulp(x);
        if (mass > 2 * tolerance && mass > 0.99 * (cdf.applyAsDouble(x + reach) - cdf.applyAsDouble(x - reach))) {
            atom = x;
        }
    }

    private boolean fit(double a, double b, double ua, double ub) {
        double width = b - a;
        double mass = ub - ua;
        double rounding = mass * (Numerics.spacing(a, b) / width);
        if (rounding > mass / 64 || !interpolate(a, b, ua, ub) || !increases()) {
            return false;
        }
        for (int k = 1; k <= DEGREE; k++) {
            // A shade short, so that rounding never carries a draw past the end of its piece.
            c[k] *= width * (1 - 0x1p-48);
        }
        c[0] = a;
        for (int j = 0; j < DEGREE; j++) {
            double s = t[j] + (t[j + 1] - t[j]) * (0.4 + 0.05 * j);
            double x = c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * (c[4] + s * c[5]))));
            if (!(Math.abs(cdf.applyAsDouble(x) - (ua + s * mass)) <= tolerance + 2 * rounding)) {
                return false;
            }
        }
        resolution = Math.max(resolution, rounding);
        return true;
    }

    /** Leaves in {@code c} the power series of the share of the width as a function of the share of the mass. */
    private boolean interpolate(double a, double b, double ua, double ub) {
        c[0] = 0;
        for (int j = 1; j <= DEGREE; j++) {
            double x = a + (b - a) * NODES[j];
            t[j] = j == DEGREE ? 1 : (between(x, a, ua, b, ub) - ua) / (ub - ua);
            c[j] = j == DEGREE ? 1 : (x - a) / (b - a);
            if (!(t[j] > t[j - 1])) {
                return false;
            }
        }
        for (int order = 1; order <= DEGREE; order++) {
            for (int j = DEGREE; j >= order; j--) {
                c[j] = (c[j] - c[j - 1]) / (t[j] - t[j - order]);
            }
        }
        for (int j = DEGREE - 1; j > 0; j--) {
            for (int k = j; k < DEGREE; k++) {
                c[k] -= t[j] * c[k + 1];
            }
        }
        return true;
    }

    /** Whether the derivative's Bernstein coefficients are all positive, which makes the derivative so. */
    private boolean increases() {
        return c[1] > 0
                && c[1] + c[2] / 2 > 0
                && c[1] + c[2] + c[3] / 2 > 0
                && c[1] + 1.5 * (c[2] + c[3]) + c[4] > 0
                && c[1] + 2 * c[2] + 3 * c[3] + 4 * c[4] + 5 * c[5] > 0;
    }

    private void addConstant(double ua, double x) {
        Arrays.fill(c, 0);
        c[0] = x;
        add(ua, 0);
    }

    private void add(double ua, double scale) {
        if (count == MAX_PIECES) {
            throw new IllegalArgumentException("the distribution is too rough near x = " + c[0] + " to tabulate in "
                    + MAX_PIECES + " pieces: allow a larger uError");
        }
        int at = count++ * PolynomialPieces.STRIDE;
        if (at == pieces.length) {
            pieces = Arrays.copyOf(pieces, 2 * at);
        }
        pieces[at] = ua;
        pieces[at + 1] = scale;
        System.arraycopy(c, 0, pieces, at + 2, c.length);
    }
}
