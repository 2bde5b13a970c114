package dev.croupier.internal.diagnostics;

import dev.croupier.internal.Check;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.WeightedDraws;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The spread of one column of weighted draws. Each figure is a function of a mean, and takes its error from that. */
public final class Marginal {
    public static final int MAX_BINS = 1000;

    /** What automatic edges may leave out at each end, so that a long tail does not take all the bins. */
    private static final double LEFT_OUT = 0.001;

    private static final int CHUNK = 1024;

    private final double[] values;
    private final double[] logWeights;
    private final Replicates replicates;
    private final boolean defended;
    private WeightedCdf cdf;

    public Marginal(WeightedDraws draws, String name, boolean defended) {
        this.defended = defended;
        this.values = draws.get(name);
        this.logWeights = draws.getWeights().getLogs();
        this.replicates = draws.replicates();
    }

    /** Whether every value is 0 or 1, so that the mean says it all. */
    public boolean isEvent() {
        return Arrays.stream(values).allMatch(x -> x == 0 || x == 1);
    }

    /** The probability of the values at which a function is 1 and not 0. */
    public RawEstimate probability(DoubleUnaryOperator indicator) {
        return assess(indicator).probability(0);
    }

    /** Round edges for at most that many equal bins. */
    public double[] edges(int bins) {
        Check.between("bins", bins, 1, MAX_BINS);
        if (values.length == 0) {
            return new double[] {0, 1};
        }
        WeightedCdf all = new WeightedCdf(values, logWeights);
        boolean counts = Arrays.stream(values).allMatch(x -> x == Math.rint(x));
        return BinEdges.covering(all.quantile(LEFT_OUT), all.quantile(1 - LEFT_OUT), bins, counts);
    }

    public RawEstimate standardDeviation() {
        RawEstimate mean = assess(x -> x).mean(0);
        if (Double.isNaN(mean.value())) {
            return mean;
        }
        double unit = Math.max(mean.standardError(), Double.MIN_NORMAL);
        if (Arrays.stream(values).allMatch(x -> x == values[0])) {
            return mean.mapped(0, 0, new ErrorBar.Exact(0, 0));
        }
        RawEstimate variance = assess(x -> Math.min(Double.MAX_VALUE, square((x - mean.value()) / unit)))
                .mean(0);
        double sd = Math.sqrt(variance.value());
        return variance.mapped(
                unit * sd, unit * variance.standardError() / (2 * sd), new ErrorBar.Root(variance.bar(), unit));
    }

    /** The probability of a value no more than {@code limit}. */
    public RawEstimate cdf(double limit) {
        return assess(x -> x <= limit ? 1 : 0).probability(0);
    }

    /** Woodruff's (1952) method: the interval for the CDF at the quantile, carried back through the CDF. */
    public RawEstimate quantile(double p) {
        if (cdf == null) {
            cdf = new WeightedCdf(values, logWeights);
        }
        double value = cdf.quantile(p);
        RawEstimate share =
                assess(x -> (p > 0.5 ? x >= value : x <= value) ? 1 : 0).probability(0);
        if (Double.isNaN(share.value())) {
            return share;
        }
        QuantileBar bar = new QuantileBar(cdf, p, share.bar(), share.value(), p > 0.5);
        double[] limits = bar.limits(0.05);
        return share.mapped(value, (limits[1] - limits[0]) / (2 * 1.96), bar);
    }

    private record QuantileBar(WeightedCdf cdf, double p, ErrorBar share, double centre, boolean fromAbove)
            implements ErrorBar {
        @Override
        public double[] limits(double miss) {
            double[] limits = share.limits(miss);
            double more = limits[1] - centre;
            double less = centre - limits[0];
            return new double[] {cdf.below(p - (fromAbove ? less : more)), cdf.above(p + (fromAbove ? more : less))};
        }
    }

    private ErrorAnalysis assess(DoubleUnaryOperator function) {
        Accumulator sums = new Accumulator(new boolean[] {true}, replicates);
        Accumulator.Scratch scratch = new Accumulator.Scratch(CHUNK);
        boolean equal = Arrays.stream(logWeights).allMatch(w -> w == logWeights[0] && Double.isFinite(w));
        double[][] column = new double[1][CHUNK];
        for (int from = 0; from < values.length; from += CHUNK) {
            int n = Math.min(CHUNK, values.length - from);
            for (int i = 0; i < n; i++) {
                column[0][i] = function.applyAsDouble(values[from + i]);
            }
            sums.add(from, n, 0, equal ? null : Arrays.copyOfRange(logWeights, from, from + n), column, scratch);
        }
        return new ErrorAnalysis(sums, true, defended);
    }

    /** A longer run does nothing for a figure from the kept draws once no more are kept, and this says what does. */
    public static RawEstimate withWorkingRemedies(RawEstimate estimate, WeightedDraws kept, long drawn) {
        if (kept.getSize() >= drawn) {
            return estimate;
        }
        String remedy = kept.getSize() == 0
                ? "A summary of integrals keeps no draws: state the problem as a target to have its spread"
                : "Only the first " + Digits.count(kept.getSize())
                        + " draws are kept: declare the quantile, probability or moment that you want,"
                        + " since those use every draw";
        return estimate.withRemedies(old -> remedy);
    }

    private static double square(double x) {
        return x * x;
    }
}
