package dev.croupier.distribution;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Short descriptions for {@code toString}. */
final class Text {
    static final int MAX_ROWS = 3;

    private static final int MAX_SHOWN = 6;

    private Text() {}

    /** The first few of {@code count} items, separated by commas. */
    static String list(int count, IntFunction<Object> item) {
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < Math.min(count, MAX_SHOWN); i++) {
            text.add(String.valueOf(item.apply(i)));
        }
        return count > MAX_SHOWN ? text + ", and " + (count - MAX_SHOWN) + " more" : text.toString();
    }

    static String of(double[] values) {
        return "[" + list(values.length, i -> values[i]) + "]";
    }

    static String of(double[][] rows) {
        return rows.length > MAX_ROWS ? rows.length + " x " + rows.length + " matrix" : Arrays.deepToString(rows);
    }
}
