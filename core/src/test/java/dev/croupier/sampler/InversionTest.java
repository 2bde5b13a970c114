package dev.croupier.sampler;

import static dev.croupier.sampler.Fit.LOG_ROOT_TWO_PI;
import static dev.croupier.sampler.Fit.POSITIVE;
import static dev.croupier.sampler.Fit.REAL;
import static dev.croupier.sampler.Fit.UNIT;
import static dev.croupier.sampler.Fit.bell;
import static dev.croupier.sampler.Fit.phi;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.sampling.Density;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inverts hard densities with no hint, and measures the u-error against their closed forms. */
class InversionTest {
    /** The u-error that must be stated is 1e-10, unless doubles are too coarse for that. */
    record Case(String name, Density density, RealFunction cdf, double logIntegral, double uError) {
        Case coarse(double allowed) {
            return new Case(name, density, cdf, logIntegral, allowed);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Case plain(String name, Support support, RealFunction f, RealFunction cdf, double logIntegral) {
        return new Case(name, Density.plain(support, f), cdf, logIntegral, 1e-10);
    }

    private static Case logOf(String name, Support support, RealFunction f, RealFunction cdf, double logIntegral) {
        return new Case(name, Density.logarithmic(support, f), cdf, logIntegral, 1e-10);
    }

    private static Case normal(double mean, double sd) {
        String name = "N(" + mean + ", " + sd + ")";
        return plain(name, REAL, x -> bell((x - mean) / sd), x -> phi((x - mean) / sd), LOG_ROOT_TWO_PI + log(sd));
    }

    private static Case logOfNormal(double mean, double sd, double shift) {
        return logOf(
                "log N(" + mean + ", " + sd + ") + " + shift,
                REAL,
                x -> shift - pow((x - mean) / sd, 2) / 2,
                x -> phi((x - mean) / sd),
                shift + LOG_ROOT_TWO_PI + log(sd));
    }

    private static Case twoNormals(double first, double weight, double mean, double sd) {
        return plain(
                "N(" + first + ", 1) and " + weight + " N(" + mean + ", " + sd + ")",
                REAL,
                x -> bell(x - first) + weight * bell((x - mean) / sd) / sd,
                x -> (phi(x - first) + weight * phi((x - mean) / sd)) / (1 + weight),
                LOG_ROOT_TWO_PI + log(1 + weight));
    }

    private static Case gamma(double shape) {
        return plain(
                "gamma " + shape,
                POSITIVE,
                x -> pow(x, shape - 1) * exp(-x),
                x -> RegularizedGamma.P.value(shape, x),
                LogGamma.value(shape));
    }

    private static Case beta(double a, double b) {
        return plain(
                "beta " + a + ", " + b,
                UNIT,
                x -> pow(x, a - 1) * pow(1 - x, b - 1),
                x -> RegularizedBeta.value(x, a, b),
                LogBeta.value(a, b));
    }

    private static Case pole(double at) {
        double total = sqrt(at) + sqrt(1 - at);
        RealFunction cdf = x -> (sqrt(at) + signum(x - at) * sqrt(abs(x - at))) / total;
        return plain("pole at " + at, UNIT, x -> 1 / sqrt(abs(x - at)), cdf, log(2 * total))
                .coarse(1e-7);
    }

    private static double ramp(double x) {
        return Math.max(0, Math.min(1, x));
    }

    static Stream<Case> locations() {
        return Stream.of(
                normal(0, 1),
                normal(1000, 1),
                normal(-123_456.7, 1),
                normal(0, 1e-11),
                normal(0, 1e150),
                normal(3e-200, 1e-201),
                normal(0.3, 1e-5),
                logOfNormal(0, 1, 1500),
                logOfNormal(0, 1, -1500),
                logOfNormal(7, 0.001, -1e5),
                logOfNormal(0.3, 1e-11, 0).coarse(1e-4),
                logOfNormal(1.234_567e9, 1, 0).coarse(1e-6),
                twoNormals(0, 1, 20, 1),
                twoNormals(0, 1, 1234.5, 1),
                twoNormals(0, 1e-6, -300, 0.1),
                twoNormals(0, 0.01, 0.7, 0.001),
                twoNormals(0, 1, 21.3, 0.01),
                twoNormals(1e5, 1, 1e5 + 200, 1));
    }

    static Stream<Case> shapes() {
        return Stream.of(
                gamma(0.5),
                gamma(0.05),
                gamma(1),
                gamma(3),
                gamma(50),
                beta(2, 6),
                beta(1, 1),
                beta(0.5, 0.5).coarse(1e-7),
                beta(3, 0.1).coarse(0.2),
                beta(300, 200),
                pole(0.3),
                pole(PI / 4),
                plain("Cauchy", REAL, x -> 1 / (1 + x * x), x -> 0.5 + atan(x) / PI, log(PI)),
                plain("far Cauchy", REAL, x -> 1 / (1 + pow(x - 5e4, 2)), x -> 0.5 + atan(x - 5e4) / PI, log(PI)),
                plain(
                        "Pareto 0.1",
                        Support.of(1, Double.POSITIVE_INFINITY),
                        x -> pow(x, -1.1),
                        x -> 1 - pow(x, -0.1),
                        log(10)),
                plain("Levy", POSITIVE, x -> exp(-0.5 / x) / pow(x, 1.5), x -> 2 * phi(-1 / sqrt(x)), LOG_ROOT_TWO_PI),
                logOf(
                        "log-normal",
                        POSITIVE,
                        x -> -pow(log(x), 2) / 50 - log(x),
                        x -> phi(log(x) / 5),
                        LOG_ROOT_TWO_PI + log(5)),
                plain("logistic", REAL, x -> exp(-x) / pow(1 + exp(-x), 2), x -> 1 / (1 + exp(-x)), 0),
                logOf("Gumbel", REAL, x -> -x - exp(-x), x -> exp(-exp(-x)), 0),
                plain("Laplace", REAL, x -> exp(-abs(x - 3)), x -> x < 3 ? exp(x - 3) / 2 : 1 - exp(3 - x) / 2, log(2)),
                plain("log pole", UNIT, x -> -log(x), x -> x - x * log(x), 0),
                plain("cut exponential", REAL, x -> x > 0 ? exp(-x) : 0, x -> 1 - exp(-x), 0),
                plain("one-sided pole", REAL, x -> x > 2 && x < 3 ? 1 / sqrt(x - 2) : 0, x -> sqrt(x - 2), log(2))
                        .coarse(1e-6),
                plain("gap", REAL, x -> abs(abs(x - 1.5) - 1) < 0.5 ? 1 : 0, x -> (ramp(x) + ramp(x - 2)) / 2, log(2)),
                plain("stairs", Support.of(0, 200), Math::ceil, InversionTest::stairs, log(20_100)),
                plain("waves", UNIT, x -> 1 + Math.cos(200 * PI * x), x -> x + Math.sin(200 * PI * x) / (200 * PI), 0),
                plain("parabola", REAL, x -> Math.max(0, 1 - x * x), x -> (2 + 3 * x - x * x * x) / 4, log(4.0 / 3)),
                plain("cancelling", UNIT, x -> 1 - 3 * x + 3 * x * x - x * x * x, x -> 1 - pow(1 - x, 4), log(0.25)),
                logOf(
                        "far tail",
                        Support.of(100, 101),
                        x -> -x * x / 2,
                        InversionTest::farTail,
                        -5005.524208694 + LOG_ROOT_TWO_PI),
                plain("huge support", Support.of(-1e308, 1e308), Fit::bell, Fit::phi, LOG_ROOT_TWO_PI),
                plain("single precision", REAL, x -> (float) bell(x), Fit::phi, LOG_ROOT_TWO_PI)
                        .coarse(1e-6));
    }

    private static double stairs(double x) {
        double whole = Math.floor(x);
        return (whole * (whole + 1) / 2 + (x - whole) * (whole + 1)) / 20_100;
    }

    private static double farTail(double x) {
        double scaled = Erfcx.value(x / sqrt(2)) / Erfcx.value(100 / sqrt(2));
        return 1 - scaled * exp((100 - x) * (100 + x) / 2);
    }

    @ParameterizedTest
    @MethodSource({"locations", "shapes"})
    void keepsTheStatedError(Case c) {
        check(c);
    }

    @Test
    void invertsRandomMixtures() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 25; i++) {
            double mean = random.nextDouble(-60, 60);
            check(twoNormals(
                    random.nextDouble(-5, 5), exp(random.nextDouble(-9, 3)), mean, exp(random.nextDouble(-3, 3))));
            check(logOfNormal(mean * exp(random.nextDouble(-9, 4)), exp(random.nextDouble(-1, 20)), 30 * mean));
            check(gamma(exp(random.nextDouble(-2.5, 4))));
        }
    }

    private static void check(Case c) {
        InvertedDistribution inverted = c.density().inverted(1e-10);
        double stated = inverted.getUError();
        assertThat(stated).as("stated error of " + c).isLessThanOrEqualTo(c.uError());
        assertThat(inverted.getLogNormalisingConstant())
                .as("log integral of " + c)
                .isCloseTo(c.logIntegral(), within(Math.min(10 * stated, 1e-7)));
        double previous = Double.NEGATIVE_INFINITY;
        boolean ascends = true;
        double worst = 0;
        for (double z = -6.5; z < 6.5; z += Math.abs(z) < 4.3 ? 0.00317 : 0.05) {
            double u = phi(z);
            double x = inverted.quantile(u);
            ascends &= x >= previous;
            previous = x;
            double truth = c.cdf().apply(x);
            worst = Math.max(worst, Math.max(abs(truth - u), abs(truth - inverted.cdf(x))));
        }
        assertThat(ascends).as("order of " + c).isTrue();
        assertThat(worst).as("u-error of " + c).isLessThanOrEqualTo(stated);
    }
}
