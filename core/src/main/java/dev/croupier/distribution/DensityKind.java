package dev.croupier.distribution;

import dev.croupier.internal.Internal;

/** How much is known of a distribution's density. */
@Internal
public enum DensityKind {
    NORMALISED,
    UNNORMALISED,
    NONE
}
