package dev.croupier.internal.inversion;

import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;
import java.util.List;

/** An interval with an approximation of the density on it. Mass and error are in units of {@code exp(logUnit)}. */
public abstract class Panel implements Serializable {
    private static final long serialVersionUID = 1L;

    public final double lower;
    final double upper;

    /** The nearest point at which the density may be singular. */
    public final double breakpoint;

    double logUnit = Double.NEGATIVE_INFINITY;
    double mass;
    double error;
    private boolean verified;

    Panel(double lower, double upper, double breakpoint) {
        this.lower = lower;
        this.upper = upper;
        this.breakpoint = breakpoint;
    }

    /** The share of this panel's mass below {@code x}. */
    abstract double shareBelow(double x);

    /** The share of this panel's mass above {@code x}. */
    abstract double shareAbove(double x);

    abstract boolean canSplit();

    /** Two panels that cover this one, ascending. */
    abstract List<Panel> split(DensityScan scan);

    /** The approximation's error, as a mass in this panel's units, if the log density at x is {@code log}. */
    abstract double residual(double x, double log);

    /** Whether the density grows too fast towards the breakpoint to have an integral. */
    public boolean diverges() {
        return false;
    }

    /** Raises the error to the largest residual at the grid points here, so that no feature of the scan is lost. */
    final void verify(LogGrid grid) {
        if (verified) {
            return;
        }
        verified = true;
        double logWidth = Scalars.log(upper - lower);
        for (int i = Search.countUpTo(grid.x(), lower); i < grid.size() && grid.x()[i] < upper; i++) {
            double x = grid.x()[i];
            double log = grid.log()[i];
            double residual = logUnit > Double.NEGATIVE_INFINITY ? residual(x, log) : Double.POSITIVE_INFINITY;
            if (residual < 1e100) {
                error = Math.max(error, residual);
            } else if (log > Double.NEGATIVE_INFINITY && log + logWidth > logUnit) {
                // The nodes missed this mass entirely: count it all as error, so that the panel is split.
                logUnit = log + logWidth;
                mass = 0;
                error = 1;
            }
        }
    }
}
