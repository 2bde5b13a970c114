package dev.croupier.internal.adapt;

import dev.croupier.internal.adapt.Learner.Candidate;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses between proposals by trying each with Sobol points. The variance of one draw would not do: even points reward
 * smoothness, and the plain prior often beats a proposal that is closer to the integrand but rougher.
 */
final class Contest {
    /** A proposal whose draws vary this much more than the best's is not worth a trial. */
    private static final double HOPELESS = 100;
    /** How much better a later entrant must seem, since the simpler ones gain more from a longer run. */
    private static final double MARGIN = 1.3;

    /** How much better an entrant must seem to make up for a doubtful error bar. */
    private static final double RAGGED = 10;

    private Contest() {}

    /** The best of the entrants, which come simplest first. */
    static Candidate winner(Learner learner, List<Candidate> entrants) {
        double least = Learner.best(entrants).variance();
        List<Candidate> close = new ArrayList<>(entrants);
        close.removeIf(entrant -> entrant.variance() > HOPELESS * least);
        double share = Math.min(
                learner.allowance().left() / (double) close.size(),
                learner.pool().size() / 2.0);
        int n = learner.allowance().round(share, learner.pool());
        if (close.size() == 1 || n < 8 * Learner.REPLICATES) {
            return close.stream()
                    .min(Comparator.comparingDouble(each -> each.variance() * (learner.isRagged(each) ? RAGGED : 1)))
                    .orElseThrow();
        }
        List<Trial> trials = new ArrayList<>();
        for (Candidate entrant : close) {
            trials.add(Trial.of(learner.draw(entrant.proposal(), n, Learner.REPLICATES), learner.aim()));
        }
        Candidate winner = null;
        double best = Double.POSITIVE_INFINITY;
        for (int k = 0; k < close.size(); k++) {
            Candidate entrant = learner.rate(close.get(k).proposal());
            Trial trial = trials.get(k);
            // Variance that the pool knows of and the trial did not meet is in rare draws, which even points do not
            // tame.
            double score = trial.even() + Math.max(0, entrant.variance() - 2 * trial.independent());
            score *= learner.isRagged(entrant) ? RAGGED : 1;
            if (winner == null || score * MARGIN < best) {
                winner = entrant;
                best = score;
            }
        }
        return winner;
    }

    /**
     * The relative variance for each draw that a round in replicates showed.
     *
     * @param even between the replicates
     * @param independent between the draws
     */
    record Trial(double even, double independent) {
        static Trial of(WeightedSample round, OptimalProposal aim) {
            double even = 0;
            double independent = 0;
            List<WeightedIntegrand> aimed =
                    aim.terms().stream().filter(terms -> !terms.isZero()).toList();
            int n = round.size();
            for (WeightedIntegrand known : aimed) {
                int column = known.quantity().column();
                WeightedIntegrand terms = column < 0
                        ? WeightedIntegrand.ofWeights(known.quantity(), round.logWeights())
                        : WeightedIntegrand.of(
                                known.quantity(), round.logWeights(), round.values()[column], known.centre());
                double unit = StrictMath.exp(2 * (terms.logMass() - known.logMass())) / n / aimed.size();
                double[] sums = new double[Learner.REPLICATES];
                for (int i = 0; i < n; i++) {
                    sums[i % sums.length] += terms.shares()[i];
                }
                even += unit * scatter(sums);
                independent += unit * scatter(terms.shares());
            }
            return new Trial(even, independent);
        }

        private static double scatter(double[] values) {
            double mean = Arrays.stream(values).average().orElseThrow();
            double squares =
                    Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
            return squares * values.length / (values.length - 1);
        }
    }
}
