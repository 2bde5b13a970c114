package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;

/** Under a time limit, times a few evaluations, so that a slow function gets a warm-up that it has time for. */
public final class ForecastSpeed implements Stage {
    /** A function that is faster than this makes a first round in well under a second, and needs no forecast. */
    private static final double SLOW_NANOS = 200_000;

    /** The shares of the time limit after which to stop timing: as a rule, and with only two timings made. */
    private static final double SHARE = 0.02;

    private static final double MAX_SHARE = 0.1;

    private static final int MAX_TIMED = 64;

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        WarmUp warmUp = budget.warmUp();
        long limit = warmUp.nanosLeft();
        if (limit == Long.MAX_VALUE || budget.total() < 4 * MAX_TIMED) {
            return state;
        }
        ImportanceSampler sampler =
                new ImportanceSampler(state.problem(), state.searchProposals().start(), null);
        // The least of the timings, since the first ones include loading classes.
        double each = Double.POSITIVE_INFINITY;
        for (int n = 1; n <= MAX_TIMED && each > SLOW_NANOS; n *= 2) {
            long before = warmUp.nanosLeft();
            WeightedSample.of(sampler, n, warmUp);
            each = Math.min(each, (double) (before - warmUp.nanosLeft()) / n);
            if ((double) (limit - warmUp.nanosLeft()) > (n > 2 ? SHARE : MAX_SHARE) * (double) limit && n > 1) {
                break;
            }
        }
        if (each > SLOW_NANOS) {
            warmUp.expectAtMost(warmUp.spent() + (long) ((double) warmUp.nanosLeft() / each));
        }
        budget.report("timing", Digits.rough(each / 1e6) + " ms an evaluation");
        return state;
    }
}
