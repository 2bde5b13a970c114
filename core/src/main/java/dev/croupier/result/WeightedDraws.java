package dev.croupier.result;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullUnmarked;

/**
 * Draws of named variables, each draw with a weight. Immutable.
 *
 * <p>Even a model with no data has unequal weights once the method aims at a tail, and then the values alone are not
 * from the target. For plain averages and histograms, take a {@link #sample}.
 */
public final class WeightedDraws {
    /** A gigabyte of doubles. */
    private static final int MAX_SAMPLED = 1 << 27;

    private final List<String> names;
    private final double[][] columns;
    private final Weights weights;
    private final Replicates replicates;

    /** For Croupier's own use. */
    @Internal
    public WeightedDraws(List<String> names, double[][] columns, Weights weights, Replicates replicates) {
        this.names = names;
        this.columns = columns;
        this.weights = weights;
        this.replicates = replicates;
    }

    /** How many draws there are. */
    public int getSize() {
        return weights.getSize();
    }

    /** The variables and quantities, in the order declared. */
    public List<String> getNames() {
        return names;
    }

    /** Whether all the weights are the same, so that the values can be used without them. */
    public boolean isEquallyWeighted() {
        double[] logs = weights.getLogs();
        return Arrays.stream(logs).allMatch(log -> log == logs[0]);
    }

    /**
     * The values of one variable or quantity, draw by draw. Unless {@link #isEquallyWeighted}, they mislead without
     * {@link #getWeights}: take a {@link #sample} instead. A quantity reads 0 where the weight is zero.
     */
    @NullUnmarked
    public double[] get(String name) {
        return columns[names.indexOf(Check.oneOf("name", name, names))].clone();
    }

    /** The weights, with their diagnostics. */
    public Weights getWeights() {
        return weights;
    }

    /** Each weight divided by the mean of all. A good proposal keeps these near 1. */
    public double[] getWeightsOverMean() {
        return Arrays.stream(weights.getNormalised()).map(w -> w * getSize()).toArray();
    }

    /**
     * The log density of {@code proposal} at each draw, to set against the log weights: weights that climb as it falls
     * mean that its tails are too light.
     *
     * @param coordinates the variables that make up the proposal's point, in order; none, for a target's summary
     */
    @NullUnmarked
    public double[] logDensities(Distribution proposal, String... coordinates) {
        int dimension = Check.notNull("proposal", proposal).getDimension();
        List<String> wanted = coordinates.length > 0
                ? List.of(coordinates)
                : names.contains("x")
                        ? List.of("x")
                        : IntStream.range(0, names.size())
                                .mapToObj(j -> "x[" + j + "]")
                                .takeWhile(names::contains)
                                .toList();
        String rule = "name the proposal's " + dimension + (dimension == 1 ? " variable" : " variables");
        Check.that(wanted.size() == dimension, "coordinates", rule + " from among " + names, wanted);
        double[] logs = new double[getSize()];
        if (logs.length > 0) {
            double[][] points = wanted.stream().map(this::get).toArray(double[][]::new);
            int chunk = Math.min(logs.length, 1024);
            Columnar columnar = proposal.columnar(chunk);
            double[][] part = new double[dimension][chunk];
            double[] out = new double[chunk];
            for (int from = 0; from < logs.length; from += chunk) {
                int n = Math.min(chunk, logs.length - from);
                for (int j = 0; j < dimension; j++) {
                    System.arraycopy(points[j], from, part[j], 0, n);
                }
                columnar.logDensity(part, out, n);
                System.arraycopy(out, 0, logs, from, n);
            }
        }
        return logs;
    }

    /** The same draws with Pareto smoothed weights. */
    public WeightedDraws paretoSmoothed() {
        return new WeightedDraws(names, columns, weights.paretoSmoothed(), replicates);
    }

    /**
     * {@code n} equally weighted draws, chosen from these by systematic resampling: a draw is repeated only if its
     * weight is over 1/n of the whole. They may hold up to 2²⁷ numbers in all.
     *
     * @throws IllegalStateException if no draw has any weight
     */
    public Draws sample(int n, long seed) {
        Check.between("n", n, 1, MAX_SAMPLED / Math.max(1, names.size()));
        if (getSize() == 0) {
            throw new IllegalStateException("there are no draws to sample: the run made none, or is of integrals");
        }
        // Evenly spaced marks would fall in step with Sobol points or antithetic pairs, so the order is shuffled first.
        RandomStream random = RandomStream.of(seed);
        int[] order = Weights.shuffled(IntStream.range(0, getSize()).toArray(), random);
        double[] logs = weights.getLogs();
        int[] chosen = Weights.ofLogs(
                        Arrays.stream(order).mapToDouble(i -> logs[i]).toArray())
                .resample(n, random);
        int[] counts = new int[getSize()];
        Arrays.stream(chosen).forEach(i -> counts[i]++);
        double squares = Arrays.stream(counts).mapToDouble(k -> (double) k * k).sum();
        double[][] picked = Arrays.stream(columns)
                .map(column ->
                        Arrays.stream(chosen).mapToDouble(i -> column[order[i]]).toArray())
                .toArray(double[][]::new);
        return new Draws(names, picked, n, (double) n * n / squares);
    }

    /** {@code n} draws with equal weights, chosen from these by {@link Weights#resample}. Prefer {@link #sample}. */
    public WeightedDraws resample(int n, long seed) {
        int[] chosen = weights.resample(n, RandomStream.of(seed));
        double[][] picked = Arrays.stream(columns)
                .map(column -> Arrays.stream(chosen).mapToDouble(i -> column[i]).toArray())
                .toArray(double[][]::new);
        return new WeightedDraws(names, picked, Weights.ofLogs(new double[n]), Replicates.NONE);
    }

    @Internal
    public Replicates replicates() {
        return replicates;
    }

    @Override
    public String toString() {
        return "draws of [" + ArrayText.list(names.size(), names::get) + "]: " + weights
                + (isEquallyWeighted() ? "" : "; the weights differ, so take sample(n, seed) for plain draws");
    }
}
