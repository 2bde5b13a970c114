package dev.croupier.internal.estimator;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Whether a user's proposal reaches all of the target. What it never draws, no error bar can show. */
final class SupportCheck {
    private static final int PROBES = 2048;
    private static final String REMEDY =
            "Use a proposal that covers the whole support, or declare the support that you mean";

    private static final List<Warning> ROUNDED =
            narrow("some of the proposal's draws round onto a pole or an end, where they cannot be weighed");

    private SupportCheck() {}

    /** Whether the gap is one that no probe can reach. */
    static boolean roundsOntoPoles(List<Warning> gaps) {
        return gaps.equals(ROUNDED);
    }

    static boolean needsConstant(Quantity quantity) {
        return quantity.kind() != Quantity.Kind.MEAN
                && quantity.kind() != Quantity.Kind.PROBABILITY
                && quantity.kind() != Quantity.Kind.TAIL;
    }

    /** A warning if the proposal leaves out part of the declared support, at its ends or between them. */
    static List<Warning> gaps(Problem problem, Distribution proposal) {
        List<Support> supports = problem.supports();
        for (int j = 0; j < supports.size(); j++) {
            Support needed = supports.get(j);
            Support covered = proposal.support(j);
            if (needed != null && !(covered.contains(needed.getLower()) && covered.contains(needed.getUpper()))) {
                String where = supports.size() > 1 ? " in coordinate " + j : "";
                return narrow("the proposal's support " + covered + " is narrower than the target's " + needed + where);
            }
        }
        return holes(problem, proposal);
    }

    /**
     * Looks for a zero of the proposal's density at points spread over the support. It calls no density of the user's.
     */
    private static List<Warning> holes(Problem problem, Distribution proposal) {
        int capacity = problem.layout().capacity();
        Evaluator spread = problem.evaluator(
                problem.hasPrior() ? Space.PRIOR : Space.FREE, new Workspace(new CancellationToken()));
        Proposal.Drawer drawer = new Proposal.Given(proposal).open(capacity);
        double[][] x = spread.points();
        double[][] own = new double[x.length][capacity];
        Batch batch = problem.layout().newBatch();
        for (int done = 0; done < PROBES; done += capacity) {
            batch.begin(0, capacity);
            for (double[] z : spread.input()) {
                batch.random().fillGaussian(z, 0, capacity);
            }
            spread.locate(batch, row -> true);
            if (!Arrays.stream(drawer.draw(batch.random(), null, own, capacity)).allMatch(Double::isFinite)) {
                return ROUNDED;
            }
            double[][] ranges = Arrays.stream(own).map(SupportCheck::range).toArray(double[][]::new);
            if (!problem.hasPrior() && done >= PROBES / 2) {
                between(own, x, problem.supports(), batch);
            }
            double[] logs = drawer.logDensity(x, capacity);
            for (int i = 0; i < capacity; i++) {
                if (logs[i] == Double.NEGATIVE_INFINITY
                        && !isDropped(batch, i)
                        && (isAmong(ranges, x, i) || isOutside(proposal, x, i))) {
                    double[] point = Vectors.row(x, i);
                    return narrow(
                            "the proposal never draws near " + Arrays.toString(point) + ", in the target's support");
                }
            }
        }
        return List.of();
    }

    /** An unbounded range has no scale, so these probes lie between pairs of the proposal's own draws. */
    private static void between(double[][] own, double[][] x, List<Support> supports, Batch batch) {
        int n = batch.size();
        for (int j = 0; j < x.length; j++) {
            for (int i = 0; i < n; i++) {
                double probe = own[j][i] + batch.random().nextUniform() * (own[j][(i + 1) % n] - own[j][i]);
                boolean whole = own[j][i] == Math.rint(own[j][i]);
                x[j][i] = !whole && supports.get(j) != null && supports.get(j).contains(probe) ? probe : x[j][i];
            }
        }
    }

    private static double[] range(double[] column) {
        var range = Arrays.stream(column).summaryStatistics();
        return new double[] {range.getMin(), range.getMax()};
    }

    /** Beyond the proposal's draws, a density of zero may only be underflow. */
    private static boolean isAmong(double[][] ranges, double[][] x, int row) {
        for (int j = 0; j < x.length; j++) {
            if (!(x[j][row] >= ranges[j][0] && x[j][row] <= ranges[j][1])) {
                return false;
            }
        }
        return true;
    }

    /** Which a coordinate may be unnoticed, if its own range depends on others. */
    private static boolean isOutside(Distribution proposal, double[][] x, int row) {
        return IntStream.range(0, x.length).anyMatch(j -> !proposal.support(j).contains(x[j][row]));
    }

    private static boolean isDropped(Batch batch, int row) {
        return batch.isWeighted() && batch.logWeights()[row] == Double.NEGATIVE_INFINITY;
    }

    private static List<Warning> narrow(String cause) {
        return List.of(new Warning(Warning.Kind.NARROW_PROPOSAL, cause + ", so the estimate may be biased", REMEDY));
    }

    /**
     * Under a normalised target the weights' mean is 1. If it is far below, the draws have missed part of the target.
     * A plain estimate may do that on purpose, to aim at where the quantity is large. That shows as zero values or wild
     * weights, whereas a missed mode leaves the weights calm.
     */
    static RawEstimate ofKnownMass(Quantity quantity, RawEstimate estimate, Accumulator sums) {
        if (quantity.column() < 0 || !estimate.warnings().isEmpty()) {
            return estimate;
        }
        var terms = sums.quantity(quantity.column());
        boolean aimed = terms.least() == 0
                || terms.most() == 0
                || estimate.diagnostics().getWeightParetoK() > 0.5
                || sums.weights().moments().effectiveCount() < 0.1 * sums.count();
        RawEstimate mass = new ErrorAnalysis(sums, false).mass();
        if ((aimed && !terms.moments().isRatio()) || mass.bar().limits(1e-6)[1] >= 1 - 1e-8) {
            return estimate;
        }
        return estimate.withWarnings(List.of(new Warning(
                Warning.Kind.NARROW_PROPOSAL,
                "the weights should average 1 but fall clearly short, so the draws have missed part of the target",
                "Use a wider proposal")));
    }
}
