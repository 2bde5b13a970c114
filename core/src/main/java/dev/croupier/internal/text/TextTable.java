package dev.croupier.internal.text;

import java.util.List;
import java.util.StringJoiner;

/** Rows of cells as text: the first column to the left, the others to the right. */
public final class TextTable {
    private TextTable() {}

    /** The table, whose first row is its longest. */
    public static String of(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int j = 0; j < row.size(); j++) {
                widths[j] = Math.max(widths[j], row.get(j).length());
            }
        }
        StringJoiner text = new StringJoiner("\n");
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int j = 0; j < row.size(); j++) {
                String padding = " ".repeat(widths[j] - row.get(j).length());
                line.add(j == 0 ? row.get(j) + padding : padding + row.get(j));
            }
            text.add(line.toString());
        }
        return text.toString();
    }
}
