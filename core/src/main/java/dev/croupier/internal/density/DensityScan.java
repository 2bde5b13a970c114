package dev.croupier.internal.density;

import dev.croupier.distribution.Support;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;
import java.util.BitSet;

/**
 * What a search has seen of a density.
 *
 * <p>Correct formulas break down where they no longer matter: {@code x * x * exp(-x)} is NaN at 1e200. So a fault is
 * read as zero where the density has died away, far out or close to an anchor, and as its neighbour's value at an
 * isolated point. Any other fault is an error.
 */
public final class DensityScan implements Serializable {
    /** A density that stops short beyond this has overflowed, not ended. */
    public static final double ASTRONOMICAL = 1e30;

    /** The log of the share of the heaviest point's mass below which a point does not matter. */
    public static final double NEGLIGIBLE = -28;

    private static final long serialVersionUID = 1L;

    private final UserDensity density;
    private final Support support;
    private final LogGrid profile;
    private final double[] anchors;
    private final BitSet matters = new BitSet();

    /** Between these, and farther than the margin from an anchor, a fault is no accident of overflow or rounding. */
    private final double bodyLower;

    private final double bodyUpper;
    private final double margin;

    DensityScan(UserDensity density, Support support, LogGrid seen, double... anchors) {
        this.density = density;
        this.support = support;
        this.anchors = anchors.clone();
        profile = new LogGrid(seen.x(), seen.log().clone());
        double[] masses = seen.roughLogMasses();
        double least = Reductions.max(masses, masses.length) + NEGLIGIBLE;
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] >= least) {
                matters.set(i);
            }
        }
        double mode = seen.x()[seen.highest()];
        double left = Math.max(0, mode - seen.x()[matters.nextSetBit(0)]);
        double right = Math.max(0, seen.x()[matters.length() - 1] - mode);
        bodyLower = mode - 2 * left - right / 16;
        bodyUpper = mode + 2 * right + left / 16;
        margin = Math.max(left, right) / 100;
        for (int i = 0; i < masses.length; i++) {
            if (LogGrid.isFault(seen.log()[i])) {
                profile.log()[i] = excuse(seen.x()[i], matters.get(Math.max(0, i - 1)) || matters.get(i + 1));
            }
        }
        int top = profile.highest();
        if (profile.log()[top] < profile.leastPreciseLog() + 10 && Math.abs(profile.x()[top]) < ASTRONOMICAL) {
            throw new IllegalArgumentException("the density underflows even at its highest, at x = " + profile.x()[top]
                    + ": give its logarithm instead");
        }
    }

    /** The declared support, less any outer stretch where the density is cut off. */
    public Support support() {
        return support;
    }

    /** Every point tried, free of faults. */
    public LogGrid profile() {
        return profile;
    }

    /** The ends, 0 and the sharp peaks, ascending: where the density may be singular. */
    public double[] anchors() {
        return anchors.clone();
    }

    /** The log density: never NaN or plus infinity. */
    public double log(double x) {
        if (!support.contains(x) || Double.isInfinite(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double log = density.probe(x);
        if (!LogGrid.isFault(log)) {
            return log;
        }
        int next = Search.countUpTo(profile.x(), x);
        return excuse(x, matters.get(Math.max(0, next - 1)) || matters.get(next));
    }

    private boolean isNearAnchor(double x) {
        int next = Search.countUpTo(anchors, x);
        return (next > 0 && x - anchors[next - 1] < margin) || (next < anchors.length && anchors[next] - x < margin);
    }

    private double excuse(double x, boolean mattersHere) {
        if (!mattersHere && (x < bodyLower || x > bodyUpper || isNearAnchor(x))) {
            return Double.NEGATIVE_INFINITY;
        }
        double step = Grids.leastStep(x);
        double below = x - step > support.getLower() ? density.probe(x - step) : Double.NEGATIVE_INFINITY;
        double above = x + step < support.getUpper() ? density.probe(x + step) : Double.NEGATIVE_INFINITY;
        double neighbour = Math.max(below, above);
        if (LogGrid.isFault(neighbour)) {
            throw density.fault(x);
        }
        return neighbour;
    }
}
