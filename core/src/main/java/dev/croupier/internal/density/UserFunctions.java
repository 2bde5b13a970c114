package dev.croupier.internal.density;

import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.text.Slips;

/** Calls to a user's density, CDF or quantile function, and the errors that they share. */
public final class UserFunctions {
    private UserFunctions() {}

    /** The function's value; what it throws becomes the cause of an error that gives the point. */
    public static double call(String name, RealFunction function, double at) {
        try {
            return function.apply(at);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(name + " threw " + e + " at " + at, e);
        }
    }

    /** The function's value at a limit, or {@code otherwise} if its formula breaks down there. */
    public static double orElse(RealFunction function, double at, double otherwise) {
        try {
            double value = function.apply(at);
            return Double.isNaN(value) ? otherwise : value;
        } catch (RuntimeException e) {
            return otherwise;
        }
    }

    public static IllegalArgumentException densityThrew(boolean logarithmic, RuntimeException thrown, Object at) {
        return new IllegalArgumentException(densityName(logarithmic) + " threw " + thrown + " at x = " + at, thrown);
    }

    /** The error for a value that no density may have, anywhere or {@code where} these words say. */
    public static IllegalArgumentException badDensity(
            boolean logarithmic, String where, double value, Object at, boolean unbounded) {
        String rule = logarithmic ? "be a number below infinity" : "be finite and not negative";
        return Check.failure(
                densityName(logarithmic),
                rule + where,
                value + " at x = " + at + Slips.ofDensity(value < 0, unbounded));
    }

    private static String densityName(boolean logarithmic) {
        return logarithmic ? "the log density" : "the density";
    }

    public static IllegalArgumentException decreasing(String name, double a, double atA, double b, double atB) {
        return new IllegalArgumentException(
                name + " must not decrease, but was " + atA + " at " + a + " and " + atB + " at " + b);
    }

    public static UnsupportedOperationException noDensity(double atom) {
        return new UnsupportedOperationException("this distribution has no density: the point " + atom
                + " has probability of its own. It can be drawn from, but not weighed");
    }
}
