package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.Stratum;
import dev.croupier.internal.adapt.UnseenValueAllowance;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.problem.RareValue;
import dev.croupier.internal.proposal.mixture.EllipticalFamily;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws each rare value of a discrete variable on purpose, alone and in pairs, with the other variables from their
 * prior. The first round would seldom meet them, however much they matter.
 */
public final class VisitRareValues implements Stage {
    /** A value is rare if the first round is expected to have fewer hits than this. */
    private static final double FEW_HITS = 8;

    private static final int MAX_VISITED = 256;
    private static final int MAX_PAIRED = 12;
    private static final int MIN_VISITS = 4;
    private static final int MAX_VISITS = 64;

    /** The share of the integrand from which a rare value gets a component of the mixture. */
    private static final double MIN_SHARE = 1e-3;

    /** Whether a run of this budget could well leave a value unseen. */
    public static boolean areNeeded(WarmUpState state, WarmUpBudget budget) {
        return !RareValue.of(
                        state.problem(), FEW_HITS / (double) budget.warmUp().budget())
                .isEmpty();
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        List<RareValue> rare =
                RareValue.of(start.problem(), FEW_HITS / start.pool().size());
        List<RareValue> all = rare.stream().filter(RareValue::canBeVisited).toList();
        List<Stratum> strata = Stratum.singlesAndPairs(all, MAX_PAIRED);
        int n = budget.room(Math.min(budget.left() / 3.0, (double) MAX_VISITS * strata.size()), start.pool());
        List<Stratum> visited = strata.subList(0, Math.min(strata.size(), Math.min(MAX_VISITED, n / MIN_VISITS)));
        WarmUpState state = start;
        if (!visited.isEmpty()) {
            List<MixtureProposal.Part> parts = visited.stream()
                    .map(stratum ->
                            new MixtureProposal.Part(stratum.shape(start.dimension()), EllipticalFamily.NORMAL, 1))
                    .toList();
            state = withComponents(state.draw(new MixtureProposal(parts, List.of()), n, 1, budget)
                    .withRareStrata(visited));
            budget.report("rare values", visited.size() + " of " + strata.size() + " values and pairs visited");
        }
        List<RareValue> left = all.subList(Math.min(visited.size(), all.size()), all.size());
        List<RareValue> unseen = Stream.concat(left.stream().limit(1), outOfReach(rare))
                .sorted(Comparator.comparingDouble(RareValue::probability))
                .limit(1)
                .toList();
        return unseen.isEmpty() ? state : state.amended(UnseenValueAllowance.ofUnvisited(unseen));
    }

    /** The likeliest rare value of each variable that cannot be visited. The main run has to meet it by chance. */
    private static Stream<RareValue> outOfReach(List<RareValue> rare) {
        return rare.stream()
                .filter(value -> !value.canBeVisited())
                .collect(Collectors.toMap(RareValue::coordinate, value -> value, (first, later) -> first))
                .values()
                .stream();
    }

    private static WarmUpState withComponents(WarmUpState state) {
        double[] magnitudes = state.optimal().magnitudes();
        double total = Arrays.stream(magnitudes).sum();
        List<MixtureComponent> components = new ArrayList<>(state.mixture().components());
        for (Stratum stratum : state.rareStrata()) {
            double share =
                    stratum.rows(state.pool()).mapToDouble(i -> magnitudes[i]).sum() / total;
            if (share > Math.max(MIN_SHARE, 2 * stratum.probability())) {
                components.add(new MixtureComponent(stratum.shape(state.dimension()), share));
            }
        }
        return state.withMixture(state.mixture().startedFrom(components).anchoredAt(components));
    }
}
