package example;

import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Stop;
import java.time.Duration;

/** Long enough for the core to try its vector loops. Five standard errors: a false alarm for 6 seeds in 10⁷. */
public final class LongRun {
    private LongRun() {}

    public static void main(String[] args) {
        var variance = Targets.of(Normal.of(0, 1)).expectation(x -> x * x).using(Methods.crude());
        MainJob.check("a long run", variance.estimate(1, Stop.timeLimit(Duration.ofSeconds(14)), 1), 1);
    }
}
