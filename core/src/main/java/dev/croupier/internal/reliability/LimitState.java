package dev.croupier.internal.reliability;

import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.WarmUp;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The limit state G(z) of a scored event, in standard normal coordinates: negative within the event, and NaN where the
 * user's code fails. Points that are given together are evaluated together, on all the run's workers.
 */
public final class LimitState {
    private static final int TASKS = 16;

    private final Problem problem;

    private final Workers workers;
    private final long seed;
    private Threshold event;
    private long spent;

    private interface Workers {
        List<Part> run(int tasks, Job<Part> job);
    }

    private record Part(double[] margins, FaultTally faults, List<double[]> sites) implements Serializable {}

    private LimitState(Problem problem, Threshold event, long seed, Workers workers) {
        this.problem = problem;
        this.event = event;
        this.seed = seed;
        this.workers = workers;
    }

    /** One whose calls and faults are a warm-up's. */
    public static LimitState of(Problem problem, Threshold event, WarmUp warmUp) {
        return new LimitState(problem, event, warmUp.nextSeed(), (tasks, job) -> {
            List<Part> parts = warmUp.run(tasks, job);
            for (Part part : parts) {
                warmUp.spend(part.margins().length);
                warmUp.excuse(part.faults());
                part.sites().forEach(warmUp::noteFaultSite);
            }
            return parts;
        });
    }

    /** One that belongs to no run, and calls the user's code on the caller's thread. */
    static LimitState onThisThread(Problem problem, Threshold event) {
        Workspace workspace = new Workspace(new CancellationToken());
        return new LimitState(
                problem,
                event,
                0,
                (tasks, job) -> IntStream.range(0, tasks)
                        .mapToObj(task -> job.run(task, workspace))
                        .toList());
    }

    /** Whether a margin shows a fault, or a solver's failure that counts as the event and has no score to follow. */
    public static boolean isFailure(double margin) {
        return !(margin > -Double.MAX_VALUE / 4);
    }

    /** A score's distance from the event; minus infinity for a solver's counted failure. */
    public static double margin(Threshold event, double score) {
        return event.isCountedFailure(score) ? Double.NEGATIVE_INFINITY : event.distance(score);
    }

    int dimension() {
        return problem.dimension(Space.FREE);
    }

    /** The calls made so far. */
    public long spent() {
        return spent;
    }

    /** G at the origin, from two calls. Of a band, G is from now on the margin to the limit that is nearer there. */
    double[] twiceAtOrigin() {
        List<double[]> origins = List.of(new double[dimension()], new double[dimension()]);
        Threshold band = event;
        double width = band.below() - band.above();
        if (Double.isInfinite(width)) {
            return at(origins);
        }
        event = between(band.above(), Double.POSITIVE_INFINITY);
        double[] margins = at(origins);
        if (margins[0] < -width / 2) {
            event = between(Double.NEGATIVE_INFINITY, band.below());
            Arrays.setAll(margins, i -> -width - margins[i]);
        }
        return margins;
    }

    private Threshold between(double above, double below) {
        return new Threshold(event.name(), event.column(), event.scoreColumn(), above, below);
    }

    <T> double[] at(List<T> items, Function<T, double[]> point) {
        return at(items.stream().map(point).toList());
    }

    double[] at(List<double[]> points) {
        double[][] all = points.toArray(double[][]::new);
        int size = Math.max(1, Math.min(problem.layout().capacity(), all.length / TASKS));
        List<Part> parts = workers.run((all.length + size - 1) / size, job(problem, event, all, size, seed + spent));
        spent += all.length;
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.margins()))
                .toArray();
    }

    private static Job<Part> job(Problem problem, Threshold event, double[][] points, int size, long seed) {
        return (task, workspace) -> {
            int first = (int) task * size;
            int n = Math.min(size, points.length - first);
            Evaluator evaluator = problem.evaluator(Space.FREE, workspace);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < points[0].length; j++) {
                    evaluator.input()[j][i] = points[first + i][j];
                }
            }
            Batch batch = new Batch(problem.layout().columns(), n);
            batch.random().restart(seed, first);
            batch.begin(0, n);
            evaluator.evaluate(batch, Evaluator.LENIENT);
            double[] margins = new double[n];
            Arrays.setAll(margins, i -> margin(event, batch.values()[event.scoreColumn()][i]));
            List<double[]> sites = new ArrayList<>();
            batch.faults().forEach(fault -> margins[fault.row()] = Double.NaN);
            for (int i = 0; i < n; i++) {
                if (isFailure(margins[i])) {
                    margins[i] = Double.NaN;
                    sites.add(points[first + i]);
                }
            }
            return new Part(margins, batch.faultTally(), sites);
        };
    }
}
