package dev.croupier;

import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.random.Simulation;
import dev.croupier.result.Estimate;

/** Crude Monte Carlo for any random experiment. */
public final class Simulations {
    private Simulations() {}

    /** The experiment's mean outcome. */
    public static Estimator<Estimate> expectation(Simulation simulation) {
        return Estimator.ofOne(
                ProblemBuilder.simulated().mean("expectation", simulation).problem(false));
    }

    /** The probability that the experiment succeeds. */
    public static Estimator<Estimate> probability(Simulation.Trial trial) {
        return Estimator.ofOne(
                ProblemBuilder.simulated().probability("probability", trial).problem(false));
    }
}
