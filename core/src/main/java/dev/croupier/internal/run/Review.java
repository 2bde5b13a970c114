package dev.croupier.internal.run;

import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.statistics.Accumulator;
import java.io.Serializable;

/** A method's last word on an estimate, from what it knows and the draws do not show: what its warm-up saw, say. */
@FunctionalInterface
public interface Review extends Serializable {
    Review NONE = (quantity, estimate, draws) -> estimate;

    RawEstimate of(Quantity quantity, RawEstimate estimate, Accumulator draws);
}
