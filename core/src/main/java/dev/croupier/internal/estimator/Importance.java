package dev.croupier.internal.estimator;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Flat;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.LearnedProposal;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Warning;
import java.util.List;

/** Draws from a proposal that the user gives, weighted by the target's density over the proposal's. */
public final class Importance extends Method {
    private static final String GAPS = "gaps";

    private final Distribution proposal;
    private final Points points;
    private final boolean selfNormalised;

    public Importance(Distribution proposal, Points points, boolean selfNormalised) {
        this.proposal = Flat.refuse("proposal", proposal);
        this.points = Check.notNull("points", points);
        this.selfNormalised = selfNormalised;
        boolean driven = points.arePseudoRandom() || proposal.uniformDimension() > 0;
        Check.that(driven, "proposal", "be one that uniforms can drive, to use " + points, proposal);
    }

    @Override
    public void check(Problem problem) {
        int dimension = problem.dimension(Space.POINT);
        if (dimension == 0) {
            throw unsuitable("needs a density, which a simulation does not have", problem);
        }
        Check.that(
                proposal.getDimension() == dimension,
                "proposal",
                "have the problem's dimension, " + dimension,
                proposal + " of dimension " + proposal.getDimension());
        if (selfNormalised && problem.kind() == Problem.Kind.INTEGRAL) {
            throw unsuitable("cannot self-normalise an integral, which has no target to normalise");
        }
        if (!(proposal instanceof LearnedProposal learned && learned.isFor(problem))) {
            checkDensities(problem);
        }
    }

    private void checkDensities(Problem problem) {
        Check.that(proposal.densityKind() != DensityKind.NONE, "proposal", "have a density", proposal);
        int slot = 0;
        for (Factor factor : problem.factors()) {
            if (factor.densityKind() == DensityKind.NONE) {
                throw unsuitable("needs the target's density, and it has none: use crude(), or no method");
            }
            for (int j = 0; j < factor.dimension(Space.POINT); j++, slot++) {
                String kind = factor.isDiscrete(j) ? "discrete" : "continuous";
                boolean alike = proposal.isDiscrete(slot) == factor.isDiscrete(j);
                Check.that(alike, "proposal", "be " + kind + " in coordinate " + slot + ", like the target", proposal);
            }
        }
        if (!isNormalised(problem) && problem.layout().quantities().stream().anyMatch(SupportCheck::needsConstant)) {
            throw unsuitable("needs a normalised proposal for an integral or a normalising constant");
        }
    }

    /** Whether the weights are the true ratio of densities, and not just proportional to it. */
    private boolean isNormalised(Problem problem) {
        return proposal.densityKind() != DensityKind.UNNORMALISED
                && problem.factors().stream().noneMatch(factor -> factor.densityKind() == DensityKind.UNNORMALISED);
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        boolean ratio = selfNormalised || problem.isSelfNormalised() || !isNormalised(problem);
        String words = (ratio ? "self-normalised " : "") + "importance sampling from " + proposal;
        if (proposal instanceof LearnedProposal learned && learned.isFor(problem)) {
            return Plans.freeze(learned.formOf(problem), learned.inner(), points, ratio, words, warmUp)
                    .learned(learned, false);
        }
        List<Warning> gaps = SupportCheck.gaps(problem, proposal);
        boolean harmless = !gaps.isEmpty()
                && (!ratio || problem.isSelfNormalised())
                && !SupportCheck.roundsOntoPoles(gaps)
                && !warmUp.resumesWithout(GAPS)
                && warmUp.decide(
                        GAPS,
                        () -> GapProbe.findsNothing(problem, proposal, warmUp),
                        (none, out) -> out.flag(none),
                        Reader::flag);
        Plan plan = Plans.freeze(problem, new Proposal.Given(proposal), points, ratio, words, warmUp);
        if (harmless) {
            // The by-products, such as a model's variables and its evidence, are not zero there.
            return plan.reviewed(
                    (quantity, estimate, sums) -> quantity.judged() ? estimate : estimate.withWarnings(gaps));
        }
        plan = plan.withWarnings(gaps);
        if (isNormalised(problem)) {
            return problem.kind() == Problem.Kind.EXPECTATION ? plan.reviewed(SupportCheck::ofKnownMass) : plan;
        }
        RawEstimate unknown = RawEstimate.none(new Warning(
                Warning.Kind.IMPROPER_PRIOR,
                "the weights are known only up to a constant",
                "Use normalised densities"));
        return plan.reviewed((quantity, estimate, sums) -> SupportCheck.needsConstant(quantity) ? unknown : estimate);
    }

    @Override
    public String toString() {
        String name = selfNormalised ? "selfNormalised(" : "importance(";
        return name + proposal + (points.arePseudoRandom() ? "" : ", " + points) + ")";
    }
}
