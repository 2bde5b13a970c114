package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import java.util.Arrays;
import java.util.List;

/**
 * The relative variance for each draw that a round of Sobol points showed: between its replicates, and as if its draws
 * were independent.
 */
record ReplicateVariance(double replicated, double independent) {
    static ReplicateVariance of(WeightedSample round, OptimalProposal optimal) {
        double replicated = 0;
        double independent = 0;
        List<WeightedIntegrand> seen =
                optimal.terms().stream().filter(terms -> !terms.isZero()).toList();
        int n = round.size();
        for (WeightedIntegrand known : seen) {
            int column = known.quantity().column();
            WeightedIntegrand terms = column < 0
                    ? WeightedIntegrand.ofWeights(known.quantity(), round.logWeights())
                    : WeightedIntegrand.of(
                            known.quantity(), round.logWeights(), round.values()[column], known.centre());
            double unit = StrictMath.exp(2 * (terms.logMass() - known.logMass())) / n / seen.size();
            double[] sums = new double[WarmUpBudget.MIN_ROUND];
            for (int i = 0; i < n; i++) {
                sums[i % sums.length] += terms.shares()[i];
            }
            replicated += unit * varianceOfSum(sums);
            independent += unit * varianceOfSum(terms.shares());
        }
        return new ReplicateVariance(replicated, independent);
    }

    /**
     * What a long run would show. Variance that the pool knows of and the round missed is in rare draws, which Sobol
     * points do not tame.
     */
    double expected(Candidate drawnFrom) {
        return replicated + Math.max(0, drawnFrom.variance() - 2 * independent);
    }

    private static double varianceOfSum(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        return squares * values.length / (values.length - 1);
    }
}
