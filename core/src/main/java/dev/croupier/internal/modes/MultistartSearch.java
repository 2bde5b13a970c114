package dev.croupier.internal.modes;

import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.optimise.BfgsMaximiser;
import dev.croupier.internal.optimise.Mode;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Looks for all the modes, by climbing from those of the pool's draws that the modes found so far explain least. It
 * goes on until several climbs in a row bring nothing new. It cannot find a mode whose slopes no draw has touched.
 */
public final class MultistartSearch {
    public static final int THOROUGH = 3;

    private static final int AT_ONCE = 4;
    /** Log mass below the largest at which a mode no longer matters. */
    private static final double NEGLIGIBLE = 18;

    private final Problem problem;
    private final WarmUp warmUp;
    private final WeightedSample draws;
    private final LogIntegrand surface;
    private final double[] heights;
    /** The log of what the known peaks predict at each draw. */
    private final double[] expected;
    /** The squared distance to the nearest start so far, or peak that was known before. */
    private final double[] clearance;

    private final List<Mode> peaks = new ArrayList<>();

    public MultistartSearch(Problem problem, WarmUp warmUp, PooledSample pool, LogIntegrand surface, List<Mode> known) {
        this.problem = problem;
        this.warmUp = warmUp;
        this.draws = pool.draws();
        this.surface = surface;
        heights = surface.over(pool);
        expected = new double[heights.length];
        Arrays.fill(expected, Double.NEGATIVE_INFINITY);
        clearance = new double[heights.length];
        Arrays.fill(clearance, Double.POSITIVE_INFINITY);
        for (Mode peak : known) {
            admit(peak);
            keepClearOf(peak.shape().centre());
        }
    }

    public List<Mode> peaks() {
        return peaks;
    }

    /**
     * The peaks that matter, as components weighted by their mass. Since the last find, it spends about {@code inVain} of
     * the budget at most, in up to {@code patience} rounds.
     */
    public List<MixtureComponent> find(long budget, long inVain, int patience) {
        int d = draws.points().length;
        long end = warmUp.spent() + budget;
        long giveUp = end;
        long usual = BfgsMaximiser.usualCost(d);
        for (int idle = 0; idle < patience && !warmUp.isShortOfTime(); ) {
            if (idle == 0 && !peaks.isEmpty()) {
                giveUp = Math.min(end, warmUp.spent() + Math.max(usual, inVain));
            }
            long left = giveUp - warmUp.spent();
            int climbs = peaks.isEmpty() ? 1 : (int) Math.min(AT_ONCE, (left + 3 * usual / 4) / usual);
            List<BfgsMaximiser.Start> starts = left < 4L * d + 8 ? List.of() : chooseStarts(climbs);
            if (starts.isEmpty()) {
                break;
            }
            long each = peaks.isEmpty() ? Math.max(left * 2 / 3, Math.min(left, usual)) : left / starts.size();
            idle = climb(starts, Math.min(each, 20 * usual)) ? 0 : idle + 1;
        }
        double most = mostLogMass();
        return peaks.stream()
                .filter(peak -> peak.logMass() > most - NEGLIGIBLE)
                .sorted(Comparator.comparingDouble(peak -> -peak.logMass()))
                .limit(MixtureFit.MAX_COMPONENTS)
                .map(peak -> new MixtureComponent(peak.shape(), StrictMath.exp(peak.logMass() - most)))
                .toList();
    }

    private double mostLogMass() {
        return peaks.stream().mapToDouble(Mode::logMass).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** Returns whether a new peak that matters was found. */
    private boolean climb(List<BfgsMaximiser.Start> starts, long each) {
        boolean found = false;
        for (Mode peak : BfgsMaximiser.all(problem, starts, List.copyOf(peaks), each, warmUp)) {
            found |= admit(peak);
        }
        return found;
    }

    private boolean admit(Mode peak) {
        double[] centre = peak.shape().centre();
        if (!Double.isFinite(peak.logMass()) || peaks.stream().anyMatch(old -> old.holds(centre, peak.value()))) {
            return false;
        }
        peaks.removeIf(old -> peak.holds(old.shape().centre(), old.value()));
        peaks.add(peak);
        int n = heights.length;
        double[] squares = new double[n];
        peak.shape().standardise(draws.points(), 0, n, new double[centre.length][n], squares);
        Arrays.setAll(expected, i -> Math.max(expected[i], peak.value() - squares[i] / 2));
        return peak.logMass() > mostLogMass() - NEGLIGIBLE / 2 && peaks.size() < 2 * MixtureFit.MAX_COMPONENTS;
    }

    /**
     * In turn: the highest draw that is unexplained, the one furthest above expectation for how low it should be, and
     * the one furthest from earlier starts for how low it is. Each must keep some distance from the earlier ones.
     */
    private List<BfgsMaximiser.Start> chooseStarts(int count) {
        double top = Math.max(
                Arrays.stream(heights).max().orElseThrow(),
                peaks.stream().mapToDouble(Mode::value).max().orElse(Double.NEGATIVE_INFINITY));
        Ellipsoid guess = peaks.stream()
                .max(Comparator.comparingDouble(Mode::logMass))
                .map(Mode::shape)
                .orElse(Ellipsoid.ball(draws.points().length, 0.5));
        List<BfgsMaximiser.Start> starts = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int best = -1;
            double bestMerit = 0;
            for (int i = 0; i < heights.length; i++) {
                double merit = merit(k, i, top);
                if (merit > bestMerit) {
                    best = i;
                    bestMerit = merit;
                }
            }
            if (best >= 0) {
                starts.add(new BfgsMaximiser.Start(surface, draws.point(best), heights[best], guess));
                keepClearOf(draws.point(best));
            }
        }
        return starts;
    }

    private double merit(int turn, int i, double top) {
        double depth = top - heights[i] + 1;
        double surprise = heights[i] - expected[i];
        if (!(depth < Double.POSITIVE_INFINITY && surprise > 1.5 + 1e-6 * depth && clearance[i] > 0)) {
            return 0;
        }
        double room = peaks.isEmpty() ? 1 : clearance[i] / (clearance[i] + squaredLength(i));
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
