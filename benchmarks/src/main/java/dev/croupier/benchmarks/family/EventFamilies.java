package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.logIntegral;
import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.tan;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.function.PointFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Rare events, each with a score. */
final class EventFamilies {
    static final List<Family> ALL = List.of(
            Family.ordinary("single branches", 1e5, EventFamilies::singleBranch),
            Family.hostile("unions of half-spaces", 5e5, EventFamilies::union),
            Family.hostile("heavy-tailed events", 5e5, EventFamilies::heavyTails),
            Family.hostile("binomial tails", 1e5, EventFamilies::binomial));

    private EventFamilies() {}

    /** A score of standard normal coordinates, in rotated inputs of any scale and place. */
    static Problem ofNormals(Choices c, int d, PointFunction score, double threshold, double probability) {
        Frame units = Frame.aligned(c, d, 3).stretched(c, 100);
        Frame rotation = Frame.rotation(c, d);
        Distribution[] inputs = new Distribution[d];
        Arrays.setAll(inputs, i -> Normal.of(units.centre()[i], units.scales()[i]));
        return Problem.tail(
                Independent.of(inputs),
                x -> score.apply(rotation.standardise(units.standardise(x))),
                threshold,
                probability);
    }

    /** A half-space, or a paraboloid that is curved in up to four directions. */
    static Problem singleBranch(Choices c) {
        int d = c.dimension(1, 50);
        double beta = c.uniform("beta", 2.5, 6);
        if (d == 1 || c.either("linear", "curved")) {
            return ofNormals(c, d, z -> z[0], beta, normalTail(beta));
        }
        int k = Math.min(d - 1, 4);
        double curvature = c.uniform("curvature", -0.4 / beta, 0.5);
        DoubleUnaryOperator chi = r -> (k - 1) * log(r) - r * r / 2;
        double logProbability =
                logIntegral(r -> chi.applyAsDouble(r) + log(normalTail(beta + curvature * r * r / 2)), 0, 15)
                        - logIntegral(chi, 0, 15);
        return ofNormals(c, d, z -> z[0] - curvature * sum(k, i -> square(z[i + 1])) / 2, beta, exp(logProbability));
    }

    /** Half-spaces on orthogonal axes, so that the axes fail independently. */
    static Problem union(Choices c) {
        int d = c.dimension(2, 30);
        int axes = c.count("axes", Math.max(2, d / 3), d);
        boolean both = c.either("two-sided", "one-sided");
        double least = c.uniform("beta", 3, 5.5);
        double unevenness = c.logUniform("unevenness", 0.01, 1);
        double[] beta = tabulate(axes, i -> least + c.uniform(0, unevenness));
        PointFunction score = z -> largest(axes, i -> (both ? abs(z[i]) : z[i]) - beta[i]);
        return ofNormals(c, d, score, 0, -Math.expm1(sum(axes, i -> log1p(-(both ? 2 : 1) * normalTail(beta[i])))));
    }

    /** One large term makes the event, so there is a branch for each. A sum of Cauchy variables is Cauchy. */
    static Problem heavyTails(Choices c) {
        int d = c.dimension(2, 30);
        double s = c.logUniform("scale", 1e-3, 1e3);
        if (c.either("sum of Cauchys", "largest of log-normals")) {
            double p = c.logUniform("p", 1e-7, 1e-3);
            return Problem.tail(Cauchy.of(0, s).repeated(d), x -> sum(d, i -> x[i]), d * s / tan(PI * p), p);
        }
        double sd = c.uniform("sd", 0.5, 2);
        double z = c.uniform("z", 3.5, 5.5);
        return Problem.tail(
                LogNormal.of(log(s), sd).repeated(d),
                x -> largest(d, i -> x[i]),
                s * exp(sd * z),
                -Math.expm1(d * log1p(-normalTail(z))));
    }

    private static Problem binomial(Choices c) {
        int d = c.dimension(5, 50);
        double p = c.logUniform("p", 0.02, 0.3);
        BinomialDistribution total = BinomialDistribution.of(d, p);
        int most = Math.min(d - 1, total.inverseSurvivalProbability(c.logUniform("about", 1e-11, 1e-3)));
        return Problem.tail(
                Bernoulli.of(p).repeated(d), x -> sum(d, i -> x[i]), most + 0.5, total.survivalProbability(most));
    }

    private static double largest(int n, IntToDoubleFunction term) {
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            top = Math.max(top, term.applyAsDouble(i));
        }
        return top;
    }
}
