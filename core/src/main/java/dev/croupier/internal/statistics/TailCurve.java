package dev.croupier.internal.statistics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The survival function P(Y > y) of all the draws that some cells hold. Its knots are values that were drawn; a cell's
 * other draws are taken to lie evenly between its least and its greatest. Immutable.
 */
public final class TailCurve implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Sums of equal weights that should meet a probability exactly do so only to about this. */
    private static final double ROUNDING = 1e-12;

    private final double[] knots;

    /** P(Y > knot) and P(Y ≥ knot). */
    private final double[] above;

    private final double[] from;
    private final double share;
    private final int place;
    private double excess;
    private double ties;
    private double unresolved;
    private double unresolvedExcess;

    /** The weights are divided by their sum if {@code ratio}, and otherwise by the number of draws. */
    TailCurve(TailMeasure measure, List<TailCells> layers, boolean ratio, double draws) {
        share = measure.share();
        knots = knots(layers);
        above = new double[knots.length];
        from = new double[knots.length];
        double[] units = units(layers, ratio, draws);
        for (int j = 0; j < units.length; j++) {
            deposit(layers.get(j), units[j]);
        }
        double sum = 0;
        for (int k = knots.length - 1; k >= 0; k--) {
            above[k] = sum += above[k];
            from[k] = sum += from[k];
        }
        // Where the curve is flat at the share, the least x is the least y of an upper tail and the greatest of a
        // lower.
        double wanted = measure.sign() > 0 ? share * (1 + ROUNDING) + Math.ulp(0.5) / 2 : share * (1 - ROUNDING);
        int k = crossing(wanted);
        place = isInGap(k, wanted) && above[k - 1] - wanted < wanted - from[k] ? k - 1 : k;
        for (int j = 0; j < units.length && !isEmpty(); j++) {
            sumExcess(layers.get(j), units[j]);
        }
    }

    /** The curve of draws with self-normalised weights. */
    public static TailCurve of(TailMeasure measure, double[] y, double[] logWeights) {
        return new TailCurve(measure, List.of(TailCells.ofEach(y, logWeights)), true, y.length);
    }

    private static double[] knots(List<TailCells> layers) {
        double[] all = new double
                [2 * layers.stream().mapToInt(each -> each.counts.length).sum()];
        int n = 0;
        for (TailCells cells : layers) {
            for (int c = 0; c < cells.counts.length; c++) {
                if (cells.counts[c] > 0) {
                    all[n++] = cells.least[c];
                }
                if (cells.least[c] < cells.most[c]) {
                    all[n++] = cells.most[c];
                }
            }
        }
        Arrays.sort(all, 0, n);
        int distinct = 0;
        for (int i = 0; i < n; i++) {
            if (distinct == 0 || all[i] > all[distinct - 1]) {
                all[distinct++] = all[i];
            }
        }
        return Arrays.copyOf(all, distinct);
    }

    /** What turns each layer's weights into probabilities. */
    private static double[] units(List<TailCells> layers, boolean ratio, double draws) {
        double scale =
                ratio ? layers.stream().mapToDouble(each -> each.logScale).max().orElse(0) : 0;
        double[] factors = layers.stream()
                .mapToDouble(each -> Moments.factor(each.logScale, scale))
                .toArray();
        double total = ratio ? 0 : draws;
        for (int j = 0; ratio && j < factors.length; j++) {
            for (double weight : layers.get(j).weights) {
                total += factors[j] * weight;
            }
        }
        for (int j = 0; j < factors.length; j++) {
            factors[j] /= total;
        }
        return factors;
    }

    /** Until they are summed, {@code from} holds the mass at each knot, and {@code above} that up to the next. */
    private void deposit(TailCells cells, double unit) {
        for (int c = 0; c < cells.counts.length; c++) {
            if (cells.counts[c] == 0) {
                continue;
            }
            double mass = cells.weights[c] * unit;
            int k = Arrays.binarySearch(knots, cells.least[c]);
            if (cells.least[c] == cells.most[c]) {
                from[k] += mass;
                continue;
            }
            double end = mass / cells.counts[c];
            for (from[k] += end; knots[k] < cells.most[c]; k++) {
                above[k] += (mass - 2 * end) * part(knots[k], knots[k + 1], cells, c);
            }
            from[k] += end;
        }
    }

    /** The part of a cell's range that lies between two values. In halves, since a range can overflow. */
    private static double part(double low, double high, TailCells cells, int c) {
        double range = cells.most[c] - cells.least[c];
        return Double.isFinite(range)
                ? (high - low) / range
                : (high / 2 - low / 2) / (cells.most[c] / 2 - cells.least[c] / 2);
    }

    private void sumExcess(TailCells cells, double unit) {
        double level = quantile();
        for (int c = 0; c < cells.counts.length; c++) {
            double mass = cells.weights[c] * unit;
            if (cells.least[c] <= level && level <= cells.most[c]) {
                // The shortfall is flat in the quantile only to first order, and this cell may put that on either end.
                unresolvedExcess += mass * Math.max(0, 1 - 2 / cells.counts[c]) * (cells.most[c] - cells.least[c]);
            }
            if (cells.most[c] <= level) {
                ties += cells.least[c] == level ? cells.counts[c] : 0;
                continue;
            }
            if (cells.least[c] == cells.most[c]) {
                excess += mass * (cells.most[c] - level);
                continue;
            }
            double net = cells.excesses[c] * unit + mass * (cells.origin - level);
            if (cells.least[c] >= level) {
                excess += Math.max(0, net);
                continue;
            }
            // Given the cell's mean, the excess is least with all its draws there, and greatest with all at its ends.
            double lowest = Math.max(0, net);
            double highest = (net + mass * (level - cells.least[c])) * part(level, cells.most[c], cells, c);
            excess += (lowest + highest) / 2;
            unresolvedExcess += Math.abs(highest - lowest) / 2;
            unresolved += mass * (1 - 2 / cells.counts[c]);
        }
    }

    /** The first knot beyond which there is at most that probability. */
    private int crossing(double probability) {
        int low = 0;
        int high = knots.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (above[middle] <= probability) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Whether the curve passes that probability before its {@link #crossing}, and after the knot before. */
    private boolean isInGap(int k, double probability) {
        return k > 0 && from[k] < probability;
    }

    /** Whether no draw had any weight. */
    public boolean isEmpty() {
        return knots.length == 0;
    }

    /** Whether all the draws had one value. */
    public boolean isConstant() {
        return knots.length == 1;
    }

    /** Always a value that was drawn, unless there are none: then 0. */
    public double quantile() {
        return isEmpty() ? 0 : knots[place];
    }

    /** The part of the mass at the quantile that belongs to the tail. */
    public double tieShare() {
        double atom = isEmpty() ? 0 : from[place] - above[place];
        return atom > 0 ? Math.max(0, Math.min(1, (share - above[place]) / atom)) : 0;
    }

    /** The mean mass of the draws of an atom at the quantile; 0 if there is no atom. */
    public double massPerTie() {
        return ties > 1 ? (from[place] - above[place]) / ties : 0;
    }

    /** E max(0, Y − quantile). */
    public double excess() {
        return excess;
    }

    /** The mass that cells leave on an unknown side of the quantile. */
    public double unresolved() {
        return unresolved;
    }

    /** The most by which cells can be wrong about the shortfall, in units of the {@link #excess}. */
    public double unresolvedExcess() {
        return unresolvedExcess;
    }

    /** The value with that probability beyond it, rounded down to a knot; minus infinity if it is before the first. */
    public double floor(double probability) {
        int k = crossing(probability);
        return probability >= from[0] ? Double.NEGATIVE_INFINITY : knots[isInGap(k, probability) ? k - 1 : k];
    }

    /** The same, rounded up; infinity if it is past the last. */
    public double ceiling(double probability) {
        return probability > 0 ? knots[crossing(probability)] : Double.POSITIVE_INFINITY;
    }

    /** Adds an edge with that probability beyond it; or two, which give a knot that may be an atom its own cell. */
    void addEdges(double probability, DoubleStream.Builder edges) {
        if (isEmpty()) {
            return;
        }
        int k = crossing(probability);
        if (isInGap(k, probability)) {
            double part = (above[k - 1] - probability) / (above[k - 1] - from[k]);
            edges.add((1 - part) * knots[k - 1] + part * knots[k]);
        } else {
            edges.add(Math.nextDown(knots[k])).add(knots[k]);
        }
    }
}
