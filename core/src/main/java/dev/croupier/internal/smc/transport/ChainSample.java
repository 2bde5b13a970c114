package dev.croupier.internal.smc.transport;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Reductions;
import java.util.Arrays;

/**
 * Equally weighted states of Markov chains, one chain after another.
 *
 * @param columns one for each coordinate
 * @param length how many states each chain has
 */
public record ChainSample(double[][] columns, int length) {
    /** Values further than this from the mean, in standard deviations, count as if they were there. */
    private static final double CLIP = 3;

    public static ChainSample ofRows(double[][] rows, int length) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return new ChainSample(columns, length);
    }

    public int size() {
        return columns[0].length;
    }

    public int dimension() {
        return columns.length;
    }

    public static double mean(double[] values) {
        return Reductions.sum(values, values.length) / values.length;
    }

    /** The standard deviation, kept positive and finite. */
    public static double spread(double[] values, double mean) {
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        double sd = Math.sqrt(squares / values.length);
        return sd > 0 ? Numerics.clamp(sd, 1e-14 * Math.abs(mean), 1e150) : 1e-8 * (Math.abs(mean) + 1e-8);
    }

    /** How many independent draws some values of these states are worth, by the spread of the chains' means. */
    public double effectiveSize(double[] values) {
        double mean = mean(values);
        double sd = spread(values, mean);
        double[] clipped = new double[values.length];
        Arrays.setAll(clipped, i -> Numerics.clamp((values[i] - mean) / sd, -CLIP, CLIP));
        double centre = mean(clipped);
        int chains = values.length / length;
        double total = 0;
        double between = 0;
        for (int c = 0; c < chains; c++) {
            double sum = 0;
            for (int i = c * length; i < (c + 1) * length; i++) {
                sum += clipped[i] - centre;
                total += (clipped[i] - centre) * (clipped[i] - centre);
            }
            between += sum * sum;
        }
        double share = between > 0 ? total / between * (chains - 1) / chains : 1;
        return Numerics.clamp(share * values.length, chains, values.length);
    }

    /** The least {@link #effectiveSize} of any coordinate. */
    public double leastEffectiveSize() {
        return Arrays.stream(columns).mapToDouble(this::effectiveSize).min().orElseThrow();
    }
}
