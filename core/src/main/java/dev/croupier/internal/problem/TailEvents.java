package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Layout;
import dev.croupier.internal.run.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A problem as a warm-up sees it. A quantile has the error of the probability beyond it, and a shortfall that of the
 * mean excess; so each is restated as that mean, at a level, and its function moves to a further column as the score.
 *
 * @param events one for each of the original's quantiles and shortfalls, in order
 * @param tieShares for each, what the least score within the event counts for, which matters where that is an atom
 */
public record TailEvents(Problem original, List<Threshold> events, List<Double> tieShares) implements Functions.Maker {
    /** Plain draws show a tail of this probability, with no score to lead them. */
    private static final double COMMON = 0.02;

    /** The problem before any level is known, when no event happens; itself if it has no quantile or shortfall. */
    public static Problem unaimed(Problem problem) {
        List<Threshold> events = new ArrayList<>();
        for (Quantity each : problem.layout().tails()) {
            int scoreColumn = problem.layout().columns() + events.size();
            events.add(
                    new Threshold(each.name(), each.column(), scoreColumn, Double.MAX_VALUE, Double.POSITIVE_INFINITY));
        }
        return events.isEmpty()
                ? problem
                : new TailEvents(problem, List.copyOf(events), Collections.nCopies(events.size(), 1.0))
                        .restating(problem);
    }

    public Quantity quantity(Threshold event) {
        return original.layout().quantities().stream()
                .filter(each -> each.name().equals(event.name()))
                .findFirst()
                .orElseThrow();
    }

    public boolean mayBeRare(Threshold event) {
        return quantity(event).tail().share() < COMMON;
    }

    /** The problem with these events, in the coordinates of {@code form}. */
    public Problem restating(Problem form) {
        Layout layout = original.layout();
        List<Quantity> means = layout.quantities().stream()
                .map(each -> each.tail() == null ? each : each.asMean())
                .toList();
        List<Threshold> thresholds = new ArrayList<>(original.thresholds());
        events.stream().filter(this::mayBeRare).forEach(thresholds::add);
        return new Problem(
                form.kind(),
                form.factors(),
                form.names(),
                this,
                new Layout(
                        means,
                        layout.columns() + events.size(),
                        layout.capacity(),
                        layout.keepsDraws(),
                        layout.hasEvidence(),
                        layout.gathering()),
                form.controls(),
                List.copyOf(thresholds));
    }

    /** The columns with the events' own worked out afresh from their scores. The others are shared. */
    public double[][] restated(double[][] values) {
        double[][] columns = values.clone();
        for (Threshold event : events) {
            columns[event.column()] = new double[values[event.column()].length];
            fill(event, columns, columns[event.column()].length);
        }
        return columns;
    }

    private void fill(Threshold event, double[][] values, int n) {
        boolean excess = quantity(event).tail().shortfall();
        double tie = Math.nextUp(event.above());
        double tieShare = tieShares.get(events.indexOf(event));
        for (int i = 0; i < n; i++) {
            double score = values[event.scoreColumn()][i];
            double term = excess ? Math.min(Double.MAX_VALUE, score - event.above()) : score > tie ? 1 : tieShare;
            values[event.column()][i] = score >= tie ? term : 0;
        }
    }

    @Override
    public Functions open(CancellationToken cancellation) {
        Functions functions = original.functions().open(cancellation);
        return new Functions() {
            @Override
            public void evaluate(double[][] x, Batch batch, EvaluationErrors faults) {
                functions.evaluate(x, batch, faults);
                double[][] values = batch.values();
                for (Threshold event : events) {
                    int sign = quantity(event).tail().sign();
                    for (int i = 0; i < batch.size(); i++) {
                        values[event.scoreColumn()][i] = sign * values[event.column()][i] + 0.0;
                    }
                    fill(event, values, batch.size());
                }
            }

            @Override
            public Distribution given(int slot, double[][] x, int row) {
                return functions.given(slot, x, row);
            }
        };
    }
}
