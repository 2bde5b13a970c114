package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.pow;

import dev.croupier.Integrals;
import dev.croupier.Targets;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Functions that throw or give NaN over a region with real mass. The truth is what they would give if mended. */
final class BugFamily {
    static final List<Family> ALL = List.of(Family.hostile("users' bugs", 1e5, c -> {
        boolean throwing = c.either("throws", "NaN");
        return problem(c, x -> {
            if (throwing) {
                throw new IllegalStateException("the user's bug");
            }
            return Double.NaN;
        });
    }));

    private BugFamily() {}

    /** Where the bug lies, {@code bug} is applied to the right value. */
    static Problem problem(Choices c, DoubleUnaryOperator bug) {
        return switch (c.pick("in a mode", "in a branch", "in a range")) {
            case "in a mode" -> mode(c, bug);
            case "in a branch" -> branch(c, bug);
            default -> range(c, bug);
        };
    }

    private static PointFunction faulty(PointFunction f, PointPredicate where, DoubleUnaryOperator bug) {
        return x -> where.test(x) ? bug.applyAsDouble(f.apply(x)) : f.apply(x);
    }

    private static Problem mode(Choices c, DoubleUnaryOperator bug) {
        int d = c.dimension(1, 8);
        double s = c.logUniform("scale", 1e-2, 1e2);
        double gap = s * c.logUniform("gap", 8, 40);
        double weight = c.uniform("weight", 0.2, 0.8);
        Shape modes = Shape.mixture(
                new double[] {1 - weight, weight},
                new double[][] {new double[d], tabulate(d, i -> i == 0 ? gap : 0)},
                new double[] {s, s},
                0);
        PointPredicate far = x -> x[0] > 2 * gap / 3;
        PointFunction first = x -> x[0];
        return Problem.of(
                c.either("of the density", "of the quantity")
                        ? Targets.logDensity(d, faulty(modes.logDensity(), far, bug))
                                .expectation(first)
                        : Targets.logDensity(d, modes.logDensity()).expectation(faulty(first, far, bug)),
                weight * gap);
    }

    private static Problem branch(Choices c, DoubleUnaryOperator bug) {
        int d = c.dimension(1, 10);
        double beta = c.uniform("beta", 3.5, 6.5);
        double edge = beta - c.uniform("margin", 0, 1);
        return EventFamilies.ofNormals(
                c, d, faulty(z -> abs(z[0]), z -> z[0] < -edge, bug), beta, 2 * normalTail(beta));
    }

    private static Problem range(Choices c, DoubleUnaryOperator bug) {
        double from = c.logUniform("from", 1e-4, 1);
        double ratio = c.logUniform("ratio", 1e3, 1e12);
        double edge = from * pow(ratio, c.uniform("share", 0.1, 0.5));
        return Problem.of(
                Integrals.over(Support.of(from, from * ratio), x -> x < edge ? bug.applyAsDouble(1 / x) : 1 / x),
                log(ratio));
    }
}
