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
 * Finds sup target / proposal in any dimension, or the reason why it is infinite. Our own heuristic: try draws of the
 * proposal, run a pattern search from the best of them, and probe the tails along rays.
 */
public final class MultivariateBoundSearch {
    private static final int PILOT_DRAWS = 4096;
    private static final int MAX_PILOTS = 256;
    private static final int STARTS = 6;
    private static final double MARGIN = 1e-3;

    /** Where the target's log density is this far below its peak, the log ratio is mostly rounding. */
    private static final double MAX_LOG_DROP = 600;

    private final PointFunction logTarget;
    private final Distribution proposal;
    private final UnaryOperator<double[]> toUserCoordinates;
    private final long maxEvaluations;
    private final BooleanSupplier cancelled;
    private final Columnar columns;
    private final double[][] column;
    private final double[] out = new double[1];
    private final int dimension;
    private final double[] scales;
    private final double maxLogDrop;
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
     * @param toUserCoordinates turns a point into the user's coordinates, for messages
     * @param maxEvaluations the most calls to the target
     * @param cancelled asked before each call to the target
     */
    public MultivariateBoundSearch(
            PointFunction logTarget,
            Distribution proposal,
            UnaryOperator<double[]> toUserCoordinates,
            long maxEvaluations,
            BooleanSupplier cancelled) {
        this.logTarget = logTarget;
        this.proposal = proposal;
        this.toUserCoordinates = toUserCoordinates;
        this.maxEvaluations = maxEvaluations;
        this.cancelled = cancelled;
        dimension = proposal.getDimension();
        columns = proposal.columnar(PILOT_DRAWS);
        column = new double[dimension][PILOT_DRAWS];
        scales = new double[dimension];
        maxLogDrop = MAX_LOG_DROP + 10.0 * dimension;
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
            if (mustStop()) {
                return logBound;
            }
            throw RejectionErrors.disjoint();
        }
        if (bestRatio > logBound + RejectionErrors.SLACK) {
            throw RejectionErrors.violated(text(best), bestRatio, logBound, false);
        }
        if (!mustStop()) {
            RejectionErrors.checkUseful(logBound, bestRatio);
        }
        return logBound;
    }

    /** Whether the target was found at all. Tails come before the searches, which may use up the evaluations. */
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

    private boolean mustStop() {
        return evaluations >= maxEvaluations || cancelled.getAsBoolean();
    }

    private String text(double... point) {
        double[] x = toUserCoordinates.apply(point);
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
        double[] logProposal = new double[PILOT_DRAWS];
        List<Start> starts = new ArrayList<>();
        for (int round = 0; starts.isEmpty(); round++) {
            if (round * Math.max(1, dimension / 8) >= MAX_PILOTS || (round > 0 && mustStop())) {
                return List.of();
            }
            columns.draw(random, column, PILOT_DRAWS);
            columns.logDensity(column, logProposal, PILOT_DRAWS);
            for (int i = 0;
                    i < PILOT_DRAWS && (starts.isEmpty() || i < maxEvaluations / 4) && (i == 0 || !mustStop());
                    i++) {
                double[] point = new double[dimension];
                for (int j = 0; j < dimension; j++) {
                    point[j] = column[j][i];
                }
                double log = track(point, logTarget.apply(point));
                if (Double.isFinite(log - logProposal[i])) {
                    starts.add(new Start(point, log - logProposal[i]));
                }
            }
        }
        for (int j = 0; j < dimension; j++) {
            Arrays.sort(column[j]);
            double range = column[j][3 * PILOT_DRAWS / 4] - column[j][PILOT_DRAWS / 4];
            scales[j] = proposal.isDiscrete(j) ? -Math.max(1, range) : range;
        }
        starts.sort(Comparator.comparingDouble(start -> -start.logRatio()));
        best = starts.get(0).point();
        bestRatio = starts.get(0).logRatio();
        return wellSeparated(starts);
    }

    /** The best starts that are well apart, since neighbours would climb the same peak. */
    private List<double[]> wellSeparated(List<Start> ranked) {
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

    /** Throws if the ratio is greatest far in the target's tail and is still growing there. */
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
        if (top > before + 0.1 && (Double.isFinite(before) || !mustStop())) {
            throw RejectionErrors.lightTail(text(farthest), top);
        }
    }

    private double logOrNegativeInfinity(double... point) {
        if (mustStop()) {
            return Double.NEGATIVE_INFINITY;
        }
        try {
            double log = logTarget.apply(point);
            return track(point, LogGrid.isInvalid(log) ? Double.NEGATIVE_INFINITY : log);
        } catch (RuntimeException e) {
            return track(point, Double.NEGATIVE_INFINITY);
        }
    }

    private double track(double[] point, double log) {
        evaluations++;
        if (log > peak) {
            peak = log;
            origin = point.clone();
        }
        return log;
    }

    /** The log ratio, or minus infinity where the target is out of reach. Keeps the best. */
    private double logRatio(double... point) {
        double log = logOrNegativeInfinity(point);
        boolean mayHaveUnderflowed = log < LogGrid.UNDERFLOW && log > LogGrid.MIN_LOG && log < peak - 40;
        if (!(log > peak - maxLogDrop) || mayHaveUnderflowed) {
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
