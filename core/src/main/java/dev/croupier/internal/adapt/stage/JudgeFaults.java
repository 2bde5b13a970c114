package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Amendment;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.optimise.BudgetedObjective;
import dev.croupier.internal.optimise.NearestFault;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;
import dev.croupier.random.RandomStream;
import dev.croupier.result.EvaluationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Judges whether the faults that the warm-up excused could matter, by bounding the share of the mass that they hide.
 * Where the density is known, that is their weight. Where it is not, the nearest edge of their region is found, r
 * standard deviations out, and the share is taken as r times the integrand there over its peak; or as unbounded, if
 * the integrand is rising into the region. Our own heuristic.
 *
 * <p>A large share ends the run with the user's own exception. A small one becomes a warning once the error is
 * smaller.
 */
public final class JudgeFaults implements Stage {
    private static final double FATAL_SHARE = 0.01;

    /** This far below its peak, in logs, a rising integrand is taken for rounding at a hopeless point. */
    private static final double HOPELESS = 5000;

    /** The evaluations for one edge: so many, and so many more for each dimension; at most this share of the run. */
    private static final int PER_EDGE = 40;

    private static final int PER_DIMENSION = 60;
    private static final double SHARE = 0.1;

    /** A point that failed, and the centre that it is nearest to. */
    private record Site(double[] point, Ellipsoid centre, double distanceSquared) {}

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        WarmUp warmUp = budget.warmUp();
        List<double[]> points = new ArrayList<>(state.faultSites());
        points.addAll(warmUp.takeFaultSites());
        WeightedSample draws = state.pool().draws();
        if (draws != null) {
            draws.faults().forEach(fault -> points.add(draws.point(fault.row())));
        }
        if (draws == null || points.isEmpty()) {
            return state;
        }
        FaultTally faults = warmUp.faults();
        List<Site> sites = sites(points, state);
        if (!state.problem().isStandardNormal() && state.optimal().isUnknown()) {
            throw rethrown(sites.get(0).point(), state.problem(), warmUp);
        }
        double share = StrictMath.exp(
                state.pool().logFaultyMass() - state.optimal().weights().logMass());
        if (share > FATAL_SHARE) {
            throw rethrown(sites.get(0).point(), state.problem(), warmUp);
        }
        for (Site site : nearestOnEachSide(sites)) {
            share = Math.max(share, hiddenShare(site, state, budget));
        }
        budget.report(
                "judge faults",
                Double.isInfinite(share)
                        ? "the integrand rises towards them"
                        : "they hide at most about " + Digits.rough(share) + " of the mass");
        return state.amended(new Amendment.ExcusedFaults(faults, share));
    }

    /** The share of the mass that the region around a site may hide; it throws if the region borders on the bulk. */
    private static double hiddenShare(Site site, WarmUpState state, WarmUpBudget budget) {
        LogIntegrand integrand = state.optimal().logIntegrand();
        NearestFault edge = edge(site, state, integrand, budget);
        // Where the prior is the target its weight beyond the edge is known, and that bounds an event's.
        boolean standard = state.problem().isStandardNormal();
        double weight = standard ? Scalars.normalCdf(-edge.distance()) : 0;
        if (Double.isInfinite(edge.distance())
                || state.optimal().isUnknown()
                || (standard && state.quantities().stream().allMatch(Quantity::hasUnitScale))) {
            return weight;
        }
        double peak = Arrays.stream(integrand.over(state.pool())).max().orElseThrow();
        // A heavy tail holds about its density times its distance, and a wide component there would make that seem
        // small.
        Ellipsoid bulk = standard ? site.centre() : state.mixture().heaviest().shape();
        double reach = Math.max(1, Math.sqrt(bulk.distanceSquared(edge.inside())));
        boolean rising = edge.value() - peak > -HOPELESS && edge.value() > edge.valueFurtherIn();
        boolean bordering = reach * StrictMath.exp(Math.max(edge.value(), edge.valueFurtherIn()) - peak) > FATAL_SHARE;
        // An integrand that rises until it overflows is divergent, which is a warning and no fault of the code's.
        if (bordering && (!rising || state.problem().isSelfNormalised())) {
            throw rethrown(edge.inside(), state.problem(), budget.warmUp());
        }
        return rising ? Double.POSITIVE_INFINITY : Math.max(weight, reach * StrictMath.exp(edge.value() - peak));
    }

    /** Nearest first. Distances are from the prior where that is the target, and otherwise from the mixture. */
    private static List<Site> sites(List<double[]> points, WarmUpState state) {
        List<Ellipsoid> centres =
                state.problem().isStandardNormal() || state.candidates().isEmpty()
                        ? List.of(Ellipsoid.ball(state.dimension(), 1))
                        : state.mixture().components().stream()
                                .map(MixtureComponent::shape)
                                .toList();
        return points.stream()
                .map(z -> centres.stream()
                        .map(centre -> new Site(z, centre, centre.distanceSquared(z)))
                        .min(Comparator.comparingDouble(Site::distanceSquared))
                        .orElseThrow())
                .sorted(Comparator.comparingDouble(Site::distanceSquared))
                .toList();
    }

    /** The nearest site, and the nearest of those that lie the other way. */
    private static List<Site> nearestOnEachSide(List<Site> sites) {
        Site first = sites.get(0);
        double[] towards = first.centre().standardised(first.point());
        Stream<Site> opposite =
                sites.stream().filter(site -> Vectors.dot(first.centre().standardised(site.point()), towards) < 0);
        return Stream.concat(Stream.of(first), opposite.limit(1)).toList();
    }

    private static NearestFault edge(Site site, WarmUpState state, LogIntegrand integrand, WarmUpBudget budget) {
        long evaluations = Math.min(
                PER_EDGE + (long) PER_DIMENSION * state.dimension(), Math.max(PER_EDGE, budget.shareOfRun(SHARE)));
        long seed = budget.warmUp().nextSeed();
        double[] point = site.point();
        Ellipsoid centre = site.centre();
        return BudgetedObjective.run(
                state.problem(),
                integrand,
                objective -> NearestFault.from(point, centre, objective, RandomStream.of(seed)),
                Math.min(evaluations, budget.shareOfRun(0.4)),
                budget.warmUp());
    }

    /** Evaluates there again, excusing nothing, so that the user's own exception is thrown. */
    private static EvaluationException rethrown(double[] z, Problem problem, WarmUp warmUp) {
        warmUp.run(1, (task, workspace) -> new PointLogDensity(problem, Space.FREE, workspace).at(z));
        return warmUp.faults().first();
    }
}
