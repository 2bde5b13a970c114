package dev.croupier.internal.statistics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A run's memory for a quantile or a shortfall. The first draws are kept whole. From then on, each doubling of the run
 * is counted on a {@link TailGrid} of its own, laid around the quantile of all the draws before it. So the cells shrink
 * with the error, they follow a quantile that moves, and each doubling adds at most 11 kB. The scheme is our own.
 *
 * <p>The error is that of a mean: of the tail's indicator (Bahadur, 1966), or of the excess over the quantile (Manistre
 * and Hancock, 2005). Those terms are accumulated too, each at its own grid's level.
 */
public final class TailSums implements Serializable {
    /** The columns of {@link #terms}; only a shortfall has the second. */
    public static final int INDICATOR = 0;

    public static final int EXCESS = 1;

    private static final long serialVersionUID = 1L;
    private static final int KEPT_WHOLE = 1024;

    private final TailMeasure measure;
    private final boolean ratio;
    private final Replicates replicates;
    private final List<TailCells> layers = new ArrayList<>();
    private Accumulator terms;
    private double[] firstValues = {};
    private double[] firstLogWeights = {};

    /** Null while draws are kept whole. */
    private TailGrid grid;

    /** Empty, for weights that are self-normalised if {@code ratio}. */
    public TailSums(TailMeasure measure, boolean ratio, Replicates replicates) {
        this.measure = measure;
        this.ratio = ratio;
        this.replicates = replicates;
        this.terms = newTerms();
    }

    private Accumulator newTerms() {
        return new Accumulator(measure.shortfall() ? new boolean[] {ratio, ratio} : new boolean[] {ratio}, replicates);
    }

    /** One thread's working space for {@link #add}. */
    public static final class Scratch {
        private final Accumulator.Scratch sums;
        private final double[][] terms;
        private final double[] weights;

        public Scratch(int capacity) {
            sums = new Accumulator.Scratch(capacity);
            terms = new double[2][capacity];
            weights = new double[capacity];
        }
    }

    /** The number of draws, above {@code draws}, at which the grid next changes. No block spans one. */
    public static long nextGridAfter(long draws) {
        return Math.max(KEPT_WHOLE, Long.highestOneBit(draws) << 1);
    }

    /** Empty sums on the present grid, for a block to fill and {@link #merge} to take back. */
    public TailSums emptyCopy() {
        TailSums copy = new TailSums(measure, ratio, replicates);
        copy.terms.skipBelow(terms.floors());
        if (grid != null) {
            copy.begin(grid);
        }
        return copy;
    }

    private void begin(TailGrid next) {
        grid = next;
        layers.add(new TailCells(next.cells(), next.level()));
    }

    /** Adds draws, as {@link Accumulator#add} does. */
    public void add(long start, int n, double logFactor, double[] logWeights, double[] x, Scratch scratch) {
        // Adding 0 makes one value of the two zeros.
        int sign = measure.sign();
        if (grid == null) {
            int at = firstValues.length;
            firstValues = Arrays.copyOf(firstValues, at + n);
            firstLogWeights = Arrays.copyOf(firstLogWeights, at + n);
            for (int i = 0; i < n; i++) {
                firstValues[at + i] = sign * x[i] + 0.0;
                firstLogWeights[at + i] = logFactor + (logWeights == null ? 0 : logWeights[i]);
            }
            return;
        }
        TailCells cells = layers.get(layers.size() - 1);
        double largest = logWeights == null ? 0 : Reductions.max(logWeights, n);
        if (logWeights != null) {
            Columns.exp(logWeights, largest == Double.NEGATIVE_INFINITY ? 0 : largest, scratch.weights, n);
        }
        double factor = cells.raiseScale(logFactor + largest);
        for (int i = 0; i < n; i++) {
            double y = sign * x[i] + 0.0;
            cells.add(grid.cellOf(y), y, logWeights == null ? factor : factor * scratch.weights[i]);
            setTerms(grid, y, i, scratch);
        }
        terms.add(start, n, logFactor, logWeights, scratch.terms, scratch.sums);
    }

    private static void setTerms(TailGrid grid, double y, int row, Scratch scratch) {
        scratch.terms[INDICATOR][row] = grid.beyond(y);
        scratch.terms[EXCESS][row] = y > grid.level() ? Math.min(Double.MAX_VALUE, y - grid.level()) : 0;
    }

    /** Adds the draws of the block that comes next, and lays a new grid if that is due. */
    public void merge(TailSums next) {
        long due = nextGridAfter(count());
        if (grid == null) {
            firstValues = joined(firstValues, next.firstValues);
            firstLogWeights = joined(firstLogWeights, next.firstLogWeights);
        } else {
            layers.get(layers.size() - 1).merge(next.layers.get(0));
            terms.merge(next.terms);
        }
        if (count() == due) {
            TailCurve curve = curve();
            terms = terms(curve);
            begin(TailGrid.around(curve, measure.share(), relativeError()));
        }
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Of the tail's probability; at least one draw's part in it, since replicates can agree exactly. */
    private double relativeError() {
        ColumnStatistics indicator = terms.quantity(INDICATOR);
        Moments units = indicator.units(terms.weights());
        return Math.max(
                units.standardError() / units.mean(), 1 / Math.min((double) count(), hits(indicator.moments())));
    }

    /** How many equally weighted draws beyond the level would give a mean of such terms as small an error. */
    public static double hits(Moments terms) {
        double precision = terms.mean() / terms.standardError();
        return terms.mean() > 0 ? 1 / (1 / (precision * precision) + 1 / terms.count()) : 0;
    }

    private long count() {
        return grid == null ? firstValues.length : terms.count();
    }

    public TailMeasure measure() {
        return measure;
    }

    /** The distribution of all the draws. */
    public TailCurve curve() {
        List<TailCells> all = new ArrayList<>(layers);
        all.add(TailCells.ofEach(firstValues, firstLogWeights));
        return new TailCurve(measure, all, ratio, (double) count());
    }

    /** The terms so far; none while the draws are kept whole. */
    public Accumulator terms() {
        return terms;
    }

    /** The terms of all the draws. While those are kept whole, their level is the quantile of the {@link #curve}. */
    public Accumulator terms(TailCurve curve) {
        int n = firstValues.length;
        if (grid != null || n == 0) {
            return terms;
        }
        TailGrid level = TailGrid.at(curve);
        Scratch scratch = new Scratch(n);
        for (int i = 0; i < n; i++) {
            setTerms(level, firstValues[i], i, scratch);
        }
        boolean weighted = Arrays.stream(firstLogWeights).anyMatch(log -> log != 0);
        Accumulator first = newTerms();
        first.add(0, n, 0, weighted ? firstLogWeights : null, scratch.terms, scratch.sums);
        return first;
    }

    public void write(Writer out) {
        out.reals(firstValues).reals(firstLogWeights).list(layers, TailCells::write);
        if (grid != null) {
            grid.write(out);
            terms.write(out);
        }
    }

    /** Takes on the state that sums of the same shape wrote. These must be empty. */
    public void restore(Reader in) {
        firstValues = in.reals();
        firstLogWeights = new double[firstValues.length];
        in.realsInto(firstLogWeights);
        layers.addAll(in.list(TailCells::read));
        if (!layers.isEmpty()) {
            grid = TailGrid.read(in);
            terms.restore(in);
            TailCells last = layers.get(layers.size() - 1);
            Reader.require(
                    last.counts.length == grid.cells() && Double.compare(last.origin, grid.level()) == 0, "a grid");
        }
        Reader.require((firstValues.length == KEPT_WHOLE) == (grid != null), "the first draws");
        Reader.require(Arrays.stream(firstValues).allMatch(Double::isFinite), "the first draws");
        Reader.require(Arrays.stream(firstLogWeights).allMatch(log -> log < Double.POSITIVE_INFINITY), "a weight");
    }
}
