package dev.croupier.internal.propagation;

import dev.croupier.function.PointFunction;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Functions of estimates: standard errors by the delta method, and intervals that allow for curvature. */
public final class Propagation {
    private static final double USUAL_MISS = 0.05;
    private static final double USUAL_Z = 1.96;

    /**
     * A heuristic: if curvature lengthens a side of the 95% interval by this factor, one standard error misleads. For a
     * ratio it is reached when the denominator is six standard errors from 0, where Fieller's g is about 0.1.
     */
    private static final double MAX_STRETCH = 1.5;

    /** The share of the variance, roughly, from which one batch is a warning; as for one draw of a mean. */
    private static final double DOMINANT = 0.6;

    /** Central differences step by this share of the standard error, or else of the value, to outweigh rounding. */
    private static final double STEP_IN_ERRORS = 1.0 / 64;

    private static final double STEP_IN_VALUES = 0x1p-30;

    private static final Warning ONE_BATCH = new Warning(
            Warning.Kind.HEAVY_VALUES,
            "one batch of draws makes up most of the combination's variance, so the error is larger than it looks",
            "Run for longer, or declare the combination as a quantity of its own");
    private static final Warning NEAR_POLE = new Warning(
            Warning.Kind.NONLINEAR,
            "the denominator may be 0, so the ratio may be of any size",
            "Run until the denominator is several standard errors from 0, or compare by a difference");
    private static final Warning CURVED = new Warning(
            Warning.Kind.NONLINEAR,
            "the function is far from linear, or is not defined, within the errors of its arguments",
            "Run until those errors are smaller; until then go by the interval, and not the standard error");
    private static final Warning NOT_FINITE = new Warning(
            Warning.Kind.OUT_OF_RANGE,
            "the function has no finite value at the estimates",
            "Keep its arguments inside its domain, or rescale it");

    private Propagation() {}

    /** Σ slopes[i]·operands[i] + constant. */
    public static Operand linear(List<Operand> operands, double[] slopes, double constant) {
        double sum = constant;
        for (int i = 0; i < slopes.length; i++) {
            sum += slopes[i] * operands.get(i).raw().value();
        }
        double value = sum;
        Expansion expansion = expand(operands, slopes);
        if (!Double.isFinite(value)) {
            return unbounded(operands, expansion, value, NOT_FINITE);
        }
        LinearError linear = new LinearError(expansion.gradient());
        ErrorBar bar = miss -> {
            double[] reach = expansion.widen(linear.reach(miss), miss);
            return new double[] {value - reach[0], value + reach[1]};
        };
        double error = expansion.remainders().isEmpty() ? linear.standardError() : errorWithCurvature(linear, bar);
        return new Operand(estimate(operands, value, error, bar, doubts(linear)), expansion);
    }

    public static Operand product(Operand a, Operand b) {
        double[] slopes = {b.raw().value(), a.raw().value()};
        return curved(x -> x[0] * x[1], List.of(a, b), slopes, -1);
    }

    public static Operand ratio(Operand a, Operand b) {
        double divisor = b.raw().value();
        double[] slopes = {1 / divisor, -a.raw().value() / divisor / divisor};
        return curved(x -> x[0] / x[1], List.of(a, b), slopes, 1);
    }

    public static Operand reciprocal(Operand a) {
        return curved(
                x -> 1 / x[0],
                List.of(a),
                new double[] {-1 / a.raw().value() / a.raw().value()},
                0);
    }

    /** Any smooth function, with its slopes found by central differences. */
    public static Operand smooth(PointFunction function, List<Operand> operands) {
        double[] slopes = new double[operands.size()];
        boolean known =
                operands.stream().allMatch(each -> Double.isFinite(each.raw().value()));
        for (int i = 0; known && i < slopes.length; i++) {
            RawEstimate raw = operands.get(i).raw();
            double error = Double.isFinite(raw.standardError()) ? raw.standardError() : 0;
            double step = Math.max(STEP_IN_ERRORS * error, STEP_IN_VALUES * Math.abs(raw.value()));
            double[] above = values(operands);
            double[] below = values(operands);
            above[i] += step;
            below[i] -= step;
            double width = above[i] - below[i];
            slopes[i] = width == 0 ? 0 : (function.apply(above) - function.apply(below)) / width;
        }
        return curved(known ? function : x -> Double.NaN, operands, slopes, -1);
    }

    private static Operand curved(PointFunction function, List<Operand> operands, double[] slopes, int divisor) {
        double value = function.apply(values(operands));
        Expansion expansion = expand(operands, slopes);
        if (!Double.isFinite(value)) {
            boolean pole = divisor >= 0 && operands.get(divisor).raw().value() == 0;
            return unbounded(operands, expansion, value, pole ? NEAR_POLE : NOT_FINITE);
        }
        if (!expansion.gradient().values().stream().allMatch(Double::isFinite)) {
            return unbounded(operands, expansion, value, CURVED);
        }
        LinearError linear = new LinearError(expansion.gradient());
        ErrorBar bar = new ProfileBar(function, operands, linear, value, slopes, divisor);
        ErrorBar remainder = miss -> {
            double[] limits = bar.limits(miss);
            double[] reach = linear.reach(miss);
            return new double[] {-excess(value - limits[0], reach[0]), excess(limits[1] - value, reach[1])};
        };
        List<Warning> warnings = doubts(linear);
        double[] limits = bar.limits(USUAL_MISS);
        double[] reach = linear.reach(USUAL_MISS);
        double rounding = 16 * Math.ulp(value);
        if (!expansion.gradient().isEmpty() || limits[1] - limits[0] > STEP_IN_VALUES * Math.abs(value)) {
            if (value - limits[0] > MAX_STRETCH * reach[0] + rounding
                    || limits[1] - value > MAX_STRETCH * reach[1] + rounding) {
                warnings.add(divisor >= 0 ? NEAR_POLE : CURVED);
            }
        }
        return new Operand(
                estimate(operands, value, errorWithCurvature(linear, bar), bar, warnings),
                expansion.withRemainder(remainder));
    }

    /** The delta method's error, and more if curvature has lengthened the 95% interval. */
    private static double errorWithCurvature(LinearError linear, ErrorBar bar) {
        double[] limits = bar.limits(USUAL_MISS);
        double[] reach = linear.reach(USUAL_MISS);
        return linear.standardError() + excess(limits[1] / 2 - limits[0] / 2, reach[0] / 2 + reach[1] / 2) / USUAL_Z;
    }

    private static double excess(double distance, double linear) {
        return distance > linear ? distance - linear : 0;
    }

    private static List<Warning> doubts(LinearError linear) {
        return new ArrayList<>(linear.concentration() > DOMINANT ? List.of(ONE_BATCH) : List.of());
    }

    private static Operand unbounded(List<Operand> operands, Expansion expansion, double value, Warning why) {
        boolean explained =
                operands.stream().anyMatch(each -> !Double.isFinite(each.raw().value()));
        double error = Double.isNaN(value) ? Double.NaN : Double.POSITIVE_INFINITY;
        return new Operand(
                estimate(operands, value, error, ErrorBar.UNKNOWN, explained ? List.of() : List.of(why)),
                expansion.withRemainder(ErrorBar.UNKNOWN));
    }

    /** With every operand's warnings, and the diagnostics of the one that has the heaviest tail. */
    private static RawEstimate estimate(
            List<Operand> operands, double value, double error, ErrorBar bar, List<Warning> more) {
        RawEstimate worst = operands.stream()
                .map(Operand::raw)
                .max(Comparator.comparingDouble(RawEstimate::paretoK))
                .orElseThrow();
        RawEstimate result = worst.mapped(value, error, bar);
        for (Operand operand : operands) {
            result = result.withWarnings(operand.raw().warnings());
        }
        return result.withWarnings(more);
    }

    private static Expansion expand(List<Operand> operands, double[] slopes) {
        return Expansion.sum(operands.stream().map(Operand::expansion).toList(), slopes);
    }

    private static double[] values(List<Operand> operands) {
        return operands.stream().mapToDouble(each -> each.raw().value()).toArray();
    }
}
