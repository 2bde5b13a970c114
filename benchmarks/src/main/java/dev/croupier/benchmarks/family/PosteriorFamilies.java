package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.logIntegral;
import static dev.croupier.benchmarks.family.Exact.logNormal;
import static dev.croupier.benchmarks.family.Exact.posteriorMean;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import dev.croupier.ArrayVariable;
import dev.croupier.Model;
import dev.croupier.Variable;
import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.HalfCauchy;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Uniform;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/** Models with data, which are drawn afresh for each instance. */
final class PosteriorFamilies {
    static final List<Family> ALL = List.of(
            Family.ordinary("conjugate posteriors", 1e5, PosteriorFamilies::conjugate),
            Family.ordinary("vague gamma priors", 1e5, PosteriorFamilies::vague),
            Family.ordinary("log links", 1e5, PosteriorFamilies::logLink),
            Family.hostile("two sine waves", 5e5, PosteriorFamilies::sineWaves),
            Family.hostile("plateaus", 5e5, PosteriorFamilies::plateau),
            Family.hostile("hierarchies", 5e5, PosteriorFamilies::hierarchy));

    private PosteriorFamilies() {}

    private static Problem conjugate(Choices c) {
        return switch (c.pick("binomial", "Poisson", "normal")) {
            case "binomial" -> binomial(c);
            case "Poisson" -> poisson(c);
            default -> normalMeans(c);
        };
    }

    private static Problem binomial(Choices c) {
        double a = c.logUniform("a", 0.5, 5);
        double b = c.logUniform("b", 0.5, 5);
        int n = c.count("trials", 5, 10_000);
        long k = Math.round(n * c.uniform("share", 0, 1));
        Model model = Model.of(m -> {
            Variable p = m.variable(Problem.QUANTITY, Beta.of(a, b));
            m.observe(new long[] {k}, i -> Binomial.of(n, p.get()));
        });
        double logChoose = -log(n + 1) - LogBeta.value(k + 1, n - k + 1);
        double mean = (a + k) / (a + b + n);
        return Problem.posterior(
                c, model, mean, mean, logChoose + LogBeta.value(a + k, b + n - k) - LogBeta.value(a, b));
    }

    private static Problem poisson(Choices c) {
        double rate = c.logUniform("rate", 0.3, 1000);
        double shape = c.logUniform("shape", 0.5, 5);
        double scale = rate / shape * c.logUniform(0.5, 10);
        long[] y = new long[c.count("data", 2, 30)];
        Arrays.setAll(y, i -> c.poisson(rate));
        Model model = Model.of(m -> {
            Variable mean = m.variable(Problem.QUANTITY, Gamma.of(shape, scale));
            m.observe(y, i -> Poisson.of(mean.get()));
        });
        double logFactorials = sum(y.length, i -> LogGamma.value(y[i] + 1));
        return gammaPosterior(c, model, shape, 1 / scale, sum(y.length, i -> y[i]), y.length, -logFactorials);
    }

    /** A Gamma(a, rate b) prior, and the likelihood exp(level)·x^power·exp(−decay·x). */
    private static Problem gammaPosterior(
            Choices c, Model model, double a, double b, double power, double decay, double level) {
        double mean = (a + power) / (b + decay);
        double logRatio = LogGamma.value(a + power) - (a + power) * log(b + decay) - LogGamma.value(a) + a * log(b);
        return Problem.posterior(c, model, mean, mean, level + logRatio);
    }

    private static Problem normalMeans(Choices c) {
        int d = c.dimension(1, 20);
        double prior = c.logUniform("scale", 1e-3, 1e3);
        double noise = prior * c.logUniform("noise", 0.01, 2);
        double sd = Math.hypot(prior, noise);
        double[] y = tabulate(d, i -> sd * c.normal());
        Model model = Model.of(m -> {
            ArrayVariable means = m.array("means", Normal.of(0, prior).repeated(d));
            m.observe(y, i -> Normal.of(means.get(i), noise));
            m.expectation(Problem.QUANTITY, () -> means.get(0));
        });
        return Problem.posterior(
                c, model, y[0] * square(prior / sd), prior * noise / sd, sum(d, i -> logNormal(y[i], 0, sd)));
    }

    /** A precision under Gamma(ε, rate ε), many of whose draws round to 0. */
    private static Problem vague(Choices c) {
        double epsilon = c.logUniform("epsilon", 1e-3, 0.1);
        double sd = c.logUniform("sd", 0.03, 30);
        int n = c.count("data", 3, 30);
        double[] y = tabulate(n, i -> sd * c.normal());
        Model model = Model.of(m -> {
            Variable precision = m.variable(Problem.QUANTITY, Gamma.of(epsilon, 1 / epsilon));
            m.observe(y, i -> Normal.of(0, 1 / sqrt(precision.get())));
        });
        return gammaPosterior(c, model, epsilon, epsilon, n / 2.0, sum(n, i -> square(y[i])) / 2, -n * log(2 * PI) / 2);
    }

    /** Poisson regression on an unscaled covariate, so that the mean overflows at many of the prior's draws. */
    private static Problem logLink(Choices c) {
        double reach = c.logUniform("largest x", 5, 500);
        double slope = log(c.logUniform("largest mean", 5, 50)) / reach;
        int n = c.count("data", 4, 15);
        double[] x = tabulate(n, i -> i == 0 ? reach : c.uniform(0, reach));
        long[] y = new long[n];
        // A count at the largest x bounds the posterior's left tail, for the quadrature.
        Arrays.setAll(y, i -> Math.max(i == 0 ? 1 : 0, c.poisson(exp(slope * x[i]))));
        Model model = Model.of(m -> {
            Variable b = m.variable(Problem.QUANTITY, Normal.of(0, 1));
            m.observe(y, i -> Poisson.of(exp(b.get() * x[i])));
        });
        DoubleUnaryOperator joint = logLinkJoint(x, y);
        double from = -30 / reach;
        double to = 8 / reach;
        return Problem.posterior(c, model, posteriorMean(joint, from, to), slope, logIntegral(joint, from, to));
    }

    static DoubleUnaryOperator logLinkJoint(double[] x, long[] y) {
        double logFactorials = sum(y.length, i -> LogGamma.value(y[i] + 1.0));
        return b -> logNormal(b, 0, 1) + sum(y.length, i -> y[i] * b * x[i] - exp(b * x[i])) - logFactorials;
    }

    /** The two frequencies can change places, so each is the lower with probability 1/2 whatever the data. */
    private static Problem sineWaves(Choices c) {
        double low = c.logUniform("lower frequency", 0.5, 2);
        double high = low * c.uniform("ratio", 2, 6);
        double noise = c.logUniform("noise", 0.05, 0.5);
        double reach = log(c.logUniform("prior reach", 15, 100));
        int n = c.count("data", 10, 25);
        double[] t = tabulate(n, i -> c.uniform(0, 2 * PI));
        double[] y = tabulate(n, i -> 0.8 * (sin(low * t[i]) + sin(high * t[i])) + noise * c.normal());
        Model model = Model.of(m -> {
            ArrayVariable logs =
                    m.array("log frequency", Uniform.of(-reach, reach).repeated(2));
            m.logLikelihood(() -> {
                double first = exp(logs.get(0));
                double second = exp(logs.get(1));
                return -sum(n, i -> square((y[i] - 0.8 * (sin(first * t[i]) + sin(second * t[i]))) / noise)) / 2;
            });
            m.probability(Problem.QUANTITY, () -> logs.get(0) < logs.get(1));
        });
        return Problem.of(model, 0.5, 0.5);
    }

    /** A likelihood of 1 in a small box, with a huge negative number in place of log 0 outside it. */
    private static Problem plateau(Choices c) {
        int d = c.dimension(1, 12);
        double s = c.logUniform("scale", 1e-2, 1e2);
        double side = c.uniform("side", 0.1, 0.5);
        double floor = c.either("floor -1e10", "floor -1e300") ? -1e10 : -1e300;
        double[] centre = tabulate(d, i -> c.uniform(side / 2, 1 - side / 2));
        Model model = Model.of(m -> {
            ArrayVariable x = m.array("x", Uniform.of(0, s).repeated(d));
            m.logLikelihood(() -> sum(d, i -> abs(x.get(i) / s - centre[i]) < side / 2 ? 0 : 1) == 0 ? 0 : floor);
            m.expectation(Problem.QUANTITY, () -> x.get(0));
        });
        return Problem.posterior(c, model, s * centre[0], s * side, d * log(side));
    }

    /** Normal random effects, as in the eight schools. Given their scale τ, the data are jointly normal. */
    private static Problem hierarchy(Choices c) {
        int groups = c.dimension(3, 40);
        double s = c.logUniform("scale", 1e-2, 1e2);
        double spread = s * c.logUniform("spread", 0.2, 5);
        double centre = 3 * s * c.normal();
        double[] sd = tabulate(groups, j -> s * c.logUniform(0.5, 2));
        double[] y = tabulate(groups, j -> centre + Math.hypot(spread, sd[j]) * c.normal());
        Model model = Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 5 * s));
            Variable tau = m.variable(Problem.QUANTITY, HalfCauchy.of(2 * s));
            ArrayVariable effects =
                    m.arrayGiven("effects", () -> Normal.of(mu.get(), tau.get()).repeated(groups));
            m.observe(y, j -> Normal.of(effects.get(j), sd[j]));
        });
        DoubleUnaryOperator joint = logTau -> {
            double tau = exp(logTau);
            double logJoint = log(tau / (PI * s * (1 + square(tau / (2 * s)))));
            // Each group's predictive density, as the belief about mu is updated.
            double mean = 0;
            double variance = square(5 * s);
            for (int j = 0; j < groups; j++) {
                double own = square(tau) + square(sd[j]);
                logJoint += logNormal(y[j], mean, sqrt(variance + own));
                mean += (y[j] - mean) * variance / (variance + own);
                variance *= own / (variance + own);
            }
            return logJoint;
        };
        double from = log(s) - 30;
        double to = log(s) + 15;
        double logEvidence = logIntegral(joint, from, to);
        double mean = exp(logIntegral(u -> u + joint.applyAsDouble(u), from, to) - logEvidence);
        return Problem.posterior(c, model, mean, mean, logEvidence);
    }
}
