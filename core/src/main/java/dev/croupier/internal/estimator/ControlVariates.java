package dev.croupier.internal.estimator;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.Control;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.statistics.ErrorBar;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Estimates h − β·g in place of h, and adds β·E[g] back. The coefficients come from a regression on a pilot run, and
 * are then frozen, so they bring no bias. Events, quantiles and a model's variables are left alone.
 */
final class ControlVariates implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_PILOT = 2048;

    private final List<Control> controls;
    /** By a batch's column, then by control; empty for a column that is left alone. */
    private final double[][] coefficients;

    private ControlVariates(List<Control> controls, double[][] coefficients) {
        this.controls = controls;
        this.coefficients = coefficients;
    }

    static ControlVariates fit(Problem problem, Proposal proposal, boolean selfNormalised, WarmUp warmUp) {
        List<Control> controls = problem.controls();
        double[][] coefficients = controls.isEmpty()
                ? new double[0][]
                : warmUp.decide(
                        "controls",
                        () -> regress(problem, proposal, selfNormalised, warmUp),
                        (table, out) -> out.table(table),
                        Reader::table);
        return new ControlVariates(controls, coefficients);
    }

    private static double[][] regress(Problem problem, Proposal proposal, boolean selfNormalised, WarmUp warmUp) {
        List<Control> controls = problem.controls();
        int n = (int) Math.min(LONGEST_PILOT, (warmUp.budget() - warmUp.spent()) / 8);
        if (n < 2 * (controls.size() + 2)) {
            return new double[0][];
        }
        WeightedSample pilot = WeightedSample.of(new ImportanceSampler(problem, proposal, null), n, warmUp);
        double[] weights = new double[n];
        double largest = Reductions.max(pilot.logWeights(), n);
        Columns.exp(pilot.logWeights(), Double.isFinite(largest) ? largest : 0, weights, n);
        double[][] design = new double[controls.size()][];
        double[] sizes = new double[controls.size()];
        for (int k = 0; k < design.length; k++) {
            design[k] = residuals(pilot.values()[controls.get(k).column()], weights, selfNormalised);
            sizes[k] = Math.max(
                    Double.MIN_NORMAL,
                    Arrays.stream(design[k]).map(Math::abs).max().orElseThrow());
            double size = sizes[k];
            design[k] = Arrays.stream(design[k]).map(g -> g / size).toArray();
        }
        // By singular values, so that a control which repeats another, or is constant, does no harm.
        DecompositionSolver solver =
                new SingularValueDecomposition(new Array2DRowRealMatrix(design, false).transpose()).getSolver();
        double[][] coefficients = new double[problem.layout().accumulated().size()][0];
        for (Quantity quantity : problem.layout().accumulated()) {
            if (quantity.kind() != Quantity.Kind.PROBABILITY
                    && quantity.tail() == null
                    && quantity.column() >= problem.names().size()) {
                double[] h = residuals(pilot.values()[quantity.column()], weights, selfNormalised);
                double[] beta = solver.solve(new ArrayRealVector(h, false)).toArray();
                Arrays.setAll(beta, k -> beta[k] / sizes[k]);
                coefficients[quantity.column()] = beta;
            }
        }
        warmUp.report("control variates", "coefficients by regression");
        return coefficients;
    }

    /** Each draw's share of the estimate's error. */
    private static double[] residuals(double[] values, double[] weights, boolean selfNormalised) {
        int n = values.length;
        double[] terms = new double[n];
        Arrays.setAll(terms, i -> weights[i] * values[i]);
        double total = selfNormalised ? Math.max(1, Reductions.sum(weights, n)) : n;
        double mean = Reductions.sum(terms, n) / total;
        Arrays.setAll(terms, i -> terms[i] - mean * (selfNormalised ? weights[i] : 1));
        return terms;
    }

    Plan apply(Plan plan) {
        if (coefficients.length == 0) {
            return plan;
        }
        Source plain = plan.source();
        Source controlled = workspace -> {
            Source.Filler filler = plain.open(workspace);
            return batch -> {
                filler.fill(batch);
                batch.keepValues(coefficients.length);
                subtract(batch);
            };
        };
        return plan.drawingFrom(controlled, plan.description() + ", control variates")
                .reviewed((quantity, estimate, sums) -> addBack(quantity, estimate));
    }

    private void subtract(Batch batch) {
        for (int j = 0; j < coefficients.length; j++) {
            for (int k = 0; k < coefficients[j].length; k++) {
                double[] h = batch.values()[j];
                double[] g = batch.values()[controls.get(k).column()];
                double beta = coefficients[j][k];
                for (int i = 0, n = batch.size(); i < n; i++) {
                    h[i] -= beta * g[i];
                }
            }
        }
    }

    private RawEstimate addBack(Quantity quantity, RawEstimate estimate) {
        if (quantity.column() < 0 || coefficients[quantity.column()].length == 0) {
            return estimate;
        }
        double known = 0;
        for (int k = 0; k < controls.size(); k++) {
            known += coefficients[quantity.column()][k] * controls.get(k).mean();
        }
        // A perfect control leaves only the rounding of this sum.
        double rounding = 8 * Math.ulp(known);
        return estimate.mapped(
                estimate.value() + known,
                estimate.standardError() + rounding,
                new ErrorBar.Shifted(estimate.bar(), known, 2 * rounding));
    }
}
