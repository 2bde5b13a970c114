package dev.croupier.internal.text;

import java.util.regex.Pattern;

/** The doubles in a text. One JDK prints 2e23 as 2.0E23 and another as 1.9999999999999998E23, but both read it back. */
public final class Literals {
    private static final Pattern DOUBLE = Pattern.compile("(?<!\\d)\\d++\\.\\d++(?:E-?\\d++)?");

    private Literals() {}

    /** The text with each double in its one exact, hexadecimal form. Checkpoints rely on it, so it does not change. */
    public static String byValue(String text) {
        return DOUBLE.matcher(text).replaceAll(literal -> Double.toHexString(Double.parseDouble(literal.group())));
    }

    /** Whether two texts differ at most in how their doubles are printed. */
    public static boolean areSame(String one, String other) {
        return one.equals(other) || byValue(one).equals(byValue(other));
    }
}
