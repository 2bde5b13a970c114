package dev.croupier.internal.proposal;

import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Fault;
import dev.croupier.internal.run.WarmUp;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Draws from one proposal or several, all kept, with their weights and values.
 *
 * @param points in the proposal's space, a column for each coordinate
 * @param logDensities the proposal's
 * @param logWeights the target's density over the proposal's
 * @param values the columns of the problem's batches
 * @param faults the draws that failed and were excused
 */
public record WeightedSample(
        double[][] points,
        double[] logDensities,
        double[] logWeights,
        double[][] values,
        List<Fault> faults,
        FaultTally tally)
        implements Serializable {

    private static final int TASKS = 16;

    /** A relative difference that a sum in another order, or an iterative solver, may make. */
    private static final double REPEATABLE = 1e-9;

    /** Makes {@code n} draws on the run's workers, and counts them against the budget. */
    public static WeightedSample of(ImportanceSampler draws, int n, WarmUp warmUp) {
        return of(draws, n, warmUp.nextSeed(), warmUp);
    }

    /** The same, from a seed that is given. */
    public static WeightedSample of(ImportanceSampler draws, int n, long seed, WarmUp warmUp) {
        int size = taskSize(draws.problem(), n);
        List<WeightedSample> parts = warmUp.run((n + size - 1) / size, (task, workspace) -> {
            Tools tools = Tools.of(draws, workspace);
            return tools.draw(seed, task * size, (int) Math.min(size, n - task * size));
        });
        warmUp.spend(n);
        WeightedSample all = join(parts);
        warmUp.excuse(all.tally);
        return all;
    }

    /**
     * Makes one task's worth of these draws again, from the sampler and seed that made them, and returns a row that
     * came out otherwise; or −1. A task from the middle ran while other threads were busy too.
     */
    public int firstUnrepeatable(ImportanceSampler draws, long seed, WarmUp warmUp) {
        int size = taskSize(draws.problem(), size());
        int start = size() / size / 2 * size;
        WeightedSample again = warmUp.run(
                        1, (task, workspace) -> Tools.of(draws, workspace).draw(seed, start, size))
                .get(0);
        warmUp.spend(size);
        return IntStream.range(start, start + size)
                .filter(i -> differ(logWeights[i], again.logWeights[i - start])
                        || IntStream.range(0, values.length)
                                .anyMatch(j -> differ(values[j][i], again.values[j][i - start])))
                .findFirst()
                .orElse(-1);
    }

    private static boolean differ(double a, double b) {
        return a != b && !(Math.abs(a - b) <= REPEATABLE * Math.min(Math.abs(a), Math.abs(b)) + Double.MIN_NORMAL);
    }

    /** Makes {@code n} draws only to spend them. */
    public static void discard(ImportanceSampler draws, long n, WarmUp warmUp) {
        long seed = warmUp.nextSeed();
        int size = taskSize(draws.problem(), n);
        long tasks = (n + size - 1) / size;
        long each = (tasks + TASKS - 1) / TASKS;
        warmUp.run(Math.min(TASKS, tasks), (share, workspace) -> {
            for (long task = share * each; task < Math.min(tasks, (share + 1) * each); task++) {
                Tools.of(draws, workspace).fill(seed, task * size, (int) Math.min(size, n - task * size));
            }
            return share;
        });
        warmUp.spend(n);
    }

    private static int taskSize(Problem problem, long n) {
        return (int) Math.max(1, Math.min(problem.layout().capacity(), n / TASKS));
    }

    private static final class Tools {
        private ImportanceSampler draws;
        private ImportanceSampler.Worker worker;
        private Batch batch;

        /** A worker keeps only its latest proposal open: a warm-up tries many. */
        static Tools of(ImportanceSampler draws, Workspace workspace) {
            Tools tools = workspace.keep(Tools.class, Tools::new);
            if (!draws.equals(tools.draws)) {
                tools.draws = draws;
                tools.worker = draws.open(workspace);
                tools.batch = tools.batch == null ? draws.problem().layout().newBatch() : tools.batch;
            }
            return tools;
        }

        void fill(long seed, long start, int n) {
            batch.random().restart(seed, start);
            batch.begin(start, n);
            Problem problem = draws.problem();
            if (draws.proposal().space() != Space.FREE) {
                worker.fill(batch);
                return;
            }
            // A fault in the bulk of a normalised target is known to matter. Any other is judged later.
            boolean known = problem.kind() == Problem.Kind.EXPECTATION;
            worker.fill(
                    batch, known ? EvaluationErrors.remote(worker.evaluator().input()) : Evaluator.LENIENT);
            if (problem.isGuidedByDensityAlone()) {
                batch.restoreKnownWeights();
            }
        }

        WeightedSample draw(long seed, long start, int n) {
            fill(seed, start, n);
            double[] logs = worker.logDensities();
            return from(worker.evaluator().input(), logs == null ? new double[n] : Arrays.copyOf(logs, n), batch);
        }
    }

    /** A copy of an evaluated batch. */
    static WeightedSample from(double[][] points, double[] logDensities, Batch batch) {
        int n = batch.size();
        double[] logWeights = Arrays.copyOf(batch.logWeights(), n);
        for (int i = 0; i < n; i++) {
            logWeights[i] += batch.logFactor();
        }
        return new WeightedSample(
                first(points, n),
                logDensities,
                logWeights,
                first(batch.values(), n),
                List.copyOf(batch.faults()),
                batch.faultTally());
    }

    private static double[][] first(double[][] columns, int n) {
        return Arrays.stream(columns).map(column -> Arrays.copyOf(column, n)).toArray(double[][]::new);
    }

    /** The draws of one or more samples, in order. */
    static WeightedSample join(List<WeightedSample> parts) {
        int n = parts.stream().mapToInt(WeightedSample::size).sum();
        WeightedSample first = parts.get(0);
        WeightedSample all = new WeightedSample(
                new double[first.points.length][n],
                new double[n],
                new double[n],
                new double[first.values.length][n],
                new ArrayList<>(),
                parts.stream().map(WeightedSample::tally).reduce(FaultTally.NONE, FaultTally::plus));
        int at = 0;
        for (WeightedSample part : parts) {
            int size = part.size();
            System.arraycopy(part.logDensities, 0, all.logDensities, at, size);
            System.arraycopy(part.logWeights, 0, all.logWeights, at, size);
            for (int j = 0; j < part.points.length; j++) {
                System.arraycopy(part.points[j], 0, all.points[j], at, size);
            }
            for (int j = 0; j < part.values.length; j++) {
                System.arraycopy(part.values[j], 0, all.values[j], at, size);
            }
            for (Fault fault : part.faults) {
                all.faults.add(new Fault(at + fault.row(), fault.logWeight()));
            }
            at += size;
        }
        return all;
    }

    /** The same draws, with other values. */
    public WeightedSample restated(UnaryOperator<double[][]> change) {
        return new WeightedSample(points, logDensities, logWeights, change.apply(values), faults, tally);
    }

    public int size() {
        return logWeights.length;
    }

    public double[] point(int row) {
        return Vectors.row(points, row);
    }

    /** The target's log density at a draw. */
    public double logTarget(int row) {
        return logWeights[row] + logDensities[row];
    }
}
