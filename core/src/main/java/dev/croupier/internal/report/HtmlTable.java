package dev.croupier.internal.report;

import java.util.List;
import java.util.Map;

/** Rows of cells as an HTML table, in which every cell stays text. */
final class HtmlTable {
    private static final Map<Integer, String> ENTITIES =
            Map.of((int) '&', "&amp;", (int) '<', "&lt;", (int) '>', "&gt;", (int) '"', "&quot;", (int) '\'', "&#39;");

    private HtmlTable() {}

    /** The first row holds the headings and is the longest; the first column holds names. The notes go underneath. */
    static String of(List<List<String>> rows, List<String> notes) {
        int columns = rows.get(0).size();
        // Notebooks would typeset whatever lies between two dollar signs; these classes tell MathJax not to.
        StringBuilder html = new StringBuilder("<table class=\"croupier tex2jax_ignore mathjax_ignore\">\n<thead><tr>");
        rows.get(0).forEach(heading -> html.append(cell("th", " scope=\"col\"", "right", heading)));
        html.append("</tr></thead>\n<tbody>\n");
        for (List<String> row : rows.subList(1, rows.size())) {
            html.append("<tr>").append(cell("th", " scope=\"row\"", "left", row.get(0)));
            for (int j = 1; j < columns; j++) {
                html.append(cell("td", "", "right", j < row.size() ? row.get(j) : ""));
            }
            html.append("</tr>\n");
        }
        html.append("</tbody>\n<tfoot>\n");
        for (String note : notes) {
            html.append("<tr>")
                    .append(cell("td", " colspan=\"" + columns + '"', "left", note.strip()))
                    .append("</tr>\n");
        }
        return html.append("</tfoot>\n</table>").toString();
    }

    private static String cell(String tag, String attributes, String align, String text) {
        return "<" + tag + attributes + " style=\"text-align:" + align + "\">" + escape(text) + "</" + tag + ">";
    }

    /** Also replaces what no document may hold: control characters, and halves of surrogate pairs. */
    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(code -> {
            if (ENTITIES.containsKey(code)) {
                escaped.append(ENTITIES.get(code));
            } else if (Character.getType(code) == Character.SURROGATE || code == 0xFFFE || code == 0xFFFF) {
                escaped.appendCodePoint(0xFFFD);
            } else {
                escaped.appendCodePoint(Character.isISOControl(code) ? ' ' : code);
            }
        });
        return escaped.toString();
    }
}
