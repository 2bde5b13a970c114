package dev.croupier.internal.estimator;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.text.Digits;
import dev.croupier.method.Method;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Subset simulation (Au and Beck, 2001): P(event) = ∏ₖ P(within level k | within level k − 1). A pilot fixes the
 * levels and step sizes; each of the engine's draws is then one whole, independent population, so the error bar is
 * their spread.
 */
public final class SubsetSimulation extends Method {
    private static final double INSIDE = -Double.MIN_VALUE;
    private static final double ACCEPTANCE = 0.4;
    private static final int MAX_LEVELS = 120;
    private static final int POPULATIONS = 40;
    private static final int MIN_EFFECTIVE = 10;
    private static final int MIN_CHAINS = 4;
    private static final int MAX_CHAINS = 100;

    /** An event's frozen levels, short of the event itself, and the step within each. */
    private record LevelSchedule(Threshold event, List<double[]> levels, long spent) implements Serializable {}

    @Override
    public void check(Problem problem) {
        refuseTails(problem);
        if (problem.thresholds().isEmpty() || !isPossible(problem)) {
            throw unsuitable("needs a model with a tailProbability, no likelihood, and priors that uniforms can drive");
        }
    }

    /** Whether it can be used, and what is left of the budget holds enough populations. */
    public static boolean suits(Problem problem, WarmUp warmUp) {
        return isPossible(problem)
                && problem.layout().tails().isEmpty()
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
        int accumulated = problem.layout().accumulated().size();
        Source populations = workspace -> {
            SubsetPopulation population = new SubsetPopulation(problem, design.chains(), workspace);
            double[][] estimates = new double[accumulated][problem.layout().capacity()];
            return batch -> fill(batch, population, design.schedules(), estimates);
        };
        String words = "subset simulation in populations of " + design.chains() * SubsetPopulation.LENGTH;
        return Plan.of(populations, words, false).costing(design.cost()).reviewed(SubsetSimulation::review);
    }

    /** The size of a population, and a schedule for each event. */
    private record Design(int chains, List<LevelSchedule> schedules) implements Serializable {
        long cost() {
            return schedules.stream()
                    .mapToLong(schedule ->
                            SubsetPopulation.cost(chains, schedule.levels().size()))
                    .sum();
        }

        void write(Writer out) {
            out.whole(chains)
                    .list(
                            schedules,
                            (schedule, to) -> to.table(schedule.levels().toArray(double[][]::new)));
        }

        static Design read(Reader in, Problem problem) {
            Iterator<Threshold> events = problem.thresholds().iterator();
            return new Design(in.small(), in.list(from -> new LevelSchedule(events.next(), List.of(from.table()), 0)));
        }
    }

    private static Design design(Problem problem, WarmUp warmUp) {
        List<Threshold> events = problem.thresholds();
        long each = (warmUp.budget() - warmUp.spent()) / 6 / events.size();
        int pilotChains = (int) Math.max(MIN_CHAINS, Math.min(MAX_CHAINS, each / 60));
        long seed = warmUp.nextSeed();
        List<LevelSchedule> schedules = warmUp.run(events.size(), (task, workspace) -> {
            Threshold event = events.get((int) task);
            return each < SubsetPopulation.cost(pilotChains, 0)
                    ? new LevelSchedule(event, List.of(), 0)
                    : build(
                            event,
                            new SubsetPopulation(problem, pilotChains, workspace),
                            pilotChains,
                            each,
                            RandomStream.of(seed, task));
        });
        schedules.forEach(schedule -> warmUp.spend(schedule.spent()));
        long left = warmUp.budget() - warmUp.spent();
        long affordable = left / POPULATIONS / new Design(1, schedules).cost();
        Design design = new Design((int) Math.max(1, Math.min(MAX_CHAINS / 2, affordable)), schedules);
        if (warmUp.isBudgetFixed()) {
            WeightedSample.discard(
                    new ImportanceSampler(problem, new Proposal.Prior(Space.PRIOR, 0), null),
                    left % design.cost(),
                    warmUp);
        }
        warmUp.report(
                "subset levels",
                Digits.counted(
                        schedules.stream()
                                .mapToInt(schedule -> schedule.levels().size())
                                .sum(),
                        "level"));
        return design;
    }

    private static LevelSchedule build(
            Threshold event, SubsetPopulation pilot, int chains, long budget, RandomStream random) {
        List<double[]> levels = new ArrayList<>();
        pilot.start(event, random);
        double step = 0.7;
        double previous = Double.POSITIVE_INFINITY;
        while (levels.size() < MAX_LEVELS && SubsetPopulation.cost(chains, levels.size() + 1) <= budget) {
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
            levels.add(new double[] {previous, step});
        }
        return new LevelSchedule(event, levels, SubsetPopulation.cost(chains, levels.size()));
    }

    private static void fill(
            Batch batch, SubsetPopulation population, List<LevelSchedule> schedules, double[][] estimates) {
        for (int i = 0; i < batch.size(); i++) {
            for (int k = 0; k < schedules.size(); k++) {
                LevelSchedule schedule = schedules.get(k);
                population.start(schedule.event(), batch.random());
                for (int j = 0; k == 0 && j < estimates.length; j++) {
                    batch.values()[j][i] = population.firstValues()[j];
                    estimates[j][i] = population.priorMeans()[j];
                }
                double probability = 1;
                for (double[] level : schedule.levels()) {
                    probability *= population.shareWithin(level[0]);
                    population.descend(schedule.event(), level[0], level[1], batch.random());
                }
                estimates[schedule.event().column()][i] = probability * population.shareWithin(INSIDE);
            }
        }
        // A summary's draws must be draws, so it keeps one from each population and not their means.
        batch.keepValues(estimates.length);
        for (int j = 0; j < estimates.length; j++) {
            System.arraycopy(estimates[j], 0, batch.values()[j], 0, batch.size());
        }
    }

    /** A few dozen populations are too few for a tail fit, so a probability is judged by how many of them count. */
    private static RawEstimate review(Quantity quantity, RawEstimate estimate, Accumulator draws) {
        if (quantity.kind() != Quantity.Kind.PROBABILITY || !(estimate.value() > 0)) {
            return estimate;
        }
        RawEstimate judged = estimate.clearedOf(Warning.Kind.HEAVY_VALUES);
        return draws.quantity(quantity.column()).moments().effectiveCount() >= MIN_EFFECTIVE
                ? judged
                : judged.withWarnings(List.of(new Warning(
                        Warning.Kind.TOO_FEW_DRAWS,
                        "a few populations make up most of the estimate",
                        "Run for longer")));
    }

    @Override
    public String toString() {
        return "subsetSimulation()";
    }
}
