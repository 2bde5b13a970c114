package dev.croupier.internal.diagnostics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.List;

/**
 * The evaluations that failed and were given no weight. Immutable, and merged in order.
 *
 * @param logWeight of the sum of their weights, over those at which the density was known and only a quantity failed
 * @param message what went wrong first, and where
 * @param point where that was, in the user's coordinates
 * @param solvers the failures that were no faults, since a solver's policy dealt with them; stored apart
 */
public record FaultTally(long count, double logWeight, String message, double[] point, SolverTally solvers)
        implements Serializable {
    public static final FaultTally NONE = new FaultTally(0, Double.NEGATIVE_INFINITY, "", new double[0]);

    public FaultTally(long count, double logWeight, String message, double[] point) {
        this(count, logWeight, message, point, SolverTally.NONE);
    }

    /** The whole run's tally, for a report. */
    public FaultTally with(SolverTally ofRun) {
        return new FaultTally(count, logWeight, message, point, ofRun);
    }

    public FaultTally plus(FaultTally later) {
        if (later.count == 0 || count == 0) {
            return count == 0 ? later : this;
        }
        return new FaultTally(count + later.count, Numerics.logSum(logWeight, later.logWeight), message, point);
    }

    /** The first fault as it would have been thrown; null if there was none. */
    public EvaluationException first() {
        return count == 0 ? null : new EvaluationException(message, point, null);
    }

    /**
     * The estimate, with a warning if faults over that share of the mass could move it by half its standard error. A
     * mean is taken to be about as large there as elsewhere.
     */
    public RawEstimate judge(RawEstimate estimate, double share, boolean unitScale, double draws) {
        double error = estimate.standardError();
        double scale = unitScale ? 1 : Math.abs(estimate.value()) + error * Math.sqrt(draws);
        if (!(share * scale > error / 2)) {
            return estimate;
        }
        return estimate.withWarnings(List.of(new Warning(
                Warning.Kind.FAULTY_REGION,
                Digits.counted(count, "evaluation") + " failed, where there may be mass enough to matter; first, "
                        + message,
                "Mend the function there, or make the density zero there, or narrow the support or range")));
    }

    public void write(Writer out) {
        out.whole(count).real(logWeight).text(message).reals(point);
    }

    public static FaultTally read(Reader in) {
        return new FaultTally(in.whole(), in.real(), in.text(), in.reals());
    }
}
