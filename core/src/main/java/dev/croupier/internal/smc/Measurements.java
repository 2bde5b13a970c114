package dev.croupier.internal.smc;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.JointDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/** One worker's means of a problem's quantities over some states, of which a few, evenly spaced, are kept. */
final class Measurements {
    private final JointDensity density;
    private final Batch batch;
    private final double[] terms;
    private final double[] first;
    private final double[] sums;
    private double[][] kept;
    private long total;
    private long taken;
    private int staged;

    Measurements(Problem problem, Workspace workspace) {
        density = JointDensity.of(problem, workspace);
        batch = problem.layout().newBatch();
        terms = new double[density.coordinates().dimension()];
        first = new double[problem.layout().accumulated().size()];
        sums = new double[first.length];
    }

    /** Of each quantity over those states, by an evaluation each. */
    static double[] variances(Problem problem, Workspace workspace, List<Particle> states, long seed) {
        Measurements measurements = new Measurements(problem, workspace);
        measurements.begin(states.size(), states.size(), RandomStream.of(seed));
        states.forEach(state -> measurements.add(state.point()));
        return Arrays.stream(measurements.kept, 0, measurements.sums.length)
                .mapToDouble(PilotChains::variance)
                .toArray();
    }

    /** Makes ready for that many states, and to keep no more than that many. */
    void begin(long states, int keep, RandomStream random) {
        total = states;
        taken = 0;
        staged = 0;
        kept = new double[sums.length + 1][keep];
        Arrays.fill(sums, 0);
        batch.random().restart(random.nextLong(), 0);
    }

    /** Adds a state of the target. Here a fault is the user's to see. */
    void add(double[] point) {
        density.logPrior(point, terms, null);
        density.stage(staged++);
        if (staged == batch.capacity() || taken + staged == total) {
            batch.begin(taken, staged);
            density.measure(batch, Evaluator.STRICT);
            take();
        }
    }

    /** Makes them all plain draws from the prior. */
    void drawAll(Evaluator prior) {
        while (taken < total) {
            staged = (int) Math.min(batch.capacity(), total - taken);
            batch.begin(taken, staged);
            prior.evaluate(batch, Evaluator.STRICT);
            take();
        }
    }

    /** Sums are of differences from the first value, so that a constant's mean is exact. */
    private void take() {
        int keep = kept[0].length;
        for (int j = 0; j < sums.length; j++) {
            double[] values = batch.values()[j];
            first[j] = taken == 0 ? values[0] : first[j];
            for (int i = 0; i < staged; i++) {
                sums[j] += values[i] / (double) total - first[j] / (double) total;
            }
            for (long k = taken * keep / total; k < keep && place(k) < taken + staged; k++) {
                kept[j][(int) k] = place(k) < taken ? kept[j][(int) k] : values[(int) (place(k) - taken)];
            }
        }
        taken += staged;
        staged = 0;
    }

    private long place(long k) {
        return ((k + 1) * total - 1) / kept[0].length;
    }

    int quantities() {
        return sums.length;
    }

    /** 0 if nothing was added. */
    double mean(int column) {
        return taken == 0 ? 0 : first[column] + sums[column];
    }

    /** A column for each quantity, and then one of this log weight. */
    double[][] kept(double logWeight) {
        Arrays.fill(kept[sums.length], logWeight);
        return kept;
    }
}
