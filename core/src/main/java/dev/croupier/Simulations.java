package dev.croupier;

import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.random.Simulation;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.List;
import org.jspecify.annotations.NullUnmarked;

/** Crude Monte Carlo for any random experiment. */
@NullUnmarked
public final class Simulations {
    private Simulations() {}

    /** The experiment's mean outcome. */
    public static Estimator<Estimate> expectation(Simulation simulation) {
        return Estimator.ofOne(
                ProblemBuilder.simulated().mean("expectation", simulation).problem(false));
    }

    /** The {@code p} quantile of the experiment's outcome; see {@link ModelBuilder#quantile}. */
    public static Estimator<Estimate> quantile(double p, Simulation simulation) {
        return Estimator.ofOne(ProblemBuilder.simulated()
                .tail("quantile", new TailMeasure(p, false), simulation)
                .problem(false));
    }

    /** The mean of the outcome's upper tail; see {@link ModelBuilder#expectedShortfall}. */
    public static Estimator<Estimate> expectedShortfall(double p, Simulation simulation) {
        return Estimator.ofOne(ProblemBuilder.simulated()
                .tail("expected shortfall", new TailMeasure(p, true), simulation)
                .problem(false));
    }

    /** The named outcomes of one experiment, each with its mean, spread and draws. */
    public static Estimator<Summary> expectations(List<String> names, Simulation.Outputs simulation) {
        return new Estimator<>(
                ProblemBuilder.simulated().means(names, simulation).problem(true), summary -> summary);
    }

    /** The probability that the experiment succeeds. */
    public static Estimator<Estimate> probability(Simulation.Trial trial) {
        return Estimator.ofOne(
                ProblemBuilder.simulated().probability("probability", trial).problem(false));
    }
}
