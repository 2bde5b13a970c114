package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.TailEvents;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a tail depends on a model's {@code random} as well as on its variables z, the best proposal is not the density
 * of the hits, f·P(hit | z), but f·√P(hit | z) (Choe, Byon and Chen, 2015): the geometric mean of that and the prior f.
 * So each fitted component gives such a mean some of its weight. How much is our own heuristic: the share of hits that
 * miss when they are evaluated again.
 */
public final class AllowForNoise implements Stage {
    /** Enough to know that share to a tenth. */
    private static final int REPEATS = 24;

    /** The fit itself keeps some weight, for its shape. */
    private static final double MAX_SHARE = 0.85;

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        if (!(state.problem().functions() instanceof TailEvents tails)) {
            return state;
        }
        double share = 0;
        for (Threshold event : state.rareEvents()) {
            share = tails.events().contains(event) ? Math.max(share, shareThatMiss(event, state, budget)) : share;
        }
        budget.report("noise", "a share of " + Digits.twoPlaces(share) + " of hits miss the second time");
        if (share == 0) {
            return state;
        }
        share = Math.min(MAX_SHARE, share);
        List<MixtureComponent> components = new ArrayList<>();
        for (MixtureComponent each : state.mixture().components()) {
            components.add(new MixtureComponent(each.shape(), (1 - share) * each.weight(), each.tail()));
            components.add(new MixtureComponent(towardsPrior(each.shape()), share * each.weight()));
        }
        DefensiveMixtureBuilder mixture = state.mixture().startedFrom(components);
        return state.withMixture(mixture).withCandidates(List.of(state.rate(mixture.build())));
    }

    /**
     * The geometric mean of N(m, s²) and N(0, 1) is centred at m/(1 + s²). A fit to few hits is too narrow, so s is
     * taken as 1.
     */
    private static Ellipsoid towardsPrior(Ellipsoid shape) {
        return Ellipsoid.ball(shape.dimension(), 1)
                .movedTo(Arrays.stream(shape.centre()).map(m -> m / 2).toArray());
    }

    /** Among hits that are picked by their weight, systematically. */
    private static double shareThatMiss(Threshold event, WarmUpState state, WarmUpBudget budget) {
        WeightedSample draws = state.pool().draws();
        double[] weights = state.optimal().weights().shares();
        double[] cumulative = new double[draws.size()];
        double sum = 0;
        for (int i = 0; i < cumulative.length; i++) {
            sum += event.distance(draws.values()[event.scoreColumn()][i]) < 0 ? weights[i] : 0;
            cumulative[i] = sum;
        }
        if (!(sum > 0) || budget.shareOfRun(1) < 2 * REPEATS) {
            return 0;
        }
        double[][] points = new double[REPEATS][];
        for (int k = 0, i = 0; k < REPEATS; k++) {
            while (cumulative[i] / sum < (k + 0.5) / REPEATS) {
                i++;
            }
            points[k] = draws.point(i);
        }
        Problem problem = state.problem();
        long seed = budget.warmUp().nextSeed();
        List<Long> misses = budget.warmUp().run(1, (task, workspace) -> {
            Evaluator evaluator = problem.evaluator(Space.FREE, workspace);
            Batch batch = problem.layout().newBatch();
            batch.random().restart(seed, 0);
            batch.begin(0, REPEATS);
            for (int j = 0; j < points[0].length; j++) {
                for (int k = 0; k < REPEATS; k++) {
                    evaluator.input()[j][k] = points[k][j];
                }
            }
            evaluator.evaluate(batch, Evaluator.LENIENT);
            return IntStream.range(0, REPEATS)
                    .filter(k -> !(event.distance(batch.values()[event.scoreColumn()][k]) < 0))
                    .count();
        });
        budget.warmUp().spend(REPEATS);
        return (double) misses.get(0) / REPEATS;
    }
}
