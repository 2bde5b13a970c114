package dev.croupier.internal.text;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Short descriptions for {@code toString}. */
public final class ArrayText {
    public static final int MAX_ROWS = 3;

    private static final int MAX_SHOWN = 6;

    private ArrayText() {}

    /** The first few of {@code count} items, separated by commas. */
    public static String list(int count, IntFunction<Object> item) {
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < Math.min(count, MAX_SHOWN); i++) {
            text.add(String.valueOf(item.apply(i)));
        }
        return count > MAX_SHOWN ? text + ", and " + (count - MAX_SHOWN) + " more" : text.toString();
    }

    public static String of(double[] values) {
        return "[" + list(values.length, i -> values[i]) + "]";
    }

    public static String of(double[][] rows) {
        return rows.length > MAX_ROWS ? rows.length + " x " + rows.length + " matrix" : Arrays.deepToString(rows);
    }
}
