package dev.croupier.internal.rejection;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.Grids;
import dev.croupier.internal.density.LocalMaximum;
import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.kernel.Reductions;

/**
 * Finds sup target / proposal on the line, or the reason why it is infinite. Our own heuristic: refine every local
 * maximum of the ratio on the grid of the scan, and test for poles and for growth in the tails.
 */
final class UnivariateBoundSearch {
    /** Where the target has fallen by this log nothing is ever drawn, and the difference of logs is mostly rounding. */
    private static final double MAX_LOG_DROP = 690;

    private static final double PEAK_TOLERANCE = 1e-9;
    private static final double MIN_POLE_GROWTH = 1e-3;

    private final DensityScan target;
    private final ContinuousDistribution proposal;
    private final LogGrid ratios;
    private final double[] logMasses;
    private final double maxLogMass;
    private final double minPreciseLog;

    UnivariateBoundSearch(DensityScan target, ContinuousDistribution proposal) {
        this.target = target;
        this.proposal = proposal;
        LogGrid seen = target.grid();
        logMasses = seen.roughLogMasses();
        maxLogMass = Reductions.max(logMasses, logMasses.length);
        minPreciseLog = seen.minPreciseLog();
        ratios = new LogGrid(seen.x(), new double[seen.size()]);
        for (int i = 0; i < seen.size(); i++) {
            boolean inReach = logMasses[i] > maxLogMass - MAX_LOG_DROP && seen.log()[i] > minPreciseLog;
            ratios.log()[i] = inReach ? seen.log()[i] - proposal.logDensity(seen.x()[i]) : Double.NaN;
        }
    }

    LocalMaximum maximum() {
        checkCover();
        for (double breakpoint : target.breakpoints()) {
            if (Math.abs(breakpoint) < Grids.MAX_MAGNITUDE) {
                checkPole(breakpoint);
            }
        }
        int highest = ratios.highest();
        LocalMaximum top = new LocalMaximum(ratios.x()[highest], ratios.log()[highest], false);
        for (int i : ratios.peaks(PEAK_TOLERANCE)) {
            LocalMaximum peak =
                    LocalMaximum.refine(ratios, i, PEAK_TOLERANCE + 64 * Math.ulp(ratios.log()[i]), this::logRatio);
            if (peak.sharp() && isSignificant(i)) {
                checkPole(peak.x());
            }
            top = peak.log() > top.log() && Double.isFinite(peak.log()) ? peak : top;
        }
        checkTail(highest);
        return top;
    }

    private double logRatio(double x) {
        double log = target.log(x);
        return log == Double.NEGATIVE_INFINITY ? log : log - proposal.logDensity(x);
    }

    private boolean isSignificant(int i) {
        return logMasses[i] > maxLogMass + DensityScan.NEGLIGIBLE;
    }

    private void checkCover() {
        if (ratios.highest() < 0) {
            throw RejectionErrors.disjoint();
        }
        int worst = -1;
        for (int i = 0; i < ratios.size(); i++) {
            double x = ratios.x()[i];
            boolean missed = ratios.log()[i] == Double.POSITIVE_INFINITY
                    && (!proposal.getSupport().contains(x) || isSignificant(i) && isUncovered(i));
            worst = missed && (worst < 0 || logMasses[i] > logMasses[worst]) ? i : worst;
        }
        if (worst >= 0) {
            throw RejectionErrors.missed(Double.toString(ratios.x()[worst]));
        }
    }

    /** A proposal may vanish at a lone point, where the target does too but for rounding. */
    private boolean isUncovered(int i) {
        double x = ratios.x()[i];
        double step = 16 * Grids.minStep(x);
        return logRatio(x - step) == Double.POSITIVE_INFINITY || logRatio(x + step) == Double.POSITIVE_INFINITY;
    }

    /** A ratio that grows without slowing in the last thousand steps to a point has a pole there. */
    private void checkPole(double x) {
        for (int side = -1; side <= 1; side += 2) {
            double step = side * 64 * Grids.minStep(x);
            double near = logRatio(x + step);
            double middle = logRatio(x + 32 * step);
            double growth = middle - logRatio(x + 1024 * step);
            boolean precise = target.log(x + step) > Math.max(minPreciseLog, maxLogMass - 1e6);
            if (precise && Double.isFinite(near) && growth > MIN_POLE_GROWTH && near - middle > growth / 2) {
                throw RejectionErrors.pole(Double.toString(x), near);
            }
        }
    }

    /** Throws if the ratio is e³ times greater where the mass is negligible, or is still growing in the far tail. */
    private void checkTail(int highest) {
        double body = Double.NEGATIVE_INFINITY;
        double nearer = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ratios.size(); i++) {
            if (Double.isFinite(ratios.log()[i])) {
                body = isSignificant(i) ? Math.max(body, ratios.log()[i]) : body;
                nearer = logMasses[i] > maxLogMass - MAX_LOG_DROP / 3 ? Math.max(nearer, ratios.log()[i]) : nearer;
            }
        }
        double top = ratios.log()[highest];
        if (top > body + 3 || top > nearer + 0.1) {
            throw RejectionErrors.lightTail(Double.toString(ratios.x()[highest]), top);
        }
    }
}
