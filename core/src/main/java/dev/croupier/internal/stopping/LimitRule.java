package dev.croupier.internal.stopping;

import dev.croupier.internal.Check;
import dev.croupier.result.StopReason;
import java.time.Duration;
import java.util.List;

/** A stop rule on evaluations or on time, where {@link Long#MAX_VALUE} is no limit. */
public final class LimitRule extends StopRule {
    private final long evaluations;
    private final long nanos;

    public LimitRule(long evaluations, long nanos) {
        this.evaluations = evaluations;
        this.nanos = nanos;
    }

    @Override
    public StopRule on(String name) {
        Check.notNull("name", name);
        return this;
    }

    @Override
    public StopReason judge(RunSnapshot snapshot) {
        if (snapshot.evaluations() >= evaluations) {
            return StopReason.EVALUATIONS;
        }
        return snapshot.nanos() >= nanos ? StopReason.TIME_LIMIT : StopReason.RUNNING;
    }

    @Override
    public long budget() {
        return evaluations;
    }

    @Override
    public long deadline() {
        return nanos;
    }

    @Override
    public long markAfter(long made) {
        return evaluations > made ? evaluations : Long.MAX_VALUE;
    }

    @Override
    public List<PrecisionRule> goals() {
        return List.of();
    }

    @Override
    public boolean isBounded() {
        return true;
    }

    @Override
    public boolean isTimed() {
        return nanos < Long.MAX_VALUE;
    }

    @Override
    public String toString() {
        if (isTimed()) {
            return "timeLimit(" + Duration.ofNanos(nanos) + ")";
        }
        return evaluations < Long.MAX_VALUE ? "evaluations(" + evaluations + ")" : "never()";
    }
}
