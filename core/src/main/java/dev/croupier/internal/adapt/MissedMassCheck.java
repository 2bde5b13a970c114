package dev.croupier.internal.adapt;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Review;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ColumnStatistics;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Checks a main run against its warm-up's pool, which has looked in more places. Two things there can outweigh the
 * error bar: a region whose terms are far larger than any that the main run has met, and mass out where doubles end,
 * which is how a divergent integral looks once it has been made finite by rounding.
 */
final class MissedMassCheck implements Review {
    static final MissedMassCheck NONE = new MissedMassCheck();

    private static final long serialVersionUID = 1L;
    /** Terms up to this many times the largest seen belong to the same region, and the tail fit allows for them. */
    private static final double LOG_GAP = StrictMath.log(4);

    private static final int MAX_KEPT = 64;
    private static final double FAR_OUT = 6.5;

    private final Map<String, Memory> memories = new TreeMap<>();

    /** A draw of the pool: the log of the term that the main run would get there, and its part of the estimate. */
    private record Outlier(double logTerm, double part) implements Serializable {}

    private record Memory(List<Outlier> outliers, double atEdge) implements Serializable {
        /** The size of the part, of one sign, that lies where terms are larger than {@code exp(logTerm)}. */
        double beyond(double logTerm, int sign) {
            return outliers.stream()
                    .filter(outlier -> outlier.logTerm() > logTerm)
                    .mapToDouble(outlier -> Math.max(0, sign * outlier.part()))
                    .sum();
        }
    }

    private MissedMassCheck() {}

    /** What the pool says of a main run whose proposal has the pool's weights {@code under}. */
    static MissedMassCheck of(Problem problem, PooledSample pool, OptimalProposal aim, double[] under) {
        MissedMassCheck check = new MissedMassCheck();
        double[] logWeights = pool.logWeights();
        int[] edge = atEdge(problem, pool.draws(), aim.magnitudes());
        List<int[]> outermost =
                problem.isStandardNormal() ? List.of() : outermost(pool.draws().points());
        for (WeightedIntegrand terms : aim.terms()) {
            int column = terms.quantity().column();
            boolean ratio = problem.isSelfNormalised() && column >= 0;
            boolean relative = ratio || terms.quantity().kind() == Quantity.Kind.LOG_MASS;
            double unit =
                    StrictMath.exp(terms.logMass() - (relative ? aim.weights().logMass() : 0));
            double[] shares = terms.shares();
            List<Outlier> outliers = IntStream.range(0, shares.length)
                    .filter(i -> Math.abs(shares[i]) > 4 * under[i])
                    .mapToObj(i -> {
                        double size = column < 0
                                ? 1
                                : Math.max(
                                        Math.abs(terms.centre()),
                                        Math.abs(pool.draws().values()[column][i]));
                        double logTerm = logWeights[i] + StrictMath.log(size) - StrictMath.log(under[i]);
                        return new Outlier(logTerm, unit * shares[i]);
                    })
                    .sorted(Comparator.comparingDouble(outlier -> -Math.abs(outlier.part())))
                    .limit(MAX_KEPT)
                    .toList();
            double lost = shareOf(edge, shares) + unfinished(outermost, shares);

            boolean bounded = terms.quantity().kind() == Quantity.Kind.PROBABILITY && !ratio;
            check.memories.put(terms.quantity().name(), new Memory(outliers, bounded || lost == 0 ? 0 : unit * lost));
        }
        return check;
    }

    /**
     * The share of an integrand in the outermost draws along any coordinate, if that is far more than their due. The
     * search reaches well beyond any integrand that dies away, so then it has been chasing one that does not.
     */
    private static double unfinished(List<int[]> outermost, double[] shares) {
        return outermost.stream().anyMatch(rows -> shareOf(rows, shares) > 0.04) ? 1 : 0;
    }

    private static double shareOf(int[] rows, double[] shares) {
        return IntStream.of(rows).mapToDouble(i -> Math.abs(shares[i])).sum();
    }

    /** For each coordinate, the one draw in 400 at either end of it; none, if the draws are few. */
    private static List<int[]> outermost(double[][] points) {
        int n = points[0].length;
        return Arrays.stream(points)
                .limit(n < 1000 ? 0 : MAX_KEPT)
                .map(z -> {
                    double[] work = z.clone();
                    double low = Search.select(work, n, n / 400);
                    double high = Search.select(work, n, n - 1 - n / 400);
                    return IntStream.range(0, n)
                            .filter(i -> z[i] < low || z[i] > high)
                            .toArray();
                })
                .toList();
    }

    /** The draws that matter and lie so far out that a variable has stopped moving, or is about to overflow. */
    private static int[] atEdge(Problem problem, WeightedSample draws, double[] magnitudes) {
        int[] far = IntStream.range(0, draws.size())
                .filter(i -> magnitudes[i] > 1e-15 && isFarOut(draws, i))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -magnitudes[i]))
                .limit(16L * MAX_KEPT)
                .mapToInt(Integer::intValue)
                .toArray();
        if (far.length == 0) {
            return far;
        }
        List<Boolean> discrete = new ArrayList<>();
        for (Factor factor : problem.factors()) {
            IntStream.range(0, factor.dimension(Space.POINT)).forEach(j -> discrete.add(factor.isDiscrete(j)));
        }
        Evaluator evaluator = problem.evaluator(Space.FREE, new Workspace(new CancellationToken()));
        Batch batch = problem.layout().newBatch();
        return IntStream.of(far)
                .filter(row -> {
                    boolean[] pushed = new boolean[draws.points().length];
                    for (int j = 0; j < pushed.length; j++) {
                        double z = draws.points()[j][row];
                        pushed[j] = Math.abs(z) > FAR_OUT;
                        evaluator.input()[j][0] = z;
                        evaluator.input()[j][1] = pushed[j] ? 1.03 * z : z;
                    }
                    batch.begin(0, 2);
                    evaluator.locate(batch, any -> true);
                    return isStuck(evaluator.points(), discrete, pushed);
                })
                .toArray();
    }

    private static boolean isFarOut(WeightedSample draws, int row) {
        for (double[] column : draws.points()) {
            if (Math.abs(column[row]) > FAR_OUT) {
                return true;
            }
        }
        return false;
    }

    private static boolean isStuck(double[][] x, List<Boolean> discrete, boolean[] pushed) {
        for (int j = 0; j < x.length; j++) {
            double size = Math.abs(x[j][0]);
            boolean own = x.length == pushed.length && pushed[j] && !discrete.get(j);
            if (!(size < 1e100) || (own && (size < 1e-100 || Math.abs(x[j][1] - x[j][0]) <= 4 * Math.ulp(size)))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public RawEstimate of(Quantity quantity, RawEstimate estimate, Accumulator draws) {
        Memory memory = memories.get(quantity.name());
        if (memory == null || draws.count() == 0) {
            return estimate;
        }
        if (memory.atEdge() > estimate.standardError()) {
            return estimate.withWarnings(List.of(new Warning(
                    Warning.Kind.HEAVY_VALUES,
                    "part of the integral lies too far out, or too near a pole, to be reached: it may diverge",
                    "Check that it exists; if so, move the pole to 0 or change the variable")));
        }
        ColumnStatistics seen = quantity.column() < 0 ? draws.weights() : draws.quantity(quantity.column());
        double largest = seen.moments().logScale() + StrictMath.log(Math.max(seen.most(), -seen.least()));
        if (memory.beyond(largest + LOG_GAP, 1) + memory.beyond(largest + LOG_GAP, -1) > estimate.standardError()) {
            return estimate.withWarnings(List.of(new Warning(
                    Warning.Kind.POOR_WARM_UP,
                    "the warm-up met a region that matters and that the main run has yet to reach",
                    "Run for longer, or give a proposal that covers it")));
        }
        // Less than that is no cause for doubt, but the interval should still make room for it.
        double above = memory.beyond(largest, 1);
        double below = memory.beyond(largest, -1);
        ErrorBar wider = new ErrorBar.Shifted(estimate.bar(), (above - below) / 2, (above + below) / 2);
        boolean event = quantity.kind() == Quantity.Kind.PROBABILITY;
        return above + below > 0 && Double.isFinite(above + below)
                ? estimate.mapped(
                        estimate.value(), estimate.standardError(), event ? new ErrorBar.Clipped(wider, 0, 1) : wider)
                : estimate;
    }

    void write(Writer out) {
        out.list(
                memories.entrySet(),
                (entry, to) -> to.text(entry.getKey())
                        .list(
                                entry.getValue().outliers(),
                                (outlier, on) -> on.real(outlier.logTerm()).real(outlier.part()))
                        .real(entry.getValue().atEdge()));
    }

    static MissedMassCheck read(Reader in) {
        MissedMassCheck check = new MissedMassCheck();
        in.list(from -> check.memories.put(
                from.text(), new Memory(from.list(on -> new Outlier(on.real(), on.real())), from.real())));
        return check;
    }
}
