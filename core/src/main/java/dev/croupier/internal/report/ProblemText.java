package dev.croupier.internal.report;

import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.text.ArrayText;
import java.util.List;

/** A problem in one short line, for {@code toString}. */
public final class ProblemText {
    private ProblemText() {}

    /** What is asked, and of what. */
    public static String of(Problem problem) {
        List<String> variables = problem.names();
        List<String> all =
                problem.layout().quantities().stream().map(Quantity::name).toList();
        if (variables.isEmpty()) {
            return list(all) + (problem.kind() == Problem.Kind.INTEGRAL ? " over " : " of ") + setting(problem);
        }
        List<String> asked = all.get(0).equals(variables.get(0)) ? all.subList(variables.size(), all.size()) : all;
        return "model of " + list(variables) + (asked.isEmpty() ? "" : ", for " + list(asked));
    }

    /** The distribution, density, box or simulation of a problem that is no model. */
    public static String setting(Problem problem) {
        String factors = ArrayText.list(
                problem.factors().size(), k -> problem.factors().get(k).describe());
        return factors.isEmpty() ? "a simulation" : problem.isSelfNormalised() ? "a density on " + factors : factors;
    }

    private static String list(List<String> names) {
        return ArrayText.list(names.size(), names::get);
    }
}
