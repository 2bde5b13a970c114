package dev.croupier.internal.statistics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Scalars;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Weighted draws counted on one grid. Each cell knows its least and greatest value, so an atom stays exact. */
final class TailCells implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] counts;

    /** Σw, over {@code exp(logScale)}. */
    final double[] weights;

    /** Σw·(y − origin), likewise. */
    final double[] excesses;

    final double[] least;
    final double[] most;
    final double origin;
    double logScale = Double.NEGATIVE_INFINITY;

    TailCells(int cells, double origin) {
        this.origin = origin;
        counts = new double[cells];
        weights = new double[cells];
        excesses = new double[cells];
        least = new double[cells];
        most = new double[cells];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
    }

    /** A cell for each draw. */
    static TailCells ofEach(double[] y, double[] logWeights) {
        TailCells cells = new TailCells(y.length, 0);
        cells.raiseScale(Arrays.stream(logWeights).max().orElse(Double.NEGATIVE_INFINITY));
        for (int i = 0; i < y.length; i++) {
            cells.add(i, y[i], Scalars.exp(logWeights[i] - cells.logScale));
        }
        return cells;
    }

    /** Makes the scale at least that, and returns what weights on that scale are to be multiplied by. */
    double raiseScale(double log) {
        if (log > logScale) {
            double factor = Moments.factor(logScale, log);
            for (int k = 0; k < weights.length; k++) {
                weights[k] *= factor;
                excesses[k] *= factor;
            }
            logScale = log;
        }
        return Moments.factor(log, logScale);
    }

    void add(int cell, double y, double weight) {
        if (weight > 0) {
            counts[cell]++;
            weights[cell] += weight;
            excesses[cell] += weight * (y - origin);
            if (y < least[cell]) {
                least[cell] = y;
            }
            if (y > most[cell]) {
                most[cell] = y;
            }
        }
    }

    void merge(TailCells next) {
        double factor = raiseScale(next.logScale);
        for (int k = 0; k < counts.length; k++) {
            counts[k] += next.counts[k];
            weights[k] += factor * next.weights[k];
            excesses[k] += factor * next.excesses[k];
            least[k] = Math.min(least[k], next.least[k]);
            most[k] = Math.max(most[k], next.most[k]);
        }
    }

    void write(Writer out) {
        out.real(origin).real(logScale).reals(counts);
        List.of(weights, excesses, least, most).forEach(out::reals);
    }

    static TailCells read(Reader in) {
        double origin = in.real();
        double logScale = in.real();
        double[] counts = in.reals();
        TailCells cells = new TailCells(counts.length, origin);
        cells.logScale = logScale;
        System.arraycopy(counts, 0, cells.counts, 0, counts.length);
        List.of(cells.weights, cells.excesses, cells.least, cells.most).forEach(in::realsInto);
        Reader.require(logScale < Double.POSITIVE_INFINITY, "a log scale");
        for (int k = 0; k < counts.length; k++) {
            boolean weighed = cells.weights[k] >= 0 && cells.weights[k] <= counts[k] && counts[k] < 0x1p63;
            boolean ranged = counts[k] == 0
                    ? cells.least[k] > cells.most[k] && cells.excesses[k] == 0
                    : Double.isFinite(cells.least[k])
                            && Double.isFinite(cells.most[k])
                            && cells.least[k] <= cells.most[k];
            double most = counts[k] * Math.max(Math.abs(cells.least[k] - origin), Math.abs(cells.most[k] - origin));
            Reader.require(weighed && ranged && (counts[k] == 0 || Math.abs(cells.excesses[k]) <= 2 * most), "a cell");
        }
        return cells;
    }
}
