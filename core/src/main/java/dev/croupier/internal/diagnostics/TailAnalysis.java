package dev.croupier.internal.diagnostics;

import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.TailCurve;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.internal.statistics.TailSums;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;
import java.util.List;

/**
 * A quantile or a shortfall, in two steps. Its error is first stated as that of a {@link #mean}, which a method can
 * review like any other, and is then carried over by {@link #measure}.
 */
public final class TailAnalysis {
    /** The effective draws beyond a quantile from which an exact interval is bounded at any usual level. */
    private static final double MIN_COUNTED = 10;

    /** Those from which an estimated error can be trusted. */
    private static final double MIN_HITS = 30;

    /** An interval that is one atom is looked at again at this level, lest a run stop on a lucky report. */
    private static final double STRICT_MISS = 1e-4;

    private static final double STRICT_ERRORS = 3.89;

    private final TailMeasure measure;
    private final TailCurve curve;
    private final Accumulator terms;
    private final ErrorAnalysis analysis;
    private final RawEstimate indicator;
    private final double hits;

    /** The flags are those of {@link ErrorAnalysis}. */
    public TailAnalysis(TailSums sums, boolean thorough, boolean defended) {
        measure = sums.measure();
        curve = sums.curve();
        terms = sums.terms(curve);
        analysis = new ErrorAnalysis(terms, thorough, defended);
        indicator = analysis.probability(TailSums.INDICATOR);
        hits = terms.isWeighted() ? effectiveHits() : measure.share() * (double) terms.count();
    }

    /**
     * Early levels fall short of a far quantile, so their hits do not count in full. Nor do the draws of an atom, each
     * of which stands for more than the part of it that is in the tail.
     */
    private double effectiveHits() {
        double seen = TailSums.hits(terms.quantity(TailSums.INDICATOR).moments());
        return Math.min(seen * Math.min(1, measure.share() / indicator.value()), measure.share() / curve.massPerTie());
    }

    /** Whether the number of draws beyond the true quantile is binomial. */
    private boolean isCounted() {
        return !measure.shortfall() && !terms.isWeighted() && !terms.weights().isReplicated();
    }

    /** A run's sums, with the terms of the {@link #mean} in place of a column. */
    public Accumulator within(Accumulator sums, int column) {
        return sums.with(
                column,
                terms.quantity(measure.shortfall() && curve.excess() > 0 ? TailSums.EXCESS : TailSums.INDICATOR));
    }

    /** The probability beyond the estimated quantile; or, for a shortfall, the mean excess over it. */
    public RawEstimate mean() {
        if (Double.isNaN(indicator.value())) {
            return indicator;
        }
        double n = (double) terms.count();
        boolean counted = isCounted();
        RawEstimate found = measure.shortfall()
                ? excess()
                : counted
                        ? ErrorAnalysis.ofCount(new ErrorBar.Binomial(hits, n, 0, 1), indicator)
                        : movedTo(indicator, measure.share());
        double needed = counted ? MIN_COUNTED : MIN_HITS;
        if (!(hits >= needed)) {
            found = found.clearedOf(Warning.Kind.NO_HITS)
                    .clearedOf(Warning.Kind.HEAVY_VALUES)
                    .clearedOf(Warning.Kind.TOO_FEW_DRAWS)
                    .withWarnings(List.of(tooFewBeyond(needed)));
        }
        // Cells much finer than the error add next to nothing to it, and coarser ones all that they leave open.
        double open = measure.shortfall() ? curve.unresolvedExcess() : curve.unresolved();
        double usual = 2 * found.standardError();
        double slack = Double.isFinite(usual) ? StrictMath.hypot(usual, open) - usual : 0;
        return found.mapped(
                found.value(), found.standardError() + slack / 2, new ErrorBar.Shifted(found.bar(), 0, slack));
    }

    private RawEstimate excess() {
        RawEstimate found = analysis.mean(TailSums.EXCESS);
        if (curve.excess() > 0) {
            return movedTo(found, curve.excess());
        }
        // The whole tail is one atom, as under a cap.
        List<Warning> warnings = curve.isConstant() ? List.of(oneValue()) : indicator.warnings();
        boolean known = hits >= MIN_HITS && !curve.isConstant();
        return new RawEstimate(
                0,
                known ? 0 : Double.POSITIVE_INFINITY,
                known ? new ErrorBar.Exact(0, 0) : new ErrorBar.Exact(0, Double.POSITIVE_INFINITY),
                found.paretoK(),
                found.diagnostics(),
                warnings);
    }

    /** From the levels at which the terms were taken to the quantile. A tail's variance goes with its mean. */
    private static RawEstimate movedTo(RawEstimate found, double value) {
        if (!(found.value() > 0)) {
            return found.mapped(value, Double.POSITIVE_INFINITY, ErrorBar.UNKNOWN);
        }
        double factor = Math.sqrt(value / found.value());
        return found.mapped(
                value, factor * found.standardError(), new Linear(found.bar(), found.value(), value, factor));
    }

    /** The quantile or shortfall, given the {@link #mean} as reviewed. */
    public RawEstimate measure(RawEstimate reviewed) {
        RawEstimate mean = reviewed.withRemedies(TailAnalysis::withoutTempering);
        if (Double.isNaN(mean.value())) {
            return mean;
        }
        double share = measure.share();
        if (measure.shortfall()) {
            // Rockafellar and Uryasev (2002): right for atoms too, and flat in the quantile, whose error so drops out.
            double value = curve.quantile() + curve.excess() / share;
            boolean bounded = hits >= MIN_COUNTED;
            return mean.mapped(
                    value,
                    bounded ? mean.standardError() / share : Double.POSITIVE_INFINITY,
                    bounded ? new Linear(mean.bar(), mean.value(), value, 1 / share) : ErrorBar.UNKNOWN);
        }
        // The truth may lie anywhere between two draws. An exact count allows for that on the outer side already.
        double oneDraw = hits > 1 ? share / hits : share;
        double outer = isCounted() ? 0 : oneDraw;
        ErrorBar bar = new Woodruff(
                curve, measure, new ErrorBar.Shifted(mean.bar(), (outer - oneDraw) / 2, (outer + oneDraw) / 2));
        double error = halfWidth(bar, 0.05) / 1.96;
        return mean.mapped(
                measure.sign() * curve.quantile() + 0.0,
                error > 0 ? error : halfWidth(bar, STRICT_MISS) / STRICT_ERRORS,
                bar);
    }

    /** Tempering refuses a declared quantile, so it is a remedy only for one of the kept draws. */
    private static String withoutTempering(String remedy) {
        return remedy.replace("tempering()", "tempering() and the summary's quantile in place of this one");
    }

    private static double halfWidth(ErrorBar bar, double miss) {
        double[] limits = bar.limits(miss);
        return limits[1] / 2 - limits[0] / 2;
    }

    private Warning tooFewBeyond(double needed) {
        String more = terms.isWeighted()
                ? "Run for longer, or start again by the default method with a larger budget, which aims at the tail"
                : "Run for longer: it takes " + Digits.count(Math.ceil(needed / measure.share())) + " such draws";
        return new Warning(
                Warning.Kind.TOO_FEW_DRAWS,
                "fewer than " + Digits.count(needed) + " draws, in effect, lie beyond the " + measure.p() + " quantile",
                more);
    }

    private Warning oneValue() {
        return new Warning(
                Warning.Kind.NO_HITS,
                "all " + Digits.count((double) terms.count()) + " draws had one value, so nothing is known of a tail",
                "Run for longer, if other values are possible");
    }

    /** The bar of {@code to + factor·(x − from)}, given that of x. */
    private record Linear(ErrorBar bar, double from, double to, double factor) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double[] limits = bar.limits(miss);
            return new double[] {to + factor * (limits[0] - from), to + factor * (limits[1] - from)};
        }
    }

    /** Woodruff's (1952) interval: that of the tail's probability, carried back through the curve. */
    private record Woodruff(TailCurve curve, TailMeasure measure, ErrorBar probability) implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double[] limits = probability.limits(miss);
            double inner = curve.floor(2 * measure.share() - limits[0]);
            double outer = curve.ceiling(2 * measure.share() - limits[1]);
            return measure.sign() > 0 ? new double[] {inner, outer} : new double[] {0 - outer, 0 - inner};
        }
    }
}
