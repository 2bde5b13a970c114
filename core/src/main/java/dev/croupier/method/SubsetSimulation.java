package dev.croupier.method;

import dev.croupier.engine.Batch;
import dev.croupier.engine.Plan;
import dev.croupier.engine.Quantity;
import dev.croupier.engine.Source;
import dev.croupier.engine.WarmUp;
import dev.croupier.kernel.Internal;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;
import dev.croupier.problem.Threshold;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Finding;
import dev.croupier.result.Warning;
import dev.croupier.statistics.Accumulator;
import dev.croupier.statistics.Reader;
import dev.croupier.statistics.Writer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Au and Beck's subset simulation. A pilot fixes the levels and step sizes; each of the engine's draws is then one
 * whole, independent population, so the error bar is simply their spread.
 */
@Internal
public final class SubsetSimulation extends Method {
    private static final double INSIDE = -Double.MIN_VALUE;
    private static final double ACCEPTANCE = 0.4;
    private static final int MOST_LEVELS = 120;
    private static final int POPULATIONS = 40;
    private static final int FEWEST_EFFECTIVE = 10;
    private static final int FEWEST_CHAINS = 4;
    private static final int MOST_CHAINS = 100;

    /** An event's frozen levels, short of the event itself, and the step within each. */
    private record Ladder(Threshold event, List<double[]> rungs, long spent) implements Serializable {}

    @Override
    public void check(Problem problem) {
        if (problem.thresholds().isEmpty() || !isPossible(problem)) {
            throw unsuitable("needs a model with a tailProbability, no likelihood, and priors that uniforms can drive");
        }
    }

    /** Whether it can be used, and what is left of the budget holds enough populations. */
    static boolean suits(Problem problem, WarmUp warmUp) {
        return isPossible(problem)
                && warmUp.budget() - warmUp.spent()
                        >= 5000L * problem.thresholds().size();
    }

    private static boolean isPossible(Problem problem) {
        return problem.isStandardNormal() && problem.factors().stream().allMatch(f -> f.dimension(Space.FREE) > 0);
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        Design design =
                warmUp.decide("levels", () -> design(problem, warmUp), Design::write, in -> Design.read(in, problem));
        int tallied = problem.layout().tallied().size();
        Source populations = workspace -> {
            Chains population = new Chains(problem, design.chains(), workspace);
            double[][] estimates = new double[tallied][problem.layout().capacity()];
            return batch -> fill(batch, population, design.ladders(), estimates);
        };
        String words = "subset simulation in populations of " + design.chains() * Chains.LENGTH;
        return Plan.of(populations, words, false).costing(design.cost()).reviewed(SubsetSimulation::review);
    }

    /** The size of a population, and a ladder for each event. */
    private record Design(int chains, List<Ladder> ladders) implements Serializable {
        long cost() {
            return ladders.stream()
                    .mapToLong(ladder -> Chains.cost(chains, ladder.rungs().size()))
                    .sum();
        }

        void write(Writer out) {
            out.whole(chains)
                    .list(ladders, (ladder, to) -> to.table(ladder.rungs().toArray(double[][]::new)));
        }

        static Design read(Reader in, Problem problem) {
            Iterator<Threshold> events = problem.thresholds().iterator();
            return new Design(in.small(), in.list(from -> new Ladder(events.next(), List.of(from.table()), 0)));
        }
    }

    private static Design design(Problem problem, WarmUp warmUp) {
        List<Threshold> events = problem.thresholds();
        long each = (warmUp.budget() - warmUp.spent()) / 6 / events.size();
        int pilotChains = (int) Math.max(FEWEST_CHAINS, Math.min(MOST_CHAINS, each / 60));
        long seed = warmUp.nextSeed();
        List<Ladder> ladders = warmUp.run(events.size(), (task, workspace) -> {
            Threshold event = events.get((int) task);
            return each < Chains.cost(pilotChains, 0)
                    ? new Ladder(event, List.of(), 0)
                    : build(
                            event,
                            new Chains(problem, pilotChains, workspace),
                            pilotChains,
                            each,
                            RandomStream.of(seed, task));
        });
        ladders.forEach(ladder -> warmUp.spend(ladder.spent()));
        long left = warmUp.budget() - warmUp.spent();
        long affordable = left / POPULATIONS / new Design(1, ladders).cost();
        Design design = new Design((int) Math.max(1, Math.min(MOST_CHAINS / 2, affordable)), ladders);
        if (warmUp.isBudgetFixed()) {
            Pilot.discard(new Draws(problem, new Proposal.Prior(Space.PRIOR, 0), null), left % design.cost(), warmUp);
        }
        return design;
    }

    private static Ladder build(Threshold event, Chains pilot, int chains, long budget, RandomStream random) {
        List<double[]> rungs = new ArrayList<>();
        pilot.start(event, random);
        double step = 0.7;
        double previous = Double.POSITIVE_INFINITY;
        while (rungs.size() < MOST_LEVELS && Chains.cost(chains, rungs.size() + 1) <= budget) {
            double[] sorted = pilot.sortedDistances();
            int rank = chains - 1;
            // On a plateau of the score, the next level is whatever lies below it.
            while (rank >= 0 && sorted[rank] >= previous) {
                rank--;
            }
            if (rank < 0 || sorted[rank / 2] < 0) {
                break;
            }
            previous = Math.max(0, sorted[rank]);
            double accepted = pilot.descend(event, previous, step, random);
            step = Math.min(1, step * StrictMath.exp(1.5 * (accepted - ACCEPTANCE)));
            rungs.add(new double[] {previous, step});
        }
        return new Ladder(event, rungs, Chains.cost(chains, rungs.size()));
    }

    private static void fill(Batch batch, Chains population, List<Ladder> ladders, double[][] estimates) {
        for (int i = 0; i < batch.size(); i++) {
            for (int k = 0; k < ladders.size(); k++) {
                Ladder ladder = ladders.get(k);
                population.start(ladder.event(), batch.random());
                for (int j = 0; k == 0 && j < estimates.length; j++) {
                    batch.values()[j][i] = population.firstValues()[j];
                    estimates[j][i] = population.priorMeans()[j];
                }
                double probability = 1;
                for (double[] rung : ladder.rungs()) {
                    probability *= population.shareWithin(rung[0]);
                    population.descend(ladder.event(), rung[0], rung[1], batch.random());
                }
                estimates[ladder.event().column()][i] = probability * population.shareWithin(INSIDE);
            }
        }
        // A summary's draws must be draws, so it keeps one from each population and not their means.
        batch.keepValues(estimates.length);
        for (int j = 0; j < estimates.length; j++) {
            System.arraycopy(estimates[j], 0, batch.values()[j], 0, batch.size());
        }
    }

    /** A few dozen populations are too few for a tail fit, so a probability is judged by how many of them count. */
    private static Finding review(Quantity quantity, Finding finding, Accumulator draws) {
        if (quantity.kind() != Quantity.Kind.PROBABILITY || !(finding.value() > 0)) {
            return finding;
        }
        Finding judged = finding.clearedOf(Warning.Kind.HEAVY_VALUES);
        return draws.quantity(quantity.column()).moments().effectiveCount() >= FEWEST_EFFECTIVE
                ? judged
                : judged.doubted(List.of(new Warning(
                        Warning.Kind.TOO_FEW_DRAWS,
                        "a few populations make up most of the estimate",
                        "Run for longer")));
    }

    @Override
    public String toString() {
        return "subsetSimulation()";
    }
}
