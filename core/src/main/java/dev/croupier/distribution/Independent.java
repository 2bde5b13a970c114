package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Internal;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.IndependentColumnar;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Independent distributions side by side: a draw is their draws, joined in order. */
public final class Independent implements MultivariateDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    private static final int MAX_COORDINATES = 1 << 24;

    private final Distribution[] parts;
    /** Where each part's coordinates start, and then the dimension. */
    private final int[] starts;

    private Independent(Distribution[] parts) {
        this.parts = parts;
        this.starts = new int[parts.length + 1];
        for (int k = 0; k < parts.length; k++) {
            starts[k + 1] = Math.addExact(starts[k], parts[k].getDimension());
        }
    }

    /** The joint distribution of {@code parts}, which may be continuous, discrete or multivariate. */
    public static Independent of(Distribution... parts) {
        Check.that(Check.notNull("parts", parts).length > 0, "parts", "hold at least one distribution", "empty");
        List<Distribution> flat = new ArrayList<>();
        for (Distribution part : parts) {
            flat.addAll(Check.notNull("each part", part).factors());
        }
        return new Independent(flat.toArray(new Distribution[0]));
    }

    static Independent repeat(Distribution part, int n) {
        Distribution[] parts = new Distribution[Check.between("n", n, 1, MAX_COORDINATES / part.getDimension())];
        Arrays.fill(parts, part);
        return of(parts);
    }

    @Override
    public int getDimension() {
        return starts[parts.length];
    }

    @Override
    public Support support(int coordinate) {
        int k = partOf(coordinate);
        return parts[k].support(coordinate - starts[k]);
    }

    @Internal
    @Override
    public boolean isDiscrete(int coordinate) {
        int k = partOf(coordinate);
        return parts[k].isDiscrete(coordinate - starts[k]);
    }

    private int partOf(int coordinate) {
        int found = Arrays.binarySearch(starts, PointChecks.checkCoordinate(coordinate, getDimension()));
        return found >= 0 ? found : -found - 2;
    }

    @Override
    public double logDensity(double[] point) {
        PointChecks.checkLength(point, getDimension());
        double sum = 0;
        for (int k = 0; k < parts.length; k++) {
            double term = logDensityOfPart(k, point);
            if (term == NEGATIVE_INFINITY) {
                return term;
            }
            sum += term;
        }
        return sum;
    }

    private double logDensityOfPart(int k, double[] point) {
        double x = point[starts[k]];
        if (parts[k] instanceof ContinuousDistribution part) {
            return part.logDensity(x);
        }
        if (parts[k] instanceof DiscreteDistribution part) {
            return x == Math.rint(x) ? part.logDensity((long) x) : NEGATIVE_INFINITY;
        }
        return ((MultivariateDistribution) parts[k]).logDensity(Arrays.copyOfRange(point, starts[k], starts[k + 1]));
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        PointChecks.checkLength(point, getDimension());
        for (int k = 0; k < parts.length; k++) {
            if (parts[k] instanceof ContinuousDistribution part) {
                point[starts[k]] = part.draw(random);
            } else if (parts[k] instanceof DiscreteDistribution part) {
                point[starts[k]] = (double) part.draw(random);
            } else {
                double[] piece = new double[parts[k].getDimension()];
                ((MultivariateDistribution) parts[k]).draw(random, piece);
                System.arraycopy(piece, 0, point, starts[k], piece.length);
            }
        }
    }

    @Internal
    @Override
    public DensityKind densityKind() {
        return Arrays.stream(parts)
                .map(Distribution::densityKind)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    @Internal
    @Override
    public int uniformDimension() {
        int sum = 0;
        for (Distribution part : parts) {
            int uniforms = part.uniformDimension();
            if (uniforms == 0) {
                return 0;
            }
            sum += uniforms;
        }
        return sum;
    }

    @Internal
    @Override
    public List<Distribution> factors() {
        return List.of(parts);
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        return new IndependentColumnar(parts, capacity);
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        int k = partOf(coordinate);
        return Moments.of(parts[k], coordinate - starts[k]);
    }

    @Override
    public String toString() {
        boolean repeated = parts.length > 1 && Arrays.stream(parts).allMatch(parts[0]::equals);
        return repeated
                ? parts[0] + ".repeated(" + parts.length + ")"
                : "independent(" + ArrayText.list(parts.length, k -> parts[k]) + ")";
    }
}
