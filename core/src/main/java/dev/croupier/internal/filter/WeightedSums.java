package dev.croupier.internal.filter;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.statistics.Resampler;
import java.util.Arrays;

/**
 * A step's weighted sums. The particles are cut into segments wherever a chunk or an ancestor group ends. Workers fill
 * in their own chunks' segments, each on its own scale, and {@link #merge} brings them to one, in a fixed order.
 */
public final class WeightedSums {
    private final Generation shape;
    /** Segment s is the particles from {@code edges[s]} up to {@code edges[s + 1]}. */
    private final int[] edges;

    private final int[] firstSegment;
    private final double[] weights;
    private final double[] logScales;
    private final double[] scales;
    private final double[] squares;
    private final double[] shares;
    // For each quantity: by chunk, the value that sums are taken about, and Σwd²; by segment, Σwd.
    private final double[][] centres;
    private final double[][] seconds;
    private final double[][] firsts;
    private final double[] means;
    private final double[] variances;
    private int segments;
    private double effectiveSize;

    WeightedSums(Generation shape, int quantities, int groups) {
        int chunks = shape.chunks();
        int maxSegments = chunks + 2 * groups + 3;
        this.shape = shape;
        edges = new int[maxSegments];
        firstSegment = new int[chunks + 1];
        weights = new double[shape.size];
        logScales = new double[chunks];
        scales = new double[chunks];
        squares = new double[chunks];
        shares = new double[maxSegments];
        centres = new double[quantities][chunks];
        seconds = new double[quantities][chunks];
        firsts = new double[quantities][maxSegments];
        means = new double[quantities];
        variances = new double[quantities];
    }

    /** Cuts the particles at two ascending lists of bounds, each of which ends at the number of particles. */
    void segment(int[] some, int[] others) {
        segments = 0;
        int a = 0;
        int b = 0;
        for (int chunk = 0; chunk < shape.chunks(); chunk++) {
            firstSegment[chunk] = segments;
            int end = shape.from(chunk + 1);
            for (int at = edges[segments]; at < end; edges[++segments] = at) {
                while (some[a] <= at) {
                    a++;
                }
                while (others[b] <= at) {
                    b++;
                }
                at = Math.min(end, Math.min(some[a], others[b]));
            }
        }
        firstSegment[shape.chunks()] = segments;
    }

    /** Says that a chunk's weights are in units of {@code exp(logScale)}, which make the largest 1. */
    void setLogScale(int chunk, double logScale) {
        logScales[chunk] = logScale;
    }

    /**
     * Sums a chunk's values, which begin at {@code offset}, and returns whether the sums are finite. They are taken
     * about the value of a heavy particle, so that nothing cancels and a constant stays exact.
     */
    boolean add(int chunk, int quantity, double[] w, double[] values, int offset) {
        int from = shape.from(chunk);
        int heavy = 0;
        while (w[heavy] < 0.5 && heavy < shape.count(chunk) - 1) {
            heavy++;
        }
        double centre = values[offset + heavy];
        double[] kept = weights;
        double square = 0;
        double second = 0;
        for (int s = firstSegment[chunk]; s < firstSegment[chunk + 1]; s++) {
            double total = 0;
            double first = 0;
            for (int i = edges[s] - from, end = edges[s + 1] - from; i < end; i++) {
                double weight = w[i];
                double d = values[offset + i] - centre;
                double term = weight * d;
                total += weight;
                square += weight * weight;
                first += term;
                second += term * d;
                kept[from + i] = weight;
            }
            shares[s] = total;
            firsts[quantity][s] = first;
        }
        squares[chunk] = square;
        centres[quantity][chunk] = centre;
        seconds[quantity][chunk] = second;
        return Double.isFinite(second);
    }

    /** Normalises the sums, and returns the log of the total weight. If that is minus infinity, nothing else is set. */
    double merge() {
        int heaviest = 0;
        for (int chunk = 0; chunk < scales.length; chunk++) {
            heaviest = logScales[chunk] > logScales[heaviest] ? chunk : heaviest;
        }
        double largest = logScales[heaviest];
        if (largest == Double.NEGATIVE_INFINITY) {
            return largest;
        }
        double total = 0;
        double square = 0;
        for (int chunk = 0; chunk < scales.length; chunk++) {
            scales[chunk] = Scalars.exp(logScales[chunk] - largest);
            square += squares[chunk] * scales[chunk] * scales[chunk];
            for (int s = firstSegment[chunk]; s < firstSegment[chunk + 1]; s++) {
                total += shares[s] * scales[chunk];
            }
        }
        effectiveSize = total * (total / square);
        for (int chunk = 0; chunk < scales.length; chunk++) {
            scales[chunk] /= total;
            for (int s = firstSegment[chunk]; s < firstSegment[chunk + 1]; s++) {
                shares[s] *= scales[chunk];
            }
        }
        for (int q = 0; q < means.length; q++) {
            centre(q, centres[q][heaviest]);
        }
        return largest + Scalars.log(total);
    }

    /** Finds a quantity's mean and variance, and leaves each segment's sum as a residual about the mean. */
    private void centre(int q, double origin) {
        double[] first = firsts[q];
        double offset = 0;
        double second = 0;
        for (int chunk = 0; chunk < scales.length; chunk++) {
            double shift = centres[q][chunk] - origin;
            second += seconds[q][chunk] * scales[chunk];
            for (int s = firstSegment[chunk]; s < firstSegment[chunk + 1]; s++) {
                double own = first[s] * scales[chunk];
                first[s] = own + shift * shares[s];
                second += shift * (own + first[s]);
                offset += first[s];
            }
        }
        for (int s = 0; s < segments; s++) {
            first[s] -= offset * shares[s];
        }
        means[q] = origin + offset;
        variances[q] = Math.max(0, second - offset * offset);
    }

    /** Fills {@code chosen} by systematic resampling. */
    void choose(double u, int[] chosen) {
        Resampler.systematic(weights, shape.size, scales, shape.chunkSize, 1, u, chosen, chosen.length);
    }

    /** The normalised weights. This overwrites the raw ones, so it must be their last use in a step. */
    double[] takeWeights() {
        for (int chunk = 0; chunk < scales.length; chunk++) {
            double scale = scales[chunk];
            for (int i = shape.from(chunk), end = shape.from(chunk + 1); i < end; i++) {
                weights[i] *= scale;
            }
        }
        return weights;
    }

    public double effectiveSize() {
        return effectiveSize;
    }

    double largestShare() {
        double largest = 0;
        for (double scale : scales) {
            largest = Math.max(largest, scale);
        }
        return largest;
    }

    double mean(int quantity) {
        return means[quantity];
    }

    public double variance(int quantity) {
        return variances[quantity];
    }

    /** Each group's share of the weight. */
    void shares(int[] bounds, double[] out) {
        gather(shares, bounds, out);
    }

    /** Each group's Σw(value − mean). */
    void residuals(int quantity, int[] bounds, double[] out) {
        gather(firsts[quantity], bounds, out);
    }

    private void gather(double[] bySegment, int[] bounds, double[] out) {
        Arrays.fill(out, 0);
        for (int s = 0, group = 0; s < segments; s++) {
            while (bounds[group] <= edges[s]) {
                group++;
            }
            out[group] += bySegment[s];
        }
    }
}
