package dev.croupier.internal.statistics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.ColumnSurvey;
import dev.croupier.internal.kernel.Reductions;
import java.io.Serializable;
import java.util.Arrays;

/** All that is kept of one column of terms y: moments, range, both tails and a sum for each replicate. */
public final class ColumnStatistics implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Moments moments;
    private final Tail upper = new Tail();
    private final Tail lower = new Tail();
    private final Replicates replicates;
    private final double[] replicateSums;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    ColumnStatistics(boolean ratio, Replicates replicates) {
        this.moments = new Moments(ratio);
        this.replicates = replicates;
        this.replicateSums = new double[replicates.count()];
    }

    /** One thread's working space for {@link #add}. */
    static final class Scratch {
        final Moments weights = new Moments(false);
        private final Moments plain = new Moments(false);
        private final Moments ratio = new Moments(true);
        private final ColumnSurvey survey = new ColumnSurvey();
        private final double[] sums = new double[10];
        private final double[] column;
        private double[] replicateSums = {};
        private double mean;

        Scratch(int capacity) {
            column = new double[capacity];
        }

        /** As {@link #survey}, for a column of ones. */
        void surveyOnes(double[] ones, int n) {
            survey.surveyOnes(ones, n);
            mean = 1;
        }

        /** Surveys a column for {@link #add}, and returns its largest magnitude. */
        double survey(double[] y, int n) {
            survey.survey(y, n);
            mean = survey.sum() / n;
            if (!Double.isFinite(mean)) {
                for (int i = 0; i < n; i++) {
                    column[i] = y[i] / n;
                }
                mean = Reductions.sum(column, n);
            }
            return Math.max(-survey.least(), survey.most());
        }
    }

    /**
     * Adds draws {@code start} onwards of the column just surveyed, in units of {@code exp(logScale)}. A ratio divides
     * by {@code w}, whose summary is {@code scratch.weights}; that is where a column given as its own {@code w} goes.
     */
    void add(double[] y, double[] w, long start, int n, double logScale, Scratch scratch) {
        double min = scratch.survey.least();
        double max = scratch.survey.most();
        double magnitude = Math.max(-min, max);
        Moments part;
        if (moments.isRatio()) {
            part = scratch.ratio;
            part.setRatio(y, w, n, scratch.mean, magnitude, scratch.weights, scratch.sums);
        } else {
            part = y == w ? scratch.weights : scratch.plain;
            part.setMean(y, n, scratch.mean, min, max, logScale, scratch.sums);
        }
        if (max > 0) {
            upper.add(scratch.survey, max, logScale, scratch.column);
        }
        if (min < 0) {
            lower.add(scratch.survey, min, logScale, scratch.column);
        }
        if (replicateSums.length > 0) {
            if (scratch.replicateSums.length != replicateSums.length) {
                scratch.replicateSums = new double[replicateSums.length];
            }
            Arrays.fill(scratch.replicateSums, 0);
            replicates.deal(y, start, n, scratch.replicateSums);
        }
        merge(part, min, max, scratch.replicateSums);
    }

    void merge(ColumnStatistics other) {
        merge(other.moments, other.least, other.most, other.replicateSums);
        upper.merge(other.upper);
        lower.merge(other.lower);
    }

    private void merge(Moments part, double min, double max, double[] sums) {
        double scale = Math.max(moments.logScale(), part.logScale());
        double mine = Moments.factor(moments.logScale(), scale);
        double theirs = Moments.factor(part.logScale(), scale);
        if (part.count() > 0) {
            boolean first = moments.count() == 0;
            least = first ? min * theirs : Math.min(least * mine, min * theirs);
            most = first ? max * theirs : Math.max(most * mine, max * theirs);
        }
        for (int r = 0; r < replicateSums.length; r++) {
            replicateSums[r] = replicateSums[r] * mine + sums[r] * theirs;
        }
        moments.merge(part);
    }

    public Moments moments() {
        return moments;
    }

    public Tail upper() {
        return upper;
    }

    public Tail lower() {
        return lower;
    }

    /** The least term, in units of the moments' log scale. */
    public double least() {
        return least;
    }

    /** The largest term, in units of the moments' log scale. */
    public double most() {
        return most;
    }

    /** Whether the draws come in replicates, and are not independent one by one. */
    public boolean isReplicated() {
        return replicateSums.length > 0;
    }

    /** Each replicate's sum, in units of the moments' log scale. */
    public double[] replicateSums() {
        return replicateSums.clone();
    }

    /** The moments of the independent units: the replicates if there are any, and otherwise the draws. */
    public Moments units(ColumnStatistics weights) {
        if (!isReplicated()) {
            return moments;
        }
        long draws = (long) moments.count();
        double[] totals = moments.isRatio() ? weights.replicateSums : replicates.sizes(draws);
        return Moments.ofRatio(replicateSums, totals, replicates.reached(draws));
    }

    void write(Writer out) {
        moments.write(out);
        out.real(least).real(most).reals(replicateSums);
        upper.write(out);
        lower.write(out);
    }

    void restore(Reader in) {
        moments.restore(in);
        least = in.real();
        most = in.real();
        in.realsInto(replicateSums);
        upper.restore(in);
        lower.restore(in);
    }
}
