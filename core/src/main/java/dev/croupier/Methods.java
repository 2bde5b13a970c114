package dev.croupier;

import dev.croupier.distribution.Distribution;
import dev.croupier.method.Crude;
import dev.croupier.method.HitOrMiss;
import dev.croupier.method.Importance;
import dev.croupier.method.Method;
import dev.croupier.method.Points;

/** The methods for {@link Estimator#using}. A named method does just what it says, with the points that it is given. */
public final class Methods {
    private Methods() {}

    /** The default: a warm-up chooses the proposal and the points. The result says what it chose. */
    public static Method automatic() {
        return crude();
    }

    /** Independent draws from the problem's own distribution, box, prior or simulation. */
    public static Method crude() {
        return crude(Points.pseudoRandom());
    }

    /** {@link #crude()}, driven by those points. */
    public static Method crude(Points points) {
        return new Crude(points);
    }

    /** Counts points under the graph of a function that lies between {@code lower} and {@code upper}. */
    public static Method hitOrMiss(double lower, double upper) {
        return new HitOrMiss(lower, upper);
    }

    /**
     * Importance sampling: plain if the target is normalised, and self-normalised if not. For a model, the proposal is
     * over all its variables, in the order declared.
     */
    public static Method importance(Distribution proposal) {
        return importance(proposal, Points.pseudoRandom());
    }

    /** {@link #importance(Distribution)}, driven by those points. */
    public static Method importance(Distribution proposal, Points points) {
        return new Importance(proposal, points, false);
    }

    /** Importance sampling that divides by the sum of the weights even if the target is normalised. */
    public static Method selfNormalised(Distribution proposal) {
        return selfNormalised(proposal, Points.pseudoRandom());
    }

    /** {@link #selfNormalised(Distribution)}, driven by those points. */
    public static Method selfNormalised(Distribution proposal, Points points) {
        return new Importance(proposal, points, true);
    }
}
