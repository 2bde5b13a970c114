package dev.croupier.internal.report;

import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A summary as aligned text, or as HTML. */
public final class SummaryTable {
    /** An array longer than this is shown by its first few elements and its last. */
    private static final int LONGEST_ARRAY = 12;

    private static final int FIRST_SHOWN = 3;
    private static final Pattern INDEX = Pattern.compile("\\[\\d+]$");

    private SummaryTable() {}

    /** Without data the evidence is 1 by definition, and {@code withEvidence} should be false. */
    public static String of(
            Summary summary, RunFacts facts, boolean withEvidence, double[] probabilities, boolean abridged) {
        return TextTable.of(rows(summary, probabilities, abridged)) + "\n"
                + String.join("\n", notes(summary, facts, withEvidence, abridged));
    }

    /** The abridged table as HTML. */
    public static String html(Summary summary, RunFacts facts, boolean withEvidence, double[] probabilities) {
        return HtmlTable.of(rows(summary, probabilities, true), notes(summary, facts, withEvidence, true));
    }

    private static List<List<String>> rows(Summary summary, double[] probabilities, boolean abridged) {
        List<Estimate> means = summary.getEstimates();
        List<List<String>> rows = new ArrayList<>();
        int end;
        for (int start = 0; start < means.size(); start = end) {
            end = endOfArray(means, start);
            int hidden = abridged && end - start > LONGEST_ARRAY ? end - start - FIRST_SHOWN - 1 : 0;
            for (int j = start; j < end; j++) {
                if (hidden == 0 || j < start + FIRST_SHOWN || j == end - 1) {
                    rows.add(row(summary, means.get(j), probabilities));
                } else if (j == start + FIRST_SHOWN) {
                    rows.add(List.of("... " + Digits.count(hidden) + " more"));
                }
            }
        }
        List<String> headings = new ArrayList<>(List.of("", "mean", "std error", "sd"));
        for (double p : probabilities) {
            headings.add(
                    BigDecimal.valueOf(p).movePointRight(2).stripTrailingZeros().toPlainString() + "%");
        }
        rows.add(0, headings.subList(0, rows.stream().mapToInt(List::size).max().orElseThrow()));
        return rows;
    }

    /** The lines under the table. */
    private static List<String> notes(Summary summary, RunFacts facts, boolean withEvidence, boolean abridged) {
        List<String> notes = new ArrayList<>();
        Estimate evidence = summary.getLogEvidence();
        if (withEvidence && Math.abs(evidence.getValue()) > 0) {
            notes.add("log evidence " + evidence.brief() + (evidence.isReliable() ? "" : ", UNRELIABLE"));
        }
        notes.add(facts.describe() + "; effective sample size " + Digits.count(summary.getEffectiveSampleSize()) + "; "
                + facts.method());
        // With data, weights are expected. Without, nothing else tells a user that the method has brought them in.
        if (!withEvidence && !summary.getDraws().isEquallyWeighted()) {
            notes.add("the draws have unequal weights: take sample(n) for plain averages and histograms");
        }
        notes.addAll(warningLines(summary.getEstimates(), abridged));
        return notes;
    }

    /** A line for each warning, naming the estimates that have it. */
    public static String warnings(List<Estimate> estimates, boolean abridged) {
        return warningLines(estimates, abridged).stream()
                .map(line -> "\n" + line)
                .collect(Collectors.joining());
    }

    private static List<String> warningLines(List<Estimate> estimates, boolean abridged) {
        Map<Warning, List<String>> doubted = new LinkedHashMap<>();
        for (Estimate estimate : estimates) {
            for (Warning warning : estimate.getWarnings()) {
                doubted.computeIfAbsent(warning, key -> new ArrayList<>()).add(estimate.getName());
            }
        }
        List<String> lines = new ArrayList<>();
        doubted.forEach((warning, names) -> {
            String named = abridged && names.size() > LONGEST_ARRAY
                    ? ArrayText.list(names.size(), names::get)
                    : String.join(", ", names);
            lines.add("  UNRELIABLE (" + named + "), " + warning);
        });
        return lines;
    }

    private static int endOfArray(List<Estimate> means, int start) {
        String array = INDEX.matcher(means.get(start).getName()).replaceFirst("[]");
        int end = start + 1;
        while (end < means.size()
                && INDEX.matcher(means.get(end).getName()).replaceFirst("[]").equals(array)) {
            end++;
        }
        return end;
    }

    private static List<String> row(Summary summary, Estimate mean, double[] probabilities) {
        double error = mean.getStandardError();
        List<String> row = new ArrayList<>(List.of(mean.getName(), cell(mean), Digits.format(error, error)));
        summary.spread(mean.getName(), probabilities).forEach(each -> row.add(cell(each)));
        return row;
    }

    /** The value to the digits that its error supports, with a question mark if it is not reliable. */
    public static String cell(Estimate estimate) {
        return Digits.format(estimate.getValue(), estimate.getStandardError()) + (estimate.isReliable() ? "" : "?");
    }
}
