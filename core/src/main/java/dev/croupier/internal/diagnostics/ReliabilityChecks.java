package dev.croupier.internal.diagnostics;

import dev.croupier.internal.statistics.ColumnStatistics;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.internal.statistics.ParetoFit;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;
import dev.croupier.result.Warning.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * When draws are not to be trusted, and the words for it. The limit on Pareto k is that of Vehtari, Simpson, Gelman,
 * Yao and Gabry (2024); the other thresholds are our own, and docs/trust.md has the evidence for them.
 */
final class ReliabilityChecks {
    private static final int MIN_DRAWS = 30;
    private static final int MIN_REPLICATES = 16;
    /** A fitted shape is blind to scale, so it counts only while the variance rests on fewer draws than this. */
    private static final int FEW = 300;

    private static final int FEW_IF_DEFENDED = 40;
    /** The share of the variance, roughly, from which one draw far from zero is a warning by itself. */
    private static final double DOMINANT = 0.6;

    private final boolean defended;

    ReliabilityChecks(boolean defended) {
        this.defended = defended;
    }

    /** The warnings about a mean of {@code terms}. */
    List<Warning> of(
            ColumnStatistics terms, ColumnStatistics weights, ParetoFit weightTail, ParetoFit valueTail, double value) {
        Moments moments = terms.moments();
        double n = moments.count();
        if (n < MIN_DRAWS || terms.units(weights).count() < MIN_REPLICATES) {
            return List.of(tooFewDraws(n));
        }
        List<Warning> warnings = new ArrayList<>();
        double weightK = weightTail.heaviness();
        double valueK = valueTail.heaviness();
        double effective = weights.moments().effectiveCount();
        boolean heavyWeights = weightK >= limit(weightTail, n, !defended) && restsOnFew(weights.moments());
        // A power of x times a mild weight looks heavier than it is for as far as any run can see.
        boolean mildWeights = weightTail.length() > 0 && weightK < 0.5;
        boolean heavyValues = valueK >= limit(valueTail, n, !defended && !mildWeights) && restsOnFew(moments);
        boolean dominated = moments.concentration() > DOMINANT
                && moments.standardError() > 1e-13 * Math.abs(moments.mean())
                && (moments.isRatio() || moments.skewness() * moments.mean() >= 0);
        // A plain estimate does not depend on the weights where the quantity is zero.
        if (heavyWeights && (moments.isRatio() || (!defended && (heavyValues || dominated || valueK > 0.5)))) {
            warnings.add(new Warning(
                    Kind.HEAVY_WEIGHTS,
                    "the weights have a heavy tail (shape about " + Digits.twoPlaces(weightK)
                            + "), so the error is larger than it looks",
                    "Use a proposal that is wider, or has heavier tails, than the target"));
        } else if (heavyValues || dominated) {
            warnings.add(new Warning(
                    Kind.HEAVY_VALUES,
                    (heavyValues
                                    ? "the values have a heavy tail (shape about " + Digits.twoPlaces(valueK) + ")"
                                    : "one draw makes up most of the variance")
                            + ", so the error is larger than it looks, and the mean may not exist",
                    "Run for longer, or draw more often where the values are large"));
        }
        if (moments.isRatio() && effective < MIN_DRAWS) {
            warnings.add(tooFewEffective(effective));
        }
        if (Double.isInfinite(value) || (Math.abs(value) < Double.MIN_NORMAL && moments.mean() != 0)) {
            warnings.add(new Warning(
                    Kind.OUT_OF_RANGE,
                    "the value is beyond the range of a double",
                    "Rescale the function, or ask for logNormalisingConstant"));
        }
        return List.copyOf(warnings);
    }

    /** The published limit on k; or, if {@code strict}, one that also allows for the noise in a short tail's fit. */
    private static double limit(ParetoFit tail, double draws, boolean strict) {
        double published = ParetoFit.limit(draws);
        return strict ? Math.min(published, Math.max(0.4, 0.7 - 1.3 / Math.sqrt(tail.length()))) : published;
    }

    private boolean restsOnFew(Moments moments) {
        return moments.concentration() * (defended ? FEW_IF_DEFENDED : FEW) > 1
                && moments.standardError() > 1e-13 * Math.abs(moments.mean());
    }

    /** The warnings about a count, whose interval is exact. */
    static List<Warning> ofCount(ErrorBar.Binomial count) {
        if (count.hits() == 0) {
            return List.of(noHits(count.trials(), true));
        }
        return count.trials() < MIN_DRAWS ? List.of(tooFewDraws(count.trials())) : List.of();
    }

    static Warning tooFewDraws(double draws) {
        return new Warning(
                Kind.TOO_FEW_DRAWS, Digits.count(draws) + " draws are too few to judge the error by", "Run for longer");
    }

    private static Warning tooFewEffective(double effective) {
        return new Warning(
                Kind.TOO_FEW_DRAWS,
                "the effective sample size is only " + Digits.count(effective),
                "Run for longer, or use a proposal closer to the target");
    }

    static Warning noWeight(double draws) {
        return new Warning(
                Kind.NO_WEIGHT,
                "all " + Digits.count(draws) + " weights are zero: the proposal misses the target",
                "Use a proposal that covers where the density is positive, and a log density if it underflows");
    }

    static Warning noHits(double draws, boolean event) {
        return event
                ? new Warning(
                        Kind.NO_HITS,
                        "the event never happened in " + Digits.count(draws)
                                + " draws, so only an upper limit is known",
                        "For a rare event, use a model's tailProbability, with a score that changes gradually")
                : new Warning(
                        Kind.NO_HITS,
                        "the function was zero at all " + Digits.count(draws) + " draws",
                        "Narrow the domain, or use a proposal that covers where it is not zero");
    }
}
