package dev.croupier.internal.adapt;

import dev.croupier.internal.proposal.FittedProposal;
import java.util.Comparator;
import java.util.List;

/**
 * A proposal, as the pooled sample rates it.
 *
 * @param variance the relative variance of one draw from it
 * @param under the pool's weights under it
 */
public record Candidate(FittedProposal proposal, double variance, double[] under) {
    /** The first of those with the least variance. */
    public static Candidate best(List<Candidate> candidates) {
        return candidates.stream()
                .min(Comparator.comparingDouble(Candidate::variance))
                .orElseThrow();
    }
}
