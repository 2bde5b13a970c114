package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.List;

/**
 * What the main run has seen of the user's code, besides its values.
 *
 * @param streamUsed false while a simulation has drawn nothing from its stream
 */
record Incidents(FaultTally faults, boolean streamUsed) implements Serializable {
    static final Incidents NONE = new Incidents(FaultTally.NONE, false);

    /** Of a checkpoint in version 1, which kept neither. */
    static final Incidents UNKNOWN = new Incidents(FaultTally.NONE, true);

    private static final Warning STREAM_UNUSED = new Warning(
            Warning.Kind.IMPURE_FUNCTION,
            "the simulation never drew from the stream that it was given",
            "Take all its randomness from that stream");

    Incidents plus(Incidents later) {
        return new Incidents(faults.plus(later.faults), streamUsed || later.streamUsed);
    }

    /**
     * The estimate, with any warnings that these call for. Faults of a kind that no warm-up has {@code judged} may have
     * had terms as large as any others.
     */
    RawEstimate review(Quantity quantity, RawEstimate estimate, Accumulator sums, boolean judged) {
        if (!streamUsed && sums.count() > 0) {
            return estimate.withWarnings(List.of(STREAM_UNUSED));
        }
        Moments weights = sums.weights().moments();
        double share = StrictMath.exp(faults.logWeight() - weights.logScale()) / (weights.mean() * weights.count());
        RawEstimate weighed = faults.judge(estimate, share, quantity.hasUnitScale(), weights.count());
        double shareOfDraws = (double) faults.count() / weights.count();
        return judged
                ? weighed
                : faults.judge(weighed, shareOfDraws, quantity.kind() == Quantity.Kind.LOG_MASS, weights.count());
    }

    void write(Writer out) {
        faults.write(out.flag(streamUsed));
    }

    static Incidents read(Reader in) {
        boolean streamUsed = in.flag();
        return new Incidents(FaultTally.read(in), streamUsed);
    }
}
