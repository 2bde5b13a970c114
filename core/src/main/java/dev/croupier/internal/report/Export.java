package dev.croupier.internal.report;

import dev.croupier.result.Estimate;
import dev.croupier.result.Interval;
import dev.croupier.result.Sensitivity;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Results as columns and as JSON, in the formats that docs/forecasts.md lays out. */
public final class Export {
    /** Fields may be added within a version; it rises if one is removed or changes its meaning. */
    private static final int VERSION = 1;

    private static final double LEVEL = 0.95;

    private Export() {}

    /** A row for each estimate. */
    public static Map<String, List<Object>> columns(List<Estimate> estimates) {
        Map<String, List<Object>> columns = new LinkedHashMap<>();
        for (Estimate estimate : estimates) {
            figures(estimate)
                    .forEach((key, cell) -> columns.computeIfAbsent(key, unused -> new ArrayList<>())
                            .add(cell));
        }
        columns.replaceAll((key, column) -> List.copyOf(column));
        return Collections.unmodifiableMap(columns);
    }

    public static String json(Estimate estimate) {
        Map<String, Object> all = head("estimate", estimate);
        all.putAll(fields(estimate));
        return Json.of(all);
    }

    public static String json(Summary summary, double[] probabilities, boolean withEvidence) {
        Map<String, Object> all = head("summary", summary.getEstimates().get(0));
        all.put("reliable", summary.isReliable());
        all.put("effectiveSampleSize", summary.getEffectiveSampleSize());
        all.put("logEvidence", withEvidence ? fields(summary.getLogEvidence()) : null);
        List<Object> quantities = new ArrayList<>();
        for (Estimate mean : summary.getEstimates()) {
            Map<String, Object> quantity = fields(mean);
            List<Estimate> spread = summary.spread(mean.getName(), probabilities);
            List<Object> quantiles = new ArrayList<>();
            for (int k = 1; k < spread.size(); k++) {
                Map<String, Object> quantile = new LinkedHashMap<>(Map.of("p", probabilities[k - 1]));
                quantile.putAll(fields(spread.get(k)));
                quantiles.add(quantile);
            }
            quantity.put("standardDeviation", spread.isEmpty() ? null : fields(spread.get(0)));
            quantity.put("quantiles", quantiles);
            quantities.add(quantity);
        }
        all.put("quantities", quantities);
        return Json.of(all);
    }

    public static String json(Sensitivity shares) {
        Map<String, Object> all = head("sensitivity", shares.getVariance());
        all.put("reliable", shares.isReliable());
        all.put("output", shares.getOutput());
        all.put("variance", fields(shares.getVariance()));
        List<Object> inputs = new ArrayList<>();
        for (String name : shares.getInputs()) {
            Map<String, Object> input = new LinkedHashMap<>(Map.of("name", name));
            input.put("firstOrder", fields(shares.firstOrder(name)));
            input.put("total", fields(shares.total(name)));
            inputs.add(input);
        }
        all.put("inputs", inputs);
        return Json.of(all);
    }

    private static Map<String, Object> head(String type, Estimate any) {
        Map<String, Object> head = new LinkedHashMap<>();
        head.put("format", "croupier");
        head.put("version", VERSION);
        head.put("type", type);
        head.put("method", any.getMethod());
        head.put("evaluations", any.getEvaluations());
        head.put("warmUpEvaluations", any.getWarmUpEvaluations());
        head.put("stopReason", any.getStopReason().name());
        return head;
    }

    private static Map<String, Object> figures(Estimate estimate) {
        Interval interval = estimate.interval(LEVEL);
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("name", estimate.getName());
        figures.put("value", estimate.getValue());
        figures.put("standardError", estimate.getStandardError());
        figures.put("lower95", interval.getLower());
        figures.put("upper95", interval.getUpper());
        figures.put("reliable", estimate.isReliable());
        return figures;
    }

    private static Map<String, Object> fields(Estimate estimate) {
        Map<String, Object> fields = figures(estimate);
        fields.put(
                "warnings", estimate.getWarnings().stream().map(Export::fields).toList());
        return fields;
    }

    private static Map<String, Object> fields(Warning warning) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("kind", warning.getKind().name());
        fields.put("cause", warning.getCause());
        fields.put("remedy", warning.getRemedy());
        return fields;
    }
}
