package dev.croupier.internal.run;

import java.io.Serializable;

/**
 * A draw at which the user's code failed.
 *
 * @param logWeight its weight if only a quantity failed; NaN if the density is not known there
 */
public record Fault(int row, double logWeight) implements Serializable {
    public boolean hasKnownWeight() {
        return !Double.isNaN(logWeight);
    }
}
