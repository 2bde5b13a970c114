package dev.croupier.internal.diagnostics;

import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.result.Diagnostics;
import dev.croupier.result.Estimate;
import dev.croupier.result.Warning;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What the draws say of one quantity: an {@link Estimate} without its name or the facts of its run. */
public record RawEstimate(
        double value,
        double standardError,
        ErrorBar bar,
        double paretoK,
        Diagnostics diagnostics,
        List<Warning> warnings) {

    /** A estimate that claims no number, for the reason given. */
    public static RawEstimate none(Warning why) {
        double nan = Double.NaN;
        return new RawEstimate(
                nan, nan, ErrorBar.UNKNOWN, nan, new Diagnostics(0, nan, nan, nan, nan, nan), List.of(why));
    }

    /** The estimate for a function of this quantity. */
    public RawEstimate mapped(double newValue, double newError, ErrorBar newBar) {
        return new RawEstimate(newValue, newError, newBar, paretoK, diagnostics, warnings);
    }

    /** This estimate without warnings of one kind, where a method knows better. */
    public RawEstimate clearedOf(Warning.Kind kind) {
        List<Warning> rest =
                warnings.stream().filter(each -> each.getKind() != kind).toList();
        return new RawEstimate(value, standardError, bar, paretoK, diagnostics, rest);
    }

    /** This estimate with more warnings. */
    public RawEstimate withWarnings(List<Warning> more) {
        List<Warning> all =
                Stream.concat(warnings.stream(), more.stream()).distinct().toList();
        return new RawEstimate(value, standardError, bar, paretoK, diagnostics, all);
    }

    /** This estimate with another remedy for each of its warnings. */
    RawEstimate withRemedies(UnaryOperator<String> change) {
        List<Warning> all = warnings.stream()
                .map(each -> new Warning(each.getKind(), each.getCause(), change.apply(each.getRemedy())))
                .toList();
        return new RawEstimate(value, standardError, bar, paretoK, diagnostics, all);
    }
}
