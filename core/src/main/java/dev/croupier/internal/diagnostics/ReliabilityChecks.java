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
public final class ReliabilityChecks {
    private static final int MIN_DRAWS = 30;
    private static final int MIN_REPLICATES = 16;
    /** A fitted shape is blind to scale, so it counts only while the variance rests on fewer draws than this. */
    private static final int FEW = 300;

    private static final int FEW_IF_DEFENDED = 40;
    /** The share of the variance, roughly, from which one draw far from zero is a warning by itself. */
    private static final double DOMINANT = 0.6;

    /** Log weights spaced more coarsely than this have lost the digits that tell draws apart. */
    private static final double MAX_LOG_SPACING = 1e-3;

    /** A learned proposal is frozen, so more draws from it do not mend it. */
    private static final String RELEARN =
            "Start again with ten times the budget, which lets the warm-up learn more, or use tempering()";

    private final boolean defended;

    ReliabilityChecks(boolean defended) {
        this.defended = defended;
    }

    /** Whether no number of further draws can lift a warning. */
    public static boolean isIncurable(Warning warning) {
        Kind kind = warning.getKind();
        return kind == Kind.FAULTY_REGION || kind == Kind.LOST_PRECISION || kind == Kind.IMPURE_FUNCTION;
    }

    /** Whether a warning holds for whatever else is worked out from the same draws. */
    public static boolean concernsTheWholeRun(Warning warning) {
        return isIncurable(warning)
                || warning.getKind() == Kind.NARROW_PROPOSAL
                || warning.getKind() == Kind.POOR_WARM_UP;
    }

    /** The warnings about a mean of {@code terms}. */
    List<Warning> of(
            ColumnStatistics terms,
            ColumnStatistics weights,
            ParetoFit weightTail,
            ParetoFit valueTail,
            double value,
            boolean event) {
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
                    defended ? RELEARN : "Use a proposal that is wider, or has heavier tails, than the target"));
        } else if (heavyValues || dominated) {
            warnings.add(new Warning(
                    Kind.HEAVY_VALUES,
                    (heavyValues
                                    ? "the values have a heavy tail (shape about " + Digits.twoPlaces(valueK) + ")"
                                    : "one draw makes up most of the variance")
                            + ", so the error is larger than it looks" + (event ? "" : ", and the mean may not exist"),
                    defended ? RELEARN : "Draw more often where the values are large, as the default method does"));
        }
        if (moments.isRatio() && effective < MIN_DRAWS) {
            warnings.add(tooFewEffective(effective));
        }
        if (Math.ulp(weights.moments().logScale()) > MAX_LOG_SPACING) {
            warnings.add(new Warning(
                    Kind.LOST_PRECISION,
                    "the largest log weight is "
                            + Digits.rough(weights.moments().logScale()) + ", where a double has too few digits left",
                    "Return minus infinity where the density is zero, and leave large constants out of it"));
        }
        boolean overflowed =
                terms.isReplicated() && Double.isNaN(terms.units(weights).standardError());
        if (overflowed || Double.isInfinite(value) || (Math.abs(value) < Double.MIN_NORMAL && moments.mean() != 0)) {
            warnings.add(new Warning(
                    Kind.OUT_OF_RANGE,
                    "the value, or a sum of the draws, is beyond the range of a double",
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

    private Warning tooFewEffective(double effective) {
        return new Warning(
                Kind.TOO_FEW_DRAWS,
                "the effective sample size is only " + Digits.count(effective),
                defended ? RELEARN : "Use a proposal closer to the target, as the default method does");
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
