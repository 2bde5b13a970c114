package dev.croupier.internal.report;

import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import dev.croupier.result.Estimate;
import dev.croupier.result.Sensitivity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Sobol indices as aligned text. */
public final class SensitivityTable {
    private static final int MAX_ROWS = 20;

    private SensitivityTable() {}

    /** The inputs with the largest total indices, that many at most, in descending order. */
    public static List<String> leading(Sensitivity shares, int most) {
        return shares.getInputs().stream()
                .sorted(Comparator.comparingDouble(input -> -shares.total(input).getValue()))
                .limit(most)
                .toList();
    }

    public static String of(Sensitivity shares, RunFacts facts) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "first order", "std error", "total", "std error"));
        for (String input : leading(shares, MAX_ROWS)) {
            List<String> row = new ArrayList<>(List.of(input));
            for (Estimate index : List.of(shares.firstOrder(input), shares.total(input))) {
                row.add(SummaryTable.cell(index));
                row.add(Digits.format(index.getStandardError(), index.getStandardError()));
            }
            rows.add(row);
        }
        int hidden = shares.getInputs().size() - MAX_ROWS;
        if (hidden > 0) {
            rows.add(List.of("... " + Digits.count(hidden) + " smaller"));
        }
        return TextTable.of(rows) + "\nshares of the variance of " + shares.getOutput() + ", "
                + shares.getVariance().brief() + "\n" + facts.describe() + "; " + facts.method()
                + SummaryTable.warnings(shares.getEstimates(), true);
    }
}
