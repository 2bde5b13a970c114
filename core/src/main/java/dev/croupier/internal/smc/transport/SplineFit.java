package dev.croupier.internal.smc.transport;

import dev.croupier.internal.kernel.Scalars;
import java.util.Arrays;
import java.util.BitSet;
import java.util.TreeMap;

/**
 * Fits {@link SplineQuantiles} to values. Knots lie on the normal quantile plot, and dynamic programming picks those
 * that maximise the likelihood less a penalty for each (optimal partitioning; Jackson and others, 2005).
 */
final class SplineFit {
    /** Candidate knots: this many evenly in probability, and twice as many evenly in value, which find the gaps. */
    private static final int GRID = 32;

    /** The log likelihood that a knot must gain, in effective draws. */
    private static final double PENALTY = 3;

    private static final int MIN_EFFECTIVE = 24;
    private static final int MAX_PARTS = 12;

    private final double[] sorted;
    private final double middle;
    private final double[] sums;
    private final double[] squares;

    /** How many values make one effective draw. */
    private final int unit;

    private SplineFit(double[] values, double effective) {
        int n = values.length;
        sorted = values.clone();
        Arrays.sort(sorted);
        middle = sorted[n / 2];
        unit = (int) Math.ceil(n / effective);
        // Summed outwards from the middle, so that outliers cost the rest no digits.
        sums = new double[n + 1];
        squares = new double[n + 1];
        for (int i = n / 2; i < n; i++) {
            sums[i + 1] = sums[i] + (sorted[i] - middle);
            squares[i + 1] = squares[i] + (sorted[i] - middle) * (sorted[i] - middle);
        }
        for (int i = n / 2 - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] - (sorted[i] - middle);
            squares[i] = squares[i + 1] - (sorted[i] - middle) * (sorted[i] - middle);
        }
    }

    /** A spline, or a normal if that does as well, for one coordinate of {@code dimension}. */
    static SplineQuantiles of(double[] values, double effective, int dimension) {
        double mean = ChainSample.mean(values);
        SplineQuantiles normal = SplineQuantiles.normal(mean, ChainSample.spread(values, mean), dimension);
        SplineQuantiles spline = effective < MIN_EFFECTIVE ? null : new SplineFit(values, effective).spline();
        if (spline == null) {
            return normal;
        }
        double gain = (logLikelihood(spline, values) - logLikelihood(normal, values)) * effective / values.length;
        return gain > PENALTY * spline.parameters() / 2 ? spline : normal;
    }

    static double logLikelihood(Quantiles quantiles, double[] values) {
        double[] one = new double[1];
        double sum = 0;
        for (double value : values) {
            quantiles.score(value, one, 0);
            sum += one[0];
        }
        return sum;
    }

    private SplineQuantiles spline() {
        int[] ranks = candidates();
        double[] scores = Arrays.stream(ranks)
                .mapToDouble(rank -> Scalars.normalQuantile((rank + 0.5) / sorted.length))
                .toArray();
        double[] best = new double[ranks.length];
        int[] previous = new int[ranks.length];
        for (int b = 1; b < ranks.length; b++) {
            best[b] = Double.NEGATIVE_INFINITY;
            for (int a = 0; a < b; a++) {
                double total = best[a] + segment(ranks[a], ranks[b], scores[a], scores[b]) - PENALTY * unit;
                if (total > best[b]) {
                    best[b] = total;
                    previous[b] = a;
                }
            }
        }
        if (ranks.length < 2 || !Double.isFinite(best[ranks.length - 1])) {
            return null;
        }
        BitSet knots = new BitSet();
        knots.set(0);
        for (int b = ranks.length - 1; b > 0; b = previous[b]) {
            knots.set(b);
        }
        return withShoulders(
                knots.stream().mapToDouble(k -> scores[k]).toArray(),
                knots.stream().mapToDouble(k -> sorted[ranks[k]]).toArray());
    }

    /**
     * A gap between peaks also holds their unseen tails, which a flat density would give huge weights. So each half of
     * a segment that is far thinner than its neighbour has its mass spread evenly in log distance from that.
     */
    private static SplineQuantiles withShoulders(double[] scores, double[] values) {
        double[] slopes = new double[scores.length - 1];
        Arrays.setAll(slopes, k -> (values[k + 1] - values[k]) / (scores[k + 1] - scores[k]));
        TreeMap<Double, Double> knots = new TreeMap<>();
        for (int k = 0; k < scores.length; k++) {
            knots.put(values[k], scores[k]);
        }
        for (int k = 0; k < slopes.length; k++) {
            for (int side = 0; side < 2; side++) {
                int neighbour = k + 2 * side - 1;
                boolean inside = neighbour >= 0 && neighbour < slopes.length;
                int parts = inside ? Math.min(MAX_PARTS, 1 + Math.getExponent(slopes[k] / slopes[neighbour]) / 2) : 1;
                for (int part = 1; part < parts; part++) {
                    double along = Math.scalb(0.5, -2 * part) * (values[k + 1 - side] - values[k + side]);
                    double share = 0.5 * (parts - part) / parts * (scores[k + 1 - side] - scores[k + side]);
                    knots.putIfAbsent(values[k + side] + along, scores[k + side] + share);
                }
            }
        }
        return new SplineQuantiles(
                knots.values().stream().mapToDouble(z -> z).toArray(),
                knots.keySet().stream().mapToDouble(x -> x).toArray());
    }

    private int[] candidates() {
        int n = sorted.length;
        int first = unit;
        int last = n - 1 - unit;
        BitSet ranks = new BitSet();
        for (int k = 0; k <= GRID; k++) {
            ranks.set(first + (last - first) * k / GRID);
        }
        for (int depth = 2 * unit; depth < n / GRID; depth *= 2) {
            ranks.set(depth);
            ranks.set(n - 1 - depth);
        }
        for (int k = 1; k < 2 * GRID; k++) {
            int below = Quantiles.segment(sorted, sorted[first] + (sorted[last] - sorted[first]) * k / (2 * GRID));
            ranks.set(Math.max(0, below - unit));
            ranks.set(below + 1 + unit);
        }
        return ranks.stream().filter(rank -> rank >= first && rank <= last).toArray();
    }

    /** Σ log(φ(z)·dz/dx) over ranks a up to b, apart from a constant; −∞ if they hold too little. */
    private double segment(int a, int b, double from, double to) {
        double start = sorted[a] - middle;
        double rate = (to - from) / (sorted[b] - sorted[a]);
        int n = b - a;
        // A chain that stood still leaves a spike, which is no feature of the target.
        if (!(rate < Double.POSITIVE_INFINITY) || n < 2 * unit) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = sums[b] - sums[a];
        double first = sum - n * start;
        double second = Math.max(0, squares[b] - squares[a] - 2 * start * sum + n * start * start);
        return n * Scalars.log(rate) - 0.5 * (n * from * from + 2 * from * rate * first + rate * rate * second);
    }
}
