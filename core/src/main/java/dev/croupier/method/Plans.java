package dev.croupier.method;

import dev.croupier.engine.Plan;
import dev.croupier.engine.WarmUp;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;

/** The last steps of every method: from a proposal and a kind of points to a frozen plan. */
final class Plans {
    private Plans() {}

    /** The problem's own prior, in the form that those points can drive. */
    static Proposal prior(Problem problem, Points points) {
        return points.arePseudoRandom()
                ? new Proposal.Prior(Space.PRIOR, 0)
                : new Proposal.Prior(Space.CUBE, problem.dimension(Space.CUBE));
    }

    static Plan freeze(
            Problem problem, Proposal proposal, Points points, boolean selfNormalised, String words, WarmUp warmUp) {
        ControlVariates controls = ControlVariates.fit(problem, proposal, selfNormalised, warmUp);
        if (points.arePseudoRandom()) {
            return controls.apply(Plan.of(new Draws(problem, proposal, null), words, selfNormalised));
        }
        long draws = warmUp.isBudgetFixed() ? warmUp.budget() - warmUp.spent() : 0;
        if (points == Points.sobol()) {
            // A ragged end would cost more accuracy than its few draws add, so they go to the warm-up.
            long spare = SobolPoints.leftOver(draws);
            Pilot.discard(new Draws(problem, proposal, null), spare, warmUp);
            draws -= spare;
        }
        PointSet set = points.randomise(proposal.uniforms(), draws, warmUp.nextSeed());
        Plan plan = Plan.of(new Draws(problem, proposal, set), words + ", " + points, selfNormalised);
        return controls.apply(plan.in(set.replicates()));
    }
}
