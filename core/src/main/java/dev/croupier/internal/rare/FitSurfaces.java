package dev.croupier.internal.rare;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.reliability.Branch;
import dev.croupier.internal.reliability.BranchSearch;
import dev.croupier.internal.reliability.DesignPointReport;
import dev.croupier.internal.reliability.LimitState;
import dev.croupier.internal.reliability.Paraboloid;
import dev.croupier.internal.reliability.PilotLines;
import dev.croupier.internal.reliability.SurfaceSampling;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The warm-up for scored events on a small budget: find the design points, fit a surface at each, and end with {@link
 * SurfaceSampling}. Where that does not suit the score it gives no result, and the stages that follow go on.
 */
public final class FitSurfaces implements Stage {
    /** The calls from which the other stages are as accurate, and from which they give reliable answers at all. */
    private static final long MAX_CALLS = 20_000;

    private static final long ENOUGH_FOR_OTHERS = 1200;

    /**
     * With so many calls a dimension, a learned mixture's relative variance is about 1; and then it falls as they grow.
     */
    private static final double MIXTURE_CALLS = 2000;

    /**
     * The probes rule out no branch of much less than this share, so a run is not aimed at a smaller relative error:
     * with calls to spare, it spreads them further from the surfaces.
     */
    private static final double FINEST = 0.002;

    /** The main run needs so many draws for an error bar. */
    private static final int MIN_DRAWS = 32;

    /** A surface takes d² numbers, and its axes d³ steps. */
    private static final int MAX_DIMENSION = 256;

    /** The most of the calls that the search may take, and of the rest that the fits may. */
    private static final double SEARCH_SHARE = 0.7;

    private static final double FIT_SHARE = 0.3;

    /** One call in so many is a probe for further branches, within these limits. */
    private static final int CALLS_PER_PROBE = 5;

    private static final int MIN_PROBES = 16;
    private static final int MAX_PROBES = 256;

    /** A run to a tolerance makes about so many calls, however loose that is. */
    private static final long SHORTEST_RUN = 400;

    /** The prior's share of the draws: for the variables' means alone, and if other quantities are asked for. */
    private static final double PRIOR_SHARE = 0.08;

    private static final double PRIOR_SHARE_WITH_OTHERS = 0.4;

    /** A branch with this share of the probability needs no surface. */
    private static final double NEGLIGIBLE = 1e-4;

    /** The share of the calls for finding how near the user's code fails. */
    private static final double FAULT_SHARE = 0.15;

    /** Whether the run is short, and asks about events whose scores may be smooth. */
    public static boolean suits(WarmUpState state, WarmUpBudget budget) {
        Problem problem = state.problem();
        List<Threshold> events = events(state);
        if (events.isEmpty() || !problem.layout().tails().isEmpty() || state.dimension() > MAX_DIMENSION) {
            return false;
        }
        boolean continuous = problem.factors().stream()
                .allMatch(factor -> factor.dimension(Space.FREE) > 0
                        && IntStream.range(0, factor.dimension(Space.POINT)).noneMatch(factor::isDiscrete));
        long calls = calls(state, budget.warmUp());
        boolean bands = events.stream().anyMatch(event -> Double.isFinite(width(event)));
        return continuous
                && calls < (bands || hasOthers(state) ? ENOUGH_FOR_OTHERS : MAX_CALLS)
                && forSearch(budget.warmUp()) >= events.size() * (2L * state.dimension() + MIN_PROBES);
    }

    private static List<Threshold> events(WarmUpState state) {
        return state.problem().thresholds().stream()
                .filter(event ->
                        state.quantities().stream().anyMatch(each -> each.name().equals(event.name())))
                .toList();
    }

    private static double width(Threshold event) {
        return event.below() - event.above();
    }

    private static boolean hasOthers(WarmUpState state) {
        return state.quantities().size() > events(state).size();
    }

    /** The budget, or what a relative tolerance would take with terms that vary by as much as their mean. */
    private static long calls(WarmUpState state, WarmUp warmUp) {
        double needed = events(state).stream()
                .mapToDouble(event -> warmUp.drawsNeeded(event.name(), 1, 1))
                .max()
                .orElseThrow();
        return (long) Math.min((double) (warmUp.budget() - warmUp.spent()), Math.max(SHORTEST_RUN, needed));
    }

    private static long forSearch(WarmUp warmUp) {
        long left = Math.min(MAX_CALLS, warmUp.budget() - warmUp.spent());
        return Math.min(left - MIN_DRAWS, (long) (SEARCH_SHARE * (double) left));
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUp warmUp = budget.warmUp();
        long before = warmUp.spent();
        WarmUpState state = attempt(start, warmUp);
        // The stages that follow keep their share of what is left.
        budget.extendBy((long) ((double) (warmUp.spent() - before) * (1 - (double) budget.total() / warmUp.budget())));
        return state;
    }

    private static WarmUpState attempt(WarmUpState start, WarmUp warmUp) {
        List<Threshold> events = events(start);
        long calls = calls(start, warmUp);

        long searchEnd = warmUp.spent() + forSearch(warmUp);
        int probes = (int) Numerics.clamp((double) calls / events.size() / CALLS_PER_PROBE, MIN_PROBES, MAX_PROBES);
        RandomStream random = RandomStream.of(warmUp.nextSeed());
        WarmUpState state = start;
        List<Search> searches = new ArrayList<>();
        for (int k = 0; k < events.size(); k++) {
            Threshold event = events.get(k);
            LimitState limitState = LimitState.of(start.problem(), event, warmUp);
            BranchSearch search =
                    new BranchSearch(limitState, (searchEnd - warmUp.spent()) / (events.size() - k), random);
            if (!search.begin()) {
                warmUp.report("design points", "the score of " + event.name() + " fails, or is random");
                return start;
            }
            if (search.isOriginInside()) {
                warmUp.report("design points", event.name() + " holds at the variables' medians");
                if (leavesEnoughForOthers(warmUp)) {
                    return start;
                }
                continue;
            }
            BranchSearch.Result found = search.run(start.startingPoints(), probes);
            warmUp.report("design points", describe(found, event));
            if (found.branches().isEmpty()
                    || !found.branches().get(0).isFilledBy(width(event))
                    || (!found.finished() && leavesEnoughForOthers(warmUp))) {
                return start;
            }
            state = found.finished() ? state : state.warned(unfinished(event));
            searches.add(new Search(event, limitState, found));
        }
        if (searches.isEmpty()) {
            return start.finish(new WarmUpResult.Counting(0, List.of()));
        }
        long left = warmUp.budget() - warmUp.spent();
        long wanted = (long) (FIT_SHARE * (double) Math.min(left, Math.max(calls, 10L * start.dimension())));
        long forFits = Math.min(left - MIN_DRAWS, wanted) / searches.size();
        List<SurfaceSampling.Event> fitted = searches.stream()
                .map(each -> fit(each, forFits, random, warmUp))
                .toList();
        if (fitted.stream()
                .anyMatch(event -> event.surfaces().isEmpty() || isOutdone(event, calls, start.dimension()))) {
            return start;
        }
        fitted = fitted.stream()
                .map(event -> event.blurredTo(FINEST * FINEST * (double) calls))
                .toList();
        double priorShare = hasOthers(start) || searches.size() < events.size() ? PRIOR_SHARE_WITH_OTHERS : PRIOR_SHARE;
        long forFaults =
                Math.min(warmUp.budget() - warmUp.spent() - MIN_DRAWS, ProbeFaults.calls(FAULT_SHARE * (double) calls));
        double least =
                fitted.stream().mapToDouble(SurfaceSampling.Event::mass).min().orElseThrow();
        Warning faults = ProbeFaults.judge(start.problem(), events, least, forFaults, warmUp);
        if (faults != null && leavesEnoughForOthers(warmUp)) {
            return start;
        }
        return (faults == null ? state : state.warned(faults))
                .finish(new WarmUpResult.Surfaces(SurfaceSampling.of(fitted, priorShare, random)));
    }

    private static boolean leavesEnoughForOthers(WarmUp warmUp) {
        return warmUp.budget() - warmUp.spent() >= Math.max(ENOUGH_FOR_OTHERS, warmUp.spent());
    }

    /** Whether a learned mixture would have the less variance. */
    private static boolean isOutdone(SurfaceSampling.Event event, long calls, int dimension) {
        double mixtures = MIXTURE_CALLS * dimension / (double) calls;
        return mixtures <= 1 && event.relativeVariance() > mixtures;
    }

    private record Search(Threshold event, LimitState limitState, BranchSearch.Result found) {}

    /** The branches share the calls by the root of their probability to first order. */
    private static SurfaceSampling.Event fit(Search search, long calls, RandomStream random, WarmUp warmUp) {
        List<Branch> branches = search.found().branches();
        double[] shares = branches.stream()
                .mapToDouble(branch -> Math.sqrt(Scalars.normalCdf(-branch.index())))
                .toArray();
        double total =
                IntStream.range(0, shares.length).mapToDouble(k -> shares[k]).sum();
        List<Paraboloid> surfaces = new ArrayList<>();
        double mass = 0;
        for (int k = 0; k < shares.length && shares[k] * shares[k] > NEGLIGIBLE * mass; k++) {
            long own = Math.min(
                    (long) ((double) calls * shares[k] / total),
                    PilotLines.useful(branches.get(k).direction().length));
            Paraboloid surface = PilotLines.fit(search.limitState(), branches.get(k), branches, own, random);
            if (surface.mass() > Double.MIN_NORMAL / NEGLIGIBLE) {
                surfaces.add(surface);
                mass += surface.mass();
            }
            warmUp.check();
        }
        warmUp.report(
                "fit surfaces",
                Digits.counted(surfaces.size(), "paraboloid") + " with a probability of " + Digits.rough(mass));
        return new SurfaceSampling.Event(search.event().column(), DesignPointReport.table(search.found()), surfaces);
    }

    private static String describe(BranchSearch.Result found, Threshold event) {
        if (found.branches().isEmpty()) {
            return "none of " + event.name();
        }
        return found.branches().size() + " of " + event.name() + ", with a least reliability index of "
                + Digits.twoPlaces(found.branches().get(0).index()) + (found.finished() ? "" : "; more may be unseen");
    }

    private static Warning unfinished(Threshold event) {
        return new Warning(
                Warning.Kind.POOR_WARM_UP,
                "the search for the design points of \"" + event.name() + "\" did not finish, so it may have more",
                "Start again with ten times the budget");
    }
}
