package dev.croupier.internal.stopping;

import dev.croupier.engine.Stop;
import dev.croupier.internal.Check;
import dev.croupier.result.StopReason;
import java.util.List;

/** A {@link Stop} as a run reads it. */
public abstract class StopRule extends Stop {
    /** The evaluations after which a rule with no budget or time limit gives up. */
    static final long DEFAULT_CAP = 100_000_000;

    /** Every {@link Stop} is one of these. */
    public static StopRule of(Stop stop) {
        return (StopRule) Check.notNull("until", stop);
    }

    @Override
    public abstract StopRule on(String name);

    /** Why the run stops at this report, or {@link StopReason#RUNNING}. */
    public abstract StopReason judge(RunSnapshot snapshot);

    /** The evaluations at which the rule is sure to stop. */
    public abstract long budget();

    /** The nanoseconds at which the rule is sure to stop. */
    public abstract long deadline();

    /** The least count of evaluations above {@code evaluations} at which the verdict may change. */
    public abstract long markAfter(long evaluations);

    /** The parts that depend on the estimates. */
    public abstract List<PrecisionRule> goals();

    /** Whether the rule ends, or is meant not to, whatever the estimates are. */
    public abstract boolean isBounded();

    public abstract boolean isTimed();

    /** Refuses a rule that names a quantity which is not among these. */
    public final void checkNames(List<String> known) {
        names().forEach(name -> Check.oneOf("the name in on(name)", name, known));
    }

    public final boolean isFixedBudget() {
        return budget() < Long.MAX_VALUE && goals().isEmpty() && !isTimed();
    }

    public final List<String> names() {
        return goals().stream()
                .map(PrecisionRule::name)
                .filter(name -> name != null)
                .toList();
    }
}
