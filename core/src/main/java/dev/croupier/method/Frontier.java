package dev.croupier.method;

import dev.croupier.engine.WarmUp;
import dev.croupier.kernel.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks past the edge of a fitted mixture. A thin, curved tail can go on where no draw has landed, and then nothing in
 * the draws shows that it is missing. So this takes the outermost draws that the mixture still covers well, and climbs
 * from each to the target's highest point on a shell somewhat further out.
 */
final class Frontier {
    /** A ridge has two ends. */
    private static final int CLIMBS = 2;

    /** The draws to make around what the climbs find. */
    static final int DRAWS = 128;

    /** How much further from the centre a shell is than its draw, as a share of that draw's distance. */
    private static final double BEYOND = 0.3;

    /** A shell's standard deviation is this many times less. */
    private static final double THINNESS = 4;

    /** Where the log of the target over the proposal is this far below its mean, a draw is off the target. */
    private static final double OFF = 3;

    private Frontier() {}

    /** A height, less the squared distance from a shell about the hull's centre. */
    private record Shell(Height height, Ellipsoid hull, double edge) implements Terrain.Surface, Serializable {
        @Override
        public double at(double[][] z, double logDensity, double[][] values) {
            double beyond = Math.sqrt(hull.distanceSquared(Vectors.row(z, 0))) / edge - 1;
            double off = THINNESS * (beyond / BEYOND - 1);
            return height.at(z, logDensity, values) - off * off / 2;
        }
    }

    /** The most evaluations that one look takes, with its draws. */
    static long cost(int dimension) {
        return CLIMBS * eachClimb(dimension) + DRAWS;
    }

    private static long eachClimb(int dimension) {
        return Climb.usualCost(dimension) * 2 / 3;
    }

    /** Bumps on the target just past where {@code proposal}, which was made of {@code draft}, gives out. */
    static List<Bump> beyond(MixtureDraft draft, Proposal proposal, Pool pool, Height height, WarmUp warmUp) {
        double[] heights = height.over(pool);
        Ellipsoid hull = draft.hull();
        List<Climb.Start> starts = new ArrayList<>();
        for (int row : outermost(pool.draws().points(), onTarget(heights, proposal, pool), hull)) {
            double[] z = pool.draws().point(row);
            Shell shell = new Shell(height, hull, Math.sqrt(hull.distanceSquared(z)));
            double level = heights[row] - THINNESS * THINNESS / 2;
            starts.add(new Climb.Start(
                    shell, z, level, Bump.nearest(draft.bumps(), z).shape()));
        }
        return Climb.all(draft.problem(), starts, List.of(), eachClimb(hull.dimension()), warmUp).stream()
                .filter(top -> Double.isFinite(top.logMass()))
                .map(top -> new Bump(top.shape().scaled(2), 1))
                .toList();
    }

    private static int[] onTarget(double[] heights, Proposal proposal, Pool pool) {
        double[] logs = Pool.logDensities(proposal, pool.draws().points());
        double least = Terms.ofWeights(null, pool.logWeightsUnder(heights)).logMass() - OFF;
        return IntStream.range(0, heights.length)
                .filter(i -> heights[i] - logs[i] > least)
                .toArray();
    }

    /** In turn, the row that is furthest from the hull's centre and from those before it, in the hull's own units. */
    private static int[] outermost(double[][] points, int[] rows, Ellipsoid hull) {
        int n = points[0].length;
        double[][] y = new double[points.length][n];
        double[] clearance = new double[n];
        hull.standardise(points, 0, n, y, clearance);
        double[] squares = new double[n];
        int[] chosen = new int[Math.min(CLIMBS, rows.length)];
        for (int k = 0; k < chosen.length; k++) {
            chosen[k] = IntStream.of(rows)
                    .reduce((a, b) -> clearance[b] > clearance[a] ? b : a)
                    .orElseThrow();
            hull.movedTo(Vectors.row(points, chosen[k])).standardise(points, 0, n, y, squares);
            Arrays.setAll(clearance, i -> Math.min(clearance[i], squares[i]));
        }
        return chosen;
    }
}
