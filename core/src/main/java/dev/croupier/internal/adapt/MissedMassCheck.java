package dev.croupier.internal.adapt;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Review;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ColumnStatistics;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Checks a main run against its warm-up's pool, which has looked in more places. Two things there can outweigh the
 * error bar: a region whose terms are far larger than any that the main run has met, and mass that a {@link
 * DivergenceCheck} found out of reach. Our own heuristic.
 */
public final class MissedMassCheck implements Review {
    public static final MissedMassCheck NONE = new MissedMassCheck();

    /** For mass where doubles give out. */
    public static final Warning OUT_OF_REACH = new Warning(
            Warning.Kind.HEAVY_VALUES,
            "part of the integral lies too far out, or too near a pole, to be reached: it may diverge",
            "Check that it exists; if so, move the pole to 0 or change the variable");

    private static final long serialVersionUID = 1L;
    /** Terms up to this many times the largest seen belong to the same region, and the tail fit allows for them. */
    private static final double LOG_GAP = StrictMath.log(4);

    private static final int MAX_KEPT = 64;

    private final Map<String, PoolEvidence> byQuantity = new TreeMap<>();

    /** A draw of the pool: the log of the term that the main run would get there, and its part of the estimate. */
    private record Outlier(double logTerm, double part) implements Serializable {}

    private record PoolEvidence(List<Outlier> outliers, double atEdge) implements Serializable {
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
    static MissedMassCheck of(Problem problem, PooledSample pool, OptimalProposal optimal, double[] under) {
        MissedMassCheck check = new MissedMassCheck();
        double[] logWeights = pool.logWeights();
        DivergenceCheck divergence = new DivergenceCheck(problem, pool.draws(), optimal.magnitudes());
        for (WeightedIntegrand terms : optimal.terms()) {
            int column = terms.quantity().column();
            boolean ratio = problem.isSelfNormalised() && column >= 0;
            double unit = optimal.unit(terms);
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
            double lost = divergence.unreachable(shares);

            boolean bounded = terms.quantity().kind() == Quantity.Kind.PROBABILITY && !ratio;
            check.byQuantity.put(
                    terms.quantity().name(), new PoolEvidence(outliers, bounded || lost == 0 ? 0 : unit * lost));
        }
        return check;
    }

    @Override
    public RawEstimate of(Quantity quantity, RawEstimate estimate, Accumulator draws) {
        PoolEvidence evidence = byQuantity.get(quantity.name());
        if (evidence == null || draws.count() == 0) {
            return estimate;
        }
        if (evidence.atEdge() > estimate.standardError()) {
            return estimate.withWarnings(List.of(OUT_OF_REACH));
        }
        ColumnStatistics seen = quantity.column() < 0 ? draws.weights() : draws.quantity(quantity.column());
        double largest = seen.moments().logScale() + StrictMath.log(Math.max(seen.most(), -seen.least()));
        if (evidence.beyond(largest + LOG_GAP, 1) + evidence.beyond(largest + LOG_GAP, -1) > estimate.standardError()) {
            return estimate.withWarnings(List.of(new Warning(
                    Warning.Kind.POOR_WARM_UP,
                    "the warm-up met a region that matters and that the main run has yet to reach",
                    "Run for longer, or give a proposal that covers it")));
        }
        // Less than that is no cause for doubt, but the interval should still make room for it.
        double above = evidence.beyond(largest, 1);
        double below = evidence.beyond(largest, -1);
        ErrorBar wider = new ErrorBar.Shifted(estimate.bar(), (above - below) / 2, (above + below) / 2);
        boolean event = quantity.kind() == Quantity.Kind.PROBABILITY;
        return above + below > 0 && Double.isFinite(above + below)
                ? estimate.mapped(
                        estimate.value(), estimate.standardError(), event ? new ErrorBar.Clipped(wider, 0, 1) : wider)
                : estimate;
    }

    void write(Writer out) {
        out.list(
                byQuantity.entrySet(),
                (entry, to) -> to.text(entry.getKey())
                        .list(
                                entry.getValue().outliers(),
                                (outlier, on) -> on.real(outlier.logTerm()).real(outlier.part()))
                        .real(entry.getValue().atEdge()));
    }

    static MissedMassCheck read(Reader in) {
        MissedMassCheck check = new MissedMassCheck();
        in.list(from -> check.byQuantity.put(
                from.text(), new PoolEvidence(from.list(on -> new Outlier(on.real(), on.real())), from.real())));
        return check;
    }
}
