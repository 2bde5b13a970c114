package dev.croupier.sequence;

/** How a filter replaces weighted particles by equally weighted ones. Each scheme is unbiased. */
public enum Resampling {
    /** The weights' quantiles at (i + U) / n for one uniform U: the quickest, and as a rule the least noisy. */
    SYSTEMATIC,
    /** The weights' quantiles at (i + Uᵢ) / n for independent uniforms (Kitagawa, 1996). */
    STRATIFIED,
    /** Independent draws from the weights: the noisiest. */
    MULTINOMIAL
}
