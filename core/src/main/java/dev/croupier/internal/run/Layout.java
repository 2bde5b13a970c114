package dev.croupier.internal.run;

import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.solver.Gathering;
import dev.croupier.internal.stopping.PrecisionRule;
import dev.croupier.internal.stopping.StopRule;
import java.io.Serializable;
import java.util.List;

/**
 * The shape of a problem's batches and results.
 *
 * @param columns how many columns a batch has: first those of the quantities, then any that only methods read
 * @param capacity the most draws in a batch
 * @param keepsDraws whether the run's first draws are kept for the summary
 * @param hasEvidence whether the mean weight means something
 * @param gathering how points are gathered for the problem's solvers
 */
public record Layout(
        List<Quantity> quantities,
        int columns,
        int capacity,
        boolean keepsDraws,
        boolean hasEvidence,
        Gathering gathering)
        implements Serializable {
    /** Of a problem with no solver. */
    public Layout(List<Quantity> quantities, int columns, int capacity, boolean keepsDraws, boolean hasEvidence) {
        this(quantities, columns, capacity, keepsDraws, hasEvidence, Gathering.NONE);
    }

    /** The quantities that have a column, which is their place in this list. */
    public List<Quantity> accumulated() {
        return quantities.stream().filter(quantity -> quantity.column() >= 0).toList();
    }

    /** The quantiles and shortfalls. */
    public List<Quantity> tails() {
        return quantities.stream().filter(quantity -> quantity.tail() != null).toList();
    }

    RunFacts.Roles roles(StopRule stop) {
        List<PrecisionRule> goals = stop.goals();
        return new RunFacts.Roles(
                quantities.stream()
                        .filter(each -> goals.stream().anyMatch(goal -> goal.isToleranceOn(each.name(), each.judged())))
                        .map(Quantity::name)
                        .toList(),
                tails().stream().map(Quantity::name).toList());
    }

    /** Which accumulated quantities are self-normalised. By-products always are: the proposal was not made for them. */
    boolean[] ratios(Plan plan) {
        List<Quantity> accumulated = accumulated();
        boolean[] ratios = new boolean[accumulated.size() + plan.source().tallies()];
        for (int j = 0; j < ratios.length; j++) {
            ratios[j] = j >= accumulated.size()
                    || plan.selfNormalised()
                    || !accumulated.get(j).judged();
        }
        return ratios;
    }

    /** The most draws that a summary keeps. */
    public int keptLimit() {
        return KeptDraws.limit(accumulated().size());
    }

    /** With room for the tallies of a plan's source. */
    Batch newBatch(Plan plan) {
        return new Batch(Math.max(columns, ratios(plan).length), capacity);
    }

    public Batch newBatch() {
        return new Batch(columns, capacity);
    }
}
