package dev.croupier.internal.modes;

import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.optimise.BfgsMaximiser;
import dev.croupier.internal.optimise.BudgetedObjective;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks past the edge of a fitted mixture, by a heuristic of our own. A thin, curved tail can go on where no draw has
 * landed, and then nothing in the draws shows that it is missing. So from each of the outermost draws that the mixture
 * still covers, this maximises the log integrand on a shell somewhat further out.
 */
public final class TailSearch {
    /** A ridge has two ends. */
    private static final int CLIMBS = 2;

    /** The draws to make around what the climbs find. */
    public static final int DRAWS = 128;

    /** How much further from the centre a shell is than its draw, as a share of that draw's distance. */
    private static final double BEYOND = 0.3;

    /** A shell's standard deviation is this many times less. */
    private static final double THINNESS = 4;

    /** Where the log of the target over the proposal is this far below its mean, a draw is off the target. */
    private static final double OFF = 3;

    private TailSearch() {}

    /** A height, less the squared distance from a shell about the envelope's centre. */
    private record Shell(LogIntegrand height, Ellipsoid envelope, double edge) implements BudgetedObjective.Objective {
        @Override
        public double at(double[][] z, double logDensity, double[][] values) {
            double beyond = Math.sqrt(envelope.distanceSquared(Vectors.row(z, 0))) / edge - 1;
            double off = THINNESS * (beyond / BEYOND - 1);
            return height.at(z, logDensity, values) - off * off / 2;
        }
    }

    /** The most evaluations that one look takes, with its draws. */
    public static long cost(int dimension) {
        return CLIMBS * eachClimb(dimension) + DRAWS;
    }

    private static long eachClimb(int dimension) {
        return BfgsMaximiser.usualCost(dimension) * 2 / 3;
    }

    /** Components on the target just past where {@code proposal}, which was made of {@code mixture}, gives out. */
    public static List<MixtureComponent> beyond(
            DefensiveMixtureBuilder mixture, Proposal proposal, PooledSample pool, LogIntegrand height, WarmUp warmUp) {
        double[] heights = height.over(pool);
        Ellipsoid envelope = mixture.envelope();
        List<BfgsMaximiser.Start> starts = new ArrayList<>();
        for (int row : outermost(pool.draws().points(), onTarget(heights, proposal, pool), envelope)) {
            double[] z = pool.draws().point(row);
            Shell shell = new Shell(height, envelope, Math.sqrt(envelope.distanceSquared(z)));
            double level = heights[row] - THINNESS * THINNESS / 2;
            starts.add(new BfgsMaximiser.Start(
                    shell,
                    z,
                    level,
                    MixtureComponent.nearest(mixture.components(), z).shape()));
        }
        return BfgsMaximiser.all(mixture.problem(), starts, List.of(), eachClimb(envelope.dimension()), warmUp).stream()
                .filter(top -> Double.isFinite(top.logMass()))
                .map(top -> new MixtureComponent(top.shape().scaled(2), 1))
                .toList();
    }

    private static int[] onTarget(double[] heights, Proposal proposal, PooledSample pool) {
        double[] logs = PooledSample.logDensities(proposal, pool.draws().points());
        double least =
                WeightedIntegrand.ofWeights(null, pool.logWeightsUnder(heights)).logMass() - OFF;
        return IntStream.range(0, heights.length)
                .filter(i -> heights[i] - logs[i] > least)
                .toArray();
    }

    /**
     * In turn, the row that is furthest from the envelope's centre and from those before it, in the envelope's own
     * units.
     */
    private static int[] outermost(double[][] points, int[] rows, Ellipsoid envelope) {
        int n = points[0].length;
        double[][] y = new double[points.length][n];
        double[] clearance = new double[n];
        envelope.standardise(points, 0, n, y, clearance);
        double[] squares = new double[n];
        int[] chosen = new int[Math.min(CLIMBS, rows.length)];
        for (int k = 0; k < chosen.length; k++) {
            chosen[k] = IntStream.of(rows)
                    .reduce((a, b) -> clearance[b] > clearance[a] ? b : a)
                    .orElseThrow();
            envelope.movedTo(Vectors.row(points, chosen[k])).standardise(points, 0, n, y, squares);
            Arrays.setAll(clearance, i -> Math.min(clearance[i], squares[i]));
        }
        return chosen;
    }
}
