package dev.croupier.result;

import dev.croupier.internal.Check;
import dev.croupier.internal.report.Csv;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.internal.text.Digits;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;

/** Equally weighted draws of named variables, in random order: plain averages and histograms of them are right. */
public final class Draws {
    private final List<String> names;
    private final double[][] columns;
    private final int size;
    private final double effectiveSampleSize;

    Draws(List<String> names, double[][] columns, int size, double effectiveSampleSize) {
        this.names = names;
        this.columns = columns;
        this.size = size;
        this.effectiveSampleSize = effectiveSampleSize;
    }

    /** How many draws there are. */
    public int getSize() {
        return size;
    }

    /** How many distinct draws these are worth: less than {@link #getSize} where some are repeats. */
    public double getEffectiveSampleSize() {
        return effectiveSampleSize;
    }

    /** The variables and quantities, in the order declared. */
    public List<String> getNames() {
        return names;
    }

    /** The values of one variable or quantity, draw by draw. */
    public double[] get(String name) {
        return columns[names.indexOf(Check.oneOf("name", name, names))].clone();
    }

    /** The columns by name and in order, as data frames take them. Neither the map nor its lists can be changed. */
    public Map<String, List<Double>> toMap() {
        Map<String, List<Double>> map = new LinkedHashMap<>();
        for (int j = 0; j < columns.length; j++) {
            map.put(names.get(j), new Column(columns[j]));
        }
        return Collections.unmodifiableMap(map);
    }

    /**
     * Writes the names and then a row for each draw, as RFC 4180 has it, in UTF-8 and alike in every locale. A name
     * that a spreadsheet would take for a formula gets an apostrophe before it. An existing file is replaced.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public void writeCsv(Path file) {
        Csv.write(toMap(), file);
    }

    /** {@link #writeCsv(Path)}, to the file of that name. */
    public void writeCsv(String file) {
        writeCsv(Path.of(Check.notNull("file", file)));
    }

    @Override
    public String toString() {
        return Digits.counted(size, "equally weighted draw") + " of " + ArrayText.list(names.size(), names::get)
                + "; effective sample size " + Digits.count(effectiveSampleSize);
    }

    /** Boxes a value only when it is read. */
    private static final class Column extends AbstractList<Double> implements RandomAccess {
        private final double[] values;

        Column(double[] values) {
            this.values = values;
        }

        @Override
        public Double get(int index) {
            return values[index];
        }

        @Override
        public int size() {
            return values.length;
        }
    }
}
