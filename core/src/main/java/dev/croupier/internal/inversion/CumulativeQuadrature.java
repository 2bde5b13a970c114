package dev.croupier.internal.inversion;

import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.Grids;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A CDF by globally adaptive quadrature: the panels with the largest errors are split until the errors sum to a
 * tolerance. Masses are accumulated from each end, so that both tails keep their relative accuracy.
 */
public final class CumulativeQuadrature implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_PANELS = 60_000;
    private static final double TAIL_ERROR = 1e-9;

    private final Panel[] panels;
    private final double[] starts;
    private final double[] masses;
    private final double[] errors;
    private final double[] below;
    private final double[] above;
    private final double logTotal;

    private CumulativeQuadrature(List<Panel> row) {
        panels = row.toArray(new Panel[0]);
        int n = panels.length;
        starts = new double[n];
        masses = new double[n];
        errors = new double[n];
        below = new double[n + 1];
        above = new double[n + 1];
        double shift = Double.NEGATIVE_INFINITY;
        for (Panel panel : panels) {
            shift = Math.max(shift, panel.logUnit);
        }
        double total = Double.MIN_NORMAL;
        for (int i = 0; i < n; i++) {
            double unit = panels[i].logUnit > shift - 745 ? Scalars.exp(panels[i].logUnit - shift) : 0;
            starts[i] = panels[i].lower;
            masses[i] = unit * panels[i].mass;
            errors[i] = unit * panels[i].error;
            total += masses[i];
        }
        for (int i = 0; i < n; i++) {
            masses[i] /= total;
            errors[i] /= total;
            below[i + 1] = below[i] + masses[i];
        }
        for (int i = n - 1; i >= 0; i--) {
            above[i] = above[i + 1] + masses[i];
        }
        logTotal = shift + Scalars.log(total);
    }

    /** Two panels between each pair of breakpoints, or one if the support is unbounded there. */
    public static CumulativeQuadrature coarse(DensityScan scan) {
        double[] breakpoints = scan.breakpoints();
        List<Panel> row = new ArrayList<>();
        for (int i = 0; i + 1 < breakpoints.length; i++) {
            double a = breakpoints[i];
            double b = breakpoints[i + 1];
            if (b == Grids.MAX_MAGNITUDE) {
                row.add(new PowerPanel(scan, a, b));
            } else if (a == -Grids.MAX_MAGNITUDE) {
                row.add(new PowerPanel(scan, b, a));
            } else if (b - a > 2 * Numerics.spacing(a, b)) {
                row.add(new PowerPanel(scan, a, a / 2 + b / 2));
                row.add(new PowerPanel(scan, b, a / 2 + b / 2));
            }
        }
        if (row.isEmpty()) {
            throw new IllegalArgumentException(
                    "the density's mass is too narrow for doubles, near x = " + breakpoints[0]);
        }
        return new CumulativeQuadrature(row);
    }

    /**
     * Splits panels until their errors sum to {@code tolerance}. Then, within {@code spare} more panels, makes each
     * tail right to nine digits down to a probability of {@code depth}.
     */
    public CumulativeQuadrature refined(DensityScan scan, double tolerance, double depth, int spare) {
        CumulativeQuadrature current = this;
        int spareLeft = spare;
        while (current.panels.length < MAX_PANELS) {
            CumulativeQuadrature next = current.splitWorst(scan, tolerance);
            if (next == null && spareLeft > 0) {
                next = current.splitTails(scan, depth);
                spareLeft -= next == null ? 0 : next.panels.length - current.panels.length;
            }
            if (next == null) {
                current = current.verified(scan);
                next = current.splitWorst(scan, tolerance);
                if (next == null && spareLeft > 0) {
                    next = current.splitTails(scan, depth);
                }
                if (next == null) {
                    return current;
                }
            }
            current = next;
        }
        return current.verified(scan);
    }

    private CumulativeQuadrature verified(DensityScan scan) {
        for (Panel panel : panels) {
            panel.verify(scan.grid());
        }
        return new CumulativeQuadrature(List.of(panels));
    }

    private CumulativeQuadrature splitWorst(DensityScan scan, double tolerance) {
        double worst = 0;
        double sum = 0;
        for (int i = 0; i < panels.length; i++) {
            if (canImprove(i)) {
                worst = Math.max(worst, errors[i]);
                sum += errors[i];
            }
        }
        double threshold = Math.max(tolerance / panels.length, Math.min(worst / 256, 1e-3));
        return sum <= tolerance ? null : split(scan, i -> errors[i] >= threshold && canImprove(i));
    }

    private CumulativeQuadrature splitTails(DensityScan scan, double depth) {
        return split(scan, i -> {
            double beyond = Math.min(below[i], above[i + 1]) + (panels[i] instanceof PowerPanel ? masses[i] : 0);
            double allowed = TAIL_ERROR * Math.max(depth, beyond);
            // Even an exact fit loses the digits of a tail that is tiny beside the rest of its panel.
            return (errors[i] > allowed && canImprove(i)) || (masses[i] * 1e-15 > allowed && panels[i].canSplit());
        });
    }

    /** A log density is known only to its last digit, and splitting cannot fit a panel more closely than that. */
    private boolean canImprove(int i) {
        Panel panel = panels[i];
        double noise = Math.min(1e-3, 4 * Math.ulp(Math.abs(panel.logUnit) + 16));
        return panel.error > noise * panel.mass && panel.canSplit();
    }

    /** The row with the chosen panels split, or null if none is. */
    private CumulativeQuadrature split(DensityScan scan, IntPredicate chosen) {
        List<Panel> row = new ArrayList<>(panels.length + 16);
        for (int i = 0; i < panels.length; i++) {
            if (chosen.test(i)) {
                row.addAll(panels[i].split(scan));
            } else {
                row.add(panels[i]);
            }
        }
        return row.size() == panels.length ? null : new CumulativeQuadrature(row);
    }

    public double logTotal() {
        return logTotal;
    }

    /** The estimated error of the CDF. */
    public double error() {
        double sum = below[panels.length] > 0.5 ? 0 : 1;
        for (double error : errors) {
            sum += error;
        }
        return sum;
    }

    /** The panel with the largest error. */
    public Panel worst() {
        int worst = 0;
        for (int i = 0; i < panels.length; i++) {
            worst = errors[i] > errors[worst] ? i : worst;
        }
        return panels[worst];
    }

    public double cdf(double x) {
        int i = Search.countUpTo(starts, x) - 1;
        if (i < 0 || x == starts[i]) {
            return i < 0 ? 0 : Math.min(1, below[i]);
        }
        return Math.min(1, below[i] + masses[i] * panels[i].shareBelow(Math.min(x, panels[i].upper)));
    }

    public double survival(double x) {
        int i = Search.countUpTo(starts, x) - 1;
        return i < 0 ? 1 : Math.min(1, above[i + 1] + masses[i] * panels[i].shareAbove(Math.min(x, panels[i].upper)));
    }

    /** The least x with {@code cdf(x) >= p}, for p up to a half. */
    public double quantile(double p) {
        Panel panel = panels[Math.max(0, Search.countUpTo(below, Math.nextDown(p)) - 1)];
        return Search.boundary(panel.lower, panel.upper, x -> cdf(x) >= p);
    }

    /** The least x with {@code survival(x) <= p}, for p up to a half. */
    public double inverseSurvival(double p) {
        int i = panels.length - 1;
        while (i > 0 && above[i] <= p) {
            i--;
        }
        return Search.boundary(panels[i].lower, panels[i].upper, x -> survival(x) <= p);
    }
}
