package dev.croupier.internal.inversion;

import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;
import java.util.List;

/** A stretch of a density with a formula fitted to it. Mass and error are in units of {@code exp(logUnit)}. */
public abstract class Panel implements Serializable {
    private static final long serialVersionUID = 1L;

    public final double lower;
    final double upper;

    /** The nearest point at which the density may be singular. */
    public final double anchor;

    double logUnit = Double.NEGATIVE_INFINITY;
    double mass;
    double error;
    private boolean verified;

    Panel(double lower, double upper, double anchor) {
        this.lower = lower;
        this.upper = upper;
        this.anchor = anchor;
    }

    /** The share of this panel's mass below {@code x}. */
    abstract double shareBelow(double x);

    /** The share of this panel's mass above {@code x}. */
    abstract double shareAbove(double x);

    abstract boolean canSplit();

    /** Two panels that cover this one, ascending. */
    abstract List<Panel> split(DensityScan survey);

    /** The mass, in this panel's units, that is in doubt if the log density at {@code x} is {@code log}. */
    abstract double misfit(double x, double log);

    /** Whether the density grows too fast towards the anchor to have an integral. */
    public boolean diverges() {
        return false;
    }

    /** Raises the error to cover every point that the survey saw here, so that no feature it found is lost. */
    final void verify(LogGrid profile) {
        if (verified) {
            return;
        }
        verified = true;
        double logWidth = Scalars.log(upper - lower);
        for (int i = Search.countUpTo(profile.x(), lower); i < profile.size() && profile.x()[i] < upper; i++) {
            double x = profile.x()[i];
            double log = profile.log()[i];
            double misfit = logUnit > Double.NEGATIVE_INFINITY ? misfit(x, log) : Double.POSITIVE_INFINITY;
            if (misfit < 1e100) {
                error = Math.max(error, misfit);
            } else if (log > Double.NEGATIVE_INFINITY && log + logWidth > logUnit) {
                // The fit has seen nothing of this, so only the error is left to speak for the panel.
                logUnit = log + logWidth;
                mass = 0;
                error = 1;
            }
        }
    }
}
