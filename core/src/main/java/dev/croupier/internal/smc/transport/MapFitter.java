package dev.croupier.internal.smc.transport;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.smc.transport.TransportMap.Conditional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Fits transport maps to a pilot's states. It tries a given order of the coordinates, the most nearly normal ones
 * first, and the same along other axes; the best by Akaike's criterion wins.
 */
public final class MapFitter {
    /** In more dimensions a rotation has too many parameters to learn, and costs too much to apply. */
    public static final int MAX_ROTATED = 64;

    private final int[] order;
    private final DiscreteDistribution[] counts;
    private final boolean searches;
    private final Runnable check;
    private final IndependentComponents components = new IndependentComponents();

    /**
     * A fitter for one target.
     *
     * @param counts the prior of each coordinate that is a count; null for the others
     * @param searches whether other orders and axes are worth trying
     * @param check called now and then, to let the run be cancelled
     */
    public MapFitter(int[] order, DiscreteDistribution[] counts, boolean searches, Runnable check) {
        this.order = order;
        this.counts = counts;
        this.searches = searches && order.length > 1 && order.length <= MAX_ROTATED;
        this.check = check;
    }

    private record Candidate(TransportMap map, double merit) {}

    /**
     * The best map for the states of chains of that length.
     *
     * @param logDensities the target's, at each
     * @param productAxes from {@link HessianAxes}, or null
     */
    public TransportMap fit(double[][] points, int length, double[] logDensities, double[][] productAxes) {
        ChainSample sample = ChainSample.ofRows(points, length);
        int d = sample.dimension();
        double[] centre = new double[d];
        double[] scale = new double[d];
        Quantiles[] tabulated = CountFit.of(sample, counts);
        for (int j = 0; j < d; j++) {
            double[] column = sample.columns()[j];
            centre[j] = tabulated[j] != null ? 0 : ChainSample.mean(column);
            scale[j] = tabulated[j] != null ? 1 : ChainSample.spread(column, centre[j]);
            for (int i = 0; i < column.length; i++) {
                column[i] = (column[i] - centre[j]) / scale[j];
            }
        }
        Standardised states = new Standardised(points, centre, scale, tabulated);
        List<Candidate> candidates = new ArrayList<>(List.of(fit(states, sample, null, 0, order)));
        if (searches) {
            candidates.add(fit(states, sample, null, 0, byNormality(sample)));
            if (productAxes != null) {
                addAlong(standardised(productAxes, sample, scale), 0, states, sample, candidates);
            }
            if (productAxes == null && Arrays.stream(counts).allMatch(Objects::isNull) && points.length > 4 * d) {
                addAlong(components.find(sample.columns(), scale), (d - 1) / 2.0, states, sample, candidates);
                addAlong(SlopeAxis.find(sample.columns(), logDensities), (d - 1) / 2.0, states, sample, candidates);
            }
        }
        return candidates.stream()
                .filter(candidate -> Double.isFinite(candidate.merit()))
                .max(Comparator.comparingDouble(Candidate::merit))
                .map(Candidate::map)
                .orElseGet(() -> TransportMap.wide(centre, scale));
    }

    private record Standardised(double[][] points, double[] centre, double[] scale, Quantiles[] tabulated) {}

    /** The same axes for standardised coordinates, each scaled to unit spread. */
    private static Basis standardised(double[][] axes, ChainSample sample, double[] scale) {
        double[][] rows = new double[axes.length][scale.length];
        for (int j = 0; j < rows.length; j++) {
            Columns.multiply(axes[j], scale, rows[j], scale.length);
            double[] column = Basis.product(new double[][] {rows[j]}, sample.columns())[0];
            rows[j] = Vectors.times(1 / ChainSample.spread(column, 0), rows[j]);
        }
        return Basis.of(rows);
    }

    /** A candidate along a basis, unless that is null, which has so many parameters an axis fitted to the sample. */
    private void addAlong(
            Basis basis, double parameters, Standardised states, ChainSample sample, List<Candidate> all) {
        if (basis != null) {
            ChainSample turned = new ChainSample(basis.apply(sample.columns()), sample.length());
            all.add(fit(states, turned, basis, parameters, byNormality(turned)));
        }
    }

    private Candidate fit(Standardised states, ChainSample sample, Basis basis, double parameters, int[] sequence) {
        TriangularFit regressions = new TriangularFit(sample, sequence);
        List<Conditional> conditionals = new ArrayList<>();
        double optimism = 0;
        for (int j : sequence) {
            check.run();
            double[] column = sample.columns()[j];
            Quantiles table = states.tabulated()[j];
            conditionals.add(table == null ? regressions.fit(j) : Conditional.alone(j, table));
            optimism += parameters == 0 ? 0 : parameters / sample.effectiveSize(column);
        }
        TransportMap map = new TransportMap(states.centre(), states.scale(), basis, conditionals);
        return new Candidate(
                map, ChainSample.mean(map.logDensities(states.points())) - optimism - regressions.optimism());
    }

    /** By the Jarque-Bera statistic, least first: a curve or a funnel is made from its normal coordinates. */
    private static int[] byNormality(ChainSample sample) {
        double[] statistics = new double[sample.dimension()];
        for (int j = 0; j < statistics.length; j++) {
            double third = 0;
            double fourth = 0;
            for (double value : sample.columns()[j]) {
                double y = Numerics.clamp(value, -1e3, 1e3);
                third += y * y * y / sample.size();
                fourth += y * y * y * y / sample.size();
            }
            statistics[j] = third * third + (fourth - 3) * (fourth - 3) / 4;
        }
        return IntStream.range(0, statistics.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> statistics[j]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
