package dev.croupier.result;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The likeliest way for one branch of a scored event to happen: the point of its boundary that is nearest to the origin
 * once the variables are mapped to independent standard normals. Immutable; prints as a table.
 */
public final class DesignPoint {
    private static final int MAX_ROWS = 12;

    private final double reliabilityIndex;
    private final List<String> names;
    private final double[] values;
    private final double[] importances;

    /** For Croupier's own use. */
    @Internal
    public DesignPoint(double reliabilityIndex, List<String> names, double[] values, double[] importances) {
        this.reliabilityIndex = reliabilityIndex;
        this.names = List.copyOf(names);
        this.values = values.clone();
        this.importances = importances.clone();
    }

    /**
     * Hasofer and Lind's β: the point's distance from the origin, negative if the event holds there. Φ(−β) is the
     * branch's probability to first order.
     */
    public double getReliabilityIndex() {
        return reliabilityIndex;
    }

    /** The variables, in the order declared; an array's elements are {@code "z[0]"} and so on. */
    public List<String> getNames() {
        return names;
    }

    /** A variable's value at the point, in its own units. */
    public double get(String name) {
        return values[names.indexOf(Check.oneOf("name", name, names))];
    }

    /**
     * A variable's importance factor, or the sum of an array's. They add up to 1. For independent variables they are
     * the squared direction cosines α², and for dependent ones Der Kiureghian's γ².
     */
    public double importance(String name) {
        String element = Check.notNull("name", name) + "[";
        int[] elements = IntStream.range(0, names.size())
                .filter(j -> names.get(j).startsWith(element))
                .toArray();
        return elements.length == 0 || names.contains(name)
                ? importances[names.indexOf(Check.oneOf("name", name, names))]
                : Arrays.stream(elements).mapToDouble(j -> importances[j]).sum();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DesignPoint that
                && Double.compare(reliabilityIndex, that.reliabilityIndex) == 0
                && names.equals(that.names)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(reliabilityIndex, names, Arrays.hashCode(values));
    }

    /** The index, and the twelve most important variables. */
    @Override
    public String toString() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("variable", "value", "importance")));
        IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -importances[j]))
                .limit(MAX_ROWS)
                .forEach(j -> rows.add(List.of(
                        names.get(j),
                        Digits.format(values[j], Math.abs(values[j]) / 100),
                        String.format(Locale.ROOT, "%.1f%%", 100 * importances[j]))));
        String rest = values.length > MAX_ROWS ? "\nand " + Digits.count(values.length - MAX_ROWS) + " more" : "";
        return String.format(Locale.ROOT, "design point with reliability index %.3f\n", reliabilityIndex)
                + TextTable.of(rows)
                + rest;
    }
}
