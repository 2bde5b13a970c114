package dev.croupier.engine;

import dev.croupier.kernel.Check;
import dev.croupier.result.StopReason;
import java.time.Duration;
import java.util.List;

/** A stop rule on evaluations or on time, where {@link Long#MAX_VALUE} is no limit. */
final class Limit extends Stop {
    private final long evaluations;
    private final long nanos;

    Limit(long evaluations, long nanos) {
        this.evaluations = evaluations;
        this.nanos = nanos;
    }

    @Override
    public Stop on(String name) {
        Check.notNull("name", name);
        return this;
    }

    @Override
    StopReason judge(Standing standing) {
        if (standing.evaluations() >= evaluations) {
            return StopReason.EVALUATIONS;
        }
        return standing.nanos() >= nanos ? StopReason.TIME_LIMIT : StopReason.RUNNING;
    }

    @Override
    long budget() {
        return evaluations;
    }

    @Override
    long deadline() {
        return nanos;
    }

    @Override
    long markAfter(long made) {
        return evaluations > made ? evaluations : Long.MAX_VALUE;
    }

    @Override
    List<Goal> goals() {
        return List.of();
    }

    @Override
    boolean isBounded() {
        return true;
    }

    @Override
    boolean isTimed() {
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
