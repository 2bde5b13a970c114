package dev.croupier.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.random.RandomStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What every distribution promises, as assertions that any package's tests can use. */
public final class Contract {
    /** Probabilities from the centre to far in a tail. */
    static final double[] LEVELS = {0.5, 0.499_999, 0.41, 0.25, 0.1, 0.02, 1e-3, 1e-6, 1e-11, 1e-20, 1e-30};

    private static final int COLUMN = 1000;

    private Contract() {}

    /** Quantiles undo both tails, to a relative error in the probability or else to a few steps between doubles. */
    public static void assertRoundTrips(ContinuousDistribution d, double tolerance, double... levels) {
        for (double p : levels) {
            double x = d.quantile(p);
            double y = d.inverseSurvival(p);
            assertThat(p)
                    .as("%s: quantile %s", d, x)
                    .isBetween(d.cdf(nudge(x, -1)) * (1 - tolerance), d.cdf(nudge(x, 1)) * (1 + tolerance));
            assertThat(p)
                    .as("%s: inverse survival %s", d, y)
                    .isBetween(d.survival(nudge(y, 1)) * (1 - tolerance), d.survival(nudge(y, -1)) * (1 + tolerance));
            assertThat(d.cdf(x) + d.survival(x)).as("%s: tails at %s", d, x).isCloseTo(1, within(tolerance));
        }
    }

    private static double nudge(double x, int direction) {
        double near = Numerics.finite(x);
        return near + direction * Math.max(8 * Math.ulp(near), Double.MIN_NORMAL);
    }

    /** Quantiles are exactly the generalised inverses of both tails. */
    public static void assertRoundTrips(DiscreteDistribution d, double... levels) {
        for (double p : levels) {
            long k = d.quantile(p);
            long j = d.inverseSurvival(p);
            assertThat(p)
                    .as("%s: quantile %d", d, k)
                    .isGreaterThan(d.cdf(k - 1))
                    .isLessThanOrEqualTo(d.cdf(k));
            assertThat(p)
                    .as("%s: inverse survival %d", d, j)
                    .isGreaterThanOrEqualTo(d.survival(j))
                    .isLessThan(d.survival(j - 1));
            assertThat(d.quantile(d.cdf(k)))
                    .as("%s: quantile at the step at %d", d, k)
                    .isEqualTo(d.cdf(k) < 1 ? k : d.quantile(1));
            assertThat(d.cdf(k) + d.survival(k)).as("%s: tails at %d", d, k).isCloseTo(1, within(1e-11));
        }
    }

    /** The density integrates to what the CDF says between quantiles, and so to one. */
    public static void assertDensityMatchesCdf(ContinuousDistribution d, double tolerance) {
        double[] knots = IntStream.rangeClosed(-24, 24)
                .mapToDouble(i -> d.fromNormalScore(i / 4.0))
                .toArray();
        for (int i = 1; i < knots.length; i++) {
            double from = knots[i - 1];
            double to = knots[i];
            // Near an end of the support, or on a sliver, doubles are too coarse to integrate over.
            double room = Math.min(
                    to - from,
                    Math.min(from - d.getSupport().getLower(), d.getSupport().getUpper() - to));
            if (room > 1e9 * Math.max(Math.ulp(to), Math.ulp(from)) + 1e-290) {
                assertThat(integral(d, from, to, 0))
                        .as("%s: mass from %s to %s", d, from, to)
                        .isCloseTo(d.cdf(to) - d.cdf(from), within(tolerance));
            }
        }
    }

    /** Adaptive Simpson's rule, which shares nothing with the quadrature under test. */
    private static double integral(ContinuousDistribution d, double from, double to, int depth) {
        double middle = from / 2 + to / 2;
        double halves = simpson(d, from, middle) + simpson(d, middle, to);
        boolean settled = depth > 1 && !(Math.abs(halves - simpson(d, from, to)) > 1e-10) || depth > 1000;
        return settled ? halves : integral(d, from, middle, depth + 1) + integral(d, middle, to, depth + 1);
    }

    private static double simpson(ContinuousDistribution d, double from, double to) {
        double log = Math.log((to - from) / 6);
        return Math.exp(d.logDensity(from) + log)
                + 4 * Math.exp(d.logDensity(from / 2 + to / 2) + log)
                + Math.exp(d.logDensity(to) + log);
    }

    /** The probabilities sum to what the CDF says over runs of values about each quantile. */
    public static void assertDensityMatchesCdf(DiscreteDistribution d, double tolerance) {
        for (double p : new double[] {1e-9, 0.01, 0.3, 0.5, 0.9, 1 - 1e-6}) {
            long first = d.quantile(p) - 50;
            double sum = LongStream.range(first, first + 300)
                    .mapToDouble(k -> Math.exp(d.logDensity(k)))
                    .sum();
            assertThat(sum)
                    .as("%s: mass from %d", d, first)
                    .isCloseTo(d.cdf(first + 299) - d.cdf(first - 1), within(tolerance));
        }
    }

    /** Draws are the same singly, in bulk, in pieces, and after serialisation. */
    public static void assertSameSinglyAndInBulk(ContinuousDistribution d) {
        double[] bulk = d.draws(5000, 7);
        double[] pieces = new double[bulk.length];
        RandomStream random = RandomStream.of(7);
        ContinuousDistribution copy = copyOf(d);
        for (int i = 0; i < 2000; i++) {
            pieces[i] = copy.draw(random);
        }
        copy.fill(random, pieces, 2000, 2003);
        copy.fill(random, pieces, 2003, pieces.length);
        assertThat(pieces).as("%s", d).isEqualTo(bulk);
    }

    /** Draws are the same singly, in bulk, in pieces, and after serialisation. */
    public static void assertSameSinglyAndInBulk(DiscreteDistribution d) {
        long[] bulk = d.draws(5000, 7);
        long[] pieces = new long[bulk.length];
        RandomStream random = RandomStream.of(7);
        DiscreteDistribution copy = copyOf(d);
        for (int i = 0; i < 2000; i++) {
            pieces[i] = copy.draw(random);
        }
        copy.fill(random, pieces, 2000, 2003);
        copy.fill(random, pieces, 2003, pieces.length);
        assertThat(pieces).as("%s", d).isEqualTo(bulk);
    }

    /** A copy made by serialisation. */
    @SuppressWarnings("unchecked")
    public static <D extends Distribution> D copyOf(D d) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(d);
            out.flush();
            return (D) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(d + " is not serialisable", e);
        }
    }

    /** {@code n} draws, one coordinate to a row, by the columns' own draws or by their transform of uniforms. */
    public static double[][] columns(Distribution d, int n, long seed, boolean transformed) {
        Columnar columnar = d.columnar(COLUMN);
        RandomStream random = RandomStream.of(seed);
        double[][] u = new double[d.uniformDimension()][COLUMN];
        double[][] x = new double[d.getDimension()][COLUMN];
        double[][] all = new double[x.length][n];
        for (int done = 0; done < n; done += COLUMN - 1) {
            int size = Math.min(COLUMN - 1, n - done);
            if (transformed) {
                Arrays.stream(u).forEach(column -> random.fillUniform(column, 0, size));
                columnar.transform(u, x, size);
            } else {
                columnar.draw(random, x, size);
            }
            for (int j = 0; j < x.length; j++) {
                System.arraycopy(x[j], 0, all[j], done, size);
            }
        }
        return all;
    }

    /** The columns' log density at each point is the scalar method's. */
    public static void assertColumnDensities(Distribution d, double[][] x, ToDoubleFunction<double[]> scalar) {
        int n = x[0].length;
        double[] out = new double[n];
        d.columnar(n).logDensity(x, out, n);
        for (int i = 0; i < n; i++) {
            double[] point = Vectors.row(x, i);
            double expected = scalar.applyAsDouble(point);
            boolean close = Double.isFinite(expected)
                    ? Math.abs(out[i] - expected) <= 1e-11 * (1 + Math.abs(expected))
                    : out[i] == expected;
            assertThat(close)
                    .as("%s at %s: %s in a column, %s alone", d, Arrays.toString(point), out[i], expected)
                    .isTrue();
        }
    }

    /** Generators stuck on zeros or ones give finite draws inside the support, and promptly. */
    public static void assertSurvivesStuckBits(Distribution d) {
        for (long bits : new long[] {0, -1}) {
            RandomGenerator stuck = () -> bits;
            RandomStream random = RandomStream.from(stuck);
            double[][] u = new double[d.uniformDimension()][2];
            double[][] drawn = new double[d.getDimension()][2];
            double[][] transformed = new double[d.getDimension()][2];
            double[] point = new double[d.getDimension()];
            Arrays.stream(u).forEach(column -> random.fillUniform(column, 0, 2));
            d.columnar(2).draw(random, drawn, 2);
            d.columnar(2).transform(u, transformed, 2);
            Independent.of(d).draw(random, point);
            for (int j = 0; j < point.length; j++) {
                for (double x : new double[] {drawn[j][1], transformed[j][1], point[j]}) {
                    assertThat(x)
                            .as("%s with bits %d", d, bits)
                            .isFinite()
                            .isBetween(d.support(j).getLower(), d.support(j).getUpper());
                }
            }
        }
    }
}
