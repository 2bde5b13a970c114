package dev.croupier.internal.smc;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.problem.ChainCoordinates;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.smc.move.Goal;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.move.Path;
import dev.croupier.internal.smc.move.Structure;
import dev.croupier.internal.smc.move.Tuning;
import dev.croupier.internal.smc.transport.ChainSample;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a pilot for each goal, and sizes the populations for the budget that is left. */
final class Designer {
    /** A smaller budget for a goal has no room for a pilot. */
    private static final int MIN_BUDGET = 1000;

    /**
     * The most that the pilots may take; they stop when they have what they need. Once an event's map fits, few draws
     * make a good estimate.
     */
    private static final double PILOT_SHARE = 0.6;

    private static final double PILOT_SHARE_FOR_EVENTS = 0.8;
    private static final long MAX_PILOT = 4_000_000;

    /** A budget is split into at least this many populations. */
    private static final int POPULATIONS = 40;

    /**
     * Populations grow beyond their needs, up to a point, while there are this many: enough for a fit of their tail.
     */
    private static final int PLENTY = 320;

    private static final int MAX_ENLARGING = 16;
    private static final int MIN_COST = 128;
    private static final int MAX_COST = 1 << 22;

    /** The variance wanted of a population's log mass; and the most allowed where the evidence is a by-product. */
    private static final double FOR_MASS = 0.02;

    private static final double FOR_EVIDENCE = 0.3;

    /** With more than this, a few dozen populations may all miss the large weights. */
    private static final double MAX_VARIANCE = 0.4;

    /** The bridge's share of a population: when the means rest on it; and the usual and the most when they do not. */
    private static final double WEIGHING_SHARE = 0.65;

    private static final double EVIDENCE_SHARE = 0.2;
    private static final double MAX_EVIDENCE_SHARE = 0.3;

    /** The independent draws wanted of a chain, so that its start counts for nothing. */
    private static final double DRAWS_PER_CHAIN = 50;

    private static final int MAX_THINNING = 64;
    private static final int MAX_STARTS = 512;
    private static final int MAX_SAMPLING_CHAINS = 32;
    private static final int PRIOR_DRAWS = 64;

    private final Problem problem;
    private final WarmUp warmUp;
    private final List<Goal> goals;
    private final boolean hadRoom;
    private final List<Pilot> pilots = new ArrayList<>();
    private final List<Warning> doubts = new ArrayList<>();

    /** Runs the pilots, whose chains may start from the {@code hints}, in the user's coordinates. */
    Designer(Problem problem, WarmUp warmUp, List<double[]> hints) {
        this.problem = problem;
        this.warmUp = warmUp;
        this.goals = Goal.of(problem);
        this.hadRoom = left() / goals.size() >= MIN_BUDGET;
        double share = goals.get(0).event() == null ? PILOT_SHARE : PILOT_SHARE_FOR_EVENTS;
        long each =
                (long) Math.min(share * (double) left() / goals.size(), MAX_PILOT + 2.0 * (double) generous(warmUp));
        for (int k = 0; hadRoom && k < goals.size() && pilots.size() == k; k++) {
            Pilot pilot = Pilot.run(problem, new PilotChains(problem, goals.get(k), warmUp, each), hints);
            if (pilot != null) {
                pilots.add(pilot);
                doubts.addAll(pilot.doubts());
            }
        }
    }

    /** One for each goal, up to the first that found nothing. */
    List<Pilot> pilots() {
        return pilots;
    }

    /** What a stage of the pilot may take of a very large budget, though it would settle for less. */
    static long generous(WarmUp warmUp) {
        return warmUp.budget() == Long.MAX_VALUE ? 0 : Math.min(warmUp.budget() / 32, 4 * MAX_PILOT);
    }

    private long left() {
        return warmUp.budget() - warmUp.spent();
    }

    /** The most that a population may cost for each goal. */
    private double affordable() {
        double left = Math.min((double) left(), 2.0 * (double) warmUp.affordableInTime());
        return Numerics.clamp(Math.floor(left / POPULATIONS / goals.size()), 1, MAX_COST);
    }

    Design design() {
        if (pilots.size() < goals.size()) {
            return unlearned();
        }
        if (wantsMeans()) {
            return ofPosterior(pilots.get(0));
        }
        List<List<Annealing.Level>> levels = new ArrayList<>();
        pilots.forEach(pilot -> levels.add(levelsOf(bridge(pilot))));
        int priorDraws = goals.get(0).event() == null ? 0 : (int) Numerics.clamp(affordable() / 8, 1, PRIOR_DRAWS);
        List<Bridge> bridges = new ArrayList<>();
        for (int k = 0; k < goals.size(); k++) {
            double wanted = Math.max(MIN_COST, Bridge.needed(levels.get(k), FOR_MASS));
            bridges.add(freeze(pilots.get(k), levels.get(k), Math.min(wanted, affordable() - priorDraws)));
        }
        return finish(bridges, Sampling.NONE, priorDraws);
    }

    private boolean wantsMeans() {
        return goals.get(0).isPosterior() && !problem.layout().accumulated().isEmpty();
    }

    /** Importance sampling from a wide reference, for want of anything better. */
    private Design unlearned() {
        int d = ChainCoordinates.of(problem).dimension();
        double[] ones = new double[d];
        Arrays.fill(ones, 1);
        TransportMap map = TransportMap.wide(new double[d], ones);
        doubts.add(hadRoom ? PopulationChecks.nothingFound() : PopulationChecks.ofPilot("had no room in the budget"));
        List<Bridge> bridges = goals.stream()
                .map(goal -> new Bridge(
                        new Path(problem, goal, Structure.dense(d), map, map), 1, List.of(), FirstEstimate.NONE, false))
                .toList();
        Sampling sampling = wantsMeans()
                ? new Sampling(1, 0, 1, 0, Tuning.initial(d), Double.NaN, List.of(), new double[0])
                : Sampling.NONE;
        return finish(bridges, sampling, goals.get(0).event() == null ? 0 : 1);
    }

    private Annealing.Trial bridge(Pilot pilot) {
        pilot.widen();
        PilotChains chains = pilot.chains();
        long budget = Math.min(chains.left(), Math.max(chains.spent() / 6, 1));
        Annealing.Trial bridge = Annealing.bridge(chains, PilotChains.logWeights(pilot.states(), pilot.map()), budget);
        warmUp.report("bridge", "from the fitted map " + bridge.search());
        return bridge;
    }

    private List<Annealing.Level> levelsOf(Annealing.Trial bridge) {
        if (bridge.search().rushed()) {
            doubts.add(PopulationChecks.ofPilot("ran out on the way from its map to the target"));
        }
        return bridge.search().hasParticles() ? bridge.levels() : List.of(new Annealing.Level(0, 1, null, 1));
    }

    private static Bridge freeze(Pilot pilot, List<Annealing.Level> levels, double evaluations) {
        PilotChains chains = pilot.chains();
        return Bridge.of(
                chains.path(pilot.map()),
                levels,
                evaluations,
                chains.room(1 << 16) / Population.STATES,
                pilot.firstEstimate(),
                pilot.isThin() || Bridge.load(levels) / evaluations > MAX_VARIANCE);
    }

    /** The size of a population that needs so many evaluations: more, if there would still be plenty of them. */
    private double sized(double needed) {
        double plenty = warmUp.isBudgetFixed() ? Math.min((double) left() / PLENTY, MAX_ENLARGING * needed) : 0;
        return Math.min(affordable(), Math.max(Math.max(MIN_COST, needed), plenty));
    }

    private Design ofPosterior(Pilot pilot) {
        double[] variances = variances(pilot);
        return pilot.burnIn().mixes() ? ofChains(pilot, variances) : ofWeightedPopulations(pilot, variances);
    }

    /** Only the populations' weights can say how much each mode holds, so most of the work goes to them. */
    private Design ofWeightedPopulations(Pilot pilot, double[] variances) {
        PilotChains.Moves moves = pilot.chains().moves();
        int thinning = thinning(moves.perDraw());
        List<Annealing.Level> levels = levelsOf(bridge(pilot));
        double cost = sized(Bridge.needed(levels, FOR_MASS) / WEIGHING_SHARE);
        Bridge bridge = freeze(pilot, levels, WEIGHING_SHARE * cost);
        int measured = (int) Math.max(1, (cost - (double) bridge.cost()) / (thinning + 1));
        int count = (int) Numerics.clamp(measured / 4.0, 1, MAX_SAMPLING_CHAINS);
        return finish(
                List.of(bridge),
                new Sampling(count, 0, measured / count, thinning, moves.tuning(), Double.NaN, List.of(), variances),
                0);
    }

    private static int thinning(double movesPerDraw) {
        return (int) Numerics.clamp(movesPerDraw / 4, 3, MAX_THINNING);
    }

    /**
     * A chain that mixes soon forgets its start, and weights would only add noise to its means. It starts from a
     * population if the evidence can be afforded, and otherwise from a state of the pilot's.
     */
    private Design ofChains(Pilot pilot, double[] variances) {
        PilotChains.Moves moves = pilot.chains().moves();
        double perDraw = pilot.burnIn().movesPerDraw();
        int thinning = thinning(perDraw);
        double length = DRAWS_PER_CHAIN * Math.max(perDraw, thinning + 1);
        double[] logWeights = PilotChains.logWeights(pilot.states(), pilot.map());
        double variance = PilotChains.variance(logWeights);
        double logUnit = ChainSample.mean(logWeights) - variance / 2;
        Bridge bridge = new Bridge(pilot.chains().path(pilot.map()), 0, List.of(), FirstEstimate.NONE, false);
        double spare = MAX_EVIDENCE_SHARE * Math.min(affordable(), warmUp.isBudgetFixed() ? MAX_COST : 2 * length);
        double cost = sized(length);
        // The path's squared length is about the variance of the log weights, and each unit of it takes a fresh draw.
        if (variance * moves.perDraw() / FOR_EVIDENCE <= spare) {
            Annealing.Trial trial = bridge(pilot);
            double needed =
                    trial.search().rushed() ? Double.POSITIVE_INFINITY : Bridge.needed(trial.levels(), FOR_EVIDENCE);
            if (needed <= spare) {
                cost = Math.max(cost, needed / MAX_EVIDENCE_SHARE);
                bridge = freeze(pilot, trial.levels(), Math.max(needed, EVIDENCE_SHARE * cost));
                logUnit = trial.search().logMass();
            }
        }
        double left = cost - (double) bridge.cost();
        int burnIn = (int) Math.min(2 * perDraw, left / 5);
        int states = (int) Math.max(1, (left - burnIn) / (thinning + 1));
        int stored = Math.min(pilot.states().size(), pilot.chains().room(4 * MAX_STARTS) / 4);
        List<Particle> starts = pilot.states().some(bridge.draws() > 0 ? 1 : stored);
        return finish(
                List.of(bridge),
                new Sampling(1, burnIn, states, thinning, moves.tuning(), logUnit, starts, variances),
                0);
    }

    private double[] variances(Pilot pilot) {
        int n = (int) Math.min(Math.min(pilot.states().size(), 1024), Math.max(16, left() / 100));
        List<Particle> states = pilot.states().some(n);
        Problem measured = problem;
        long seed = warmUp.nextSeed();
        double[] variances = warmUp.run(
                        1, (task, workspace) -> Measurements.variances(measured, workspace, states, seed))
                .get(0);
        warmUp.spend(n);
        return variances;
    }

    private Design finish(List<Bridge> bridges, Sampling sampling, int priorDraws) {
        Design sized = new Design(List.copyOf(bridges), sampling, priorDraws, 0, List.of());
        double runs = Numerics.clamp((double) left() / (double) sized.cost(), POPULATIONS, 4 * POPULATIONS);
        int states = priorDraws + sampling.chains() * sampling.states();
        int kept = (int) Numerics.clamp(problem.layout().keptLimit() / runs, 1, Math.max(1, states));
        return new Design(
                sized.bridges(),
                sampling,
                priorDraws,
                kept,
                doubts.stream().distinct().toList());
    }
}
