package dev.croupier;

import dev.croupier.distribution.DensityKind;
import dev.croupier.distribution.Support;
import dev.croupier.kernel.Lazy;
import dev.croupier.method.LogWeight;
import dev.croupier.problem.Factor;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Question;
import dev.croupier.problem.Space;
import dev.croupier.sampler.Density;
import dev.croupier.sampler.PointDensity;
import java.io.Serializable;

/** A target's log density as a function that any thread may call, for the samplers. */
final class TargetDensity implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Problem problem;
    private final Lazy<ThreadLocal<LogWeight>> weights = new Lazy<>(ThreadLocal::new);

    private TargetDensity(Question question) {
        problem = question.mass("mass", true).problem(false);
        for (Factor factor : problem.factors()) {
            if (factor.densityKind() == DensityKind.NONE || factor.isDiscrete(0)) {
                throw new UnsupportedOperationException("this target has no continuous density to make a sampler"
                        + " from: draw from its distribution directly");
            }
        }
    }

    static Density onLine(Question question) {
        TargetDensity target = new TargetDensity(question);
        return Density.logarithmic(target.problem.supports().get(0), x -> target.at(x));
    }

    static PointDensity onBox(Question question) {
        TargetDensity target = new TargetDensity(question);
        return PointDensity.logarithmic(target.problem.supports().toArray(new Support[0]), target::at);
    }

    private double at(double... point) {
        ThreadLocal<LogWeight> known = weights.get();
        if (known.get() == null) {
            known.set(new LogWeight(problem, Space.POINT));
        }
        return known.get().at(point);
    }
}
