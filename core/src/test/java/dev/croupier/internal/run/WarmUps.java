package dev.croupier.internal.run;

import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.stopping.StopRule;

/** Warm-ups outside any run, on the calling thread, for testing what they drive. */
public final class WarmUps {
    private WarmUps() {}

    public static WarmUp of(long seed, long budget) {
        CancellationToken cancellation = new CancellationToken();
        return new WarmUp(
                seed,
                StopRule.of(Stop.evaluations(budget)),
                Workers.threads(1).openExecutor(cancellation),
                cancellation,
                new WarmUpDecisions(),
                false);
    }
}
