package dev.croupier.internal.stopping;

import dev.croupier.result.StopReason;
import java.util.List;
import java.util.stream.Stream;

/** Two stop rules, of which both or either must hold. */
public final class CombinedRule extends StopRule {
    private final StopRule first;
    private final StopRule second;
    private final boolean both;

    public CombinedRule(StopRule first, StopRule second, boolean both) {
        this.first = first;
        this.second = second;
        this.both = both;
    }

    @Override
    public StopRule on(String name) {
        return new CombinedRule(first.on(name), second.on(name), both);
    }

    @Override
    public StopReason judge(RunSnapshot snapshot) {
        StopReason one = first.judge(snapshot);
        StopReason other = second.judge(snapshot);
        if (one == StopReason.RUNNING || other == StopReason.RUNNING) {
            return both ? StopReason.RUNNING : one == StopReason.RUNNING ? other : one;
        }
        // Reasons are declared from the best news down.
        return one.compareTo(other) <= 0 ? one : other;
    }

    @Override
    public long budget() {
        return sure(first.budget(), second.budget());
    }

    @Override
    public long deadline() {
        return sure(first.deadline(), second.deadline());
    }

    private long sure(long one, long other) {
        return both ? Math.max(one, other) : Math.min(one, other);
    }

    @Override
    public long markAfter(long evaluations) {
        return Math.min(first.markAfter(evaluations), second.markAfter(evaluations));
    }

    @Override
    public List<PrecisionRule> goals() {
        return Stream.concat(first.goals().stream(), second.goals().stream()).toList();
    }

    @Override
    public boolean isBounded() {
        return both ? first.isBounded() && second.isBounded() : first.isBounded() || second.isBounded();
    }

    @Override
    public boolean isTimed() {
        return first.isTimed() || second.isTimed();
    }

    @Override
    public String toString() {
        return "(" + first + (both ? " and " : " or ") + second + ")";
    }
}
