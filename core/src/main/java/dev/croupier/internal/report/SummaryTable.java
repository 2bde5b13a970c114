package dev.croupier.internal.report;

import dev.croupier.internal.diagnostics.Marginal;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A summary as aligned text. */
public final class SummaryTable {
    private static final List<String> HEADINGS = List.of("", "mean", "std error", "sd", "5%", "50%", "95%");
    private static final double[] QUANTILES = {0.05, 0.5, 0.95};

    private SummaryTable() {}

    /** Without data the evidence is 1 by definition, and {@code withEvidence} should be false. */
    public static String of(Summary summary, RunFacts facts, boolean withEvidence) {
        List<List<String>> rows = new ArrayList<>();
        Map<Warning, List<String>> doubted = new LinkedHashMap<>();
        for (Estimate mean : summary.getEstimates()) {
            rows.add(row(summary, mean));
            for (Warning warning : mean.getWarnings()) {
                doubted.computeIfAbsent(warning, key -> new ArrayList<>()).add(mean.getName());
            }
        }
        rows.add(0, HEADINGS.subList(0, rows.stream().mapToInt(List::size).max().orElseThrow()));
        StringBuilder text = new StringBuilder(TextTable.of(rows));
        Estimate evidence = summary.getLogEvidence();
        if (withEvidence && Math.abs(evidence.getValue()) > 0) {
            text.append("\nlog evidence ").append(evidence.brief()).append(evidence.isReliable() ? "" : ", UNRELIABLE");
        }
        text.append('\n').append(facts.describe());
        text.append("; effective sample size ").append(Digits.count(summary.getEffectiveSampleSize()));
        text.append("; ").append(facts.method());
        doubted.forEach((warning, names) -> text.append("\n  UNRELIABLE (")
                .append(String.join(", ", names))
                .append("), ")
                .append(warning));
        return text.toString();
    }

    private static List<String> row(Summary summary, Estimate mean) {
        double error = mean.getStandardError();
        List<String> row = new ArrayList<>(List.of(mean.getName(), cell(mean), Digits.format(error, error)));
        Marginal marginal = summary.marginal(mean.getName());
        if (!marginal.isEvent()) {
            row.add(cell(summary.standardDeviation(mean.getName())));
            for (double p : QUANTILES) {
                row.add(cell(summary.quantile(mean.getName(), marginal, p)));
            }
        }
        return row;
    }

    private static String cell(Estimate estimate) {
        return Digits.format(estimate.getValue(), estimate.getStandardError()) + (estimate.isReliable() ? "" : "?");
    }
}
