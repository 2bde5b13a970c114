package dev.croupier.internal.estimator;

import dev.croupier.internal.Check;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.method.Method;
import dev.croupier.method.Points;

/** Draws from the problem's own distribution, box, prior or simulation. */
public final class Crude extends Method {
    private final Points points;

    public Crude(Points points) {
        this.points = Check.notNull("points", points);
    }

    public Points points() {
        return points;
    }

    @Override
    public void check(Problem problem) {
        requirePrior(this, problem);
        if (!points.arePseudoRandom() && problem.dimension(Space.CUBE) == 0) {
            throw unsuitable(
                    "needs draws that uniforms can drive, which a simulation's or a rejection sampler's are not",
                    problem);
        }
    }

    public static void requirePrior(Method method, Problem problem) {
        if (!problem.hasPrior()) {
            throw method.unsuitable(
                    "cannot draw uniformly from an unbounded range: use importance(proposal), or no method");
        }
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        Proposal prior = Plans.prior(problem, points);
        return Plans.freeze(problem, prior, points, problem.isSelfNormalised(), "crude Monte Carlo", warmUp);
    }

    @Override
    public String toString() {
        return points.arePseudoRandom() ? "crude()" : "crude(" + points + ")";
    }
}
