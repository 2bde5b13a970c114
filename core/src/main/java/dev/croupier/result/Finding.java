package dev.croupier.result;

import dev.croupier.kernel.Internal;
import dev.croupier.statistics.ErrorBar;
import java.util.List;
import java.util.stream.Stream;

/** What the draws say of one quantity: an {@link Estimate} without its name or the facts of its run. */
@Internal
public record Finding(
        double value,
        double standardError,
        ErrorBar bar,
        double paretoK,
        Diagnostics diagnostics,
        List<Warning> warnings) {

    /** A finding that claims no number, for the reason given. */
    public static Finding none(Warning why) {
        double nan = Double.NaN;
        return new Finding(nan, nan, ErrorBar.UNKNOWN, nan, new Diagnostics(0, nan, nan, nan, nan, nan), List.of(why));
    }

    /** The finding for a function of this quantity. */
    public Finding mapped(double newValue, double newError, ErrorBar newBar) {
        return new Finding(newValue, newError, newBar, paretoK, diagnostics, warnings);
    }

    /** This finding without warnings of one kind, where a method knows better. */
    public Finding clearedOf(Warning.Kind kind) {
        List<Warning> rest =
                warnings.stream().filter(each -> each.getKind() != kind).toList();
        return new Finding(value, standardError, bar, paretoK, diagnostics, rest);
    }

    /** This finding with more warnings. */
    public Finding doubted(List<Warning> more) {
        List<Warning> all =
                Stream.concat(warnings.stream(), more.stream()).distinct().toList();
        return new Finding(value, standardError, bar, paretoK, diagnostics, all);
    }
}
