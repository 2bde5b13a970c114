package dev.croupier.internal.special;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;

/** Between a probability and its log odds, with a small relative error throughout. */
public final class Logits {
    private Logits() {}

    /** log(p / (1 − p)). */
    public static double of(double p) {
        return p < 0.25 ? Scalars.log(p / (1 - p)) : Numerics.log1p((2 * p - 1) / (1 - p));
    }

    /** 1 / (1 + exp(−logit)). */
    public static double probability(double logit) {
        double odds = Scalars.exp(-Math.abs(logit));
        return (logit < 0 ? odds : 1) / (1 + odds);
    }

    /** a·log p + b·log(1 − p), where p has that logit, taking 0·log 0 as 0. */
    public static double logPowers(double logit, double a, double b) {
        double size = Math.abs(logit);
        double shared = Numerics.log1p(Scalars.exp(-size));
        return -a * shared - b * shared - Numerics.times(logit > 0 ? b : a, size);
    }
}
