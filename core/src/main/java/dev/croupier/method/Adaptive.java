package dev.croupier.method;

import dev.croupier.engine.Plan;
import dev.croupier.engine.Quantity;
import dev.croupier.engine.WarmUp;
import dev.croupier.kernel.Check;
import dev.croupier.kernel.Internal;
import dev.croupier.method.Learner.Candidate;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;
import dev.croupier.problem.Threshold;
import dev.croupier.result.Assessor;
import dev.croupier.statistics.ErrorBar;
import java.util.ArrayList;
import java.util.List;

/** The methods whose warm-up learns the proposal. docs/methods.md follows the choices made here. */
@Internal
public final class Adaptive extends Method {
    private static final int FEW_DIMENSIONS = 5;
    /** Under a prior, a first round smaller than this would mislead more often than help. */
    private static final int FEWEST_TO_LEARN = 128;

    private final Family family;
    private final Points points;

    /** What may be learned. */
    public enum Family {
        BEST,
        VEGAS,
        MIXTURE
    }

    public Adaptive(Family family, Points points) {
        this.family = family;
        this.points = Check.notNull("points", points);
    }

    @Override
    public void check(Problem problem) {
        if (family != Family.BEST && problem.dimension(Space.FREE) == 0) {
            throw unsuitable("needs variables to adapt, and a simulation or a rejection sampler has none");
        }
        if (family == Family.VEGAS) {
            Crude.requirePrior(this, problem);
        }
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        if (problem.dimension(Space.FREE) == 0) {
            return new Crude(Points.pseudoRandom()).plan(problem, warmUp);
        }
        List<Quantity> aims = problem.aims(warmUp.namedQuantities());
        Learner learner = new Learner(problem, warmUp, aims);
        int first = learner.firstRound();
        if (first == 0 || (mayStayPlain(problem) && (first < FEWEST_TO_LEARN || isOnlyVariables(problem, aims)))) {
            return unlearned(problem, learner, warmUp);
        }
        Pilot round = learner.draw(learner.start(), first, Learner.REPLICATES);
        if (!problem.isStandardNormal()) {
            return underLikelihood(problem, learner, aims, warmUp);
        }
        List<Threshold> rare = RareEvents.among(problem, aims, learner.pool());
        return rare.isEmpty() || family == Family.VEGAS
                ? underPrior(problem, learner, aims, round, warmUp)
                : ofRareEvents(problem, learner, rare, warmUp);
    }

    private boolean mayStayPlain(Problem problem) {
        return family == Family.BEST && problem.isStandardNormal();
    }

    /** Integrals, and expectations under a normalised target. */
    private Plan underPrior(Problem problem, Learner learner, List<Quantity> aims, Pilot round, WarmUp warmUp) {
        boolean best = family == Family.BEST;
        if (best && learner.aim().isBlank() && aims.stream().allMatch(Adaptive::isEvent)) {
            return counting(problem, warmUp.spent(), warmUp);
        }
        Candidate prior = learner.rate(learner.start());
        boolean calm = learner.aim().effectiveSize() > round.size() / 10.0;
        if (best && calm && isHardToBeat(learner, prior, round)) {
            return freeze(problem, learner, prior, true, warmUp);
        }
        if (!calm) {
            learner.explore();
        }
        if (learner.aim().isBlank()) {
            return unlearned(problem, learner, warmUp);
        }
        if (family != Family.VEGAS) {
            learner.startMixture(!calm);
        }
        long reserve = best ? learner.allowance().total() / 4 : 0;
        List<Candidate> learned = learner.refine(family != Family.VEGAS, family != Family.MIXTURE, reserve);
        if (!best) {
            return freeze(problem, learner, learned.get(0), false, warmUp);
        }
        List<Candidate> entrants =
                new ArrayList<>(List.of(learner.rate(prior.proposal()), learned.get(1), learned.get(0)));
        if (problem.dimension(Space.FREE) < FEW_DIMENSIONS) {
            entrants.add(1, learner.rate(learner.softened()));
        }
        Candidate winner = Contest.winner(learner, entrants);
        return freeze(problem, learner, winner, winner.proposal().equals(prior.proposal()), warmUp);
    }

    /** Posteriors, unnormalised targets, and integrals over unbounded ranges. */
    private Plan underLikelihood(Problem problem, Learner learner, List<Quantity> aims, WarmUp warmUp) {
        learner.explore();
        if (learner.aim().isBlank()) {
            return unlearned(problem, learner, warmUp);
        }
        if (family == Family.VEGAS) {
            return freeze(problem, learner, learner.refine(false, true, 0).get(0), false, warmUp);
        }
        learner.startMixture(true);
        long reserve = problem.thresholds().isEmpty() ? 0 : learner.allowance().left() * 2 / 3;
        Candidate mixture = learner.refine(true, false, reserve).get(0);
        List<Threshold> rare = RareEvents.among(problem, aims, learner.pool());
        if (!rare.isEmpty()) {
            RareEvents.find(learner, rare, true);
            mixture = learner.refine(true, false, 0).get(0);
        }
        return freeze(problem, learner, mixture, false, warmUp);
    }

    private Plan ofRareEvents(Problem problem, Learner learner, List<Threshold> rare, WarmUp warmUp) {
        learner.widen();
        boolean reached = RareEvents.find(learner, rare, false);
        Candidate mixture =
                learner.aim().isBlank() ? null : learner.refine(true, false, 0).get(0);
        boolean fits = reached && RareEvents.fits(learner, mixture, rare);
        // Where the levels found no way in few dimensions, chains will not either: the event may well be impossible.
        boolean worthChains = reached || problem.dimension(Space.FREE) > FEW_DIMENSIONS;
        if (!fits && worthChains && family == Family.BEST && SubsetSimulation.suits(problem, warmUp)) {
            return new SubsetSimulation().plan(problem, warmUp);
        }
        return mixture == null ? counting(problem, 0, warmUp) : freeze(problem, learner, mixture, false, warmUp);
    }

    private static boolean isEvent(Quantity quantity) {
        return quantity.kind() == Quantity.Kind.PROBABILITY;
    }

    /** Without data, a model's own variables are best summarised by draws from their prior. */
    private static boolean isOnlyVariables(Problem problem, List<Quantity> aims) {
        return aims.stream().allMatch(aim -> aim.column() < problem.names().size());
    }

    /** Whether the prior's draws already vary little, gain greatly from even points, or will soon meet the goal. */
    private static boolean isHardToBeat(Learner learner, Candidate prior, Pilot round) {
        Contest.Trial trial = Contest.Trial.of(round, learner.aim());
        double gain = Math.max(1, trial.independent() / trial.even());
        return prior.variance() < 0.02
                || prior.variance() < 2 * learner.aim().leastVariance()
                || gain > (round.points().length == 1 ? 5 : 300)
                || learner.isGoalNear(prior, gain);
    }

    private Plan unlearned(Problem problem, Learner learner, WarmUp warmUp) {
        if (problem.hasPrior()) {
            return new Crude(points).plan(problem, warmUp);
        }
        Blend start = learner.start();
        return Plans.freeze(problem, start, points, problem.isSelfNormalised(), start.summary(), warmUp);
    }

    /**
     * For events that the first round never saw: independent draws, whose count has an exact interval. If there is still
     * no hit, that round's {@code missed} draws count towards the upper limit.
     */
    private static Plan counting(Problem problem, long missed, WarmUp warmUp) {
        List<Quantity> aims = problem.aims(warmUp.namedQuantities());
        return new Crude(Points.pseudoRandom())
                .plan(problem, warmUp)
                .reviewed((quantity, finding, draws) -> finding.value() == 0 && aims.contains(quantity)
                        ? Assessor.ofCount(new ErrorBar.Binomial(0, (double) (missed + draws.count()), 0, 1), finding)
                        : finding);
    }

    private Plan freeze(Problem problem, Learner learner, Candidate chosen, boolean plain, WarmUp warmUp) {
        Hindsight hindsight = new Hindsight(problem, learner.pool(), learner.aim(), chosen.under());
        if (plain) {
            return new Crude(points).plan(problem, warmUp).reviewed(hindsight);
        }
        Proposal proposal = chosen.proposal() instanceof VegasMap map && problem.isStandardNormal()
                ? map.inCube()
                : chosen.proposal();
        String words = "importance sampling from " + (proposal instanceof Blend blend ? blend.summary() : proposal);
        return Plans.freeze(problem, proposal, points, problem.isSelfNormalised(), words, warmUp)
                .learned(new LearnedProposal(problem, proposal))
                .reviewed(hindsight);
    }

    @Override
    public String toString() {
        return switch (family) {
            case BEST -> "automatic()";
            case VEGAS -> "vegas()";
            case MIXTURE -> "adaptiveMixture()";
        };
    }
}
