package dev.croupier.internal.adapt;

import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.Slips;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Looks in a warm-up's draws for a target that does not die away, which is what a density given as a log density, a
 * wrong sign and a forgotten support have in common. It makes no evaluation. Our own heuristic.
 */
public final class DecayCheck {
    /** A thousand times the widest scale that the first draws try. Mass may lie there, but then a fit finds it. */
    private static final double FAR = 1e9;

    /** Among the widest scales that the first draws try. */
    private static final double OUTER = 1e4;

    private static final double MIN_ESS = 10;

    /** Mass beyond this has only been stopped by overflow. */
    private static final double LAST = 1e300;

    /** What subtracting the factors' density may leave of 0. */
    private static final double ROUNDING = 1e-9;

    /** A density falls to this share of its peak somewhere among the draws. */
    private static final double FAINT = 1e-3;

    private static final int MAX_READ = 256;

    private final WarmUpState state;
    private final WeightedSample draws;
    private final PointLogDensity factors;

    private DecayCheck(WarmUpState state) {
        this.state = state;
        this.draws = state.pool().draws();
        this.factors = new PointLogDensity(state.problem(), Space.FREE);
    }

    /** The state, with a warning if the mass runs off to infinity. */
    public static WarmUpState of(WarmUpState state, WarmUpBudget budget) {
        if (!state.problem().isSelfNormalised() || state.pool().size() == 0) {
            return state;
        }
        DecayCheck check = new DecayCheck(state);
        if (check.levelsOffFarOut()) {
            return state.warned(check.warning(check.furthest(), Slips.DENSITY_AS_LOG));
        }
        if (check.escapes()) {
            return state.warned(check.warning(check.heaviest(), "Check the formula's sign, and any flat prior"));
        }
        if (check.looksLikeADensity()) {
            // With a prior or a box, the log of a likelihood ratio or of a shallow well looks the same: no warning.
            budget.report(
                    "log scale", "the log density is never negative, and levels off at 0. " + Slips.DENSITY_AS_LOG);
        }
        return state;
    }

    /** Whether a target's log is so plainly a density that no better method could help. */
    public static boolean isHopeless(WarmUpState state) {
        return state.pool().size() > 0 && new DecayCheck(state).levelsOffFarOut();
    }

    private boolean levelsOffFarOut() {
        if (state.problem().hasPrior() || !looksLikeADensity()) {
            return false;
        }
        int row = furthest();
        return size(row) > OUTER && Math.abs(usersLog(row)) < ROUNDING;
    }

    private boolean escapes() {
        if (state.problem().hasPrior()) {
            return false;
        }
        int row = heaviest();
        return Double.isFinite(draws.logTarget(row))
                && (size(row) > LAST
                        || (size(row) > FAR && state.optimal().weights().ess() < MIN_ESS));
    }

    private Warning warning(int row, String remedy) {
        double level = usersLog(row);
        return new Warning(
                Warning.Kind.HEAVY_WEIGHTS,
                "the target may not die away: its log is still "
                        + (Math.abs(level) < ROUNDING ? "0" : Digits.rough(level)) + " at "
                        + Digits.point(factors.locate(draws.point(row))),
                remedy + ". " + Slips.FORGOTTEN_SUPPORT);
    }

    private int heaviest() {
        double[] logs = state.pool().logWeights();
        return IntStream.range(0, logs.length)
                .reduce((a, b) -> logs[b] > logs[a] ? b : a)
                .orElseThrow();
    }

    private int furthest() {
        return someRows().boxed().max(Comparator.comparingDouble(this::size)).orElseThrow();
    }

    private double size(int row) {
        return Arrays.stream(factors.locate(draws.point(row)))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Draws from all through the warm-up, but none that overflowed or were ruled out. */
    private IntStream someRows() {
        return IntStream.iterate(0, row -> row < draws.size(), row -> row + Math.max(1, draws.size() / MAX_READ))
                .filter(row -> Double.isFinite(draws.logTarget(row)));
    }

    private boolean looksLikeADensity() {
        if (!someRows().allMatch(row -> usersLog(row) > -ROUNDING)) {
            return false;
        }
        DoubleSummaryStatistics logs = someRows().mapToDouble(this::usersLog).summaryStatistics();
        return logs.getMax() > ROUNDING && logs.getMin() < FAINT * logs.getMax();
    }

    /** The log density or log likelihood that the user's functions gave at a draw. */
    private double usersLog(int row) {
        return draws.logTarget(row) - factors.ofFactors(draws.point(row));
    }
}
