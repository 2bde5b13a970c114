package dev.croupier.internal.rejection;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.optimise.PatternSearch;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * Finds the greatest ratio of a target to a proposal in any dimension, or the reason why there is none. It tries draws
 * of the proposal, climbs from the best of them, and looks along rays into the tails.
 */
public final class MultivariateBoundSearch {
    private static final int PILOT = 4096;
    private static final int MAX_PILOTS = 256;
    private static final int STARTS = 6;
    private static final double MARGIN = 1e-3;

    /** How far the target's log density is followed down: below that, the difference of logs is mostly rounding. */
    private static final double REACH = 600;

    private final PointFunction logTarget;
    private final Distribution proposal;
    private final UnaryOperator<double[]> shown;
    private final long allowance;
    private final BooleanSupplier mustEnd;
    private final Columnar columns;
    private final double[][] column;
    private final double[] out = new double[1];
    private final int dimension;
    private final double[] scales;
    private final double reach;
    private double peak = Double.NEGATIVE_INFINITY;

    /** Where the target is highest, so far. */
    private double[] origin;

    private double[] best;
    private double logAtBest = Double.POSITIVE_INFINITY;
    private double bestRatio = Double.NEGATIVE_INFINITY;
    private long evaluations;

    /**
     * Prepares a search. The target may throw: that is an error at a draw of the proposal, and ignored elsewhere.
     *
     * @param shown turns a point into the user's coordinates, for messages
     * @param allowance the most calls to the target
     * @param mustEnd asked before each call to the target
     */
    public MultivariateBoundSearch(
            PointFunction logTarget,
            Distribution proposal,
            UnaryOperator<double[]> shown,
            long allowance,
            BooleanSupplier mustEnd) {
        this.logTarget = logTarget;
        this.proposal = proposal;
        this.shown = shown;
        this.allowance = allowance;
        this.mustEnd = mustEnd;
        dimension = proposal.getDimension();
        columns = proposal.columnar(PILOT);
        column = new double[dimension][PILOT];
        scales = new double[dimension];
        reach = REACH + 10.0 * dimension;
    }

    /** Searches, and gives the log of a bound a little above the greatest ratio seen. */
    public double bound() {
        if (!search()) {
            throw RejectionErrors.disjoint();
        }
        return bestRatio + MARGIN;
    }

    /** Searches, and gives {@code logBound} back if it is above every ratio seen, but not uselessly far. */
    public double confirm(double logBound) {
        if (!search()) {
            if (isSpent()) {
                return logBound;
            }
            throw RejectionErrors.disjoint();
        }
        if (bestRatio > logBound + RejectionErrors.SLACK) {
            throw RejectionErrors.violated(text(best), bestRatio, logBound, false);
        }
        if (!isSpent()) {
            RejectionErrors.checkUseful(logBound, bestRatio);
        }
        return logBound;
    }

    /** Whether the target was found at all. Tails come before climbs, which may use up the allowance. */
    private boolean search() {
        List<double[]> starts = pilot();
        if (starts.isEmpty()) {
            return false;
        }
        double body = bestRatio;
        double pilotPeak = peak;
        probeTails(origin.clone());
        if (bestRatio > body + MARGIN) {
            checkTail();
            climb(best);
        }
        starts.forEach(this::climb);
        if (peak > pilotPeak + 10) {
            probeTails(origin.clone());
        }
        checkTail();
        return true;
    }

    private boolean isSpent() {
        return evaluations >= allowance || mustEnd.getAsBoolean();
    }

    private String text(double... point) {
        double[] x = shown.apply(point);
        return x.length == 1 ? Double.toString(x[0]) : Arrays.toString(x);
    }

    /** How often the target was called. */
    public long evaluations() {
        return evaluations;
    }

    private record Start(double[] point, double logRatio) {}

    /** The best draws of the proposal. Sets the scales to its interquartile ranges. */
    private List<double[]> pilot() {
        RandomStream random = RandomStream.of(0);
        double[] logProposal = new double[PILOT];
        List<Start> starts = new ArrayList<>();
        for (int round = 0; starts.isEmpty(); round++) {
            if (round * Math.max(1, dimension / 8) >= MAX_PILOTS || (round > 0 && isSpent())) {
                return List.of();
            }
            columns.draw(random, column, PILOT);
            columns.logDensity(column, logProposal, PILOT);
            for (int i = 0; i < PILOT && (starts.isEmpty() || i < allowance / 4) && (i == 0 || !isSpent()); i++) {
                double[] point = new double[dimension];
                for (int j = 0; j < dimension; j++) {
                    point[j] = column[j][i];
                }
                double log = noted(point, logTarget.apply(point));
                if (Double.isFinite(log - logProposal[i])) {
                    starts.add(new Start(point, log - logProposal[i]));
                }
            }
        }
        for (int j = 0; j < dimension; j++) {
            Arrays.sort(column[j]);
            double range = column[j][3 * PILOT / 4] - column[j][PILOT / 4];
            scales[j] = proposal.isDiscrete(j) ? -Math.max(1, range) : range;
        }
        starts.sort(Comparator.comparingDouble(start -> -start.logRatio()));
        best = starts.get(0).point();
        bestRatio = starts.get(0).logRatio();
        return spread(starts);
    }

    /** The best starts that are well apart, since neighbours would climb the same peak. */
    private List<double[]> spread(List<Start> ranked) {
        List<double[]> chosen = new ArrayList<>();
        for (Start start : ranked) {
            if (chosen.size() < STARTS && chosen.stream().allMatch(other -> areApart(other, start.point()))) {
                chosen.add(start.point());
            }
        }
        return chosen;
    }

    private boolean areApart(double[] a, double... b) {
        for (int j = 0; j < dimension; j++) {
            if (Math.abs(a[j] - b[j]) > Math.abs(scales[j]) / 4) {
                return true;
            }
        }
        return false;
    }

    private void climb(double... start) {
        PatternSearch search = new PatternSearch(this::logRatio, start, scales);
        int budget = Math.min(2000 * dimension, 200_000);
        if (search.climb(1e-7, budget) && search.value() >= bestRatio) {
            double settled = search.value();
            search.climb(1e-10, budget);
            double closer = search.value();
            search.climb(1e-13, budget);
            if (closer > settled + 0.01 && search.value() - closer > (closer - settled) / 4) {
                throw RejectionErrors.pole(text(search.point()), search.value());
            }
        }
    }

    /** Goes out along each axis and a few diagonals, and just past each end of the proposal's support. */
    private void probeTails(double... centre) {
        RandomStream random = RandomStream.of(0, 1);
        for (int ray = 0; ray < 2 * dimension + 16; ray++) {
            double[] direction = new double[dimension];
            if (ray < 2 * dimension) {
                direction[ray / 2] = ray % 2 == 0 ? 1 : -1;
                probeEnd(centre, ray / 2, direction[ray / 2]);
            } else {
                random.fillGaussian(direction, 0, dimension);
            }
            double[] point = new double[dimension];
            for (double distance = 0.5; distance < 1e100; distance *= distance < 1e3 ? 2 : distance) {
                for (int j = 0; j < dimension; j++) {
                    double move = distance * direction[j] * Math.abs(scales[j]);
                    point[j] = centre[j] + (scales[j] < 0 ? Math.rint(move) : move);
                }
                if (logRatio(point) == Double.NEGATIVE_INFINITY && distance > 8) {
                    break;
                }
            }
        }
    }

    private void probeEnd(double[] centre, int j, double side) {
        Support support = proposal.support(j);
        double end = side > 0 ? support.getUpper() : support.getLower();
        if (Double.isFinite(end)) {
            double[] point = centre.clone();
            point[j] = end + side * (scales[j] < 0 ? 1 : 1e-6 * scales[j]);
            logRatio(point);
        }
    }

    /** A ratio that is greatest where the target has all but vanished, and has not levelled off, has no top. */
    private void checkTail() {
        if (peak - logAtBest < 40 + 3.0 * dimension) {
            return;
        }
        double top = bestRatio;
        double[] farthest = best.clone();
        double[] nearer = new double[dimension];
        for (int j = 0; j < dimension; j++) {
            double way = (farthest[j] - origin[j]) / 2;
            nearer[j] = origin[j] + (scales[j] < 0 ? Math.rint(way) : way);
        }
        double before = logRatio(nearer);
        if (top > before + 0.1 && (Double.isFinite(before) || !isSpent())) {
            throw RejectionErrors.lightTail(text(farthest), top);
        }
    }

    private double tolerantLog(double... point) {
        if (isSpent()) {
            return Double.NEGATIVE_INFINITY;
        }
        try {
            double log = logTarget.apply(point);
            return noted(point, LogGrid.isFault(log) ? Double.NEGATIVE_INFINITY : log);
        } catch (RuntimeException e) {
            return noted(point, Double.NEGATIVE_INFINITY);
        }
    }

    private double noted(double[] point, double log) {
        evaluations++;
        if (log > peak) {
            peak = log;
            origin = point.clone();
        }
        return log;
    }

    /** The log ratio, or minus infinity where the target is out of reach. Keeps the best. */
    private double logRatio(double... point) {
        double log = tolerantLog(point);
        boolean mayHaveUnderflowed = log < LogGrid.UNDERFLOW && log > LogGrid.VANISHED && log < peak - 40;
        if (!(log > peak - reach) || mayHaveUnderflowed) {
            return Double.NEGATIVE_INFINITY;
        }
        for (int j = 0; j < dimension; j++) {
            column[j][0] = point[j];
        }
        columns.logDensity(column, out, 1);
        if (out[0] == Double.NEGATIVE_INFINITY) {
            if (!isOnEdge(point)) {
                throw RejectionErrors.missed(text(point));
            }
            return Double.NEGATIVE_INFINITY;
        }
        double ratio = log - out[0];
        if (ratio > bestRatio) {
            bestRatio = ratio;
            best = point.clone();
            logAtBest = log;
        }
        return ratio;
    }

    private boolean isOnEdge(double... point) {
        for (int j = 0; j < dimension; j++) {
            Support support = proposal.support(j);
            if (scales[j] > 0 && (point[j] == support.getLower() || point[j] == support.getUpper())) {
                return true;
            }
        }
        return false;
    }
}
