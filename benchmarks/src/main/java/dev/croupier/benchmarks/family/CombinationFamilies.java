package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.product;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import dev.croupier.ArrayVariable;
import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Simulations;
import dev.croupier.Targets;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Stop;
import dev.croupier.function.PointFunction;
import dev.croupier.result.Estimate;
import dev.croupier.result.Sensitivity;
import dev.croupier.result.Summary;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Figures made of several means: differences, ratios and Sobol indices. */
final class CombinationFamilies {
    static final List<Family> ALL = List.of(
            Family.ordinary("differences", 1e5, CombinationFamilies::difference),
            Family.ordinary("ratios", 1e5, c -> ratio(c, c.logUniform("denominator", 0.5, 20))),
            Family.ordinary("Sobol indices", 1e6, CombinationFamilies::indices),
            Family.hostile("differences of tails", 1e5, CombinationFamilies::tails),
            Family.hostile("ratios near a pole", 1e5, c -> ratio(c, c.logUniform("denominator", 1e-3, 0.3))));

    private static final MultivariateDistribution PAIR = Normal.of(0, 1).repeated(2);

    private CombinationFamilies() {}

    /** Two scenarios that share most of their noise: options at two strikes, two thresholds, or two volatilities. */
    private static Problem difference(Choices c) {
        double s = c.logUniform("scale", 1e-3, 1e3);
        double k = c.uniform("level", -1, 1.5);
        double gap = c.logUniform("gap", 0.01, 1);
        return switch (c.pick("strikes", "thresholds", "volatilities")) {
            case "strikes" ->
                pair(
                        c,
                        z -> s * max(0, z[0] - k),
                        z -> s * max(0, z[0] - k - gap),
                        Estimate::minus,
                        s * (call(k) - call(k + gap)),
                        s);
            case "thresholds" ->
                pair(
                        c,
                        z -> z[0] > k ? s : 0,
                        z -> z[0] > k + gap ? s : 0,
                        Estimate::minus,
                        s * (normalTail(k) - normalTail(k + gap)),
                        s);
            default ->
                pair(
                        c,
                        z -> s * exp((z[0] + gap * z[1]) / 2),
                        z -> s * exp(z[0] / 2),
                        Estimate::minus,
                        s * exp(0.125) * expm1(gap * gap / 8),
                        s);
        };
    }

    /** E max(0, Z − k). */
    private static double call(double k) {
        return exp(-k * k / 2) / sqrt(2 * PI) - k * normalTail(k);
    }

    /** A skewed numerator over a correlated denominator of that mean and unit spread. */
    private static Problem ratio(Choices c, double mean) {
        double s = c.logUniform("scale", 1e-3, 1e3);
        double rho = c.uniform("correlation", -1, 1);
        double sigma = c.uniform("log sd", 0.1, 1);
        double truth = s * exp(sigma * sigma / 2) / mean;
        BinaryOperator<Estimate> divide = c.either("div", "combine")
                ? Estimate::div
                : (a, b) -> Estimate.combine(List.of(a, b), x -> x[0] / x[1]);
        return pair(
                c,
                z -> s * exp(sigma * z[0]),
                z -> mean + rho * z[0] + sqrt(1 - rho * rho) * z[1],
                divide,
                truth,
                truth);
    }

    /** The means of two functions of two standard normals, found in one of the ways that a user might, and combined. */
    private static Problem pair(
            Choices c, PointFunction f, PointFunction g, BinaryOperator<Estimate> combine, double truth, double unit) {
        String way = c.pick("simulation", "default", "self-normalised", "one seed", "two seeds");
        Estimator<Summary> both =
                switch (way) {
                    case "default" -> Targets.of(PAIR).expectation("f", f).expectation("g", g);
                    case "self-normalised" ->
                        Targets.of(PAIR)
                                .expectation("f", f)
                                .expectation("g", g)
                                .using(Methods.selfNormalised(
                                        Normal.of(0.2, 1.5).repeated(2)));
                    default ->
                        Simulations.expectations(List.of("f", "g"), (random, out) -> {
                            double[] z = {random.nextGaussian(), random.nextGaussian()};
                            out[0] = f.apply(z);
                            out[1] = g.apply(z);
                        });
                };
        Problem.Run run = (method, seed, until) -> {
            Summary first = both.estimate(seed, until, 1);
            Summary second =
                    way.contains("seed") ? both.estimate(way.equals("one seed") ? seed : seed + 1, until, 1) : first;
            return combine.apply(first.get("f"), second.get("g"));
        };
        return new Problem(run, truth, unit, e -> Stop.relativeError(e).on("f"), Double.NaN);
    }

    /** The change in a normal's quantile or shortfall when a second risk is added to it. */
    private static Problem tails(Choices c) {
        double p = 1 - c.logUniform("tail", 0.005, 0.5);
        double added = c.logUniform("added", 0.02, 2);
        double z = NormalDistribution.of(0, 1).inverseCumulativeProbability(p);
        String kind = c.pick("quantile", "shortfall", "kept quantile");
        Model model = Model.of(m -> {
            ArrayVariable x = m.array("x", PAIR);
            for (String name : List.of("f", "g")) {
                double weight = name.equals("f") ? added : 0;
                switch (kind) {
                    case "quantile" -> m.quantile(name, p, () -> x.get(0) + weight * x.get(1));
                    case "shortfall" -> m.expectedShortfall(name, p, () -> x.get(0) + weight * x.get(1));
                    default -> m.derived(name, () -> x.get(0) + weight * x.get(1));
                }
            }
        });
        Estimator<Summary> both = c.either("default", "crude") ? model : model.using(Methods.crude());
        Problem.Run run = (method, seed, until) -> {
            Summary found = both.estimate(seed, until, 1);
            return kind.equals("kept quantile")
                    ? found.quantile("f", p).minus(found.quantile("g", p))
                    : found.get("f").minus(found.get("g"));
        };
        double each = kind.equals("shortfall") ? z + call(z) / (1 - p) : z;
        return new Problem(
                run,
                each * (sqrt(1 + added * added) - 1),
                1,
                e -> Stop.absoluteError(e).on("f"),
                Double.NaN);
    }

    /** The first input's index, in a product of independent factors of mean 1 or in Ishigami's function. */
    private static Problem indices(Choices c) {
        String kind = c.pick("g-function", "log-normal product", "Ishigami");
        if (kind.equals("Ishigami")) {
            double a = c.uniform("a", 0, 10);
            double b = c.logUniform("b", 0.01, 0.3);
            double first = square(1 + b * pow(PI, 4) / 5) / 2;
            double joint = b * b * pow(PI, 8) * 8 / 225;
            double variance = first + a * a / 8 + joint;
            boolean third = c.either("third input", "first input");
            int at = third ? 0 : 2;
            PointFunction f = x -> sin(x[2 - at]) * (1 + b * pow(x[at], 4)) + a * square(sin(x[1]));
            double own = third ? 0 : first;
            return index(c, Uniform.of(-PI, PI).repeated(3), f, own / variance, (own + joint) / variance);
        }
        int d = c.dimension(2, 10);
        boolean g = kind.equals("g-function");
        double[] size = tabulate(d, j -> g ? c.logUniform(0.02, 1) : c.logUniform(0.02, 0.7 / sqrt(d)));
        double[] v = tabulate(d, j -> g ? square(size[j]) / 3 : expm1(square(size[j])));
        double whole = product(d, j -> 1 + v[j]);
        PointFunction f = g
                ? x -> product(d, j -> 1 + size[j] * (abs(4 * x[j] - 2) - 1))
                : x -> exp(sum(d, j -> size[j] * x[j] - square(size[j]) / 2));
        Distribution inputs = g ? Uniform.of(0, 1).repeated(d) : Normal.of(0, 1).repeated(d);
        return index(c, inputs, f, v[0] / (whole - 1), v[0] * whole / (1 + v[0]) / (whole - 1));
    }

    private static Problem index(Choices c, Distribution inputs, PointFunction f, double firstOrder, double total) {
        double scale = c.logUniform("scale", 1e-3, 1e3);
        double offset = scale * c.logUniform("offset", 0.1, 1e3);
        Estimator<Sensitivity> sobol = Model.of(m -> {
                    ArrayVariable x = m.array("x", inputs);
                    m.derived("y", () -> offset + scale * f.apply(x.get()));
                })
                .sensitivity("y");
        Estimator<Sensitivity> shares = c.either("default", "crude") ? sobol : sobol.using(Methods.crude());
        boolean first = c.either("first order", "total");
        return new Problem(
                (method, seed, until) -> {
                    Sensitivity found = shares.estimate(seed, until, 1);
                    return first ? found.firstOrder("x[0]") : found.total("x[0]");
                },
                first ? firstOrder : total,
                1,
                e -> Stop.absoluteError(3 * e),
                Double.NaN);
    }
}
