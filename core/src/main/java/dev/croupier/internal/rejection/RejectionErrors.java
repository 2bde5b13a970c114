package dev.croupier.internal.rejection;

import dev.croupier.internal.Check;
import java.math.BigDecimal;
import java.math.MathContext;

/** The limits of rejection sampling, and its errors, worded once for samplers and estimators. */
public final class RejectionErrors {
    /** The relative amount by which a bound may be too low, as one written to seven digits can be. */
    public static final double SLACK = 1e-6;

    /** A sampler gives up after this many rejections in a row. */
    public static final int MAX_REJECTIONS = 20_000_000;

    private RejectionErrors() {}

    /** The ratio of target to proposal was seen above the bound. */
    public static IllegalArgumentException violated(String point, double logRatio, double logBound, boolean found) {
        String remedy = found
                ? "The search for a bound missed this peak: give a bound of at least that ratio"
                : "Give a bound of at least that ratio, or none, to have one found";
        return new IllegalArgumentException("the bound " + describe(logBound) + " is violated at x = " + point
                + ", where the ratio of target to proposal is " + describe(logRatio) + ". " + remedy);
    }

    /** The ratio grows as the target dies away. */
    public static IllegalArgumentException lightTail(String point, double logRatio) {
        return new IllegalArgumentException("no usable bound exists: the proposal's tail is too light. The ratio of"
                + " target to proposal grows as the target dies away, to " + describe(logRatio) + " at x = " + point
                + ". Use a proposal with heavier tails");
    }

    /** The ratio grows towards a point. */
    public static IllegalArgumentException pole(String point, double logRatio) {
        return new IllegalArgumentException("no finite bound exists: the ratio of target to proposal is unbounded, with"
                + " a pole at x = " + point + ", near which it reaches " + describe(logRatio) + ". Use a proposal"
                + " that grows there as fast as the target, or numerical inversion");
    }

    /** The target has density where the proposal has none. */
    public static IllegalArgumentException missed(String point) {
        return new IllegalArgumentException("the proposal misses part of the target's support: its density is zero at"
                + " x = " + point + ", where the target's is not. Widen the proposal, or narrow the target's support");
    }

    /** No proposed point had any density under the target. */
    public static IllegalArgumentException disjoint() {
        return new IllegalArgumentException("the proposal misses the target: the target's density is zero wherever the"
                + " proposal goes, so nothing would be accepted");
    }

    /** Refuses a bound so far above the greatest ratio that nothing would be accepted. */
    static void checkUseful(double logBound, double greatestLogRatio) {
        if (logBound - greatestLogRatio > Math.log(MAX_REJECTIONS)) {
            String rule = "be near the greatest ratio of target to proposal, " + describe(greatestLogRatio);
            throw Check.failure("bound", rule + ", for anything to be accepted", describe(logBound));
        }
    }

    public static IllegalStateException exhausted(int trials) {
        return new IllegalStateException("no proposal was accepted in " + trials + " trials: the bound is far too"
                + " large, the proposal is far from the target, or the generator is stuck");
    }

    /** Seven digits, or a power of e if that would overflow. */
    public static String describe(double log) {
        if (!(Math.abs(log) < 700)) {
            return log > 1e9 ? "a number too large to write" : "exp(" + log + ")";
        }
        return Double.toString(
                new BigDecimal(Math.exp(log)).round(MathContext.DECIMAL32).doubleValue());
    }
}
