package dev.croupier.internal.smc;

import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.ChainCoordinates;
import dev.croupier.internal.problem.JointDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.smc.move.Colouring;
import dev.croupier.internal.smc.move.Explorer;
import dev.croupier.internal.smc.move.Goal;
import dev.croupier.internal.smc.move.MarkovChain;
import dev.croupier.internal.smc.move.MoveCounts;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.move.Path;
import dev.croupier.internal.smc.move.Structure;
import dev.croupier.internal.smc.move.Tuning;
import dev.croupier.internal.smc.transport.ChainSample;
import dev.croupier.internal.smc.transport.LaplaceMap;
import dev.croupier.internal.smc.transport.MapFitter;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.random.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** A pilot's chains for one goal, and what it has learned from them: the structure, a map and the moves' tuning. */
final class PilotChains {
    /** The gain of the moves' adaptation, once their sizes are about right. */
    static final double GAIN = 0.12;

    /** A population's step takes at least this many evaluations, and there are at most this many steps. */
    static final int MIN_STEP = 32;

    static final int MAX_STEPS = 400;
    static final int MAX_CHAINS = 1024;

    /** A search spends one part in this many on its first draws. */
    static final int FIRST_DRAWS_PART = 12;

    private static final int MIN_CHAINS = 16;
    private static final int MAX_DRAWS = 4096;
    private static final int TASKS = 8;

    /** A round keeps no more numbers than this: 16 MB. */
    private static final int MAX_VALUES = 1 << 21;

    private static final int MIN_TO_FIT = 16;
    private static final int MAX_PROBES = 7;

    /** A probe may take this share of the pilot's budget. */
    private static final double PROBE_SHARE = 0.04;

    private final Problem problem;
    private final WarmUp warmUp;
    private final ChainCoordinates coordinates;
    private final long budget;
    private final BitSet entangled = new BitSet();
    private Goal goal;
    private Structure structure;
    private int probes;
    private long spent;
    private long lastFit;
    private MapFitter fitter;
    private TransportMap laplace;
    private double[][] productAxes;
    private Moves moves;
    private MoveCounts counts = new MoveCounts();

    /**
     * What the moves are made from.
     *
     * @param map null until one is fitted
     * @param perDraw roughly how many of them make an independent draw of a typical coordinate
     */
    record Moves(TransportMap map, Tuning tuning, double perDraw) {}

    PilotChains(Problem problem, Goal goal, WarmUp warmUp, long budget) {
        this.problem = problem;
        this.goal = goal;
        this.warmUp = warmUp;
        this.coordinates = ChainCoordinates.of(problem);
        this.budget = budget;
        this.structure = Structure.dense(dimension());
        this.moves = new Moves(null, Tuning.initial(dimension()), 4.0 * dimension());
    }

    int dimension() {
        return coordinates.dimension();
    }

    ChainCoordinates coordinates() {
        return coordinates;
    }

    WarmUp warmUp() {
        return warmUp;
    }

    /** All that the pilot may spend; under a time limit, by the pace so far. */
    long budget() {
        return Math.min(budget, warmUp.affordableInTime());
    }

    long spent() {
        return spent;
    }

    void spend(long evaluations) {
        spent += evaluations;
        warmUp.spend(evaluations);
    }

    long left() {
        return Math.max(0, budget() - spent());
    }

    Goal goal() {
        return goal;
    }

    void setLevel(double level) {
        goal = goal.atLevel(level);
    }

    Moves moves() {
        return moves;
    }

    void use(Moves next) {
        moves = next;
    }

    /** Of the last round. */
    MoveCounts counts() {
        return counts;
    }

    Path path(TransportMap reference) {
        return new Path(problem, goal, structure, reference, moves.map());
    }

    RandomStream newStream() {
        return RandomStream.of(warmUp.nextSeed());
    }

    private record Counted<R>(R result, FaultTally faults) implements Serializable {}

    /** Runs tasks on the run's workers, and counts the faults that they excuse. The caller counts evaluations. */
    <R> List<R> run(int tasks, Job<R> job) {
        Problem own = problem;
        List<Counted<R>> results = warmUp.run(tasks, (task, workspace) -> {
            JointDensity density = JointDensity.of(own, workspace);
            density.takeFaults();
            return new Counted<>(job.run(task, workspace), density.takeFaults());
        });
        results.forEach(each -> warmUp.excuse(each.faults()));
        return results.stream().map(Counted::result).toList();
    }

    boolean isSparse() {
        return structure.isSparse() && 2 * sweep() <= dimension();
    }

    /** How many moves of a random walk visit every coordinate. */
    int sweep() {
        return new Colouring(structure, coordinates.variables(), null).sweep();
    }

    /** A length for chains that are soon resampled: two independent draws, but no more than a few sweeps. */
    int shortChain() {
        return (int) Numerics.clamp(2 * moves.perDraw(), 8, 8.0 * Math.max(4, sweep()));
    }

    /** As many states as are wanted, if memory allows. */
    int room(long wanted) {
        return (int) Math.min(wanted, Math.max(256, MAX_VALUES / dimension()));
    }

    /** Independent draws from a reference, or from the prior. A fault among them ends the run if {@code strict}. */
    Particles draw(TransportMap reference, long wanted, boolean strict) {
        int n = room(Math.max(MIN_CHAINS, Math.min(MAX_DRAWS, wanted)));
        Path path = path(reference);
        long seed = warmUp.nextSeed();
        List<List<Particle>> parts = run(TASKS, (task, workspace) -> {
            Explorer explorer = path.explorer(workspace);
            RandomStream random = RandomStream.of(seed, task);
            List<Particle> draws = new ArrayList<>();
            for (long i = n * task / TASKS; i < n * (task + 1) / TASKS; i++) {
                draws.add(explorer.draw(random));
                if (strict && explorer.fault() != null) {
                    throw explorer.fault();
                }
            }
            return draws;
        });
        spend(n);
        return new Particles(parts.stream().flatMap(List::stream).toList(), 1);
    }

    /** Those of some points, in the user's coordinates, that have chain coordinates and any density. */
    List<Particle> locate(List<double[]> points) {
        if (points.isEmpty()) {
            return List.of();
        }
        Path path = path(null);
        List<double[]> shipped = List.copyOf(points);
        spend(points.size());
        return run(
                        1,
                        (task, workspace) -> shipped.stream()
                                .map(path.explorer(workspace)::at)
                                .filter(Particle::isAlive)
                                .toList())
                .get(0);
    }

    /** Starts the moves afresh for a search, from the ranges of its first draws that are alive. */
    void forgetMoves(Particles alive) {
        Tuning tuning = Tuning.initial(dimension());
        if (alive.size() > 0) {
            tuning = tuning.stepping(
                    Arrays.stream(ChainSample.ofRows(alive.points(), 1).columns())
                            .mapToDouble(PilotChains::interquartileRange)
                            .toArray());
        }
        moves = new Moves(null, tuning, 4.0 * sweep());
    }

    static double interquartileRange(double[] column) {
        Arrays.sort(column);
        double range = column[column.length * 3 / 4] - column[column.length / 4];
        return range > 0 && range < Double.POSITIVE_INFINITY ? range : 1;
    }

    /** Resamples as many short chains as those evaluations allow, and runs them. */
    Particles step(
            Particles from, Particles.Weighted by, TransportMap reference, double beta, long allowed, boolean first) {
        int count = (int) Numerics.clamp((double) allowed / shortChain(), MIN_CHAINS, room(MAX_CHAINS));
        int length = (int) Math.min(allowed / count, 4L * shortChain());
        double gain = first ? MarkovChain.SEARCHING : GAIN;
        return move(from.resample(by, count, newStream()), new Round(reference, beta, length, 2 * MAX_CHAINS, gain));
    }

    /** Refits on the way to the target; but a fit takes a time like d², so only after evaluations like that. */
    void refitIfDue(Particles states) {
        long due = (long) dimension() * (goal.event() != null ? 4 : Math.max(64, 4 * dimension()));
        if (states.size() >= MIN_TO_FIT && (moves.map() == null || spent() - lastFit >= due)) {
            refit(states, false);
            lastFit = spent();
        }
    }

    /**
     * One round of chains.
     *
     * @param reference null for the prior
     * @param kept about how many states to keep in all
     */
    record Round(TransportMap reference, double beta, int moves, int kept, double gain) implements Serializable {}

    private record Part(Particles states, Tuning tuning, MoveCounts counts) implements Serializable {}

    /** Runs a chain from each start, and tunes the moves by what they did. */
    Particles move(List<Particle> starts, Round round) {
        Path path = path(round.reference());
        Tuning tuning = moves.tuning();
        double[] spreads = spreads(starts);
        int length = Math.max(1, Math.min(round.moves(), room(round.kept()) / starts.size()));
        int n = starts.size();
        int tasks = n <= 2 * TASKS ? n : TASKS;
        long seed = warmUp.nextSeed();
        List<Particle> shipped = List.copyOf(starts);
        List<Part> parts = run(tasks, (task, workspace) -> {
            MarkovChain chain = path.chain(workspace);
            Tuning own = tuning.copy();
            MoveCounts tally = new MoveCounts(spreads);
            chain.tune(round.beta(), own, round.gain(), tally);
            List<Particle> mine = shipped.subList((int) (n * task / tasks), (int) (n * (task + 1) / tasks));
            return new Part(
                    Particles.walk(chain, mine, round.moves(), length, RandomStream.of(seed, task)), own, tally);
        });
        spend((long) n * round.moves());
        counts = new MoveCounts(spreads);
        parts.forEach(part -> counts.add(part.counts()));
        Particles states = new Particles(
                parts.stream().flatMap(part -> part.states().all().stream()).toList(), length);
        Tuning tuned = Tuning.median(parts.stream().map(Part::tuning).toList()).within(spreads(states.ends()));
        moves = new Moves(
                moves.map(), moves.map() == null ? tuned : tuned.sharing(counts.bestShares()), counts.movesPerDraw());
        if (!counts.entangled().isEmpty()) {
            disentangle(states);
        }
        return states;
    }

    private static double[] spreads(List<Particle> states) {
        Particles some = new Particles(states, 1);
        List<double[]> columns =
                new ArrayList<>(List.of(ChainSample.ofRows(some.points(), 1).columns()));
        columns.add(some.each(Particle::logLikelihood));
        return columns.stream()
                .mapToDouble(column -> ChainSample.spread(column, ChainSample.mean(column)))
                .toArray();
    }

    /** The probes missed a dependence. More of them may show it; after that, the colour's coordinates move singly. */
    private void disentangle(Particles states) {
        if (probes + 2 > MAX_PROBES) {
            entangled.or(counts.entangled());
            structure = structure.without(entangled);
        } else {
            states.some(2).forEach(this::probe);
            probes = left() > dimension() ? probes : MAX_PROBES;
        }
    }

    /** Learns which terms each coordinate changes at that state, if there are terms and the budget allows. */
    void probe(Particle at) {
        if (!goal.isPosterior() || dimension() + 1 > Math.min(left(), PROBE_SHARE * budget())) {
            return;
        }
        Path path = path(null);
        double[] steps = moves.tuning().steps();
        long seed = warmUp.nextSeed();
        List<List<Structure>> found = run(1, (task, workspace) -> {
            Explorer explorer = path.explorer(workspace);
            return explorer.hasTerms() ? List.of(explorer.probe(at.point(), steps, RandomStream.of(seed))) : List.of();
        });
        for (Structure each : found.get(0)) {
            spend(dimension() + 1L);
            structure = each.without(entangled);
            fitter = null;
            probes++;
        }
    }

    private record Approximation(TransportMap map, long spent) implements Serializable {}

    /** Tries Laplace's approximation from that state. A hierarchy's mode is far from its mass, so it is spared. */
    void approximate(Particle from, long allowed) {
        if (coordinates.hierarchical() || !Arrays.stream(coordinates.counts()).allMatch(Objects::isNull)) {
            return;
        }
        Path path = path(null);
        double[] scale =
                Arrays.stream(moves.tuning().steps()).map(step -> step / 2).toArray();
        Approximation found = run(1, (task, workspace) -> {
                    Explorer explorer = path.explorer(workspace);
                    long[] spent = {0};
                    TransportMap map = allowed < LaplaceMap.cost(scale.length)
                            ? null
                            : LaplaceMap.fit(
                                    point -> {
                                        spent[0]++;
                                        return explorer.logDensity(point);
                                    },
                                    from.point(),
                                    scale,
                                    allowed);
                    return new Approximation(map, spent[0]);
                })
                .get(0);
        spend(found.spent());
        laplace = found.map();
    }

    /** Looks for axes along which the target is a product, and if there are any, refits along them. */
    void findProductAxes(Particles states) {
        productAxes = ProductSearch.run(this, states);
        if (productAxes != null) {
            refit(states, true);
        }
    }

    /** Fits the moves' map to some states. At the target, Laplace's wins if the log weights vary less under it. */
    void refit(Particles states, boolean atTarget) {
        if (fitter == null) {
            boolean searches = !coordinates.hierarchical() || !structure.isSparse();
            fitter = new MapFitter(structure.byInfluence(), coordinates.counts(), searches, warmUp::check);
        }
        TransportMap map = fitter.fit(states.points(), states.length(), states.each(Particle::logDensity), productAxes);
        if (atTarget
                && laplace != null
                && isTypical(states, laplace)
                && variance(logWeights(states, laplace)) < variance(logWeights(states, map))) {
            map = laplace;
        }
        moves = new Moves(map, moves.tuning(), moves.perDraw());
    }

    /** Log weights can be level under a map that is far too wide, as when a hard constraint cuts the target short. */
    private boolean isTypical(Particles states, TransportMap map) {
        TransportMap.Scores scores = new TransportMap.Scores(dimension());
        double squares = 0;
        for (Particle state : states.ends()) {
            map.toScores(state.point(), scores);
            squares += Vectors.dot(scores.z, scores.z);
        }
        return squares > 0.5 * dimension() * states.chains();
    }

    /** The log of the target's density over a map's, at each state. */
    static double[] logWeights(Particles states, TransportMap map) {
        double[] logs = map.logDensities(states.points());
        Arrays.setAll(logs, i -> states.all().get(i).logDensity() - logs[i]);
        return logs;
    }

    static double variance(double[] values) {
        double sd = ChainSample.spread(values, ChainSample.mean(values));
        return sd * sd;
    }
}
