package dev.croupier.internal.adapt;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.problem.RareValue;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Review;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Widens an error bar by what the discrete variables' rare values add, for as long as the main run has had too few
 * draws to have met them. So no tolerance is met while a value that matters is unseen.
 *
 * @param effects by quantity
 * @param likeliestUnvisited the greatest probability of a value that not even the warm-up has seen; 1 if there is none
 */
public record UnseenValueAllowance(Map<String, List<Effect>> effects, double likeliestUnvisited)
        implements Amendment, Review {
    static final String KIND = "rare values";

    /** From this many expected hits, the draws' own spread allows for a value. */
    private static final double ENOUGH_HITS = 8;

    /** What a value adds to an estimate, and the probability that a draw of the main run has it. */
    record Effect(double size, double probability) implements Serializable {}

    /** As the pool shows them, for a proposal under which its weights are {@code under}. */
    static UnseenValueAllowance of(WarmUpState state, double[] under) {
        Map<String, List<Effect>> effects = new TreeMap<>();
        WeightedIntegrand weights = state.optimal().weights();
        for (WeightedIntegrand terms : state.optimal().terms()) {
            double unit = state.optimal().unit(terms);
            double net = terms.net();
            effects.put(
                    terms.quantity().name(),
                    state.rareStrata().stream()
                            .map(stratum -> new Effect(
                                    unit
                                            * stratum.rows(state.pool())
                                                    .mapToDouble(i -> terms.shares()[i] - net * weights.shares()[i])
                                                    .sum(),
                                    stratum.rows(state.pool())
                                            .mapToDouble(i -> under[i])
                                            .sum()))
                            .toList());
        }
        return new UnseenValueAllowance(effects, 1);
    }

    /** For values of which nothing is known, likeliest first. */
    public static UnseenValueAllowance ofUnvisited(List<RareValue> values) {
        return new UnseenValueAllowance(Map.of(), values.get(0).probability());
    }

    @Override
    public Plan amend(Plan plan) {
        return plan.reviewed(this);
    }

    @Override
    public RawEstimate of(Quantity quantity, RawEstimate estimate, Accumulator draws) {
        double n = (double) draws.count();
        if (n * likeliestUnvisited < ENOUGH_HITS && likeliestUnvisited < 1) {
            return estimate.withWarnings(List.of(new Warning(
                    Warning.Kind.TOO_FEW_DRAWS,
                    "a discrete variable has a value of probability " + Digits.rough(likeliestUnvisited)
                            + " that the run may not have met",
                    "Start again with ten times the budget")));
        }
        double allowance = effects.getOrDefault(quantity.name(), List.of()).stream()
                .filter(effect -> n * effect.probability() < ENOUGH_HITS)
                .mapToDouble(effect -> Math.abs(effect.size()))
                .sum();
        if (!(allowance > 0)) {
            return estimate;
        }
        ErrorBar wider = new ErrorBar.Shifted(estimate.bar(), 0, allowance);
        return estimate.mapped(
                estimate.value(),
                StrictMath.hypot(estimate.standardError(), allowance),
                quantity.kind() == Quantity.Kind.PROBABILITY ? new ErrorBar.Clipped(wider, 0, 1) : wider);
    }

    @Override
    public void write(Writer out) {
        out.text(KIND)
                .list(
                        effects.entrySet(),
                        (entry, to) -> to.text(entry.getKey())
                                .list(
                                        entry.getValue(),
                                        (effect, on) -> on.real(effect.size()).real(effect.probability())))
                .real(likeliestUnvisited);
    }

    static UnseenValueAllowance read(Reader in) {
        Map<String, List<Effect>> effects = new TreeMap<>();
        in.list(from -> effects.put(from.text(), from.list(on -> new Effect(on.real(), on.real()))));
        return new UnseenValueAllowance(effects, in.real());
    }
}
