package dev.croupier.internal.kernel;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.MIN_NORMAL;
import static java.lang.Double.MIN_VALUE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;

/** The stated accuracies, against series and continued fractions summed in double-double arithmetic. */
class ScalarsTest {
    private static final int TRIALS = 30_000;
    private static final DD LN2 = DD.ofSum(0.6931471805599453, 2.3190468138462996e-17);
    private static final DD ROOT_TWO_PI =
            DD.ofSum(2 * Math.PI, 2.4492935982947064e-16).sqrt();

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void expIsWithinOneUlp() {
        assertThat(worst(between(-1, 1), ScalarsTest::expError)).isLessThan(1);
        assertThat(worst(between(-708, 709.78), ScalarsTest::expError)).isLessThan(1);
        assertThat(worst(between(-746, -707), ScalarsTest::expError)).isLessThan(1);
        assertThat(worst(between(707, 709.78), ScalarsTest::expError)).isLessThan(1);
    }

    @Test
    void expAtTheEdges() {
        assertThat(DoubleStream.of(0, -0.0, MIN_VALUE, -MIN_NORMAL).map(Scalars::exp))
                .containsOnly(1.0);
        assertThat(DoubleStream.of(-745.14, -1e300, NEGATIVE_INFINITY).map(Scalars::exp))
                .containsOnly(0.0);
        assertThat(DoubleStream.of(709.79, 1e300, POSITIVE_INFINITY).map(Scalars::exp))
                .containsOnly(POSITIVE_INFINITY);
        assertThat(Scalars.exp(-745.13)).isEqualTo(MIN_VALUE);
        assertThat(Scalars.exp(709.782712893384)).isFinite();
        assertThat(Scalars.exp(NaN)).isNaN();
    }

    @Test
    void logIsWithinOneUlp() {
        assertThat(worst(between(0.3, 3), ScalarsTest::logError)).isLessThan(1);
        assertThat(worst(between(0.9999, 1.0001), ScalarsTest::logError)).isLessThan(1);
        assertThat(worst(between(-744, 709.7).map(Math::exp), ScalarsTest::logError))
                .isLessThan(1);
        assertThat(worst(DoubleStream.of(MIN_VALUE, MIN_NORMAL, MAX_VALUE), ScalarsTest::logError))
                .isLessThan(1);
    }

    @Test
    void logAtTheEdges() {
        assertThat(Scalars.log(1)).isZero();
        assertThat(Scalars.log(Math.nextDown(1.0))).isEqualTo(-0x1p-53);
        assertThat(DoubleStream.of(0, -0.0).map(Scalars::log)).containsOnly(NEGATIVE_INFINITY);
        assertThat(Scalars.log(POSITIVE_INFINITY)).isEqualTo(POSITIVE_INFINITY);
        assertThat(DoubleStream.of(-MIN_VALUE, -1, NEGATIVE_INFINITY, NaN).map(Scalars::log))
                .containsOnly(NaN);
    }

    @Test
    void normalCdfHasSmallRelativeError() {
        assertThat(worst(between(-4, 9), ScalarsTest::cdfError)).isLessThan(2e-15);
        assertThat(worst(between(-37.5, -4), ScalarsTest::cdfError)).isLessThan(2e-15);
    }

    @Test
    void normalCdfAtTheEdges() {
        assertThat(DoubleStream.of(NEGATIVE_INFINITY, -38.5, -0.0, 0, 9, POSITIVE_INFINITY, NaN)
                        .map(Scalars::normalCdf))
                .containsExactly(0.0, 0.0, 0.5, 0.5, 1.0, 1.0, NaN);
        assertThat(Scalars.normalCdf(-38)).isCloseTo(Math.exp(-726.5572160188), withinPercentage(1e-5));
    }

    @Test
    void normalQuantileHasSmallRelativeError() {
        assertThat(worst(between(0, 1), ScalarsTest::quantileError)).isLessThan(2e-15);
        assertThat(worst(between(0, 0.002), ScalarsTest::quantileError)).isLessThan(2e-15);
        assertThat(worst(between(-744, -5).map(Math::exp), ScalarsTest::quantileError))
                .isLessThan(2e-15);
    }

    @Test
    void normalQuantileAtTheEdges() {
        assertThat(DoubleStream.of(0, 0.5, 1, -0.1, 1.1, NaN).map(Scalars::normalQuantile))
                .containsExactly(NEGATIVE_INFINITY, 0.0, POSITIVE_INFINITY, NaN, NaN, NaN);
        assertThat(Scalars.normalQuantile(1e-20)).isCloseTo(-9.262340089798409, withinPercentage(2e-13));
        for (double p = 0.25; p >= 0x1p-53; p /= 2) {
            assertThat(Scalars.normalQuantile(1 - p)).isEqualTo(-Scalars.normalQuantile(p));
        }
    }

    private DoubleStream between(double lower, double upper) {
        return random.doubles(TRIALS, lower, upper);
    }

    private static double worst(DoubleStream points, DoubleUnaryOperator error) {
        return points.map(error).map(Math::abs).max().orElseThrow();
    }

    private static double expError(double x) {
        double y = Scalars.exp(x);
        int k = Math.getExponent(y);
        return scaledExp(DD.of(x), k).subtract(Math.scalb(y, -k)).doubleValue() / Math.scalb(Math.ulp(y), -k);
    }

    private static double logError(double x) {
        double y = Scalars.log(x);
        int k = Math.getExponent(x);
        return scaledExp(DD.of(y), k).divide(Math.scalb(x, -k)).subtract(1).doubleValue() / Math.ulp(y);
    }

    private static double cdfError(double z) {
        double p = Scalars.normalCdf(z);
        if (z > 0) {
            return millsRatio(z)
                            .multiply(scaledDensity(z, 0))
                            .add(p)
                            .subtract(1)
                            .doubleValue()
                    / p;
        }
        return millsRatio(-z).divide(overDensity(p, z)).subtract(1).doubleValue();
    }

    /** One Newton step towards the true quantile, relative to it. */
    private static double quantileError(double p) {
        double a = Math.abs(Scalars.normalQuantile(p));
        return millsRatio(a).subtract(overDensity(Math.min(p, 1 - p), a)).doubleValue() / a;
    }

    /** p / φ(z), safe from underflow. */
    private static DD overDensity(double p, double z) {
        int k = Math.getExponent(p);
        return DD.of(Math.scalb(p, -k)).divide(scaledDensity(z, k));
    }

    /** Φ(-a) / φ(a). */
    private static DD millsRatio(double a) {
        if (a > 4) {
            DD fraction = DD.of(a);
            for (int k = 60; k > 0; k--) {
                fraction = DD.of(k).divide(fraction).add(a);
            }
            return fraction.reciprocal();
        }
        DD sum = DD.ZERO;
        DD term = DD.of(a);
        for (int k = 3; term.hi() > 1e-25; k += 2) {
            sum = sum.add(term);
            term = term.multiply(a).multiply(a).divide(k);
        }
        return DD.of(0.5).divide(scaledDensity(a, 0)).subtract(sum);
    }

    private static DD scaledDensity(double z, int k) {
        return scaledExp(DD.ofSquare(z).multiply(-0.5), k).divide(ROOT_TWO_PI);
    }

    /** exp(x) / 2^k. */
    private static DD scaledExp(DD x, int k) {
        int doublings = (int) Math.rint(x.hi() / LN2.hi());
        DD r = x.subtract(LN2.multiply(doublings));
        DD sum = DD.ONE;
        for (int j = 22; j > 0; j--) {
            sum = sum.multiply(r).divide(j).add(1);
        }
        return sum.scalb(doublings - k);
    }
}
