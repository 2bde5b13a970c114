package dev.croupier.internal.table;

import dev.croupier.internal.Check;
import dev.croupier.internal.PointChecks;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Inversion of a finite table in constant expected time, by the guide table of Chen and Asau (1974): entry j of m holds
 * the quantile of j / m, and the search for u starts at entry ⌊um⌋.
 */
public final class GuideTable implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] below;
    private final double[] above;
    private final int[] guide;
    private final int first;
    private final int last;

    /** Takes weights that are not negative and have a positive, finite sum. */
    public GuideTable(double[] weights) {
        int size = weights.length;
        below = new double[size];
        above = new double[size];
        double total = 0;
        double rest = 0;
        int lowest = size;
        int highest = 0;
        for (int k = 0; k < size; k++) {
            total += weights[k];
            below[k] = total;
            above[size - 1 - k] = rest;
            rest += weights[size - 1 - k];
            if (weights[k] > 0) {
                lowest = Math.min(lowest, k);
                highest = k;
            }
        }
        for (int k = 0; k < size; k++) {
            below[k] /= total;
            above[k] /= rest;
        }
        first = lowest;
        last = highest;
        // A power of two, so that a uniform's cell is found without rounding.
        guide = new int[Integer.highestOneBit(Math.min(size, 1 << 20)) * 4];
        int k = first;
        for (int cell = 0; cell < guide.length; cell++) {
            while (below[k] < (double) cell / guide.length) {
                k++;
            }
            guide[cell] = k;
        }
    }

    /** A checked copy of a user's weights, scaled by a power of two so that their sum cannot overflow. */
    public static double[] checkedWeights(double[] weights) {
        double[] copy = PointChecks.finiteCopy("weights", weights);
        double largest = 0;
        for (int k = 0; k < copy.length; k++) {
            if (copy[k] < 0) {
                throw Check.failure("weights[" + k + "]", "not be negative", copy[k]);
            }
            largest = Math.max(largest, copy[k]);
        }
        Check.that(largest > 0, "weights", "include a positive one", "all zero");
        if (largest > 1e290) {
            Arrays.setAll(copy, k -> copy[k] * 0x1p-64);
        }
        return copy;
    }

    public double cdf(long k) {
        return k < 0 ? 0 : k >= last ? 1 : below[(int) k];
    }

    public double survival(long k) {
        return k < 0 ? 1 : k >= last ? 0 : above[(int) k];
    }

    /** The least index of positive weight with {@code cdf(k) >= p}. */
    public int quantile(double p) {
        if (p >= 1) {
            return last;
        }
        int k = guide[(int) (p * guide.length)];
        while (below[k] < p) {
            k++;
        }
        return k;
    }

    /** The least index of positive weight with {@code survival(k) <= p}. */
    public int inverseSurvival(double p) {
        int k = quantile(1 - p);
        while (k > first && above[k - 1] <= p) {
            k--;
        }
        while (above[k] > p) {
            k++;
        }
        return k;
    }
}
