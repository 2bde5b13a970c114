package dev.croupier.internal.problem;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.internal.copula.CopulaDistribution;
import dev.croupier.internal.kernel.Scalars;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A value that a discrete variable seldom takes.
 *
 * @param coordinate the first of the free coordinates that make the variable's normal score
 * @param direction the weight of each in that score: a unit vector, which is just 1 for an independent variable
 * @param below the probability of the lesser values
 * @param above that of the greater ones
 */
public record RareValue(int coordinate, double[] direction, double probability, double below, double above) {
    /** No run is long enough for a value rarer than this to matter, unless it is astronomically large. */
    public static final double NEGLIGIBLE = 1e-12;

    /** A distribution with more values has a tail like a continuous one's, and is searched as those are. */
    private static final int MAX_VALUES = 16;

    private static final int MAX_VALUES_IF_BOUNDED = 256;

    /**
     * The values of a problem's variables that have less than that probability, likeliest first. A conditional
     * variable's are those at typical values of its parents.
     */
    public static List<RareValue> of(Problem problem, double rarerThan) {
        List<RareValue> values = new ArrayList<>();
        int coordinate = 0;
        List<Factor> parts = problem.factors().stream()
                .flatMap(factor -> factor instanceof ConditionalFactor conditional
                        ? conditional.shape().stream()
                        : Stream.of(factor))
                .toList();
        for (Factor factor : parts) {
            Distribution law = factor instanceof ProperFactor proper ? proper.distribution() : null;
            if (law instanceof CopulaDistribution joint) {
                for (int j = 0; j < joint.getDimension(); j++) {
                    double[] direction = joint.direction(j);
                    int first = direction.length == 0 ? coordinate + j : coordinate;
                    values.addAll(of(joint.marginal(j), first, direction, rarerThan));
                }
            } else {
                values.addAll(of(law, coordinate, new double[] {1}, rarerThan));
            }
            coordinate += factor.dimension(Space.FREE);
        }
        values.sort(Comparator.comparingDouble(value -> -value.probability()));
        return values;
    }

    private static List<RareValue> of(Distribution law, int coordinate, double[] direction, double rarerThan) {
        List<RareValue> values = new ArrayList<>();
        if (law instanceof DiscreteDistribution counts) {
            long least = counts.quantile(NEGLIGIBLE);
            double span = (double) counts.inverseSurvival(NEGLIGIBLE) - (double) least;
            int most = counts.getSupport().isBounded() ? MAX_VALUES_IF_BOUNDED : MAX_VALUES;
            for (int step = 0; span < most && step <= span; step++) {
                long k = least + step;
                double p = Scalars.exp(counts.logDensity(k));
                if (p >= NEGLIGIBLE && p < rarerThan) {
                    values.add(new RareValue(coordinate, direction, p, counts.cdf(k - 1), counts.survival(k)));
                }
            }
        }
        return values;
    }

    /** Whether it is a slab of the free space, which can be drawn on purpose. Under a t copula it is not. */
    public boolean canBeVisited() {
        return direction.length > 0;
    }

    /** The variable's normal score in a row of some columns of free coordinates. */
    public double scoreAt(double[][] z, int row) {
        double sum = 0;
        for (int k = 0; k < direction.length; k++) {
            sum += direction[k] * z[coordinate + k][row];
        }
        return sum;
    }

    /** The normal score that has the share {@code u} of this value's probability below it. */
    public double score(double u) {
        return below < above
                ? Scalars.normalQuantile(below + u * probability)
                : -Scalars.normalQuantile(above + (1 - u) * probability);
    }
}
