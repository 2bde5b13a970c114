package dev.croupier.engine;

import dev.croupier.kernel.Internal;
import java.io.Serializable;
import java.util.List;

/**
 * The shape of a problem's batches and results.
 *
 * @param columns how many columns a batch has: first those of the quantities, then any that only methods read
 * @param capacity the most draws in a batch
 * @param keepsDraws whether the run's first draws are kept for the summary
 * @param hasEvidence whether the mean weight means something
 */
@Internal
public record Layout(List<Quantity> quantities, int columns, int capacity, boolean keepsDraws, boolean hasEvidence)
        implements Serializable {

    /** The quantities that have a column, which is their place in this list. */
    public List<Quantity> tallied() {
        return quantities.stream().filter(quantity -> quantity.column() >= 0).toList();
    }

    public Batch newBatch() {
        return new Batch(columns, capacity);
    }
}
