package dev.croupier.result;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.kernel.Internal;

/**
 * What all the estimates of one checkpoint share.
 *
 * @param checkpoint its number in the run, from 1
 * @param proposal the one that the warm-up learned, or null
 */
@Internal
public record RunFacts(
        long evaluations,
        long warmUpEvaluations,
        long checkpoint,
        StopReason stopReason,
        String method,
        MultivariateDistribution proposal) {

    /** The same facts, once the run has stopped. */
    public RunFacts stopped(StopReason reason) {
        return new RunFacts(evaluations, warmUpEvaluations, checkpoint, reason, method, proposal);
    }

    String describe() {
        String spent = Digits.count((double) evaluations) + (evaluations == 1 ? " evaluation" : " evaluations");
        return stopReason == StopReason.RUNNING ? spent : spent + ", " + stopReason.words();
    }
}
