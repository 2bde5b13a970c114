package dev.croupier.internal.estimator;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.SpareDraws;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.method.Points;

/** The last steps of every method: from a proposal and a kind of points to a frozen plan. */
public final class Plans {
    private static final String SPARE = "spare";

    private static final String LENGTH = "replicate length";
    private static final int MAX_REPLICATES = 64;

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
        Plan independent =
                controls.apply(Plan.of(new ImportanceSampler(problem, proposal, null), words, selfNormalised));
        if (points.arePseudoRandom()) {
            return independent;
        }
        long length = !points.equals(Points.sobol()) || warmUp.resumesWithout(LENGTH)
                ? 0
                : warmUp.decide(LENGTH, () -> length(proposal, warmUp), (each, out) -> out.whole(each), Reader::whole);
        SpareDraws spare = !points.equals(Points.sobol()) || warmUp.resumesWithout(SPARE)
                ? SpareDraws.NONE
                : warmUp.decide(
                        SPARE,
                        () -> spare(problem, proposal, independent, length, warmUp),
                        SpareDraws::write,
                        in -> SpareDraws.read(in, problem.layout()));
        Scramble scramble = warmUp.decide(
                "points",
                () -> new Scramble(drawsLeft(warmUp), warmUp.nextSeed()),
                (decided, out) -> out.whole(decided.draws()).whole(decided.seed()),
                in -> new Scramble(in.whole(), in.whole()));
        int replicates = length > 0 ? (int) Numerics.clamp((double) scramble.draws() / length, 2, MAX_REPLICATES) : 0;
        PointSet set = proposal.arranged(
                replicates > 0
                        ? new SobolPoints(proposal.uniforms(), replicates, scramble.seed())
                        : points.randomise(proposal.uniforms(), scramble.draws(), scramble.seed()),
                scramble.seed());
        Plan plan = Plan.of(new ImportanceSampler(problem, proposal, set), words + ", " + points, selfNormalised);
        return controls.apply(plan.in(set.replicates()).reviewed(spare));
    }

    /** One randomisation of the points, for that many draws, or 0 if their number is not known. */
    private record Scramble(long draws, long seed) {}

    /** What a fixed budget has left for the main run; 0 if the budget is not fixed. */
    private static long drawsLeft(WarmUp warmUp) {
        return warmUp.isBudgetFixed() ? warmUp.budget() - warmUp.spent() : 0;
    }

    /** The points in each replicate, if the prior's are to lose little by a warm-up; 0 for the usual number. */
    private static long length(Proposal proposal, WarmUp warmUp) {
        long draws = drawsLeft(warmUp);
        long each = SobolPoints.pointsEach(draws, warmUp.budget());
        return proposal instanceof Proposal.Prior && each > SobolPoints.pointsEach(draws, draws) ? each : 0;
    }

    /** Spends on independent draws what is too little to give each replicate of Sobol points a power of two. */
    private static SpareDraws spare(Problem problem, Proposal proposal, Plan independent, long length, WarmUp warmUp) {
        long n = length > 0 ? drawsLeft(warmUp) % length : SobolPoints.leftOver(drawsLeft(warmUp));
        if (n == 0 || !SpareDraws.canJoin(problem.layout())) {
            // Even for none, so that the scramble's seed does not depend on the budget.
            WeightedSample.discard(new ImportanceSampler(problem, proposal, null), n, warmUp);
            if (n > 0) {
                warmUp.report("left over", "too few to give each replicate of Sobol points a power of two");
            }
            return SpareDraws.NONE;
        }
        SpareDraws spare = SpareDraws.of(problem.layout(), independent, n, proposal.space() == Space.FREE, warmUp);
        warmUp.report(
                "spare draws",
                spare.count() > 0
                        ? "independent ones beside whole replicates, pooled with those by inverse variance"
                        : "left out, since one failed");
        return spare;
    }
}
