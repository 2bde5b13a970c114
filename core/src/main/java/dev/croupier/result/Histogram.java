package dev.croupier.result;

import dev.croupier.internal.Check;
import dev.croupier.internal.diagnostics.Marginal;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * The probability of each bin of an output, each with its own error bar. A bin holds its lower edge and not its upper
 * one, but the last holds both. Immutable; prints as a table.
 */
public final class Histogram {
    private static final int LONGEST_BAR = 40;

    private final double[] edges;

    /** What is below the first edge, the bins, and what is above the last. */
    private final List<Estimate> parts = new ArrayList<>();

    /** The probability of a value from {@code lower} up to, but not including, {@code upper}. */
    @FunctionalInterface
    interface Bin {
        Estimate of(String name, double lower, double upper);
    }

    Histogram(String name, double[] given, Bin bin) {
        edges = Check.allFinite("edges", Check.notNull("edges", given).clone());
        Check.between("the number of edges", edges.length, 2, Marginal.MAX_BINS + 1);
        int last = edges.length - 1;
        for (int k = 1; k <= last; k++) {
            Check.that(edges[k] > edges[k - 1], "edges[" + k + "]", "exceed the edge before it", edges[k]);
        }
        parts.add(bin.of(name + " < " + text(edges[0]), Double.NEGATIVE_INFINITY, edges[0]));
        for (int k = 1; k <= last; k++) {
            parts.add(bin.of(
                    name + " in [" + text(edges[k - 1]) + ", " + text(edges[k]) + (k == last ? "]" : ")"),
                    edges[k - 1],
                    k == last ? Math.nextUp(edges[k]) : edges[k]));
        }
        parts.add(bin.of(name + " > " + text(edges[last]), Math.nextUp(edges[last]), Double.POSITIVE_INFINITY));
    }

    private static String text(double edge) {
        BigDecimal decimal = BigDecimal.valueOf(edge).stripTrailingZeros();
        return Math.abs(decimal.scale()) < 10 ? decimal.toPlainString() : Double.toString(edge);
    }

    /** Ascending, and one more than the bins. */
    public double[] getEdges() {
        return edges.clone();
    }

    /** Each bin's probability. An empty bin has only an upper limit, and a warning that says so. */
    public List<Estimate> getBins() {
        return List.copyOf(parts.subList(1, parts.size() - 1));
    }

    /** The probability of a value below the first edge. */
    public Estimate getBelow() {
        return parts.get(0);
    }

    /** The probability of a value above the last edge. */
    public Estimate getAbove() {
        return parts.get(parts.size() - 1);
    }

    @Override
    public String toString() {
        double tallest = parts.stream().mapToDouble(Estimate::getValue).max().orElseThrow();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "probability", "std error")));
        List<String> bars = new ArrayList<>(List.of(""));
        for (int k = 0; k < parts.size(); k++) {
            Estimate part = parts.get(k);
            if (part.getValue() > 0 || (k > 0 && k < edges.length)) {
                double error = part.getStandardError();
                String value = Digits.format(part.getValue(), error) + (part.isReliable() ? "" : "?");
                rows.add(List.of(part.getName(), value, Digits.format(error, error)));
                bars.add("#".repeat((int) Math.round(LONGEST_BAR * part.getValue() / tallest)));
            }
        }
        List<String> lines = new ArrayList<>(TextTable.of(rows).lines().toList());
        for (int k = 0; k < lines.size(); k++) {
            lines.set(k, (lines.get(k) + "  " + bars.get(k)).stripTrailing());
        }
        return String.join("\n", lines);
    }
}
