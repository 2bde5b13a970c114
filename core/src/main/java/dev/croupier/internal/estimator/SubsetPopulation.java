package dev.croupier.internal.estimator;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.statistics.Resampler;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/**
 * One population of subset simulation, in standard normal space. At each level, chains start from draws within it and
 * move by preconditioned Crank-Nicolson steps, z′ = √(1 − s²)·z + s·ξ (Cotter, Roberts, Stuart and White, 2013), which
 * work in any dimension. Every state is kept, as in waste-free SMC (Dau and Chopin, 2022), and the product of the
 * shares that pass fixed levels is unbiased.
 */
final class SubsetPopulation {
    /** The states in a chain, and so one over the share meant to pass a level. */
    static final int LENGTH = 5;

    private final Evaluator evaluator;
    private final Batch batch;
    private final int chains;
    private final double[] passed;
    private final int[] seeds;
    private final double[] first;
    private final double[] means;
    private double[][] states;
    private double[][] next;
    private double[] distances;
    private double[] nextDistances;

    SubsetPopulation(Problem problem, int chains, Workspace workspace) {
        this.evaluator = problem.evaluator(Space.FREE, workspace);
        this.batch = problem.layout().newBatch();
        this.chains = chains;
        int size = chains * LENGTH;
        states = new double[size][evaluator.input().length];
        next = new double[size][evaluator.input().length];
        distances = new double[size];
        nextDistances = new double[size];
        passed = new double[size];
        seeds = new int[chains];
        first = new double[problem.layout().columns()];
        means = new double[first.length];
    }

    /** The evaluations that a population takes to start and pass through that many levels. */
    static long cost(int chains, int levels) {
        return (long) chains * (LENGTH + (long) levels * (LENGTH - 1));
    }

    /** Starts afresh from the prior. */
    void start(Threshold event, RandomStream random) {
        Arrays.fill(means, 0);
        for (int from = 0; from < states.length; from += batch.capacity()) {
            int n = Math.min(batch.capacity(), states.length - from);
            for (int i = 0; i < n; i++) {
                random.fillGaussian(states[from + i], 0, states[from + i].length);
            }
            evaluate(states, from, n, event, distances, random);
            for (int j = 0; j < means.length; j++) {
                first[j] = from == 0 ? batch.values()[j][0] : first[j];
                for (int i = 0; i < n; i++) {
                    means[j] += batch.values()[j][i] / states.length;
                }
            }
        }
    }

    /** Each column's value at the first draw from the prior. */
    double[] firstValues() {
        return first;
    }

    /** Each column's mean over the draws from the prior. */
    double[] priorMeans() {
        return means;
    }

    /** The states' distances from the event, ascending. */
    double[] sortedDistances() {
        return Arrays.stream(distances).sorted().toArray();
    }

    double shareWithin(double level) {
        return (double) Arrays.stream(distances)
                        .filter(distance -> distance <= level)
                        .count()
                / distances.length;
    }

    /** Replaces the population by one within the level, and returns the share of moves accepted. */
    double descend(Threshold event, double level, double step, RandomStream random) {
        // A population that has died out goes on at no weight, so that every one costs the same.
        boolean alive = shareWithin(level) > 0;
        Arrays.setAll(passed, i -> !alive || distances[i] <= level ? 1 : 0);
        Resampler.systematic(passed, passed.length, random.nextUniform(), seeds, chains);
        for (int c = 0; c < chains; c++) {
            System.arraycopy(states[seeds[c]], 0, next[c], 0, next[c].length);
            nextDistances[c] = distances[seeds[c]];
        }
        double keep = Math.sqrt(1 - step * step);
        int accepted = 0;
        for (int from = chains; from < next.length; from += chains) {
            for (int i = from; i < from + chains; i++) {
                for (int j = 0; j < next[i].length; j++) {
                    next[i][j] = keep * next[i - chains][j] + step * random.nextGaussian();
                }
            }
            for (int done = 0; done < chains; done += batch.capacity()) {
                evaluate(next, from + done, Math.min(batch.capacity(), chains - done), event, nextDistances, random);
            }
            for (int i = from; i < from + chains; i++) {
                if (nextDistances[i] <= level) {
                    accepted++;
                } else {
                    System.arraycopy(next[i - chains], 0, next[i], 0, next[i].length);
                    nextDistances[i] = nextDistances[i - chains];
                }
            }
        }
        swap();
        return (double) accepted / (states.length - chains);
    }

    private void swap() {
        double[][] old = states;
        states = next;
        next = old;
        double[] oldDistances = distances;
        distances = nextDistances;
        nextDistances = oldDistances;
    }

    private void evaluate(double[][] points, int from, int n, Threshold event, double[] out, RandomStream random) {
        double[][] input = evaluator.input();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < input.length; j++) {
                input[j][i] = points[from + i][j];
            }
        }
        batch.random().restart(random.nextLong(), 0);
        batch.begin(0, n);
        evaluator.evaluate(batch, Evaluator.STRICT);
        for (int i = 0; i < n; i++) {
            out[from + i] = event.distance(batch.values()[event.scoreColumn()][i]);
        }
    }
}
