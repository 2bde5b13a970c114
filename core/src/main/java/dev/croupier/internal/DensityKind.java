package dev.croupier.internal;

/** How much is known of a distribution's density. */
public enum DensityKind {
    NORMALISED,
    UNNORMALISED,
    NONE
}
