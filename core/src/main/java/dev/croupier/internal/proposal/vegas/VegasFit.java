package dev.croupier.internal.proposal.vegas;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.RationalSpline;
import dev.croupier.internal.proposal.WeightedPoints;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The refinement of VEGAS (Lepage, 1978), run on the pooled sample so that it costs no evaluations: each bin's share
 * of the draws is multiplied by the root mean square of the weights in it. For an integrand that is a product, the
 * fixed point is the optimal proposal.
 */
public final class VegasFit {
    private static final int PASSES = 4;
    private static final int MAX_BINS = 32;
    /** The least that a pass leaves of a bin's share, so that a region with no hits yet is not given up. */
    private static final double FLOOR = 0.15;

    private VegasFit() {}

    public static VegasMap identity(int dimension) {
        return new VegasMap(Collections.nCopies(dimension, RationalSpline.identity(2)), Space.FREE);
    }

    public static VegasMap improve(VegasMap start, PooledSample pool, OptimalProposal optimal, WarmUp warmUp) {
        double[] aimed = optimal.magnitudes();
        int n = aimed.length;
        int d = start.splines().size();
        double effective = WeightedPoints.ess(aimed);
        int bins = Math.max(4, Math.min(MAX_BINS, Integer.highestOneBit((int) Math.sqrt(4 * effective / d))));
        double[][] x = new double[d][n];
        for (int j = 0; j < d; j++) {
            Columns.normalCdf(pool.draws().points()[j], x[j], n);
        }
        double[][] y = new double[d][n];
        double[] prior = pool.weightsUnder(MixtureProposal.standardNormal(d));
        double[] derivative = new double[n];
        List<RationalSpline> splines = start.splines();
        for (int pass = 0; pass < (effective < 10 * d ? 1 : PASSES); pass++) {
            warmUp.check();
            double[] under = prior.clone();
            for (int j = 0; j < d; j++) {
                splines.get(j).invert(x[j], y[j], derivative, n);
                divide(under, derivative);
            }
            double[] squares = new double[n];
            // No one draw may speak for a region that the map all but never visits.
            double least = 1 / Math.sqrt(n);
            double total = Arrays.stream(aimed).sum();
            Arrays.setAll(
                    squares,
                    i -> aimed[i] == 0 ? 0 : aimed[i] * aimed[i] / Math.max(under[i], least * aimed[i] / total));
            List<RationalSpline> next = new ArrayList<>();
            for (int j = 0; j < d; j++) {
                next.add(refine(splines.get(j), shares(y[j], squares, under, bins)));
            }
            splines = next;
        }
        return new VegasMap(List.copyOf(splines), Space.FREE);
    }

    private static void divide(double[] x, double[] by) {
        for (int i = 0; i < x.length; i++) {
            x[i] /= by[i];
        }
    }

    /** Each bin's root mean square weight. A draw is shared between the two nearest bins, which smooths. */
    private static double[] shares(double[] y, double[] squares, double[] under, int bins) {
        double[] sums = new double[bins];
        double[] counts = new double[bins];
        for (int i = 0; i < y.length; i++) {
            double place = Numerics.clamp(y[i] * bins - 0.5, 0, bins - 1);
            int b = Math.min(bins - 2, (int) place);
            double t = place - b;
            sums[b] += (1 - t) * squares[i];
            sums[b + 1] += t * squares[i];
            counts[b] += (1 - t) * under[i];
            counts[b + 1] += t * under[i];
        }
        Arrays.setAll(sums, b -> counts[b] > 0 ? Math.sqrt(sums[b] / counts[b]) : 0);
        double mean = Arrays.stream(sums).average().orElseThrow();
        Arrays.setAll(sums, b -> mean > 0 && Double.isFinite(mean) ? Math.max(FLOOR, sums[b] / mean) : 1);
        return sums;
    }

    /** The spline whose bins hold equal parts of these shares of the old one's. */
    private static RationalSpline refine(RationalSpline old, double[] shares) {
        int bins = shares.length;
        double each = Arrays.stream(shares).sum() / bins;
        double[] knots = new double[bins + 1];
        int b = 0;
        double passed = 0;
        for (int k = 1; k < bins; k++) {
            while (b < bins - 1 && passed + shares[b] < k * each) {
                passed += shares[b++];
            }
            double knot = old.at((b + (k * each - passed) / shares[b]) / bins);
            knots[k] = Math.min(1 - (bins - k) * 1e-14, Math.max(knot, knots[k - 1] * (1 + 1e-14) + 1e-100));
        }
        knots[bins] = 1;
        return new RationalSpline(knots);
    }
}
