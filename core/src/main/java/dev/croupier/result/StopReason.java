package dev.croupier.result;

import dev.croupier.internal.Internal;

/** Why a run stopped. */
public enum StopReason {
    /** It has not: this is a running estimate. */
    RUNNING("running"),
    /** A reliable estimate met the error tolerance at two reports in a row. */
    TOLERANCE_MET("tolerance met"),
    /** The effective sample size asked for was reached. */
    EFFECTIVE_SAMPLES("effective samples reached"),
    /** The budget of evaluations was spent. */
    EVALUATIONS("budget spent"),
    /** Time ran out. */
    TIME_LIMIT("time limit"),
    /** A rule with no budget or time limit was still unmet at the default cap on evaluations. */
    DEFAULT_CAP("default cap"),
    /** The estimate has a fault that more draws cannot cure, so no tolerance can be met. */
    UNRELIABLE("cannot become reliable");

    private final String words;

    StopReason(String words) {
        this.words = words;
    }

    @Internal
    public String words() {
        return words;
    }
}
