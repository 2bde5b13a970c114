package dev.croupier;

import dev.croupier.distribution.Support;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.kernel.ScratchPool;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.rejection.PointDensity;
import dev.croupier.internal.sampling.Density;
import java.io.Serializable;

/** A target's log density as a function that any thread may call, for the samplers. */
final class TargetDensity implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Problem problem;
    private final Lazy<ScratchPool<PointLogDensity>> weights;

    private TargetDensity(ProblemBuilder builder) {
        problem = builder.mass("mass", true).problem(false);
        Problem target = problem;
        weights = new Lazy<>(() -> new ScratchPool<>(() -> new PointLogDensity(target, Space.POINT)));
        for (Factor factor : problem.factors()) {
            if (factor.densityKind() == DensityKind.NONE || factor.isDiscrete(0)) {
                throw new UnsupportedOperationException("this target has no continuous density to make a sampler"
                        + " from: draw from its distribution directly");
            }
        }
    }

    static Density onLine(ProblemBuilder builder) {
        TargetDensity target = new TargetDensity(builder);
        return Density.logarithmic(target.problem.supports().get(0), x -> target.at(x));
    }

    static PointDensity onBox(ProblemBuilder builder) {
        TargetDensity target = new TargetDensity(builder);
        return PointDensity.logarithmic(target.problem.supports().toArray(new Support[0]), target::at);
    }

    private double at(double... point) {
        PointLogDensity density = weights.get().take();
        try {
            return density.at(point);
        } finally {
            weights.get().give(density);
        }
    }
}
