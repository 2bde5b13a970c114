package dev.croupier;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.problem.Declarations;
import dev.croupier.internal.problem.Flat;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.sensitivity.Inputs;
import dev.croupier.internal.sensitivity.SobolMethod;
import dev.croupier.result.Sensitivity;
import dev.croupier.result.Summary;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullUnmarked;

/** Named random variables, perhaps a likelihood, and quantities to estimate with the variables' means. */
public final class Model extends Estimator<Summary> {
    /**
     * Declares a model. It runs once when the model is made and once for each worker, and must declare the same each
     * time. So scratch arrays made inside it belong to one thread.
     */
    @FunctionalInterface
    @NullUnmarked
    public interface Definition extends Serializable {
        /** Makes the declarations. */
        void declare(ModelBuilder model);
    }

    private final Problem declared;

    private Model(Problem problem) {
        super(problem, summary -> summary.of(problem));
        declared = problem;
    }

    /** The model that a definition declares. */
    @NullUnmarked
    public static Model of(Definition definition) {
        Check.notNull("definition", definition);
        return new Model(Declarations.problem(declarations -> definition.declare(new ModelBuilder(declarations))));
    }

    /**
     * The first-order and total Sobol indices of an output: a derived value, an expectation's function or an event. The
     * inputs are those named, of which an array counts as one; or, if none is, all the variables and elements.
     *
     * <p>Variables with a joint distribution are one input, and cannot be parted. One that is {@code given} others
     * stands for its own randomness alone. What the model draws from {@code random} is one more input, which is held
     * still while others change, and is reported if {@code "random"} is named. The model must have no data.
     */
    public Estimator<Sensitivity> sensitivity(String output, String... inputs) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        for (String input : Check.notNull("inputs", inputs)) {
            groups.put(Check.unused(input, groups.keySet()), List.of(input));
        }
        return indices(output, groups.isEmpty() ? Inputs.of(declared) : Inputs.of(declared, groups));
    }

    /** The same for named groups of inputs, in the map's order. Groups may overlap, and may leave inputs out. */
    public Estimator<Sensitivity> sensitivity(String output, Map<String, List<String>> groups) {
        return indices(output, Inputs.of(declared, groups));
    }

    private Estimator<Sensitivity> indices(String output, List<Inputs.Input> inputs) {
        SobolMethod sobol = SobolMethod.of(declared, output, inputs);
        List<String> names = inputs.stream().map(Inputs.Input::name).toList();
        return new Estimator<>(sobol.problem(), sobol, summary -> new Sensitivity(output, names, summary), null);
    }

    /** The improper prior of density 1 on the whole line. A model with a flat prior has no evidence. */
    public static ContinuousDistribution flat() {
        return flat(Support.real());
    }

    /** The prior of density 1 on a range. Unlike a uniform's, that stays 1 if the range depends on other variables. */
    @NullUnmarked
    public static ContinuousDistribution flat(Support range) {
        return new Flat(Check.notNull("range", range));
    }
}
