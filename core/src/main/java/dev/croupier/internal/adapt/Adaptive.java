package dev.croupier.internal.adapt;

import dev.croupier.internal.Check;
import dev.croupier.internal.adapt.Learner.Candidate;
import dev.croupier.internal.estimator.Crude;
import dev.croupier.internal.estimator.SubsetSimulation;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.vegas.VegasMap;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import java.util.ArrayList;
import java.util.List;

/** The methods whose warm-up learns the proposal. docs/methods.md follows the choices made here. */
public final class Adaptive extends Method {
    private static final int FEW_DIMENSIONS = 5;
    private static final double WELL_FITTED = 0.25;
    /** Under a prior, a first round smaller than this would mislead more often than help. */
    private static final int MIN_TO_LEARN = 128;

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
        return warmUp.decide("choice", () -> choose(problem, warmUp), WarmUpResult::write, WarmUpResult::read)
                .plan(problem, points, warmUp);
    }

    private WarmUpResult choose(Problem problem, WarmUp warmUp) {
        List<Quantity> aims = problem.aims(warmUp.namedQuantities());
        boolean twoForms = family != Family.VEGAS && problem.canBeCentred();
        Learner learner = new Learner(problem, warmUp, aims, twoForms ? 0.45 : 1);
        int first = learner.firstRound();
        boolean few = first < MIN_TO_LEARN;
        // Plain draws say nothing of a rare event, so there even a short warm-up is worth having.
        boolean tooShort = few && problem.thresholds().isEmpty();
        if (first == 0 || (mayStayPlain(problem) && (tooShort || isOnlyVariables(problem, aims)))) {
            return unlearned(problem, learner);
        }
        WeightedSample round = learner.draw(learner.scouts().start(), first, Learner.REPLICATES);
        if (!problem.isStandardNormal()) {
            WarmUpResult choice = underLikelihood(problem, learner, aims);
            return twoForms ? orCentred(choice, problem, learner, aims, warmUp) : choice;
        }
        List<Threshold> rare = RareEvents.among(problem, aims, learner.pool());
        if (rare.isEmpty() && mayStayPlain(problem) && few) {
            return unlearned(problem, learner);
        }
        if (rare.isEmpty() || family == Family.VEGAS) {
            return underPrior(problem, learner, aims, round, warmUp);
        }
        WarmUpResult choice = ofRareEvents(problem, learner, rare, warmUp);
        return few ? new WarmUpResult.Hurried(choice) : choice;
    }

    private boolean mayStayPlain(Problem problem) {
        return family == Family.BEST && problem.isStandardNormal();
    }

    /** Integrals, and expectations under a normalised target. */
    private WarmUpResult underPrior(
            Problem problem, Learner learner, List<Quantity> aims, WeightedSample round, WarmUp warmUp) {
        boolean best = family == Family.BEST;
        if (best && learner.aim().isBlank() && aims.stream().allMatch(Adaptive::isEvent)) {
            return new WarmUpResult.Counting(
                    warmUp.spent(), aims.stream().map(Quantity::name).toList());
        }
        Candidate prior = learner.rate(learner.scouts().start());
        boolean calm = learner.aim().ess() > round.size() / 10.0;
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
    private WarmUpResult underLikelihood(Problem problem, Learner learner, List<Quantity> aims) {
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
    private WarmUpResult orCentred(
            WarmUpResult first, Problem problem, Learner learner, List<Quantity> aims, WarmUp warmUp) {
        double effective = effectiveShare(first, learner);
        Learner second = new Learner(problem.centred(), warmUp, aims, 1);
        int n = second.firstRound();
        if (effective > WELL_FITTED || n == 0) {
            return first;
        }
        second.draw(second.scouts().start(), n, Learner.REPLICATES);
        WarmUpResult other = underLikelihood(problem.centred(), second, aims);
        return effectiveShare(other, second) > effective ? new WarmUpResult.Centred(other) : first;
    }

    /** The share of a choice's draws that would be effective; and no more than its warm-up has shown. */
    private static double effectiveShare(WarmUpResult choice, Learner learner) {
        if (!(choice instanceof WarmUpResult.Learned learned) || learner.aim().isBlank()) {
            return 0;
        }
        double share = 1
                / (1
                        + learner.aim()
                                .weights()
                                .variance(learner.rate(learned.proposal()).under()));
        return Math.min(share, 4 * learner.aim().ess() / learner.pool().size());
    }

    private WarmUpResult ofRareEvents(Problem problem, Learner learner, List<Threshold> rare, WarmUp warmUp) {
        learner.widen();
        boolean reached = RareEvents.find(learner, rare, false);
        Candidate mixture =
                learner.aim().isBlank() ? null : learner.refine(true, false, 0).get(0);
        boolean fits = reached && RareEvents.fits(learner, mixture, rare);
        // Where the levels found no way in few dimensions, chains will not either: the event may well be impossible.
        boolean worthChains = reached || problem.dimension(Space.FREE) > FEW_DIMENSIONS;
        if (!fits && worthChains && family == Family.BEST && SubsetSimulation.suits(problem, warmUp)) {
            return new WarmUpResult.Subset();
        }
        return mixture == null ? new WarmUpResult.Counting(0, List.of()) : chosen(problem, learner, mixture, false);
    }

    private static boolean isEvent(Quantity quantity) {
        return quantity.kind() == Quantity.Kind.PROBABILITY;
    }

    /** Without data, a model's own variables are best summarised by draws from their prior. */
    private static boolean isOnlyVariables(Problem problem, List<Quantity> aims) {
        return aims.stream().allMatch(aim -> aim.column() < problem.names().size());
    }

    /** Whether the prior's draws already vary little, gain greatly from even points, or will soon meet the goal. */
    private static boolean isHardToBeat(Learner learner, Candidate prior, WeightedSample round) {
        Contest.Trial trial = Contest.Trial.of(round, learner.aim());
        double gain = Math.max(1, trial.independent() / trial.even());
        return prior.variance() < 0.02
                || prior.variance() < 2 * learner.aim().leastVariance()
                || gain > (round.points().length == 1 ? 5 : 300)
                || learner.isGoalNear(prior, gain);
    }

    private static WarmUpResult unlearned(Problem problem, Learner learner) {
        return problem.hasPrior()
                ? new WarmUpResult.Prior(MissedMassCheck.NONE)
                : new WarmUpResult.Learned(learner.scouts().start(), MissedMassCheck.NONE);
    }

    private static WarmUpResult chosen(Problem problem, Learner learner, Candidate candidate, boolean plain) {
        MissedMassCheck check = MissedMassCheck.of(problem, learner.pool(), learner.aim(), candidate.under());
        if (plain) {
            return new WarmUpResult.Prior(check);
        }
        boolean inCube = candidate.proposal() instanceof VegasMap && problem.isStandardNormal();
        return new WarmUpResult.Learned(
                inCube ? ((VegasMap) candidate.proposal()).inCube() : candidate.proposal(), check);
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
