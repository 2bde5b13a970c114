package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Adaptive multiple importance sampling (Cornuet, Marin, Mira and Robert, 2012): in growing rounds, draws from the
 * best family so far, and refits every family to the whole pool. It stops when a round no longer pays for itself, by
 * our own heuristic.
 */
public final class Refit implements Stage {
    private static final int MAX_ROUNDS = 12;
    private static final double ROUND_PER_DIMENSION = 256;
    private static final double GROWTH = 1.5;

    /** The length assumed of a run whose stop rule gives no hint of it. */
    private static final double USUAL_RUN = 1e6;

    /** What Sobol points are assumed to gain, in forecasting the run's length. */
    private static final double SOBOL_GAIN = 10;

    /** A round that takes this share off the variance is always worth another. */
    private static final double GOOD_GAIN = 0.2;

    /** While the warm-up is a smaller share of the run than this, any round is worth making. */
    private static final double NEGLIGIBLE_SHARE = 0.04;

    /** Once the warm-up has had this share of the run, a rough fit on {@link #ROUGH_ESS} draws may end it. */
    private static final double LONG_SHARE = 0.25;

    private static final double ROUGH_ESS = 50;

    private final List<ProposalFamily> families;

    /** The first family gives the first round. */
    public Refit(ProposalFamily... families) {
        this.families = List.of(families);
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state = fitEach(start, (k, now) -> families.get(k).first(now, budget));
        double total = (double) budget.total();
        double wanted = Math.max(Math.min(ROUND_PER_DIMENSION * state.dimension(), total / 6), total / 16);
        int rounds = 0;
        while (rounds < MAX_ROUNDS) {
            int n = budget.round(Math.min(wanted, (double) budget.spare()), state.pool());
            if (n < Math.max(WarmUpBudget.MIN_ROUND, wanted / 8)) {
                break;
            }
            List<Candidate> last = state.candidates();
            Candidate best = Candidate.best(last);
            int leader = rounds == 0 ? 0 : last.indexOf(best);
            state = state.draw(families.get(leader).exploring(last.get(leader).proposal(), state), n, 1, budget);
            double before = state.rate(best.proposal()).variance();
            state = fitEach(state, (k, now) -> families.get(k).next(last.get(k).proposal(), now, budget));
            if (++rounds > 1 && hasConverged(before, state, budget)) {
                break;
            }
            wanted *= GROWTH;
        }
        budget.report(
                "refit",
                Digits.counted(rounds, "round") + ", to a relative variance of "
                        + Digits.rough(Candidate.best(state.candidates()).variance()));
        return state;
    }

    private WarmUpState fitEach(WarmUpState start, BiFunction<Integer, WarmUpState, ProposalFamily.Fit> fit) {
        WarmUpState state = start;
        List<Candidate> candidates = new ArrayList<>();
        for (int k = 0; k < families.size(); k++) {
            ProposalFamily.Fit fitted = fit.apply(k, state);
            state = fitted.state();
            candidates.add(fitted.candidate());
        }
        return state.withCandidates(candidates);
    }

    /** A round pays if it takes a larger share off the variance than the warm-up has taken of the run. */
    private static boolean hasConverged(double before, WarmUpState state, WarmUpBudget budget) {
        WarmUp warmUp = budget.warmUp();
        Candidate now = Candidate.best(state.candidates());
        double run = Math.min(
                (double) warmUp.budget(),
                warmUp.hasGoal() ? state.optimal().drawsNeeded(now.under(), warmUp) / SOBOL_GAIN : USUAL_RUN);
        double share = Math.min(GOOD_GAIN, (double) budget.spent() / run);

        boolean trusted = state.hasEnoughEss()
                || (state.optimal().ess() > ROUGH_ESS && (double) budget.spent() > LONG_SHARE * run);
        boolean paid = !(share > NEGLIGIBLE_SHARE && now.variance() > (1 - share) * before);
        return trusted && (!paid || GoalForecast.isNear(state, now, 1, budget));
    }
}
