package dev.croupier.benchmarks.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A study's Markdown tables, printed row by row, and the targets that it missed. */
final class Report {
    private final List<String> misses = new ArrayList<>();

    void table(String title, String... headings) {
        System.out.println("\n## " + title + "\n");
        row((Object[]) headings);
        System.out.println("|" + "---|".repeat(headings.length));
    }

    void row(Object... cells) {
        StringBuilder line = new StringBuilder("|");
        for (Object cell : cells) {
            line.append(' ').append(cell).append(" |");
        }
        System.out.println(line);
    }

    void require(boolean met, String target) {
        if (!met) {
            misses.add(target);
        }
    }

    /** Ends the program, with a failing status if a target was missed. */
    void finish() {
        System.out.println();
        misses.forEach(miss -> System.out.println("MISSED: " + miss));
        System.exit(misses.isEmpty() ? 0 : 1);
    }

    static String figure(double x) {
        return String.format(Locale.ROOT, Math.abs(x) >= 10 && Math.abs(x) < 1e7 ? "%,.0f" : "%.2g", x);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f", 100 * share);
    }
}
