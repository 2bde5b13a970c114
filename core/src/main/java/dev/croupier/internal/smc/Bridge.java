package dev.croupier.internal.smc;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.smc.move.Goal;
import dev.croupier.internal.smc.move.Path;
import dev.croupier.internal.smc.move.Structure;
import dev.croupier.internal.smc.move.Tuning;
import dev.croupier.internal.smc.transport.TransportMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * How every population goes from a fitted map to one goal's target. Nothing in it adapts, so the product of the mean
 * weights is an unbiased estimate of the target's mass.
 *
 * @param draws from the map, to begin with; 0 if chains start on the target and there is no population
 * @param steps the temperatures strictly between 0 and 1
 * @param thin whether the pilot's chains found mass where the map is so thin that populations may not get there
 */
record Bridge(Path path, int draws, List<Step> steps, FirstEstimate first, boolean thin) implements Serializable {
    private static final int MIN_CHAINS = 4;
    private static final int MIN_DRAWS = 16;

    /** A level that showed less load than this may have been lucky. */
    private static final double LEAST_LOAD = 0.02;

    record Step(double beta, int chains, int moves, Tuning tuning) implements Serializable {}

    /** Shares the evaluations among a pilot's levels by the roots of their loads, which gives the least variance. */
    static Bridge of(
            Path path, List<Annealing.Level> levels, double evaluations, int room, FirstEstimate first, boolean thin) {
        double total = Math.sqrt(load(levels));
        List<Step> steps = new ArrayList<>();
        for (Annealing.Level level : levels.subList(1, levels.size())) {
            double share = evaluations * root(level) / total;
            int chains = (int) Math.min(room, Math.max(Math.min(MIN_CHAINS, share), share / level.moves()));
            if (chains > 0) {
                steps.add(new Step(level.beta(), chains, (int) (share / chains), level.tuning()));
            }
        }
        long spare = (long) evaluations - new Bridge(path, 0, steps, first, thin).cost();
        return new Bridge(path, (int) Math.max(1, Math.min(room, spare)), List.copyOf(steps), first, thin);
    }

    private static double root(Annealing.Level level) {
        return Math.sqrt(Math.max(LEAST_LOAD, level.load()));
    }

    /** The variance of a population's log evidence, times its evaluations. */
    static double load(List<Annealing.Level> levels) {
        double sum = levels.stream().mapToDouble(Bridge::root).reduce(0, Double::sum);
        return sum * sum;
    }

    /** The evaluations that give a population that variance, and each of its levels a few whole chains. */
    static double needed(List<Annealing.Level> levels, double variance) {
        double least = MIN_DRAWS
                + MIN_CHAINS * levels.stream().mapToLong(Annealing.Level::moves).sum();
        return Math.max(least, load(levels) / variance);
    }

    long cost() {
        return draws
                + steps.stream()
                        .mapToLong(step -> (long) step.chains() * step.moves())
                        .sum();
    }

    void write(Writer out) {
        out.real(path.goal().level());
        path.structure().write(out);
        path.map().write(out);
        out.whole(draws)
                .list(
                        steps,
                        (step, to) -> step.tuning()
                                .write(to.real(step.beta()).whole(step.chains()).whole(step.moves())));
        first.write(out);
        out.flag(thin);
    }

    static Bridge read(Reader in, Problem problem, Goal goal) {
        Goal levelled = goal.atLevel(in.real());
        Structure structure = Structure.read(in);
        TransportMap map = TransportMap.read(in);
        return new Bridge(
                new Path(problem, levelled, structure, map, map),
                in.small(),
                in.list(from -> new Step(from.real(), from.small(), from.small(), Tuning.read(from))),
                FirstEstimate.read(in),
                in.flag());
    }
}
