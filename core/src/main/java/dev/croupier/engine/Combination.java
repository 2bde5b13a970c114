package dev.croupier.engine;

import dev.croupier.result.StopReason;
import java.util.List;
import java.util.stream.Stream;

/** Two stop rules, of which both or either must hold. */
final class Combination extends Stop {
    private final Stop first;
    private final Stop second;
    private final boolean both;

    Combination(Stop first, Stop second, boolean both) {
        this.first = first;
        this.second = second;
        this.both = both;
    }

    @Override
    public Stop on(String name) {
        return new Combination(first.on(name), second.on(name), both);
    }

    @Override
    StopReason judge(Standing standing) {
        StopReason one = first.judge(standing);
        StopReason other = second.judge(standing);
        if (one == StopReason.RUNNING || other == StopReason.RUNNING) {
            return both ? StopReason.RUNNING : one == StopReason.RUNNING ? other : one;
        }
        // Reasons are declared from the best news down.
        return one.compareTo(other) <= 0 ? one : other;
    }

    @Override
    long budget() {
        return sure(first.budget(), second.budget());
    }

    @Override
    long deadline() {
        return sure(first.deadline(), second.deadline());
    }

    private long sure(long one, long other) {
        return both ? Math.max(one, other) : Math.min(one, other);
    }

    @Override
    long markAfter(long evaluations) {
        return Math.min(first.markAfter(evaluations), second.markAfter(evaluations));
    }

    @Override
    List<Goal> goals() {
        return Stream.concat(first.goals().stream(), second.goals().stream()).toList();
    }

    @Override
    boolean isBounded() {
        return both ? first.isBounded() && second.isBounded() : first.isBounded() || second.isBounded();
    }

    @Override
    boolean isTimed() {
        return first.isTimed() || second.isTimed();
    }

    @Override
    public String toString() {
        return "(" + first + (both ? " and " : " or ") + second + ")";
    }
}
