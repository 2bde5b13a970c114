package dev.croupier.internal.stopping;

import dev.croupier.internal.Check;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Warning;
import java.util.List;

/** A stop rule that depends on the estimates. */
public final class PrecisionRule extends StopRule {
    private static final double LEVEL = 0.95;

    private final Kind kind;
    private final double target;
    private final String name;

    /** What must be small, or large, enough. */
    public enum Kind {
        RELATIVE_ERROR("relativeError"),
        ABSOLUTE_ERROR("absoluteError"),
        EFFECTIVE_SAMPLES("effectiveSamples");

        private final String spelling;

        Kind(String spelling) {
            this.spelling = spelling;
        }
    }

    public PrecisionRule(Kind kind, double target, String name) {
        this.kind = kind;
        this.target = target;
        this.name = name;
    }

    /** Whether it limits the error of that quantity, which is {@code judged} if rules that name none apply to it. */
    public boolean isToleranceOn(String quantity, boolean judged) {
        return kind != Kind.EFFECTIVE_SAMPLES && (name == null ? judged : name.equals(quantity));
    }

    String name() {
        return name;
    }

    @Override
    public StopRule on(String quantity) {
        Check.notNull("name", quantity);
        return name == null ? new PrecisionRule(kind, target, quantity) : this;
    }

    @Override
    public StopReason judge(RunSnapshot snapshot) {
        boolean tolerance = kind != Kind.EFFECTIVE_SAMPLES;
        boolean met =
                switch (snapshot.leniency()) {
                    case ALL -> true;
                    case NONE -> !tolerance && unmet(snapshot).isEmpty();
                    case RELIABLE, UNRELIABLE -> unmet(snapshot).isEmpty();
                };
        return !met ? StopReason.RUNNING : tolerance ? StopReason.TOLERANCE_MET : StopReason.EFFECTIVE_SAMPLES;
    }

    /** The estimates that fall short. */
    List<Estimate> unmet(RunSnapshot snapshot) {
        List<Estimate> judged =
                name == null ? snapshot.judged() : List.of(snapshot.summary().get(name));
        boolean lenient = snapshot.leniency() == RunSnapshot.Leniency.UNRELIABLE;
        return judged.stream().filter(each -> !isMet(each, lenient)).toList();
    }

    private boolean isMet(Estimate estimate, boolean lenient) {
        if (kind == Kind.EFFECTIVE_SAMPLES) {
            return estimate.getEffectiveSampleSize() >= target;
        }
        double allowed = allowed(estimate.getValue());
        // No interval is narrower than its standard error, and that is the cheaper to compare.
        return (lenient || estimate.isReliable())
                && estimate.getStandardError() <= allowed
                && estimate.interval(LEVEL).getHalfWidth() <= allowed;
    }

    private double allowed(double value) {
        return kind == Kind.RELATIVE_ERROR ? target * Math.abs(value) : target;
    }

    /** Roughly how many independent draws would meet this goal, for a quantity of that value and spread. */
    public double drawsNeeded(String quantity, double value, double sd) {
        if (name != null && !name.equals(quantity)) {
            return 0;
        }
        double ratio = 2 * sd / allowed(value);
        return kind == Kind.EFFECTIVE_SAMPLES
                ? 2 * target
                : Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio * ratio;
    }

    Warning unmetAtCap(Estimate estimate) {
        boolean mayBeZero =
                kind == Kind.RELATIVE_ERROR && !(Math.abs(estimate.getValue()) > 5 * estimate.getStandardError());
        return new Warning(
                Warning.Kind.TOLERANCE_NOT_MET,
                this + " was not met within the default cap on evaluations",
                mayBeZero
                        ? "The true value may be 0, which no relative error can reach: use absoluteError"
                        : "Ask for less, use a better method, or raise the cap with `or evaluations(n)`");
    }

    @Override
    public long budget() {
        return Long.MAX_VALUE;
    }

    @Override
    public long deadline() {
        return Long.MAX_VALUE;
    }

    @Override
    public long markAfter(long evaluations) {
        return Long.MAX_VALUE;
    }

    @Override
    public List<PrecisionRule> goals() {
        return List.of(this);
    }

    @Override
    public boolean isBounded() {
        return false;
    }

    @Override
    public boolean isTimed() {
        return false;
    }

    @Override
    public String toString() {
        String amount = kind == Kind.EFFECTIVE_SAMPLES ? Long.toString((long) target) : Double.toString(target);
        return kind.spelling + "(" + amount + ")" + (name == null ? "" : ".on(\"" + name + "\")");
    }
}
