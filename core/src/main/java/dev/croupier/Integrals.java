package dev.croupier;

import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointOutputs;
import dev.croupier.function.RealFunction;
import dev.croupier.function.RealOutputs;
import dev.croupier.internal.Check;
import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.result.Summary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullUnmarked;

/** Integrals over ranges and boxes, which may be infinite, and other domains. The integrand may change sign. */
@NullUnmarked
public final class Integrals {
    private static final String NAME = "integral";

    private Integrals() {}

    /** The integral over a range. */
    public static Expectation<RealFunction> over(Support range, RealFunction integrand) {
        return new Expectation<>(
                ProblemBuilder.over(List.of(Check.notNull("range", range))).mean(NAME, integrand));
    }

    /** The integral over a box. */
    public static Expectation<PointFunction> over(Box box, PointFunction integrand) {
        return new Expectation<>(
                ProblemBuilder.over(Check.notNull("box", box).getRanges()).mean(NAME, integrand));
    }

    /** The integral over a simplex, a ball, or limits that depend on earlier coordinates. */
    public static Expectation<PointFunction> over(Domain domain, PointFunction integrand) {
        return new Expectation<>(Check.notNull("domain", domain).integrals().mean(NAME, integrand));
    }

    /** The integrals over a range of one function's named values. */
    public static Estimator<Summary> over(Support range, List<String> names, RealOutputs integrand) {
        ProblemBuilder builder = ProblemBuilder.over(List.of(Check.notNull("range", range)));
        return new Estimator<>(builder.means(names, integrand).problem(true), summary -> summary);
    }

    /** The integrals over a box of one function's named values. */
    public static Estimator<Summary> over(Box box, List<String> names, PointOutputs integrand) {
        ProblemBuilder builder = ProblemBuilder.over(Check.notNull("box", box).getRanges());
        return new Estimator<>(builder.means(names, integrand).problem(true), summary -> summary);
    }

    /** The integrals over a domain of one function's named values. */
    public static Estimator<Summary> over(Domain domain, List<String> names, PointOutputs integrand) {
        ProblemBuilder builder = Check.notNull("domain", domain).integrals();
        return new Estimator<>(builder.means(names, integrand).problem(true), summary -> summary);
    }

    /** Several named integrals from one set of points, in the map's order. */
    public static Estimator<Summary> over(Box box, Map<String, PointFunction> integrands) {
        Check.that(!Check.notNull("integrands", integrands).isEmpty(), "integrands", "hold a function", "empty");
        ProblemBuilder builder = ProblemBuilder.over(Check.notNull("box", box).getRanges());
        for (Map.Entry<String, PointFunction> entry : integrands.entrySet()) {
            builder = builder.mean(entry.getKey(), entry.getValue());
        }
        return new Estimator<>(builder.problem(true), summary -> summary);
    }
}
