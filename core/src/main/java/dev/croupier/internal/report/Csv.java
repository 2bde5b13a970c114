package dev.croupier.internal.report;

import dev.croupier.internal.Check;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Named columns as comma-separated values (RFC 4180). */
public final class Csv {
    /** What spreadsheets take for the start of a formula, some of them after blanks or in full width. */
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20]");

    private Csv() {}

    /** Writes columns of one length. Numbers keep every digit. */
    public static void write(Map<String, ? extends List<?>> columns, Path file) {
        Check.notNull("file", file);
        int rows = columns.values().stream().mapToInt(List::size).max().orElse(0);
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
            out.write(line(columns.keySet().stream()));
            for (int i = 0; i < rows; i++) {
                int row = i;
                out.write(line(columns.values().stream().map(column -> column.get(row))));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("file must be writable, in a folder that exists, but was " + file, e);
        }
    }

    private static String line(Stream<?> cells) {
        return cells.map(Csv::field).collect(Collectors.joining(",", "", "\r\n"));
    }

    /** Text is always quoted, so that it stays whole where a spreadsheet also splits at semicolons or tabs. */
    private static String field(Object cell) {
        if (cell instanceof String text) {
            return (FORMULA.matcher(text).lookingAt() ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
        }
        return String.valueOf(cell);
    }
}
