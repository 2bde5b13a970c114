package dev.croupier.internal.density;

import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.kernel.Scalars;
import java.io.Serializable;

/**
 * A user's density of one variable, up to a constant.
 *
 * @param logarithmic whether {@code function} gives the log of the density
 */
public record UserDensity(Support support, RealFunction function, boolean logarithmic) implements Serializable {
    /** The log density, or NaN if the function is negative, gives NaN or throws. */
    public double probe(double x) {
        try {
            double value = function.apply(x);
            return logarithmic ? value : Scalars.log(value);
        } catch (RuntimeException e) {
            return Double.NaN;
        }
    }

    /** The error for a point where {@link #probe} gave NaN or infinity. The function is pure, so it is asked again. */
    public IllegalArgumentException invalidAt(double x) {
        try {
            return UserFunctions.badDensity(logarithmic, " on " + support, function.apply(x), x, !support.isBounded());
        } catch (RuntimeException e) {
            return UserFunctions.densityThrew(logarithmic, e, x);
        }
    }
}
