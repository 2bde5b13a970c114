package dev.croupier;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.problem.Declarations;
import dev.croupier.internal.problem.Flat;
import dev.croupier.internal.problem.Problem;
import dev.croupier.result.Summary;
import java.io.Serializable;

/** Named random variables, perhaps a likelihood, and quantities to estimate with the variables' means. */
public final class Model extends Estimator<Summary> {
    /**
     * Declares a model. It runs once when the model is made and once for each worker, and must declare the same each
     * time. So scratch arrays made inside it belong to one thread.
     */
    @FunctionalInterface
    public interface Definition extends Serializable {
        /** Makes the declarations. */
        void declare(ModelBuilder model);
    }

    private Model(Problem problem) {
        super(problem, summary -> summary.of(problem));
    }

    /** The model that a definition declares. */
    public static Model of(Definition definition) {
        Check.notNull("definition", definition);
        return new Model(Declarations.problem(declarations -> definition.declare(new ModelBuilder(declarations))));
    }

    /** The improper prior of density 1 on the whole line. A model with a flat prior has no evidence. */
    public static ContinuousDistribution flat() {
        return flat(Support.real());
    }

    /** The prior of density 1 on a range. Unlike a uniform's, that stays 1 if the range depends on other variables. */
    public static ContinuousDistribution flat(Support range) {
        return new Flat(Check.notNull("range", range));
    }
}
