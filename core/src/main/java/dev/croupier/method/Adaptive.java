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
import java.util.ArrayList;
import java.util.List;

/** The methods whose warm-up learns the proposal. docs/methods.md follows the choices made here. */
@Internal
public final class Adaptive extends Method {
    private static final int FEW_DIMENSIONS = 5;
    private static final double WELL_FITTED = 0.25;
    /** Under a prior, a first round smaller than this would mislead more often than help. */
    private static final int FEWEST_TO_LEARN = 128;

    private final Family family;
    private final Points points;

    /** What may be learned. */
    @Internal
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
        return warmUp.decide("choice", () -> choose(problem, warmUp), Choice::write, Choice::read)
                .plan(problem, points, warmUp);
    }

    private Choice choose(Problem problem, WarmUp warmUp) {
        List<Quantity> aims = problem.aims(warmUp.namedQuantities());
        boolean twoForms = family != Family.VEGAS && problem.canBeCentred();
        Learner learner = new Learner(problem, warmUp, aims, twoForms ? 0.45 : 1);
        int first = learner.firstRound();
        boolean few = first < FEWEST_TO_LEARN;
        // Plain draws say nothing of a rare event, so there even a short warm-up is worth having.
        boolean tooShort = few && problem.thresholds().isEmpty();
        if (first == 0 || (mayStayPlain(problem) && (tooShort || isOnlyVariables(problem, aims)))) {
            return unlearned(problem, learner);
        }
        Pilot round = learner.draw(learner.scouts().start(), first, Learner.REPLICATES);
        if (!problem.isStandardNormal()) {
            Choice choice = underLikelihood(problem, learner, aims);
            return twoForms ? orCentred(choice, problem, learner, aims, warmUp) : choice;
        }
        List<Threshold> rare = RareEvents.among(problem, aims, learner.pool());
        if (rare.isEmpty() && mayStayPlain(problem) && few) {
            return unlearned(problem, learner);
        }
        if (rare.isEmpty() || family == Family.VEGAS) {
            return underPrior(problem, learner, aims, round, warmUp);
        }
        Choice choice = ofRareEvents(problem, learner, rare, warmUp);
        return few ? new Choice.Hurried(choice) : choice;
    }

    private boolean mayStayPlain(Problem problem) {
        return family == Family.BEST && problem.isStandardNormal();
    }

    /** Integrals, and expectations under a normalised target. */
    private Choice underPrior(Problem problem, Learner learner, List<Quantity> aims, Pilot round, WarmUp warmUp) {
        boolean best = family == Family.BEST;
        if (best && learner.aim().isBlank() && aims.stream().allMatch(Adaptive::isEvent)) {
            return new Choice.Counting(
                    warmUp.spent(), aims.stream().map(Quantity::name).toList());
        }
        Candidate prior = learner.rate(learner.scouts().start());
        boolean calm = learner.aim().effectiveSize() > round.size() / 10.0;
        if (best && calm && isHardToBeat(learner, prior, round)) {
            return chosen(problem, learner, prior, true);
        }
        if (!calm) {
            learner.explore();
        }
        if (learner.aim().isBlank()) {
            return unlearned(problem, learner);
        }
        if (family != Family.VEGAS) {
            learner.startMixture(!calm);
        }
        long reserve = best ? learner.allowance().total() / 4 : 0;
        List<Candidate> learned = learner.refine(family != Family.VEGAS, family != Family.MIXTURE, reserve);
        if (!best) {
            return chosen(problem, learner, learned.get(0), false);
        }
        List<Candidate> entrants =
                new ArrayList<>(List.of(learner.rate(prior.proposal()), learned.get(1), learned.get(0)));
        if (problem.dimension(Space.FREE) < FEW_DIMENSIONS) {
            entrants.add(1, learner.rate(learner.scouts().softened()));
        }
        Candidate winner = Contest.winner(learner, entrants);
        return chosen(problem, learner, winner, winner.proposal().equals(prior.proposal()));
    }

    /** Posteriors, unnormalised targets, and integrals over unbounded ranges. */
    private Choice underLikelihood(Problem problem, Learner learner, List<Quantity> aims) {
        learner.explore();
        if (learner.aim().isBlank()) {
            return unlearned(problem, learner);
        }
        if (family == Family.VEGAS) {
            return chosen(problem, learner, learner.refine(false, true, 0).get(0), false);
        }
        learner.startMixture(true);
        long reserve = problem.thresholds().isEmpty() ? 0 : learner.allowance().left() * 2 / 3;
        Candidate mixture = learner.refineAndExtend(reserve);
        List<Threshold> rare = RareEvents.among(problem, aims, learner.pool());
        if (!rare.isEmpty()) {
            RareEvents.find(learner, rare, true);
            mixture = learner.refine(true, false, 0).get(0);
        }
        return chosen(problem, learner, mixture, false);
    }

    /**
     * Weak data suit a hierarchy's non-centred form, and strong data its centred one: if one fits ill, try the other.
     */
    private Choice orCentred(Choice first, Problem problem, Learner learner, List<Quantity> aims, WarmUp warmUp) {
        double effective = effectiveShare(first, learner);
        Learner second = new Learner(problem.centred(), warmUp, aims, 1);
        int n = second.firstRound();
        if (effective > WELL_FITTED || n == 0) {
            return first;
        }
        second.draw(second.scouts().start(), n, Learner.REPLICATES);
        Choice other = underLikelihood(problem.centred(), second, aims);
        return effectiveShare(other, second) > effective ? new Choice.Centred(other) : first;
    }

    /** The share of a choice's draws that would be effective; and no more than its warm-up has shown. */
    private static double effectiveShare(Choice choice, Learner learner) {
        if (!(choice instanceof Choice.Learned learned) || learner.aim().isBlank()) {
            return 0;
        }
        double share = 1
                / (1
                        + learner.aim()
                                .weights()
                                .variance(learner.rate(learned.proposal()).under()));
        return Math.min(
                share, 4 * learner.aim().effectiveSize() / learner.pool().size());
    }

    private Choice ofRareEvents(Problem problem, Learner learner, List<Threshold> rare, WarmUp warmUp) {
        learner.widen();
        boolean reached = RareEvents.find(learner, rare, false);
        Candidate mixture =
                learner.aim().isBlank() ? null : learner.refine(true, false, 0).get(0);
        boolean fits = reached && RareEvents.fits(learner, mixture, rare);
        // Where the levels found no way in few dimensions, chains will not either: the event may well be impossible.
        boolean worthChains = reached || problem.dimension(Space.FREE) > FEW_DIMENSIONS;
        if (!fits && worthChains && family == Family.BEST && SubsetSimulation.suits(problem, warmUp)) {
            return new Choice.Subset();
        }
        return mixture == null ? new Choice.Counting(0, List.of()) : chosen(problem, learner, mixture, false);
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

    private static Choice unlearned(Problem problem, Learner learner) {
        return problem.hasPrior()
                ? new Choice.Prior(Hindsight.NONE)
                : new Choice.Learned(learner.scouts().start(), Hindsight.NONE);
    }

    private static Choice chosen(Problem problem, Learner learner, Candidate candidate, boolean plain) {
        Hindsight hindsight = Hindsight.of(problem, learner.pool(), learner.aim(), candidate.under());
        if (plain) {
            return new Choice.Prior(hindsight);
        }
        boolean inCube = candidate.proposal() instanceof VegasMap && problem.isStandardNormal();
        return new Choice.Learned(
                inCube ? ((VegasMap) candidate.proposal()).inCube() : candidate.proposal(), hindsight);
    }

    @Override
    public String toString() {
        return switch (family) {
            case BEST -> "automatic()";
            case VEGAS -> "vegas(" + points + ")";
            case MIXTURE -> "adaptiveMixture(" + points + ")";
        };
    }
}
