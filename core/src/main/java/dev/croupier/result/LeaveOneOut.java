package dev.croupier.result;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well a model predicts each datum from the others, by Pareto-smoothed importance sampling (Vehtari, Gelman and
 * Gabry, 2017). Data are numbered from 0, in the order observed. Immutable; prints as a table.
 */
public final class LeaveOneOut {
    private final double[] pointwise;
    private final double[] paretoK;
    private final double fitted;
    private final double monteCarloError;
    private final int draws;
    private final double[] data;
    private final List<Warning> warnings;

    /** For Croupier's own use. */
    @Internal
    public LeaveOneOut(
            double[] pointwise,
            double[] paretoK,
            double fitted,
            double monteCarloError,
            int draws,
            double[] data,
            List<Warning> warnings) {
        this.pointwise = pointwise;
        this.paretoK = paretoK;
        this.fitted = fitted;
        this.monteCarloError = monteCarloError;
        this.draws = draws;
        this.data = data;
        this.warnings = List.copyOf(warnings);
    }

    /** The expected log predictive density, Σ log p(yᵢ | the other data). Higher is better. */
    public double getElpd() {
        return Arrays.stream(pointwise).sum();
    }

    /** How much elpd would vary over other data sets of this size. More draws do not lower it. */
    public double getStandardError() {
        return errorOfSum(pointwise);
    }

    /** The standard error of elpd for these data, which comes from the draws. */
    public double getMonteCarloError() {
        return monteCarloError;
    }

    /** p_loo, the effective number of parameters: Σ log p(yᵢ | all the data), less elpd. */
    public double getEffectiveParameters() {
        return fitted - getElpd();
    }

    /** Each datum's term of elpd. */
    public double[] getPointwise() {
        return pointwise.clone();
    }

    /** The shape of the tail of each datum's weights. Above 0.7, it has too much influence for its term to hold. */
    public double[] getParetoK() {
        return paretoK.clone();
    }

    /** Whether there are no warnings. */
    public boolean isReliable() {
        return warnings.isEmpty();
    }

    /** The reasons for doubt, the run's own among them. */
    public List<Warning> getWarnings() {
        return warnings;
    }

    /** How much better this model predicts than another, which must have observed the same data in the same order. */
    public Difference minus(LeaveOneOut other) {
        int size = Check.notNull("other", other).pointwise.length;
        Check.that(size == pointwise.length, "other", "be of the same " + pointwise.length + " data", "of " + size);
        int at = Arrays.mismatch(data, other.data);
        Check.that(at < 0, "other", "be of the same data in the same order", "different at observed number " + at);
        return new Difference(this, other);
    }

    /** √(n·variance) of n terms; infinite for one. */
    private static double errorOfSum(double[] terms) {
        int n = terms.length;
        double mean = Arrays.stream(terms).sum() / n;
        double squares = Arrays.stream(terms).map(t -> (t - mean) * (t - mean)).sum();
        return n < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(squares * n / (n - 1));
    }

    private static String table(String name, double value, double error, double monteCarloError, List<String> more) {
        List<String> row = List.of(
                name,
                Digits.format(value, Math.min(error, 1)),
                Digits.format(error, error),
                Digits.format(monteCarloError, monteCarloError));
        return TextTable.of(Stream.of(List.of("", "estimate", "std error", "Monte Carlo error"), row, more)
                .filter(cells -> !cells.isEmpty())
                .toList());
    }

    private static String lines(List<Warning> warnings) {
        return warnings.stream().map(warning -> "\n  UNRELIABLE, " + warning).collect(Collectors.joining());
    }

    @Override
    public String toString() {
        int worst = IntStream.range(0, paretoK.length)
                .reduce((i, j) -> paretoK[j] > paretoK[i] ? j : i)
                .orElseThrow();
        List<String> parameters = List.of("p_loo", Digits.format(getEffectiveParameters(), 1));
        return table("elpd", getElpd(), getStandardError(), monteCarloError, parameters)
                + "\nleave-one-out of " + Digits.count(pointwise.length) + (pointwise.length == 1 ? " datum" : " data")
                + " from " + Digits.count(draws) + " draws; largest Pareto k " + Digits.twoPlaces(paretoK[worst])
                + ", for datum " + worst + lines(warnings);
    }

    /** One model's elpd less another's, on the same data. Immutable; prints as a table. */
    public static final class Difference {
        private final double[] terms;
        private final double monteCarloError;
        private final List<Warning> warnings;

        private Difference(LeaveOneOut first, LeaveOneOut second) {
            terms = new double[first.pointwise.length];
            Arrays.setAll(terms, i -> first.pointwise[i] - second.pointwise[i]);
            monteCarloError = StrictMath.hypot(first.monteCarloError, second.monteCarloError);
            warnings = Stream.concat(first.warnings.stream(), second.warnings.stream())
                    .distinct()
                    .toList();
        }

        /** Positive if the first model predicts better. */
        public double getValue() {
            return Arrays.stream(terms).sum();
        }

        /** Over data sets, from the differences datum by datum. With few data or like models it tends to be low. */
        public double getStandardError() {
            return errorOfSum(terms);
        }

        /** The standard error that comes from the draws, taking the two runs to be independent. */
        public double getMonteCarloError() {
            return monteCarloError;
        }

        /** Whether there are no warnings. */
        public boolean isReliable() {
            return warnings.isEmpty();
        }

        /** The warnings of both. */
        public List<Warning> getWarnings() {
            return warnings;
        }

        @Override
        public String toString() {
            return table("elpd difference", getValue(), getStandardError(), monteCarloError, List.of())
                    + lines(warnings);
        }
    }
}
