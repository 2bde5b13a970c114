package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.product;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;

import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Simulations;
import dev.croupier.Targets;
import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Beta;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Pareto;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Triangular;
import dev.croupier.distribution.Uniform;
import dev.croupier.distribution.Weibull;
import dev.croupier.function.PointFunction;
import dev.croupier.function.RealFunction;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** Expectations under distributions that are known in full, and simulations. */
final class ExpectationFamilies {
    static final List<Family> ALL = List.of(
            Family.ordinary("named distributions", 1e5, ExpectationFamilies::named),
            Family.ordinary("Asian options", 1e5, ExpectationFamilies::asian),
            Family.ordinary("ridge functions", 1e5, ExpectationFamilies::ridge),
            Family.ordinary("tails by importance", 1e5, c -> shiftedExponential(c, 0)),
            Family.ordinary("simulations", 1e5, ExpectationFamilies::simulation),
            Family.hostile("rare discrete values", 1e6, ExpectationFamilies::rareValues),
            Family.hostile("heavy values", 1e5, ExpectationFamilies::heavyValues),
            Family.hostile("proposals with gaps", 1e5, ExpectationFamilies::gap));

    private ExpectationFamilies() {}

    private static Problem named(Choices c) {
        double s = c.logUniform("scale", 1e-3, 1e3);
        double k = c.logUniform("shape", 0.7, 20);
        return switch (c.pick("gamma", "beta", "log-normal", "Weibull", "Student", "Poisson")) {
            case "gamma" -> continuous(c, Gamma.of(k, s), GammaDistribution.of(k, s));
            case "beta" -> {
                double other = c.logUniform("other shape", 0.7, 20);
                yield continuous(c, Beta.of(k, other), BetaDistribution.of(k, other));
            }
            case "log-normal" ->
                continuous(c, LogNormal.of(log(s), 0.7 / sqrt(k)), LogNormalDistribution.of(log(s), 0.7 / sqrt(k)));
            case "Weibull" -> continuous(c, Weibull.of(k, s), WeibullDistribution.of(k, s));
            case "Student" -> continuous(c, StudentT.of(4 + k), TDistribution.of(4 + k));
            default -> average(c, Poisson.of(k), k, sqrt(k));
        };
    }

    private static Problem continuous(
            Choices c,
            ContinuousDistribution law,
            org.apache.commons.statistics.distribution.ContinuousDistribution reference) {
        if (c.either("mean", "probability")) {
            return average(c, law, reference.getMean(), sqrt(reference.getVariance()));
        }
        double cut = reference.inverseSurvivalProbability(c.logUniform("p", 0.02, 0.7));
        return Problem.of(Targets.of(law).probability(x -> x > cut), reference.survivalProbability(cut));
    }

    private static Problem average(Choices c, Distribution law, double mean, double sd) {
        int d = c.dimension(1, 30);
        return Problem.of(Targets.of(law.repeated(d)).expectation(x -> sum(d, i -> x[i]) / d), mean, sd / sqrt(d));
    }

    private static Problem asian(Choices c) {
        int m = c.dimension(2, 50);
        double spot = c.logUniform("spot", 1, 1000);
        double strike = spot * c.uniform("moneyness", 0.8, 1.2);
        double volatility = c.uniform("volatility", 0.15, 0.5);
        double rate = c.uniform("rate", 0, 0.08);
        // Step i moves the last m − i of the m log prices.
        double drift = (rate - square(volatility) / 2) / m;
        double shock = volatility / sqrt(m);
        PointFunction payoff =
                z -> exp(-rate) * Math.max(0, spot * exp(sum(m, i -> (drift + shock * z[i]) * (m - i) / m)) - strike);
        return Problem.of(
                Targets.of(Normal.of(0, 1).repeated(m)).expectation(payoff),
                geometricCall(m, spot, strike, rate, volatility));
    }

    /** A function of one or two random directions, with kinks and jumps, which the default rotates to lead with. */
    private static Problem ridge(Choices c) {
        int d = c.dimension(2, 50);
        double[] first = c.direction(d);
        double[] second = c.direction(d);
        double cut = c.uniform("cut", -1, 2.5);
        double slope = c.uniform("slope", 0.1, 0.8);
        String shape = c.pick("step", "step times exponential", "two-sided", "wave");
        RealFunction profile =
                switch (shape) {
                    case "step" -> y -> y > cut ? 1 : 0;
                    case "step times exponential" -> y -> y > cut ? exp(slope * y) : 0;
                    case "two-sided" -> y -> Math.abs(y) > Math.abs(cut) ? Math.abs(y) : 0;
                    default -> y -> 2 + Math.cos(cut + 2 * slope * y);
                };
        double mean =
                switch (shape) {
                    case "step" -> normalTail(cut);
                    case "step times exponential" -> exp(slope * slope / 2) * normalTail(cut - slope);
                    case "two-sided" -> sqrt(2 / Math.PI) * exp(-cut * cut / 2);
                    default -> 2 + Math.cos(cut) * exp(-2 * slope * slope);
                };
        double minor = c.either("one direction", "two") ? 0 : mean * c.logUniform("minor", 1e-3, 0.3);
        return Problem.of(
                Targets.of(Normal.of(0, 1).repeated(d))
                        .expectation(z -> profile.apply(sum(d, i -> first[i] * z[i]))
                                + minor * square(sum(d, i -> second[i] * z[i]))),
                mean + minor);
    }

    /** A one-year call on the geometric mean of m prices, which is log-normal (Kemna and Vorst, 1990). */
    static double geometricCall(int m, double spot, double strike, double rate, double volatility) {
        double mean = log(spot) + (rate - square(volatility) / 2) * (m + 1) / (2 * m);
        double sd = volatility * sqrt((m + 1) * (2 * m + 1) / 6.0) / m;
        double z = (log(strike) - mean) / sd;
        return exp(-rate) * (exp(mean + sd * sd / 2) * normalTail(z - sd) - strike * normalTail(z));
    }

    /** A normal tail from an exponential proposal that leaves out about the share {@code 1 − exp(−gap)} of it. */
    private static Problem shiftedExponential(Choices c, double gap) {
        double s = c.logUniform("scale", 1e-3, 1e3);
        double z = c.uniform("z", 2, 7);
        ContinuousDistribution proposal =
                Exponential.of(z * c.uniform(0.7, 1.1) / s).truncated(s * (z + gap / z), Double.POSITIVE_INFINITY);
        return Problem.of(
                Targets.of(Normal.of(0, s)).probability(x -> x > s * z).using(Methods.importance(proposal)),
                normalTail(z));
    }

    private static Problem gap(Choices c) {
        double gap = c.logUniform("gap", 0.003, 0.3);
        String kind = c.pick("tail", "range", "half-line");
        if (kind.equals("tail")) {
            return shiftedExponential(c, gap);
        }
        double s = c.logUniform("scale", 1e-3, 1e3);
        return kind.equals("range")
                ? Problem.of(
                        Integrals.over(Support.of(0, s), x -> exp(x / s))
                                .using(Methods.importance(Uniform.of(0, s * (1 - gap)))),
                        s * (Math.E - 1))
                : Problem.of(
                        Targets.of(Exponential.of(1 / s))
                                .expectation(x -> x)
                                .using(Methods.importance(Uniform.of(0, -s * log(gap)))),
                        s);
    }

    private static Problem simulation(Choices c) {
        int n = c.count("n", 2, 30);
        return switch (c.pick("largest die", "birthdays", "gambler's ruin")) {
            case "largest die" ->
                Problem.of(
                        Simulations.expectation(r -> 1 + Math.max(r.nextInt(n), r.nextInt(n))),
                        sum(n, k -> 1 - square((double) k / n)));
            case "birthdays" ->
                Problem.of(
                        Simulations.probability(r -> {
                            boolean[] taken = new boolean[5 * n];
                            for (int i = 0; i < n; i++) {
                                int day = r.nextInt(taken.length);
                                if (taken[day]) {
                                    return true;
                                }
                                taken[day] = true;
                            }
                            return false;
                        }),
                        1 - product(n, i -> 1 - i / (5.0 * n)));
            default ->
                Problem.of(
                        Simulations.probability(r -> {
                            int fortune = 1;
                            while (fortune > 0 && fortune < n) {
                                fortune += r.nextBoolean() ? 1 : -1;
                            }
                            return fortune == n;
                        }),
                        1.0 / n);
        };
    }

    /** A cost with a few rare losses, which together add a fair share to its mean. */
    private static Problem rareValues(Choices c) {
        int risks = c.dimension(1, 8);
        double s = c.logUniform("scale", 1e-2, 1e4);
        double rarity = c.logUniform("rarity", 1e-6, 1e-2);
        double share = c.logUniform("share", 0.02, 2);
        double[] p = tabulate(risks, i -> rarity * c.logUniform(0.5, 2));
        boolean once = c.either("Bernoulli", "Poisson");
        Distribution[] inputs = new Distribution[risks + 1];
        Arrays.setAll(
                inputs,
                i -> i == risks ? Triangular.of(0.8 * s, s, 1.5 * s) : once ? Bernoulli.of(p[i]) : Poisson.of(p[i]));
        return Problem.of(
                Targets.of(Independent.of(inputs))
                        .expectation(x -> x[risks] + s * share * sum(risks, i -> x[i] / p[i]) / risks),
                s * (1.1 + share));
    }

    private static Problem heavyValues(Choices c) {
        int d = c.dimension(1, 10);
        double s = c.logUniform("scale", 1e-3, 1e3);
        boolean pareto = c.either("Pareto", "log-normal");
        double shape = pareto ? c.uniform("shape", 1.2, 3) : c.uniform("sd", 1, 3.5);
        Distribution law = pareto ? Pareto.of(s, shape) : LogNormal.of(log(s), shape);
        return Problem.of(
                Targets.of(law.repeated(d))
                        .expectation(x -> sum(d, i -> x[i]))
                        .using(c.either("default", "crude") ? Methods.automatic() : Methods.crude()),
                d * s * (pareto ? shape / (shape - 1) : exp(shape * shape / 2)));
    }
}
