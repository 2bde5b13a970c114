package dev.croupier.internal.estimator;

import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.method.Points;

/** The last steps of every method: from a proposal and a kind of points to a frozen plan. */
public final class Plans {
    private Plans() {}

    /** The problem's own prior, in the form that those points can drive. */
    static Proposal prior(Problem problem, Points points) {
        return points.arePseudoRandom()
                ? new Proposal.Prior(Space.PRIOR, 0)
                : new Proposal.Prior(Space.CUBE, problem.dimension(Space.CUBE));
    }

    public static Plan freeze(
            Problem problem, Proposal proposal, Points points, boolean selfNormalised, String words, WarmUp warmUp) {
        ControlVariates controls = ControlVariates.fit(problem, proposal, selfNormalised, warmUp);
        if (points.arePseudoRandom()) {
            return controls.apply(Plan.of(new ImportanceSampler(problem, proposal, null), words, selfNormalised));
        }
        Scramble scramble = warmUp.decide(
                "points",
                () -> scramble(new ImportanceSampler(problem, proposal, null), points, warmUp),
                (decided, out) -> out.whole(decided.draws()).whole(decided.seed()),
                in -> new Scramble(in.whole(), in.whole()));
        PointSet set = proposal.arranged(
                points.randomise(proposal.uniforms(), scramble.draws(), scramble.seed()), scramble.seed());
        Plan plan = Plan.of(new ImportanceSampler(problem, proposal, set), words + ", " + points, selfNormalised);
        return controls.apply(plan.in(set.replicates()));
    }

    /** One randomisation of the points, for that many draws, or 0 if their number is not known. */
    private record Scramble(long draws, long seed) {}

    private static Scramble scramble(ImportanceSampler source, Points points, WarmUp warmUp) {
        long draws = warmUp.isBudgetFixed() ? warmUp.budget() - warmUp.spent() : 0;
        if (points.equals(Points.sobol())) {
            // A ragged end would cost more accuracy than its few draws add, so they go to the warm-up.
            long spare = SobolPoints.leftOver(draws);
            WeightedSample.discard(source, spare, warmUp);
            draws -= spare;
            if (spare > 0) {
                warmUp.report("left over", "too few to give each replicate of Sobol points a power of two");
            }
        }
        return new Scramble(draws, warmUp.nextSeed());
    }
}
