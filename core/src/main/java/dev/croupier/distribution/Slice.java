package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A distribution confined to a range, with the log of the probability that it had there. Both ways of computing one,
 * by differences of a tail or from the density alone, are hidden behind {@code body}.
 */
record Slice<D extends Distribution>(D body, double logMass) implements Serializable {
    /** A range with this share of its tail loses at most four digits when the tails at its ends are subtracted. */
    static final double FAIR_SHARE = 1e-4;
    /** Below this, too little room is left above underflow to invert a fraction of the mass. */
    static final double MIN_MASS = 1e-250;

    static <D extends Distribution> Slice<D> empty() {
        return new Slice<>(null, NEGATIVE_INFINITY);
    }

    boolean isEmpty() {
        return !(logMass > NEGATIVE_INFINITY);
    }

    /** A mixture's slice is a mixture of its components' slices, which finds every mode and every gap. */
    static <D extends Distribution> Slice<D> ofMixture(
            AbstractMixture<D> mixture, Function<D, Slice<D>> slicer, BiFunction<double[], D[], D> mixer) {
        D[] bodies = mixture.components.clone();
        double[] logs = new double[bodies.length];
        double total = NEGATIVE_INFINITY;
        for (int k = 0; k < bodies.length; k++) {
            Slice<D> slice = slicer.apply(bodies[k]);
            logs[k] = slice.isEmpty() ? NEGATIVE_INFINITY : mixture.logWeights[k] + slice.logMass;
            bodies[k] = slice.isEmpty() ? bodies[k] : slice.body;
            total = Numerics.logSum(total, logs[k]);
        }
        if (total == NEGATIVE_INFINITY) {
            return empty();
        }
        Columns.exp(logs, total, logs, logs.length);
        return new Slice<>(mixer.apply(logs, bodies), total);
    }

    /** This slice of a distribution, as a slice of that distribution's own slice of log mass {@code outer}. */
    Slice<D> within(double outer) {
        return new Slice<>(body, logMass - outer);
    }

    static IllegalArgumentException noMass(Distribution base, Object lower, Object upper) {
        return Check.failure("range", "have positive probability under " + base, lower + ".." + upper);
    }
}
