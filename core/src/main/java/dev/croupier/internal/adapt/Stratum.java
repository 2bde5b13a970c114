package dev.croupier.internal.adapt;

import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.problem.RareValue;
import dev.croupier.internal.proposal.PooledSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The draws at which some discrete variables all take rare values. */
public record Stratum(List<RareValue> values) {
    /** Each value alone, in order, and then the pairs of the first few on independent variables, likeliest first. */
    public static List<Stratum> singlesAndPairs(List<RareValue> values, int paired) {
        List<Stratum> pairs = new ArrayList<>();
        for (int k = 0; k < Math.min(paired, values.size()); k++) {
            for (int j = 0; j < k; j++) {
                Stratum pair = new Stratum(List.of(values.get(j), values.get(k)));
                if (values.get(j).coordinate() != values.get(k).coordinate()
                        && pair.probability() >= RareValue.NEGLIGIBLE) {
                    pairs.add(pair);
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> -pair.probability()));
        return Stream.concat(values.stream().map(value -> new Stratum(List.of(value))), pairs.stream())
                .toList();
    }

    public double probability() {
        return values.stream().mapToDouble(RareValue::probability).reduce(1, (a, b) -> a * b);
    }

    /** The standard normal prior in that dimension, with each value's own direction moved to its normal scores. */
    public Ellipsoid shape(int dimension) {
        double[] centre = new double[dimension];
        double[] radii = new double[dimension];
        Arrays.fill(radii, 1);
        for (RareValue value : values) {
            for (int k = 0; k < value.direction().length; k++) {
                centre[value.coordinate() + k] = value.direction()[k] * value.score(0.5);
            }
            radii[value.coordinate()] = radius(value);
        }
        boolean upright = values.stream().allMatch(value -> value.direction().length == 1);
        return upright ? Ellipsoid.upright(centre, radii) : Ellipsoid.spannedBy(centre, axes(dimension));
    }

    private static double radius(RareValue value) {
        return Math.max(Math.ulp(1.0), (value.score(0.9) - value.score(0.1)) / 2);
    }

    /** I + Σ (r − 1) d·dᵀ, which has radius r along each direction d, since no two share a coordinate. */
    private double[][] axes(int dimension) {
        double[][] axes = new double[dimension][dimension];
        for (int j = 0; j < dimension; j++) {
            axes[j][j] = 1;
        }
        for (RareValue value : values) {
            double[] d = value.direction();
            double change = radius(value) - 1;
            for (int j = 0; j < d.length; j++) {
                for (int k = 0; k < d.length; k++) {
                    axes[value.coordinate() + j][value.coordinate() + k] += change * d[j] * d[k];
                }
            }
        }
        return axes;
    }

    /** The pool's draws that lie in it. */
    public IntStream rows(PooledSample pool) {
        IntStream rows = IntStream.range(0, pool.size());
        for (RareValue value : values) {
            double[][] z = pool.draws().points();
            double low = value.score(0);
            double high = value.score(1);
            rows = rows.filter(i -> value.scoreAt(z, i) > low && value.scoreAt(z, i) < high);
        }
        return rows;
    }
}
