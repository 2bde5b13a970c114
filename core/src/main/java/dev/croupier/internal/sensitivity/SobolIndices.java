package dev.croupier.internal.sensitivity;

import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.propagation.Expansion;
import dev.croupier.internal.propagation.Operand;
import dev.croupier.internal.propagation.Primary;
import dev.croupier.internal.propagation.Propagation;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.result.Estimate;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.List;

/** From the means of {@link PickFreeze}'s terms to the indices, which are their ratios to the variance. */
public final class SobolIndices {
    /** The name of the output's variance among a run's quantities. */
    public static final String VARIANCE = "variance";

    /** Squares of this, summed over any run, stay within a double. */
    static final double MAX_OUTPUT = 1e140;

    private static final Warning CONSTANT = new Warning(
            Warning.Kind.NO_HITS,
            "the output did not vary, so there is no variance to share out",
            "Run for longer if it varies only rarely, and rescale it if it is below 1e-150");

    private SobolIndices() {}

    public static String firstOrder(String input) {
        return "first order of " + input;
    }

    public static String total(String input) {
        return "total of " + input;
    }

    /** The same list, with each mean but the last, which is the variance, divided by that. */
    static List<Estimate> of(List<Estimate> means) {
        Estimate variance = means.get(means.size() - 1);
        List<Estimate> indices = new ArrayList<>();
        for (Estimate mean : means.subList(0, means.size() - 1)) {
            indices.add(mean.replacedBy(index(mean.operand(), variance.operand())));
        }
        indices.add(variance.replacedBy(reworded(variance.operand())));
        return indices;
    }

    private static Operand index(Operand part, Operand variance) {
        if (variance.raw().value() == 0) {
            return new Operand(RawEstimate.none(CONSTANT), variance.expansion());
        }
        boolean inert = part.raw().warnings().stream().anyMatch(each -> each.getKind() == Warning.Kind.NO_HITS);
        return reworded(Propagation.ratio(inert ? unseen(part, variance) : part, variance));
    }

    /**
     * An input that has never moved the output may do so on a sliver that no draw hit. With terms no larger than the
     * variance's own, the rule of three bounds that.
     */
    private static Operand unseen(Operand part, Operand variance) {
        Primary whole = variance.primary();
        if (whole.residuals() == null) {
            return part;
        }
        double one = whole.residuals().oneDraw();
        ErrorBar bar = miss -> new double[] {0, -StrictMath.log(miss) * one};
        RawEstimate raw = part.raw().clearedOf(Warning.Kind.NO_HITS).mapped(0, one, bar);
        return new Operand(raw, Expansion.of(new Primary(raw, whole.facts(), whole.seed(), () -> null)));
    }

    /** The usual remedies speak of proposals and denominators, which the user has no say in here. */
    private static Operand reworded(Operand operand) {
        RawEstimate raw = operand.raw();
        List<Warning> warnings =
                raw.warnings().stream().map(SobolIndices::reworded).distinct().toList();
        return new Operand(
                new RawEstimate(
                        raw.value(), raw.standardError(), raw.bar(), raw.paretoK(), raw.diagnostics(), warnings),
                operand.expansion());
    }

    private static Warning reworded(Warning warning) {
        return switch (warning.getKind()) {
            case HEAVY_VALUES ->
                new Warning(
                        warning.getKind(),
                        "a few draws make up most of the output's variance, which may not exist",
                        "Run for longer, or ask about an output with a lighter tail, such as its logarithm");
            case NONLINEAR ->
                new Warning(
                        warning.getKind(), "the output's variance is too poorly known to divide by", "Run for longer");
            case NO_HITS -> CONSTANT;
            default -> warning;
        };
    }
}
