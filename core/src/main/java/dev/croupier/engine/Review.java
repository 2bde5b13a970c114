package dev.croupier.engine;

import dev.croupier.kernel.Internal;
import dev.croupier.result.Finding;
import dev.croupier.statistics.Accumulator;
import java.io.Serializable;

/** A method's last word on a finding, from what it knows and the draws do not show: what its warm-up saw, say. */
@Internal
@FunctionalInterface
public interface Review extends Serializable {
    Review NONE = (quantity, finding, draws) -> finding;

    Finding of(Quantity quantity, Finding finding, Accumulator draws);
}
