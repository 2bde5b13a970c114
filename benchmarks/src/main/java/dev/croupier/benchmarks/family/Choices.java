package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.sqrt;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The random choices that make an instance. Those with a name go into its description. */
final class Choices {
    private final SplittableRandom random;
    private final int mostDimensions;
    private final StringJoiner description = new StringJoiner(", ");

    Choices(SplittableRandom random, int mostDimensions) {
        this.random = random;
        this.mostDimensions = mostDimensions;
    }

    double uniform(double from, double to) {
        return random.nextDouble(from, to);
    }

    double uniform(String name, double from, double to) {
        return noted(name, uniform(from, to));
    }

    double logUniform(double from, double to) {
        return exp(uniform(log(from), log(to)));
    }

    double logUniform(String name, double from, double to) {
        return noted(name, logUniform(from, to));
    }

    /** By Box and Muller, since the JDK's own normals may change with its version. */
    double normal() {
        return sqrt(-2 * log1p(-uniform(0, 1))) * cos(uniform(0, 2 * PI));
    }

    long poisson(double mean) {
        return PoissonDistribution.of(mean).inverseCumulativeProbability(uniform(0, 1));
    }

    /** Log-uniform, ends included, so that large counts are few. */
    int count(String name, int least, int most) {
        int count = Math.max(least, Math.min(most, (int) logUniform(least, most + 1)));
        description.add(name + " " + count);
        return count;
    }

    int dimension(int least, int most) {
        return count("d", least, Math.max(least, Math.min(most, mostDimensions)));
    }

    /** The number of pairs in a dimension of at most {@code 2 * most}. */
    int pairs(int most) {
        return count("pairs", 1, Math.max(1, Math.min(most, mostDimensions / 2)));
    }

    String pick(String... options) {
        String option = options[random.nextInt(options.length)];
        description.add(option);
        return option;
    }

    /** Whether the first of two options is picked. */
    boolean either(String first, String second) {
        return pick(first, second).equals(first);
    }

    /** A uniformly random unit vector. */
    double[] direction(int d) {
        double[] z = tabulate(d, i -> normal());
        double length = sqrt(sum(d, i -> square(z[i])));
        return tabulate(d, i -> z[i] / length);
    }

    double noted(String name, double value) {
        description.add(String.format(Locale.ROOT, "%s %.3g", name, value));
        return value;
    }

    @Override
    public String toString() {
        return description.toString();
    }
}
