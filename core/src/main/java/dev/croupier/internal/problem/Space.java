package dev.croupier.internal.problem;

/** The coordinates in which a method chooses points. The problem supplies its density in each. */
public enum Space {
    /** No coordinates: the factors draw from themselves. */
    PRIOR,
    /** The user's own coordinates. */
    POINT,
    /** The unit cube, through the factors' quantile functions. */
    CUBE,
    /** Unconstrained coordinates in which the factors are standard normal, or roughly so. */
    FREE
}
