package dev.croupier.benchmarks.family;

import static java.lang.Math.sqrt;

import dev.croupier.engine.Stop;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** A kind of problem with known answers, from which a seed picks an instance. */
public final class Family {
    private static final double SHARE_WITH_TOLERANCE = 0.25;
    private static final double LEAST_BUDGET = 1000;

    private final String name;
    private final boolean ordinary;
    private final double leastBudget;
    private final double mostBudget;
    private final Function<Choices, Problem> generator;

    private Family(
            String name,
            boolean ordinary,
            double leastBudget,
            double mostBudget,
            Function<Choices, Problem> generator) {
        this.name = name;
        this.ordinary = ordinary;
        this.leastBudget = leastBudget;
        this.mostBudget = mostBudget;
        this.generator = generator;
    }

    static Family ordinary(String name, double mostBudget, Function<Choices, Problem> generator) {
        return new Family(name, true, LEAST_BUDGET, mostBudget, generator);
    }

    static Family hostile(String name, double mostBudget, Function<Choices, Problem> generator) {
        return new Family(name, false, LEAST_BUDGET, mostBudget, generator);
    }

    /** The same family, with budgets from that many evaluations. */
    Family from(double least) {
        return new Family(name, ordinary, least, mostBudget, generator);
    }

    /** Every family, the ordinary ones first. */
    public static List<Family> all() {
        return Stream.of(
                        IntegralFamilies.ALL,
                        ExpectationFamilies.ALL,
                        DensityFamilies.ALL,
                        PosteriorFamilies.ALL,
                        EventFamilies.ALL,
                        SmallBudgetFamilies.ALL,
                        CombinationFamilies.ALL,
                        TailFamilies.ALL,
                        BugFamily.ALL,
                        TemperingFamilies.ALL)
                .flatMap(List::stream)
                .sorted(Comparator.comparing(family -> !family.ordinary))
                .toList();
    }

    /** One of its problems, for another family to use. */
    Problem generate(Choices c) {
        return generator.apply(c);
    }

    public String name() {
        return name;
    }

    /** Whether users have such problems every day, so that a warning is itself a failure. */
    public boolean isOrdinary() {
        return ordinary;
    }

    public Instance instance(long seed) {
        return instance(seed, Integer.MAX_VALUE);
    }

    /** An instance of at most that dimension, or else of the family's least. */
    Instance instance(long seed, int mostDimensions) {
        // The name keeps the families independent of each other, and of their order.
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() ^ name.hashCode());
        long runSeed = random.nextLong();
        Choices c = new Choices(random, mostDimensions);
        long budget = Math.round(c.logUniform(leastBudget, mostBudget));
        Problem problem = generator.apply(c);
        Stop until = Stop.evaluations(budget);
        if (c.uniform(0, 1) < SHARE_WITH_TOLERANCE) {
            // Plain draws with a spread of one unit would meet it with between 1/25 and all of the budget.
            double tolerance = c.noted("tolerance", c.logUniform(2, 10) / sqrt(budget));
            until = problem.tolerance().apply(tolerance).or(until);
        }
        return new Instance(
                c + ", budget " + budget,
                problem.truth(),
                problem.unit(),
                problem.findability(),
                budget,
                until,
                runSeed,
                problem.run());
    }

    @Override
    public String toString() {
        return name;
    }
}
