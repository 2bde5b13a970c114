package dev.croupier.internal.modes;

import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.optimise.BfgsMaximiser;
import dev.croupier.internal.optimise.BudgetedObjective;
import dev.croupier.internal.optimise.Mode;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Multistart maximisation from some draws. As in multi-level single linkage (Rinnooy Kan and Timmer, 1987), it climbs
 * only from starts that are high and far from earlier ones. Passing over those whose height the known modes already
 * predict is our own. It cannot find a mode whose slopes no draw has touched.
 */
public final class MultistartSearch {
    private static final int AT_ONCE = 4;

    /** A draw is unexplained if it is this far above what the modes predict, in logs. */
    private static final double SURPRISE = 1.5;

    /** How far a climb's end may be from the true mode, in standard deviations; and a Hessian's relative error. */
    private static final double OFFSET = 0.05;

    private static final double ROUNDING = 1e-6;

    /** A draw this share further down than predicted is where the approximation says nothing, as past a steep wall. */
    private static final double SHORTFALL = 0.1;

    /** No climb may take more than this many times the usual. */
    private static final int LONGEST_CLIMB = 20;

    /** The first steps from a starting point are short, so as not to step out of a narrow mode. */
    private static final double NEAR_START = 1e-4;

    /** A dip of less than this, in logs, is one that a fit's own tails reach across. */
    private static final double VALLEY = 3;

    /** A ridge goes on in two directions. */
    private static final int NEIGHBOURS = 2;

    private final Problem problem;
    private final WarmUp warmUp;
    private final WeightedSample draws;
    private final LogIntegrand integrand;
    private final ModeCensus census;

    private final double[] heights;

    /** The log of what the known modes predict at each draw. */
    private final double[] expected;

    /** The squared distance to the nearest start so far, or mode that was known before. */
    private final double[] clearance;

    private boolean counted;
    private boolean exhausted;

    /** A search that adds to the census. */
    public MultistartSearch(
            Problem problem, WarmUp warmUp, WeightedSample draws, LogIntegrand integrand, ModeCensus census) {
        this.problem = problem;
        this.warmUp = warmUp;
        this.draws = draws;
        this.integrand = integrand;
        this.census = census;

        heights = integrand.over(draws);
        expected = new double[heights.length];
        Arrays.fill(expected, Double.NEGATIVE_INFINITY);
        clearance = new double[heights.length];
        Arrays.fill(clearance, Double.POSITIVE_INFINITY);
        for (Mode mode : census.maxima()) {
            predictFrom(mode);
            keepClearOf(mode.shape().centre());
        }
    }

    /** From now on, a climb to a known mode counts as a find. One that starts beside that mode should not. */
    public void countFinds() {
        counted = true;
    }

    /** Whether every draw is now explained, or has been climbed from. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** Climbs from each of the user's starting points, within that many evaluations in all. */
    public void startFrom(List<double[]> points, long evaluations) {
        if (points.isEmpty()) {
            return;
        }
        long each =
                Math.min(evaluations / points.size(), LONGEST_CLIMB * BfgsMaximiser.usualCost(draws.points().length));
        List<BfgsMaximiser.Start> starts = points.stream()
                .map(z -> new BfgsMaximiser.Start(integrand, z, Double.NaN, Ellipsoid.ball(z.length, NEAR_START)))
                .toList();
        BfgsMaximiser.all(problem, starts, List.of(), each, warmUp).forEach(mode -> record(mode, false));
    }

    /** A few more climbs, within that many evaluations. Returns false if there was no start, or no room for one. */
    public boolean climb(long evaluations) {
        int d = draws.points().length;
        long usual = BfgsMaximiser.usualCost(d);
        boolean first = census.maxima().isEmpty();
        int climbs = first ? 1 : (int) Math.min(AT_ONCE, (evaluations + 3 * usual / 4) / usual);
        if (climbs <= 0 || evaluations < 4L * d + 8 || warmUp.isShortOfTime()) {
            return false;
        }
        List<BfgsMaximiser.Start> starts = chooseStarts(climbs);
        exhausted = starts.isEmpty();
        if (exhausted) {
            return false;
        }
        long each = first ? Math.max(evaluations * 2 / 3, Math.min(evaluations, usual)) : evaluations / starts.size();
        BfgsMaximiser.all(problem, starts, census.maxima(), Math.min(each, LONGEST_CLIMB * usual), warmUp)
                .forEach(mode -> record(mode, counted));
        return true;
    }

    private void record(Mode mode, boolean isFind) {
        if (!Double.isFinite(mode.logMass())) {
            return;
        }
        List<Mode> before = census.maxima();
        int index = census.record(mode, isFind);
        if (index == before.size()) {
            census.predicts(index, predictFrom(mode));
            double[] centre = mode.shape().centre();
            IntStream.range(0, index)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k ->
                            mode.shape().distanceSquared(before.get(k).shape().centre())))
                    .limit(NEIGHBOURS)
                    .forEachOrdered(k -> {
                        // A far lower maximum, or a saddle, has no valley before it, and must not link all that it lies
                        // between.
                        double rise = mode.value() - before.get(k).value();
                        boolean mayJoin = Math.abs(rise) < 2 * VALLEY || census.isAlone(rise < 0 ? index : k);
                        if (mayJoin && !hasValley(centre, mode.value(), before.get(k))) {
                            census.join(index, k);
                        }
                    });
        } else if (!census.maxima().get(index).equals(before.get(index))) {
            predictFrom(mode);
        }
    }

    /** The hill-valley test (Ursem, 1999), at points that no regular grid of peaks has in common. */
    private boolean hasValley(double[] from, double value, Mode to) {
        double floor = Math.min(value, to.value()) - VALLEY;
        double[] way = to.shape().centre();
        Arrays.setAll(way, j -> way[j] - from[j]);
        return BudgetedObjective.run(
                problem,
                integrand,
                objective -> DoubleStream.of(0.5, 0.29, 0.83).anyMatch(t -> objective.at(from, t, way) < floor),
                3,
                warmUp);
    }

    /** How far from its prediction a draw that far below the top may be. */
    private static double slack(double depth) {
        return SURPRISE + OFFSET * Math.sqrt(2 * depth) + ROUNDING * depth;
    }

    /** Returns how many draws that had no explanation this mode explains. */
    private int predictFrom(Mode mode) {
        int n = heights.length;
        double[] squares = new double[n];
        mode.shape().standardise(draws.points(), 0, n, new double[draws.points().length][n], squares);
        int explained = 0;
        for (int i = 0; i < n; i++) {
            double predicted = mode.value() - squares[i] / 2;
            double slack = slack(squares[i] / 2);
            if (clearance[i] > 0 && Math.abs(heights[i] - predicted) < slack && heights[i] - expected[i] > slack) {
                explained++;
            }
            expected[i] = Math.max(expected[i], predicted);
        }
        return explained;
    }

    /**
     * In turn: the highest draw that is unexplained, the one furthest above expectation for how low it should be, and
     * the one furthest from earlier starts for how low it is. Each must keep some distance from the earlier ones.
     */
    private List<BfgsMaximiser.Start> chooseStarts(int count) {
        double top = Math.max(
                Arrays.stream(heights).max().orElseThrow(),
                census.maxima().stream().mapToDouble(Mode::value).max().orElse(Double.NEGATIVE_INFINITY));
        Ellipsoid guess = census.maxima().stream()
                .max(Comparator.comparingDouble(Mode::logMass))
                .map(Mode::shape)
                .orElse(Ellipsoid.ball(draws.points().length, 0.5));
        boolean first = census.maxima().isEmpty();
        List<BfgsMaximiser.Start> starts = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int best = -1;
            double bestMerit = 0;
            for (int i = 0; i < heights.length; i++) {
                double merit = merit(k, i, top, first);
                if (merit > bestMerit) {
                    best = i;
                    bestMerit = merit;
                }
            }
            if (best >= 0) {
                starts.add(new BfgsMaximiser.Start(integrand, draws.point(best), heights[best], guess));
                keepClearOf(draws.point(best));
            }
        }
        return starts;
    }

    private double merit(int turn, int i, double top, boolean first) {
        double depth = top - heights[i] + 1;
        double surprise = heights[i] - expected[i];
        boolean unexplained = surprise > slack(depth) || surprise < -slack(depth) - SHORTFALL * depth;
        if (!(depth < Double.POSITIVE_INFINITY && unexplained && clearance[i] > 0)) {
            return 0;
        }
        surprise = Math.max(surprise, SURPRISE);
        double room = first ? 1 : clearance[i] / (clearance[i] + squaredLength(i));
        return switch (turn) {
            case 0 -> room / depth;
            case 1 -> room * surprise / depth;
            case 2 -> room * room * room / Math.sqrt(Math.sqrt(depth));
            default -> room * surprise / (surprise + depth);
        };
    }

    private double squaredLength(int row) {
        double sum = 0;
        for (double[] column : draws.points()) {
            sum += column[row] * column[row];
        }
        return sum;
    }

    private void keepClearOf(double[] start) {
        double[] squares = new double[heights.length];
        for (int j = 0; j < start.length; j++) {
            double[] column = draws.points()[j];
            for (int i = 0; i < squares.length; i++) {
                squares[i] += (column[i] - start[j]) * (column[i] - start[j]);
            }
        }
        Arrays.setAll(clearance, i -> Math.min(clearance[i], squares[i]));
    }
}
