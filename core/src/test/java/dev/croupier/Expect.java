package dev.croupier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.result.Estimate;
import dev.croupier.result.Warning;
import java.util.List;

/** Assertions on estimates. */
public final class Expect {
    private Expect() {}

    /** That the estimate is reliable and its 99.99% interval holds the truth: a false alarm once in 10,000. */
    public static Estimate right(Estimate estimate, double truth) {
        assertThat(estimate.getWarnings()).as("warnings of %s", estimate).isEmpty();
        assertThat(estimate.interval(0.9999).contains(truth))
                .as("%s holds %s", estimate, truth)
                .isTrue();
        return estimate;
    }

    /** {@link #right}, with a standard error of at most {@code error}. */
    public static Estimate right(Estimate estimate, double truth, double error) {
        assertThat(estimate.getStandardError()).as("error of %s", estimate).isLessThanOrEqualTo(error);
        return right(estimate, truth);
    }

    public static List<Warning.Kind> kinds(Estimate estimate) {
        return estimate.getWarnings().stream().map(Warning::getKind).toList();
    }

    /** That the estimate is flagged, or else {@link #right}. */
    public static Estimate rightOrFlagged(Estimate estimate, double truth) {
        return estimate.isReliable() ? right(estimate, truth) : estimate;
    }
}
