package dev.croupier.internal.truncation;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.mixture.AbstractMixture;
import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A distribution confined to a range, with the log of the probability that it had there. Both ways of computing one,
 * by differences of a tail or from the density alone, are hidden behind {@code body}.
 */
public record Truncation<D extends Distribution>(D body, double logMass) implements Serializable {
    /** A range with this share of its tail loses at most four digits when the tails at its ends are subtracted. */
    static final double MIN_TAIL_FRACTION = 1e-4;
    /** Below this, too little room is left above underflow to invert a fraction of the mass. */
    static final double MIN_MASS = 1e-250;

    public static <D extends Distribution> Truncation<D> empty() {
        return new Truncation<>(null, NEGATIVE_INFINITY);
    }

    public boolean isEmpty() {
        return !(logMass > NEGATIVE_INFINITY);
    }

    /** A truncated mixture is a mixture of truncated components, which keeps every mode and every gap. */
    public static <D extends Distribution> Truncation<D> ofMixture(
            AbstractMixture<D> mixture, Function<D, Truncation<D>> truncator, BiFunction<double[], D[], D> mixer) {
        D[] bodies = mixture.components.clone();
        double[] logs = new double[bodies.length];
        double total = NEGATIVE_INFINITY;
        for (int k = 0; k < bodies.length; k++) {
            Truncation<D> truncation = truncator.apply(bodies[k]);
            logs[k] = truncation.isEmpty() ? NEGATIVE_INFINITY : mixture.logWeights[k] + truncation.logMass;
            bodies[k] = truncation.isEmpty() ? bodies[k] : truncation.body;
            total = Numerics.logSum(total, logs[k]);
        }
        if (total == NEGATIVE_INFINITY) {
            return empty();
        }
        Columns.exp(logs, total, logs, logs.length);
        return new Truncation<>(mixer.apply(logs, bodies), total);
    }

    /** The same, with its mass relative to an enclosing truncation of log mass {@code outer}. */
    public Truncation<D> within(double outer) {
        return new Truncation<>(body, logMass - outer);
    }

    public static IllegalArgumentException noMass(Distribution base, Object lower, Object upper) {
        return Check.failure("range", "have positive probability under " + base, lower + ".." + upper);
    }
}
