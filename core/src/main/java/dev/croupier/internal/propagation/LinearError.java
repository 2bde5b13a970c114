package dev.croupier.internal.propagation;

import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.statistics.ErrorBar;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The error of Σ gᵢ·xᵢ, for primary estimates xᵢ.
 *
 * <ul>
 *   <li>Estimates with batches in common make one part, whose error is measured from their combined {@link Residuals}.
 *   <li>Parts with one seed may be correlated in any way, so their errors add: no correlation could give more.
 *   <li>Different seeds are independent, so errors add in quadrature; and so do the distances to the limits, which
 *       keeps each interval's skew (Zou and Donner, 2008).
 * </ul>
 */
final class LinearError {
    /** Batch sums are good to about this share of their size, after many additions. */
    private static final double ROUNDING = 0x1p-49;

    /** Terms that cancel to this share of their size have cancelled exactly. */
    private static final double CANCELLED = 1e-10;

    /** By seed; the key is null for those whose seed is not known. */
    private final Map<Long, List<Part>> parts = new LinkedHashMap<>();

    private double concentration;

    /** An error about 0. */
    private record Part(double error, ErrorBar bar) {}

    private record Term(Primary primary, double slope) {}

    LinearError(Map<Primary, Double> gradient) {
        Map<Object, List<Term>> groups = new LinkedHashMap<>();
        gradient.forEach((primary, slope) -> {
            Residuals residuals = gradient.size() > 1 ? primary.residuals() : null;
            Object key = residuals == null ? primary : residuals.batching().key();
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(new Term(primary, slope));
        });
        for (List<Term> group : groups.values()) {
            Part part = group.size() == 1 ? alone(group.get(0)) : together(group);
            parts.computeIfAbsent(group.get(0).primary().seed(), unused -> new ArrayList<>())
                    .add(part);
        }
    }

    private static Part alone(Term term) {
        RawEstimate raw = term.primary().raw();
        return new Part(Math.abs(term.slope()) * raw.standardError(), miss -> {
            double[] limits = raw.bar().limits(miss);
            double one = term.slope() * (limits[0] - raw.value());
            double other = term.slope() * (limits[1] - raw.value());
            return new double[] {Math.min(one, other), Math.max(one, other)};
        });
    }

    private Part together(List<Term> group) {
        double[] sum = new double[group.get(0).primary().residuals().terms().length];
        int reached = 0;
        double unexplained = 0;
        double rounding = 0;
        double uncancelled = 0;
        double oneDraw = 0;
        for (Term term : group) {
            Residuals residuals = term.primary().residuals();
            RawEstimate raw = term.primary().raw();
            double size = Math.abs(term.slope());
            for (int b = 0; b < sum.length; b++) {
                sum[b] += term.slope() * residuals.terms()[b];
            }
            reached = Math.max(reached, residuals.reached());
            // What a method has added to the error, for what its draws cannot show, does not cancel.
            double share = residuals.samplingError() / raw.standardError();
            unexplained += share < 1 - CANCELLED ? size * raw.standardError() * Math.sqrt(1 - share * share) : 0;
            rounding += ROUNDING * size * Math.abs(raw.value());
            uncancelled += size * residuals.samplingError();
            oneDraw += size * residuals.oneDraw();
        }
        double measured = Residuals.standardError(sum, reached);
        // Quantities that agreed at every draw may differ on a sliver that none hit: the rule of three bounds it.
        boolean cancelled = measured <= rounding + CANCELLED * uncancelled;
        double sliver = cancelled ? oneDraw : 0;
        double error = StrictMath.hypot(Math.max(measured, sliver), unexplained + rounding);
        double cubes = 0;
        double fourths = 0;
        for (int b = 0; !cancelled && b < sum.length; b++) {
            double z = sum[b] / measured * Math.sqrt(reached / (reached - 1.0));
            cubes += z * z * z;
            fourths += z * z * z * z;
        }
        concentration = Math.max(concentration, fourths);
        // Satterthwaite's degrees of freedom and the skewness, as for any mean.
        double freedom = Math.max(1, Math.min(reached - 1, 2 / Math.max(0, fourths - 1.0 / reached)));
        ErrorBar sampling = new ErrorBar.Student(0, error, freedom, cubes, sliver, sliver);
        return new Part(error, miss -> withAllowances(sampling.limits(miss), group, miss));
    }

    private static double[] withAllowances(double[] limits, List<Term> group, double miss) {
        for (Term term : group) {
            RawEstimate raw = term.primary().raw();
            double[] allowance = allowance(raw.bar(), raw, miss);
            limits[0] -= Math.abs(term.slope()) * allowance[term.slope() > 0 ? 0 : 1];
            limits[1] += Math.abs(term.slope()) * allowance[term.slope() > 0 ? 1 : 0];
        }
        return limits;
    }

    /** How far a bar reaches, below and above, for other reasons than the scatter of the draws. */
    private static double[] allowance(ErrorBar bar, RawEstimate raw, double miss) {
        if (bar instanceof ErrorBar.Clipped clipped) {
            return allowance(clipped.bar(), raw, miss);
        }
        if (bar instanceof ErrorBar.Student student) {
            return new double[] {student.below(), student.above()};
        }
        if (bar instanceof ErrorBar.Binomial) {
            return new double[2];
        }
        double[] limits = bar.limits(miss);
        double scatter = -Scalars.normalQuantile(miss / 2) * raw.standardError();
        return new double[] {
            Math.max(0, raw.value() - limits[0] - scatter), Math.max(0, limits[1] - raw.value() - scatter)
        };
    }

    double standardError() {
        return total(Part::error);
    }

    /** The distances from the estimate down to the lower limit and up to the upper. */
    double[] reach(double miss) {
        Map<Part, double[]> limits = new IdentityHashMap<>();
        parts.values().stream()
                .flatMap(List::stream)
                .forEach(part -> limits.put(part, part.bar().limits(miss)));
        return new double[] {
            total(part -> Math.max(0, -limits.get(part)[0])), total(part -> Math.max(0, limits.get(part)[1]))
        };
    }

    private double total(ToDoubleFunction<Part> size) {
        double independent = 0;
        double unknown = 0;
        for (Map.Entry<Long, List<Part>> entry : parts.entrySet()) {
            double sum = 0;
            for (Part part : entry.getValue()) {
                sum += size.applyAsDouble(part);
            }
            if (entry.getKey() == null) {
                unknown = sum;
            } else {
                independent = StrictMath.hypot(independent, sum);
            }
        }
        return independent + unknown;
    }

    /** The largest Σe⁴/(Σe²)² of any part: near 1 if one batch makes up its variance. */
    double concentration() {
        return concentration;
    }

    /** What was assumed of the estimates' dependence, as the end of a sentence; empty if nothing was. */
    String assumption() {
        boolean bounded = parts.values().stream().anyMatch(same -> same.size() > 1)
                || (parts.size() > 1 && parts.keySet().stream().anyMatch(Objects::isNull));
        if (bounded) {
            return "; the correlation is not known, so the error is an upper bound";
        }
        return parts.size() > 1 ? "; runs with different seeds are taken as independent" : "";
    }
}
