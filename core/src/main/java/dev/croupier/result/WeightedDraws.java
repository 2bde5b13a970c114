package dev.croupier.result;

import dev.croupier.kernel.Check;
import dev.croupier.kernel.Internal;
import dev.croupier.random.RandomStream;
import dev.croupier.statistics.Replicates;
import java.util.Arrays;
import java.util.List;

/** Draws of named variables, each draw with a weight. Immutable. */
public final class WeightedDraws {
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

    /** The values of one variable or quantity, draw by draw. A quantity reads 0 where the weight is zero. */
    public double[] get(String name) {
        int index = names.indexOf(name);
        Check.that(index >= 0, "name", "be one of " + names, '"' + name + '"');
        return columns[index].clone();
    }

    /** The weights, with their diagnostics. */
    public Weights getWeights() {
        return weights;
    }

    /** The same draws with Pareto smoothed weights. */
    public WeightedDraws paretoSmoothed() {
        return new WeightedDraws(names, columns, weights.paretoSmoothed(), replicates);
    }

    /** {@code n} equally weighted draws, chosen from these by {@link Weights#resample}. */
    public WeightedDraws resample(int n, long seed) {
        int[] chosen = weights.resample(n, RandomStream.of(seed));
        double[][] picked = Arrays.stream(columns)
                .map(column -> Arrays.stream(chosen).mapToDouble(i -> column[i]).toArray())
                .toArray(double[][]::new);
        return new WeightedDraws(names, picked, Weights.ofLogs(new double[n]), Replicates.NONE);
    }

    Replicates replicates() {
        return replicates;
    }

    @Override
    public String toString() {
        return "draws of " + names + ": " + weights;
    }
}
