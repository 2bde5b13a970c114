package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import java.util.List;
import java.util.function.Supplier;

/**
 * A declared variable and its distribution.
 *
 * @param cells one, or several in a row for variables that a copula has joined
 * @param example the distribution; or, if that depends on other variables, what it is at their typical values
 * @param given makes the distribution, or for a Markov chain the first element's; null if there is only the example
 * @param step null unless the variable is a Markov chain
 */
record Prior(
        List<Frame.Cell> cells, Distribution example, Supplier<? extends Distribution> given, Declarations.Step step) {
    Frame.Cell cell() {
        return cells.get(0);
    }

    boolean isConditional() {
        return given != null;
    }
}
