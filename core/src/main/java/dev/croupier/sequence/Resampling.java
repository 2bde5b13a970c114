package dev.croupier.sequence;

/** How a filter replaces weighted particles by equally weighted ones. Each scheme is unbiased. */
public enum Resampling {
    /** Evenly spaced marks from one uniform draw: the quickest, and as a rule the least noisy. */
    SYSTEMATIC,
    /** One uniform mark in each of as many equal spaces as there are particles. */
    STRATIFIED,
    /** Independent marks: the noisiest. */
    MULTINOMIAL
}
