package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.EventFamilies.ofNormals;
import static dev.croupier.benchmarks.family.Exact.logIntegral;
import static dev.croupier.benchmarks.family.Exact.logNormal;
import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.Normal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Rare events with a score, on budgets from 100 calls. */
final class SmallBudgetFamilies {
    private static final double LEAST = 100;
    private static final double MOST = 5000;

    static final List<Family> ALL = List.of(
            Family.ordinary("few calls: single branches", MOST, EventFamilies::singleBranch)
                    .from(LEAST),
            hostile("sums of gammas", SmallBudgetFamilies::gammas),
            hostile("uneven boundaries", SmallBudgetFamilies::uneven),
            hostile("hidden second branches", SmallBudgetFamilies::hidden),
            hostile("hidden branches, both curved", SmallBudgetFamilies::hiddenAndCurved),
            hostile("hidden branches beside a sum", SmallBudgetFamilies::hiddenBesideSum),
            hostile("intersections", SmallBudgetFamilies::intersection),
            hostile("unions of half-spaces", EventFamilies::union),
            hostile("heavy-tailed events", EventFamilies::heavyTails));

    private SmallBudgetFamilies() {}

    private static Family hostile(String name, Function<Choices, Problem> generator) {
        return Family.hostile("few calls: " + name, MOST, generator).from(LEAST);
    }

    /** A margin in other units: it keeps its sign, and may be far from linear. */
    private static DoubleUnaryOperator units(Choices c) {
        double scale = c.logUniform("units", 0.03, 30);
        double bend = c.uniform("bend", -0.7, 0.7);
        return margin -> scale * Math.expm1(max(-50, min(50, bend * margin))) / bend;
    }

    /** The mean of Φ(−h(y)) over a standard normal y. */
    private static double beyond(DoubleUnaryOperator h) {
        return exp(logIntegral(y -> logNormal(y, 0, 1) + log(normalTail(min(35, h.applyAsDouble(y)))), -12, 12));
    }

    /** Gammas of one rate add up to a gamma. Its upper tail is concave in normal scores, and its lower one convex. */
    private static Problem gammas(Choices c) {
        int d = c.dimension(2, 20);
        double[] shapes = tabulate(d, i -> c.logUniform(1, 20));
        Distribution[] inputs = new Distribution[d];
        Arrays.setAll(inputs, i -> Gamma.of(shapes[i], 1));
        GammaDistribution total = GammaDistribution.of(sum(d, i -> shapes[i]), 1);
        double p = c.logUniform("p", 1e-8, 1e-2);
        return c.either("upper", "lower")
                ? Problem.tail(Independent.of(inputs), x -> sum(d, i -> x[i]), total.inverseSurvivalProbability(p), p)
                : Problem.tail(
                        Independent.of(inputs), x -> -sum(d, i -> x[i]), -total.inverseCumulativeProbability(p), p);
    }

    /** A boundary that no quadratic fits: it has waves, and a cubic and a quartic part. */
    private static Problem uneven(Choices c) {
        int d = c.dimension(2, 15);
        double beta = c.uniform("beta", 2, 5.5);
        double height = c.logUniform("height", 0.03, 0.7);
        double frequency = c.logUniform("frequency", 0.5, 5);
        double phase = c.uniform(0, 2 * PI);
        double cubic = c.uniform("cubic", -0.05, 0.05);
        double quartic = c.logUniform("quartic", 0.005, 3);
        DoubleUnaryOperator h = y -> beta + height * sin(frequency * y + phase) + (cubic + quartic * y) * y * y * y;
        DoubleUnaryOperator units = units(c);
        return ofNormals(c, d, z -> units.applyAsDouble(z[0] - h.applyAsDouble(z[1])), 0, beyond(h));
    }

    /** Two half-spaces at any angle, each with units of its own, so that the score at the origin shows only one. */
    private static Problem hidden(Choices c) {
        int d = c.dimension(2, 30);
        double first = c.uniform("beta", 2.5, 5.5);
        double second = c.noted("second", first + c.uniform(-0.5, 1.2));
        double angle = c.uniform("angle", PI / 8, 0.98 * PI);
        DoubleUnaryOperator one = units(c);
        DoubleUnaryOperator other = units(c);
        return ofNormals(
                c,
                d,
                z -> max(
                        one.applyAsDouble(z[0] - first),
                        other.applyAsDouble(z[0] * cos(angle) + z[1] * sin(angle) - second)),
                0,
                normalTail(first) + normalTail(second) - both(first, second, angle));
    }

    /** The probability of two half-spaces at once. */
    private static double both(double first, double second, double angle) {
        DoubleUnaryOperator given = t -> normalTail(min(35, (second - t * cos(angle)) / sin(angle)));
        return exp(logIntegral(t -> logNormal(t, 0, 1) + log(given.applyAsDouble(t)), first, first + 10));
    }

    /** Two parabolic branches in planes of their own, so that they fail independently. */
    private static Problem hiddenAndCurved(Choices c) {
        int d = c.dimension(4, 20);
        double first = c.uniform("beta", 2.5, 5.5);
        double second = c.noted("second", first + c.uniform(-0.5, 1));
        double[] curvatures = {c.uniform("curvature", -0.5 / first, 0.3), c.uniform("other", -0.5 / second, 0.3)};
        DoubleUnaryOperator h = y -> first + curvatures[0] * square(y) / 2;
        DoubleUnaryOperator k = y -> second + curvatures[1] * square(y) / 2;
        DoubleUnaryOperator one = units(c);
        DoubleUnaryOperator other = units(c);
        double p = beyond(h);
        double q = beyond(k);
        return ofNormals(
                c,
                d,
                z -> max(
                        one.applyAsDouble(z[0] - h.applyAsDouble(z[1])),
                        other.applyAsDouble(z[2] - k.applyAsDouble(z[3]))),
                0,
                p + q - p * q);
    }

    /** The upper tail of a sum of gammas curves round every distant point, and so masks a load of its own. */
    private static Problem hiddenBesideSum(Choices c) {
        int d = c.dimension(2, 15);
        double shape = c.logUniform("shape", 1, 20);
        double p = c.logUniform("p", 1e-7, 1e-3);
        double q = p * c.logUniform("other", 0.03, 3);
        double total = GammaDistribution.of(d * shape, 1).inverseSurvivalProbability(p);
        double load = Normal.of(0, 1).inverseSurvival(q);
        DoubleUnaryOperator other = units(c);
        return Problem.tail(
                Independent.of(Gamma.of(shape, 1).repeated(d), Normal.of(0, 1)),
                x -> max(sum(d, i -> x[i]) - total, other.applyAsDouble(x[d] - load)),
                0,
                p + q - p * q);
    }

    /** A parallel system, whose design point is as a rule a corner. */
    private static Problem intersection(Choices c) {
        int d = c.dimension(2, 15);
        double first = c.uniform("beta", 1.5, 3.5);
        double second = c.uniform("second", 1, 3.5);
        double angle = c.uniform("angle", PI / 8, 0.6 * PI);
        DoubleUnaryOperator one = units(c);
        DoubleUnaryOperator other = units(c);
        return ofNormals(
                c,
                d,
                z -> min(
                        one.applyAsDouble(z[0] - first),
                        other.applyAsDouble(z[0] * cos(angle) + z[1] * sin(angle) - second)),
                0,
                both(first, second, angle));
    }
}
