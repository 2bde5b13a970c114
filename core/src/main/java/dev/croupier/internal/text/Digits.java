package dev.croupier.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers as text, with only the digits that their error supports, alike in every locale. */
public final class Digits {
    private static final int MOST = 17;

    private static final int MAX_COORDINATES = 12;

    private Digits() {}

    /** {@code x} down to the second significant digit of {@code error}; six digits if the error is no guide. */
    public static String format(double x, double error) {
        if (!Double.isFinite(x)) {
            return Double.toString(x);
        }
        if (!(error > 0 && error < Double.POSITIVE_INFINITY)) {
            return write(new BigDecimal(x).round(new MathContext(6)).stripTrailingZeros());
        }
        BigDecimal unit = new BigDecimal(error).round(new MathContext(2));
        int places = unit.scale() + 2 - unit.precision();
        return write(new BigDecimal(x).setScale(places, RoundingMode.HALF_EVEN).round(new MathContext(MOST)));
    }

    /** An estimate's value and standard error. */
    public static String withError(double x, double error) {
        return Double.isNaN(x) ? "no estimate" : format(x, error) + " (standard error " + format(error, error) + ")";
    }

    /** A count, rounded, with commas between thousands. */
    public static String count(double count) {
        return String.format(Locale.ROOT, "%,.0f", count);
    }

    /** {@code x} to two decimal places. */
    public static String twoPlaces(double x) {
        return String.format(Locale.ROOT, "%.2f", x);
    }

    private static String write(BigDecimal x) {
        if (x.signum() == 0) {
            return x.scale() > 0 && x.scale() <= 6 ? x.toPlainString() : "0";
        }
        int exponent = x.precision() - x.scale() - 1;
        if (exponent >= -4 && exponent < 12 && (x.scale() >= 0 || exponent < 6)) {
            return x.toPlainString();
        }
        return x.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** A count and a noun, in the plural unless it is 1. */
    public static String counted(long count, String noun) {
        return count((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** {@code x} to two significant digits. */
    public static String rough(double x) {
        return format(x, Math.abs(x));
    }

    /** A point's first few coordinates. */
    public static String point(double[] x) {
        String shown = Arrays.stream(x)
                .limit(MAX_COORDINATES)
                .mapToObj(each -> format(each, 0))
                .collect(Collectors.joining(", "));
        return x.length == 1 ? shown : "[" + shown + (x.length > MAX_COORDINATES ? ", ...]" : "]");
    }
}
