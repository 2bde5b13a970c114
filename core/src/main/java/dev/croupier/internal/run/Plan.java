package dev.croupier.internal.run;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A method's frozen decision on how to draw. Nothing in it changes once the main run has begun.
 *
 * @param selfNormalised whether means divide by the sum of the weights and not by their number
 * @param cost the evaluations that one draw takes
 * @param warnings faults that no number of draws will cure
 * @param proposal what the warm-up learned, as the user would give it, or null
 * @param defended whether that was built for this very problem, with parts that make its weights level off
 */
public record Plan(
        Source source,
        String description,
        boolean selfNormalised,
        Replicates replicates,
        long cost,
        List<Warning> warnings,
        MultivariateDistribution proposal,
        boolean defended,
        Review review)
        implements Serializable {

    /** What is left when time runs out during the warm-up: it can be reported, but not drawn from. */
    static final Plan NONE = of(
            workspace -> {
                throw new IllegalStateException("a run with no plan cannot draw");
            },
            "a warm-up that ran out of time",
            false);

    /** Independent draws of one evaluation each. */
    public static Plan of(Source source, String description, boolean selfNormalised) {
        return new Plan(source, description, selfNormalised, Replicates.NONE, 1, List.of(), null, false, Review.NONE);
    }

    public Plan drawingFrom(Source other, String words) {
        return new Plan(other, words, selfNormalised, replicates, cost, warnings, proposal, defended, review);
    }

    public Plan in(Replicates sets) {
        return new Plan(source, description, selfNormalised, sets, cost, warnings, proposal, defended, review);
    }

    public Plan costing(long evaluations) {
        return new Plan(
                source, description, selfNormalised, replicates, evaluations, warnings, proposal, defended, review);
    }

    public Plan withWarnings(List<Warning> more) {
        List<Warning> all = Stream.concat(warnings.stream(), more.stream()).toList();
        return new Plan(source, description, selfNormalised, replicates, cost, all, proposal, defended, review);
    }

    public Plan learned(MultivariateDistribution learned, boolean forThisProblem) {
        return new Plan(
                source, description, selfNormalised, replicates, cost, warnings, learned, forThisProblem, review);
    }

    /** With one more review, after any that it has. */
    public Plan reviewed(Review next) {
        Review first = review;
        Review by = (quantity, estimate, draws) -> next.of(quantity, first.of(quantity, estimate, draws), draws);
        return new Plan(source, description, selfNormalised, replicates, cost, warnings, proposal, defended, by);
    }
}
