package dev.croupier.internal.diagnostics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The failures that solvers' policies have dealt with. Immutable, and merged in order.
 *
 * @param retries how many times a point was sent again
 * @param failures how many points were counted as failures
 * @param message what went wrong first, and where
 * @param point the solver's inputs there
 * @param zeroed the quantities that were given the value 0 at such a point
 */
public record SolverTally(long retries, long failures, String message, double[] point, List<String> zeroed)
        implements Serializable {
    public static final SolverTally NONE = new SolverTally(0, 0, "", new double[0], List.of());

    public boolean isEmpty() {
        return retries == 0 && failures == 0;
    }

    public SolverTally plus(SolverTally later) {
        SolverTally first = isEmpty() ? later : this;
        return new SolverTally(retries + later.retries, failures + later.failures, first.message, first.point, zeroed)
                .zeroing(later.zeroed);
    }

    /** With those quantities among the zeroed too. */
    public SolverTally zeroing(List<String> names) {
        return zeroed.containsAll(names)
                ? this
                : withZeroed(Stream.concat(zeroed.stream(), names.stream())
                        .distinct()
                        .toList());
    }

    public SolverTally withZeroed(List<String> names) {
        return new SolverTally(retries, failures, message, point, names);
    }

    /** A quantity's estimate, with a warning if zeros stand in for some of its values. */
    public RawEstimate review(String quantity, RawEstimate estimate) {
        return !zeroed.contains(quantity)
                ? estimate
                : estimate.withWarnings(List.of(new Warning(
                        Warning.Kind.FAULTY_REGION,
                        "a value that needs the solver was counted as 0 where that failed; first, " + message,
                        "Mend the solver there, or have it return the value that such a point should count for")));
    }

    /** The counts in words. */
    public String counts() {
        String retried = Digits.counted(retries, "solver call") + " retried";
        String counted = Digits.counted(failures, "solver failure") + " counted";
        return failures == 0 ? retried : retries == 0 ? counted : retried + ", " + counted;
    }

    public void write(Writer out) {
        out.whole(retries).whole(failures).text(message).reals(point).list(zeroed, (name, to) -> to.text(name));
    }

    public static SolverTally read(Reader in) {
        return new SolverTally(in.whole(), in.whole(), in.text(), in.reals(), in.list(Reader::text));
    }
}
