package dev.croupier.internal.density;

import dev.croupier.distribution.Support;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;
import java.util.BitSet;

/**
 * A density's support, breakpoints and values on a grid, as found by {@link DensityScanner}.
 *
 * <p>Correct formulas can fail where the mass is negligible: {@code x * x * exp(-x)} is NaN at 1e200. So an invalid
 * value (NaN, infinity or an exception) counts as zero where the mass is negligible and the point is far out or near a
 * breakpoint, and as its neighbour's value at an isolated point. Any other is an error.
 */
public final class DensityScan implements Serializable {
    /** A density that drops to zero beyond this |x| is taken to have overflowed, not to have ended. */
    public static final double OVERFLOW_SCALE = 1e30;

    /** A grid point is negligible if the log of its mass over the heaviest point's is below this. */
    public static final double NEGLIGIBLE = -28;

    private static final long serialVersionUID = 1L;

    private final UserDensity density;
    private final Support support;
    private final LogGrid grid;
    private final double[] breakpoints;
    private final BitSet significant = new BitSet();

    /** Between these, and farther than the margin from a breakpoint, an invalid value is an error. */
    private final double bodyLower;

    private final double bodyUpper;
    private final double margin;

    DensityScan(UserDensity density, Support support, LogGrid seen, double... breakpoints) {
        this.density = density;
        this.support = support;
        this.breakpoints = breakpoints.clone();
        grid = new LogGrid(seen.x(), seen.log().clone());
        double[] masses = seen.roughLogMasses();
        double minLogMass = Reductions.max(masses, masses.length) + NEGLIGIBLE;
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] >= minLogMass) {
                significant.set(i);
            }
        }
        double mode = seen.x()[seen.highest()];
        double left = Math.max(0, mode - seen.x()[significant.nextSetBit(0)]);
        double right = Math.max(0, seen.x()[significant.length() - 1] - mode);
        bodyLower = mode - 2 * left - right / 16;
        bodyUpper = mode + 2 * right + left / 16;
        margin = Math.max(left, right) / 100;
        for (int i = 0; i < masses.length; i++) {
            if (LogGrid.isInvalid(seen.log()[i])) {
                grid.log()[i] = substitute(seen.x()[i], significant.get(Math.max(0, i - 1)) || significant.get(i + 1));
            }
        }
        int top = grid.highest();
        if (grid.log()[top] < grid.minPreciseLog() + 10 && Math.abs(grid.x()[top]) < OVERFLOW_SCALE) {
            throw new IllegalArgumentException("the density underflows even at its highest, at x = " + grid.x()[top]
                    + ": give its logarithm instead");
        }
    }

    /** The declared support, less any outer stretch where the density is cut off. */
    public Support support() {
        return support;
    }

    /** Every point tried, with invalid values replaced. */
    public LogGrid grid() {
        return grid;
    }

    /** The ends, 0 and the sharp peaks, ascending: where the density may be singular. */
    public double[] breakpoints() {
        return breakpoints.clone();
    }

    /** The log density: never NaN or plus infinity. */
    public double log(double x) {
        if (!support.contains(x) || Double.isInfinite(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double log = density.probe(x);
        if (!LogGrid.isInvalid(log)) {
            return log;
        }
        int next = Search.countUpTo(grid.x(), x);
        return substitute(x, significant.get(Math.max(0, next - 1)) || significant.get(next));
    }

    private boolean isNearBreakpoint(double x) {
        int next = Search.countUpTo(breakpoints, x);
        return (next > 0 && x - breakpoints[next - 1] < margin)
                || (next < breakpoints.length && breakpoints[next] - x < margin);
    }

    private double substitute(double x, boolean significantHere) {
        if (!significantHere && (x < bodyLower || x > bodyUpper || isNearBreakpoint(x))) {
            return Double.NEGATIVE_INFINITY;
        }
        double step = Grids.minStep(x);
        double below = x - step > support.getLower() ? density.probe(x - step) : Double.NEGATIVE_INFINITY;
        double above = x + step < support.getUpper() ? density.probe(x + step) : Double.NEGATIVE_INFINITY;
        double neighbour = Math.max(below, above);
        if (LogGrid.isInvalid(neighbour)) {
            throw density.invalidAt(x);
        }
        return neighbour;
    }
}
