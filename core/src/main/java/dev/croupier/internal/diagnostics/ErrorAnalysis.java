package dev.croupier.internal.diagnostics;

import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ColumnStatistics;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.internal.statistics.ParetoFit;
import dev.croupier.result.Diagnostics;
import dev.croupier.result.Warning;
import java.util.List;

/** Turns accumulated draws into raw estimates: a value, the error bar that suits the draws, and any warnings. */
public final class ErrorAnalysis {
    /** Two values seen this often each are taken for the only two, though the quantity was not declared an event. */
    private static final int REPEATS = 10;

    /**
     * Terms of one sign that are all this much smaller than the other's come from draws of next to no weight. They
     * spread over many decades, which looks like a heavy tail and is none.
     */
    private static final double FAINT = 1e-3;

    private final ReliabilityChecks checks;
    private final Accumulator draws;
    private final ColumnStatistics weights;
    private final boolean thorough;
    private final ParetoFit weightTail;

    /** Unless {@code thorough}, tails are not fitted: that is quicker, and errs only on the hopeful side. */
    public ErrorAnalysis(Accumulator draws, boolean thorough) {
        this(draws, thorough, false);
    }

    /** For draws from a proposal that may be {@code defended}: built with parts that make the weights level off. */
    public ErrorAnalysis(Accumulator draws, boolean thorough, boolean defended) {
        this.checks = new ReliabilityChecks(defended);
        this.draws = draws;
        this.weights = draws.weights();
        this.thorough = thorough;
        this.weightTail = thorough && draws.isWeighted() ? weights.upper().fit(count()) : ParetoFit.NONE;
    }

    /** The mean of a quantity under the target. */
    public RawEstimate mean(int quantity) {
        return assess(draws.quantity(quantity), weights, false, 0);
    }

    /** The integral of a quantity. Its weights are only 1/proposal, so its terms are diagnosed in their place. */
    public RawEstimate integral(int quantity) {
        ColumnStatistics terms = draws.quantity(quantity);
        return assess(terms, draws.isWeighted() ? terms : weights, false, 0);
    }

    /** The mean of a quantity that is 0 or 1. */
    public RawEstimate probability(int quantity) {
        RawEstimate found = assess(draws.quantity(quantity), weights, true, 0);
        return found.mapped(found.value(), found.standardError(), new ErrorBar.Clipped(found.bar(), 0, 1));
    }

    /** The mean weight: the target's normalising constant. */
    public RawEstimate mass() {
        return assess(weights, weights, false, 0);
    }

    /** The log of {@link #mass}, which stays in range where that does not. */
    public RawEstimate logMass() {
        double shift = weights.moments().logScale();
        RawEstimate found = assess(weights, weights, false, shift);
        if (Double.isNaN(found.value())) {
            return found;
        }
        double rounding = Math.ulp(shift);
        return found.mapped(
                shift + StrictMath.log(found.value()),
                found.standardError() / found.value() + rounding,
                new ErrorBar.Shifted(new ErrorBar.Logarithm(found.bar(), shift), 0, 2 * rounding));
    }

    /** The estimate for {@code terms}, with a plain mean given in units of {@code exp(shift)}. */
    private RawEstimate assess(ColumnStatistics terms, ColumnStatistics diagnosed, boolean event, double shift) {
        if (count() == 0) {
            return RawEstimate.none(ReliabilityChecks.tooFewDraws(0));
        }
        if (weights.moments().logScale() == Double.NEGATIVE_INFINITY) {
            return RawEstimate.none(ReliabilityChecks.noWeight(count()));
        }
        Moments moments = terms.moments();
        ParetoFit upper = terms == weights
                ? weightTail
                : thorough && terms.most() > -FAINT * terms.least()
                        ? terms.upper().fit(count())
                        : ParetoFit.NONE;
        ParetoFit lower = thorough && -terms.least() > FAINT * terms.most()
                ? terms.lower().fit(count())
                : ParetoFit.NONE;
        double valueK = Math.max(upper.k(), lower.k());
        boolean ownWeights = draws.isWeighted() && diagnosed == weights;
        double effective = diagnosed.moments().effectiveCount();
        Diagnostics diagnostics = new Diagnostics(
                effective,
                ownWeights ? weightTail.k() : Double.NEGATIVE_INFINITY,
                valueK,
                share(diagnosed, 1),
                share(diagnosed, 10),
                moments.bias());
        double k = ownWeights && weightTail.length() > 0 ? weightTail.k() : valueK;
        if (terms.least() == 0 && terms.most() == 0) {
            return nothingSeen(event, moments.isRatio() || !draws.isWeighted(), k, diagnostics);
        }
        Unit unit = new Unit(moments.isRatio() ? 0 : moments.logScale() - shift);
        double value = unit.of(moments.mean());
        ErrorBar.Binomial counted = counted(terms, event, effective, unit);
        if (counted != null) {
            return ofCount(counted, k, diagnostics);
        }
        ErrorBar.Student bar = student(terms, upper, lower, unit);
        List<Warning> warnings = checks.of(
                terms,
                weights,
                ownWeights ? weightTail : ParetoFit.NONE,
                upper.heaviness() > lower.heaviness() ? upper : lower,
                value,
                event);
        if (terms.units(weights).count() < 2) {
            return new RawEstimate(value, Double.POSITIVE_INFINITY, ErrorBar.UNKNOWN, k, diagnostics, warnings);
        }
        return new RawEstimate(value, bar.error(), bar, k, diagnostics, warnings);
    }

    /** The estimate for a count of hits, with the diagnostics of {@code like}. */
    public static RawEstimate ofCount(ErrorBar.Binomial count, RawEstimate like) {
        return ofCount(count, like.paretoK(), like.diagnostics());
    }

    private static RawEstimate ofCount(ErrorBar.Binomial count, double k, Diagnostics diagnostics) {
        double n = count.trials();
        double share = count.hits() / n;
        double range = count.high() - count.low();
        // With all hits or none, the usual formula would claim no error at all.
        double error = share == 0 || share == 1 ? halfWidth(count) : range * Math.sqrt(share * (1 - share) / (n - 1));
        double value = share == 1 ? count.high() : count.low() + range * share;
        return new RawEstimate(value, error, count, k, diagnostics, ReliabilityChecks.ofCount(count));
    }

    private ErrorBar.Student student(ColumnStatistics terms, ParetoFit upper, ParetoFit lower, Unit unit) {
        Moments moments = terms.moments();
        Moments units = terms.units(weights);
        double scale = moments.logScale();
        double rounding = 0x1p-52 * (2 + Math.abs(unit.log)) * magnitude(terms);
        double error = StrictMath.hypot(units.standardError(), rounding);
        // Satterthwaite: the variance is as well known as the number of draws that make it up allows.
        double freedom =
                Math.max(1, Math.min(units.count() - 1, 2 / Math.max(0, units.concentration() - 1 / units.count())));
        double below = lower.unseen(scale) / moments.total();
        double above = upper.unseen(scale) / moments.total();
        if (moments.isRatio()) {
            // Large weights move both sums, so what counts is the tail of the residuals; their fourth moment bounds it.
            double k = Math.min(
                    0.8, Math.max(0, Math.max(weightTail.heaviness(), Math.max(upper.heaviness(), lower.heaviness()))));
            double bound = 2 * moments.standardError() * Math.sqrt(Math.sqrt(moments.concentration())) * k / (1 - k);
            double shared = Math.abs(moments.mean()) * weightTail.unseen(scale) / moments.total();
            below = Math.min(bound, below + shared);
            above = Math.min(bound, above + shared);
        }
        if (terms.isReplicated() && units.standardError() <= rounding && moments.standardError() > rounding) {
            // Replicates that agree exactly may all have missed a sliver beside a jump: the rule of three bounds it.
            double sliver = (terms.most() - terms.least()) / moments.total();
            error = Math.max(error, sliver);
            below += sliver;
            above += sliver;
        }
        return new ErrorBar.Student(
                unit.of(moments.mean()), unit.of(error), freedom, units.skewness(), unit.of(below), unit.of(above));
    }

    /** The size of what was summed, which sets the rounding error. */
    private static double magnitude(ColumnStatistics terms) {
        Moments moments = terms.moments();
        return Math.abs(moments.mean()) + (moments.count() > 1 ? moments.standardError() : 0);
    }

    /** The exact bar where independent terms take just two values, or an event has always happened; otherwise null. */
    private ErrorBar.Binomial counted(ColumnStatistics terms, boolean event, double effective, Unit unit) {
        Moments moments = terms.moments();
        boolean normalised = moments.isRatio() || !draws.isWeighted();
        if (event && normalised && moments.mean() == 1 && !(moments.standardError() > 0)) {
            return new ErrorBar.Binomial(effective, effective, 0, 1);
        }
        if (terms.isReplicated() || (moments.isRatio() && draws.isWeighted()) || terms.least() == terms.most()) {
            return null;
        }
        double n = count();
        double range = terms.most() - terms.least();
        double share = (moments.mean() - terms.least()) / range;
        double spread = moments.standardError() / range;
        // Only two-valued terms have the greatest variance that their mean and range allow.
        boolean twoValued = spread * spread * (n - 1) >= share * (1 - share) * (1 - 1e-9);
        double hits = Math.rint(share * n);
        return twoValued && ((event && normalised) || Math.min(hits, n - hits) >= REPEATS)
                ? new ErrorBar.Binomial(hits, n, unit.of(terms.least()), unit.of(terms.most()))
                : null;
    }

    private RawEstimate nothingSeen(boolean event, boolean normalised, double k, Diagnostics diagnostics) {
        ErrorBar bar = event && normalised
                ? new ErrorBar.Binomial(0, diagnostics.effectiveSampleSize(), 0, 1)
                : ErrorBar.UNKNOWN;
        return new RawEstimate(
                0, halfWidth(bar), bar, k, diagnostics, List.of(ReliabilityChecks.noHits(count(), event)));
    }

    private static double halfWidth(ErrorBar bar) {
        double[] limits = bar.limits(0.05);
        return (limits[1] - limits[0]) / 2;
    }

    private double share(ColumnStatistics column, int largest) {
        Moments moments = column.moments();
        if (!thorough || !draws.isWeighted()) {
            return Math.min(1, largest / count());
        }
        return column.upper().sumOfLargest(largest, moments.logScale()) / Math.abs(moments.mean() * count());
    }

    private double count() {
        return weights.moments().count();
    }

    /** A factor given by its log, applied in halves so that it overflows only if the product does. */
    private record Unit(double log) {
        double of(double x) {
            if (x == 0 || Math.abs(log) < 700) {
                return x == 0 ? 0 : x * StrictMath.exp(log);
            }
            double half = StrictMath.exp(log / 2);
            return x * half * half;
        }
    }
}
