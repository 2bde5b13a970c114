package dev.croupier.internal;

import java.util.Collection;

/** Argument checks. Every message names the parameter, the rule and the value; NaN fails every rule. */
public final class Check {
    private Check() {}

    /** The error "{@code name} must {@code rule}, but was {@code value}". */
    public static IllegalArgumentException failure(String name, String rule, Object value) {
        return new IllegalArgumentException(name + " must " + rule + ", but was " + value);
    }

    public static void that(boolean holds, String name, String rule, Object value) {
        if (!holds) {
            throw failure(name, rule, value);
        }
    }

    public static <T> T notNull(String name, T value) {
        if (value == null) {
            throw new NullPointerException(name + " must not be null");
        }
        return value;
    }

    public static double notNaN(String name, double value) {
        return passed(!Double.isNaN(value), name, "be a number", value);
    }

    public static double finite(String name, double value) {
        return passed(Double.isFinite(value), name, "be finite", value);
    }

    /** The error names the first entry that is not finite. */
    public static double[] allFinite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw failure(name + "[" + i + "]", "be finite", values[i]);
            }
        }
        return values;
    }

    public static double positive(String name, double value) {
        return passed(value > 0 && value < Double.POSITIVE_INFINITY, name, "be positive and finite", value);
    }

    public static double nonNegative(String name, double value) {
        return passed(value >= 0 && value < Double.POSITIVE_INFINITY, name, "be finite and not negative", value);
    }

    public static double probability(String name, double value) {
        return passed(value >= 0 && value <= 1, name, "lie in [0, 1]", value);
    }

    public static double openProbability(String name, double value) {
        return passed(value > 0 && value < 1, name, "lie strictly between 0 and 1", value);
    }

    public static long atLeast(String name, long value, long least) {
        if (value < least) {
            throw failure(name, "be at least " + least, value);
        }
        return value;
    }

    public static int between(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw failure(name, "be between " + least + " and " + most, value);
        }
        return value;
    }

    /** A name that must be among {@code known}. */
    public static String oneOf(String name, String value, Collection<String> known) {
        if (!known.contains(value)) {
            throw failure(name, "be one of " + known, '"' + value + '"');
        }
        return value;
    }

    /** A new name for a variable or quantity. */
    public static String unused(String value, Collection<String> used) {
        that(!used.contains(notNull("name", value)), "name", "differ from those already used", '"' + value + '"');
        return value;
    }

    private static double passed(boolean holds, String name, String rule, double value) {
        if (!holds) {
            throw failure(name, rule, value);
        }
        return value;
    }
}
