package dev.croupier.internal.diagnostics;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.StopReason;

/**
 * What all the estimates of one report share.
 *
 * @param report its number in the run, from 1
 * @param proposal the one that the warm-up learned, or null
 */
public record RunFacts(
        long evaluations,
        long warmUpEvaluations,
        long report,
        StopReason stopReason,
        String method,
        MultivariateDistribution proposal) {

    /** The same facts, once the run has stopped. */
    public RunFacts stopped(StopReason reason) {
        return new RunFacts(evaluations, warmUpEvaluations, report, reason, method, proposal);
    }

    public String describe() {
        String spent = Digits.count((double) evaluations) + (evaluations == 1 ? " evaluation" : " evaluations");
        return stopReason == StopReason.RUNNING ? spent : spent + ", " + stopReason.words();
    }
}
