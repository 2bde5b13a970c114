package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.execution.CancellationStride;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.Declarations.Output;
import dev.croupier.internal.problem.Declarations.Role;
import dev.croupier.internal.problem.Declarations.Solved;
import dev.croupier.internal.run.Batch;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * A model's lambdas, called a draw at a time in the order declared, likelihoods first. So one of them may leave its
 * working in a scratch array for the next. Derived values are the exception: each is worked out when first read.
 */
final class ModelFunctions implements Functions {
    private final Frame frame;
    /** Coordinate j of a point belongs at {@code homes[j][places[j]]}. */
    private final double[][] homes;

    private final int[] places;
    /** At the slot where each starts. */
    private final Prior[] priors;

    private final ModelTerms terms;
    private final DoubleSupplier[] likelihoods;
    private final Output[] outputs;
    private final List<Solved> solved;
    private final CancellationToken cancellation;
    private final CancellationStride polling;
    private int calling;
    private boolean allFinite;

    ModelFunctions(
            Frame frame,
            List<Prior> priors,
            List<Likelihood> likelihoods,
            List<Output> outputs,
            List<Solved> solved,
            CancellationToken cancellation) {
        List<Frame.Cell> cells =
                priors.stream().flatMap(prior -> prior.cells().stream()).toList();
        this.frame = frame;
        this.homes = cells.stream()
                .flatMap(cell -> Collections.nCopies(cell.values().length, cell.values()).stream())
                .toArray(double[][]::new);
        this.places = cells.stream()
                .flatMapToInt(cell -> IntStream.range(0, cell.values().length))
                .toArray();
        this.priors = new Prior[homes.length];
        priors.forEach(prior -> this.priors[prior.cell().slot()] = prior);
        this.terms = new ModelTerms(this, frame, priors, likelihoods);
        this.likelihoods = likelihoods.stream().map(Likelihood::sum).toArray(DoubleSupplier[]::new);
        this.outputs = outputs.toArray(Output[]::new);
        this.solved = solved;
        this.cancellation = cancellation;
        this.polling = new CancellationStride(cancellation);
    }

    ModelTerms terms() {
        return terms;
    }

    @Override
    public Distribution given(int slot, double[][] x, int row) {
        cancellation.check();
        load(x, row, slot);
        frame.moveTo(x, row, true);
        if (priors[slot].step() != null) {
            return new ChainAtRow(frame, priors[slot], x, row);
        }
        frame.setLive(true);
        try {
            return priors[slot].given().get();
        } finally {
            frame.setLive(false);
        }
    }

    @Override
    public void evaluate(double[][] x, Batch batch, EvaluationErrors faults) {
        int n = batch.size();
        allFinite = true;
        for (int j = 0; j < x.length; j++) {
            System.arraycopy(x[j], 0, batch.values()[j], 0, n);
            allFinite &= Double.isFinite(Reductions.sum(x[j], n));
        }
        double[] logWeights = likelihoods.length > 0 || batch.isWeighted() ? batch.logWeights() : null;
        frame.setLive(true);
        try {
            for (int k = 0; k < solved.size(); k++) {
                solveAhead(solved.get(k), x, n, logWeights);
            }
            int row = 0;
            while (row < n) {
                int first = row;
                for (int end = polling.begin(row, n); row < end; row++) {
                    if (cancellation.seemsCancelled()) {
                        cancellation.check();
                    }
                    evaluate(x, row, logWeights, batch, faults);
                }
                polling.end(row - first);
            }
        } finally {
            frame.setLive(false);
            for (int k = 0; k < solved.size(); k++) {
                solved.get(k).value().forget();
            }
        }
    }

    /** Gives a solver, in one call, every row that nothing declared before it rules out. */
    private void solveAhead(Solved next, double[][] x, int n, double[] logWeights) {
        for (int row = 0; row < n; row++) {
            cancellation.check();
            try {
                load(x, row);
                double logWeight = logWeights == null ? 0 : logWeights[row];
                for (int k = 0; k < next.likelihoods() && Double.isFinite(logWeight); k++) {
                    logWeight += likelihoods[k].getAsDouble();
                }
                if (Double.isFinite(logWeight)) {
                    next.value().ask(row);
                }
            } catch (CancellationToken.Abandoned abandoned) {
                throw abandoned;
            } catch (Exception ignored) {
                // The row meets it again in its turn, where it is judged.
            }
        }
        next.value().solveAsked(cancellation);
    }

    private void evaluate(double[][] x, int row, double[] logWeights, Batch batch, EvaluationErrors faults) {
        double[][] values = batch.values();
        double bad;
        try {
            load(x, row);
            bad = logWeights == null ? 0 : weigh(row, logWeights);
            if (logWeights != null && logWeights[row] == Double.NEGATIVE_INFINITY) {
                for (double[] column : values) {
                    column[row] = 0;
                }
            } else if (bad == 0) {
                // The block's own stream: independent from draw to draw, but held still by a search that restarts it.
                frame.allow(batch.randomFor(row));
                bad = measure(x, row, values);
            }
        } catch (Exception thrown) {
            faults.inQuantity(calling != -1);
            faults.threw(row, culprit(), thrown);
            return;
        }
        if (bad != 0) {
            faults.inQuantity(calling != -1);
            faults.returned(row, culprit(), bad, calling == -1 ? "be finite or minus infinity" : "be finite");
        }
    }

    /** Puts a whole point in the frame. */
    void load(double[][] x, int row) {
        load(x, row, homes.length);
        frame.moveTo(x, row, false);
    }

    private void load(double[][] x, int row, int coordinates) {
        for (int j = 0; j < coordinates; j++) {
            homes[j][places[j]] = x[j][row];
        }
    }

    /** Returns 0, or the first value that a likelihood must not have. */
    private double weigh(int row, double[] logWeights) {
        calling = -1;
        for (int k = 0; k < likelihoods.length && logWeights[row] > Double.NEGATIVE_INFINITY; k++) {
            double term = likelihoods[k].getAsDouble();
            if (!(term < Double.POSITIVE_INFINITY)) {
                return term;
            }
            logWeights[row] += term;
        }
        return 0;
    }

    /** Returns 0, or the first value that a variable or an output must not have. */
    private double measure(double[][] x, int row, double[][] values) {
        calling = -2;
        for (int j = 0; !allFinite && j < x.length; j++) {
            if (!Double.isFinite(x[j][row])) {
                return x[j][row];
            }
        }
        int scoreColumn = x.length + outputs.length;
        for (int k = 0; k < outputs.length; k++) {
            calling = k;
            Output output = outputs[k];
            double value = output.function().getAsDouble();
            if (output.role() == Role.SCORED_EVENT && !Double.isNaN(value)) {
                // An infinite score is just a very large one, and is on the far side of any finite limit.
                double score = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
                values[scoreColumn++][row] = score;
                value = score > output.above() && score < output.below() ? 1 : 0;
            }
            if (!Double.isFinite(value)) {
                return value;
            }
            values[x.length + k][row] = value;
        }
        return 0;
    }

    private String culprit() {
        if (calling < 0) {
            return calling == -1 ? "the log likelihood" : "every variable";
        }
        return "the function for \"" + outputs[calling].name() + "\"";
    }
}
