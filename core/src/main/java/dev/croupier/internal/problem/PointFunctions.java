package dev.croupier.internal.problem;

import dev.croupier.Solver;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.run.Batch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Functions that take the point as an argument, each called down a whole column at a time. */
final class PointFunctions implements Functions {
    private final ColumnCaller density;
    private final boolean logScale;
    private final ColumnCaller[] columns;
    private final List<Term> terms;
    /** For each column, an earlier one that the same solver fills; or -1. */
    private final int[] twins;

    private final double[] densities;
    private final double[] logs;

    /**
     * One column's function.
     *
     * @param function null for a coordinate of the point itself
     * @param coordinate of the point, or of the function's outputs if it has several; otherwise -1
     */
    record Term(String name, Serializable function, int coordinate) implements Serializable {
        /** Whether one function fills all the columns, this among them. */
        boolean isOutput() {
            return function != null && coordinate >= 0;
        }
    }

    PointFunctions(
            Serializable density,
            boolean logScale,
            List<Term> terms,
            int dimension,
            int capacity,
            CancellationToken cancellation) {
        this.density = density == null
                ? null
                : new ColumnCaller(logScale ? "the log density" : "the density", density, dimension, cancellation)
                        .ofDensity(logScale ? Double.NEGATIVE_INFINITY : 0);
        this.logScale = logScale;
        this.terms = terms;
        this.columns = terms.stream()
                .map(term -> term.function() == null || term.coordinate() > 0
                        ? null
                        : new ColumnCaller(
                                term.isOutput() ? "the function" : term.name(),
                                term.function(),
                                dimension,
                                cancellation))
                .toArray(ColumnCaller[]::new);
        this.twins = IntStream.range(0, terms.size()).map(j -> twinOf(terms, j)).toArray();
        this.densities = new double[capacity];
        this.logs = logScale ? densities : new double[capacity];
    }

    private static int twinOf(List<Term> terms, int column) {
        Term term = terms.get(column);
        if (!(term.function() instanceof Solver) || term.isOutput()) {
            return -1;
        }
        return IntStream.range(0, column)
                .filter(j -> term.function().equals(terms.get(j).function()))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public void evaluate(double[][] x, Batch batch, EvaluationErrors faults) {
        int n = batch.size();
        boolean allLive = batch.hasFiniteLogWeights();
        if (density != null) {
            allLive &= weigh(x, batch, allLive, faults);
        }
        faults.inQuantity(true);
        for (int j = 0; j < columns.length; j++) {
            double[] values = batch.values()[j];
            Term term = terms.get(j);
            if (term.function() == null) {
                System.arraycopy(x[term.coordinate()], 0, values, 0, n);
            } else if (twins[j] >= 0) {
                System.arraycopy(batch.values()[twins[j]], 0, values, 0, n);
            } else if (!term.isOutput()) {
                columns[j].call(x, values, batch, allLive, faults);
            } else if (j == 0) {
                columns[j].call(x, Arrays.copyOf(batch.values(), columns.length), batch, allLive, faults);
            }
            // One sum finds a NaN or an infinity anywhere; only then are the rows looked at.
            if (!Double.isFinite(Reductions.sum(values, n))) {
                for (int i = 0; i < n; i++) {
                    if (batch.isWeighted() && batch.logWeights()[i] == Double.NEGATIVE_INFINITY) {
                        values[i] = 0;
                    } else if (!Double.isFinite(values[i])) {
                        faults.returned(i, term.name(), values[i], "be finite");
                    }
                }
            }
        }
    }

    /** Multiplies the weights by the density, and returns whether it was positive everywhere. */
    private boolean weigh(double[][] x, Batch batch, boolean allLive, EvaluationErrors faults) {
        int n = batch.size();
        int excused = faults.excusedCount();
        density.call(x, densities, batch, allLive, faults);
        if (!logScale) {
            Columns.log(densities, logs, n);
        }
        boolean positive = Double.isFinite(Reductions.sum(logs, n));
        for (int i = 0; !positive && i < n; i++) {
            if (!(logs[i] < Double.POSITIVE_INFINITY)) {
                String rule = logScale ? "be finite or minus infinity" : "be finite and not negative";
                faults.returned(i, density.name(), densities[i], rule);
                logs[i] = 0;
            }
        }
        batch.multiply(logs);
        return positive && excused == faults.excusedCount();
    }
}
