package dev.croupier.internal.adapt;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import java.util.Arrays;
import java.util.List;

/**
 * The relative variance for each draw that a round of Sobol points showed: between its replicates, and as if its draws
 * were independent.
 */
public record ReplicateVariance(double replicated, double independent, int draws) {
    private static final int RUN_REPLICATES = 48;

    public static ReplicateVariance of(WeightedSample round, OptimalProposal optimal) {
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
        return new ReplicateVariance(replicated, independent, n);
    }

    /**
     * What a long run would show. Variance that the pool knows of and the round missed is in rare draws, which Sobol
     * points do not tame.
     */
    public double expected(Candidate drawnFrom) {
        return replicated + Math.max(0, drawnFrom.variance() - 2 * independent);
    }

    /**
     * The same for a run of that many draws. A replicate of m points gains about m^γ, so the gain is raised to the
     * power log M / log m for the run's M; but to no more than 1.5, which would magnify its noise.
     */
    public double extrapolated(Candidate drawnFrom, long run) {
        double each = (double) draws / WarmUpBudget.MIN_ROUND;
        double power = Numerics.clamp(StrictMath.log((double) run / RUN_REPLICATES) / StrictMath.log(each), 1, 1.5);
        double gain = replicated > 0 ? Math.max(1, independent / replicated) : 1;
        return expected(drawnFrom) - replicated + replicated / StrictMath.pow(gain, power - 1);
    }

    private static double varianceOfSum(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        return squares * values.length / (values.length - 1);
    }
}
