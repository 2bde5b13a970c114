package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.sum;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import dev.croupier.ArrayVariable;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.ModelBuilder;
import dev.croupier.Variable;
import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Pareto;
import dev.croupier.distribution.Poisson;
import dev.croupier.function.PointFunction;
import dev.croupier.method.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** Declared quantiles and expected shortfalls. */
final class TailFamilies {
    private static final double BUDGET = 1e5;

    static final List<Family> ALL = List.of(
            Family.ordinary("quantiles", BUDGET, c -> ask(c, smooth(c), share(c, 1e-6), false)),
            Family.ordinary("shortfalls", BUDGET, c -> ask(c, smooth(c), share(c, 1e-6), true)),
            Family.ordinary("quantiles with atoms", BUDGET, c -> ask(c, withAtoms(c), share(c, 1e-3), false)),
            Family.hostile("shortfalls with atoms", BUDGET, c -> ask(c, withAtoms(c), share(c, 1e-4), true)),
            Family.hostile("heavy quantiles and shortfalls", BUDGET, c -> askEither(c, heavy(c), 1e-6)),
            Family.hostile("quantiles and shortfalls by plain draws", BUDGET, TailFamilies::plain));

    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    /**
     * A model's output X.
     *
     * @param beyond the least x with at most that probability above it
     * @param excess E max(0, X − x)
     * @param scale the size of a difference that matters
     */
    private record Loss(
            Function<ModelBuilder, DoubleSupplier> declare,
            DoubleUnaryOperator beyond,
            DoubleUnaryOperator excess,
            double scale) {}

    private TailFamilies() {}

    private static double share(Choices c, double least) {
        return c.logUniform("tail", c.either("near", "far") ? 0.005 : least, 0.5);
    }

    private static Problem askEither(Choices c, Loss loss, double least) {
        return ask(c, loss, share(c, least), c.either("shortfall", "quantile"));
    }

    /** A quantile may be asked of the negated loss, as a lower one. */
    private static Problem ask(Choices c, Loss loss, double share, boolean shortfall) {
        int sign = shortfall || c.either("upper", "lower") ? 1 : -1;
        Model model = Model.of(m -> {
            DoubleSupplier x = loss.declare().apply(m);
            if (shortfall) {
                m.expectedShortfall(Problem.QUANTITY, 1 - share, x);
            } else {
                m.quantile(Problem.QUANTITY, sign > 0 ? 1 - share : share, () -> sign * x.getAsDouble());
            }
        });
        double quantile = loss.beyond().applyAsDouble(share);
        double truth = shortfall ? quantile + loss.excess().applyAsDouble(quantile) / share : sign * quantile;
        return Problem.of(model, truth, loss.scale());
    }

    private static Problem plain(Choices c) {
        Problem problem = askEither(c, c.either("smooth", "atoms") ? smooth(c) : withAtoms(c), 1e-4);
        return problem.using(Methods.crude(
                switch (c.pick("pseudo-random", "Sobol", "antithetic")) {
                    case "Sobol" -> Points.sobol();
                    case "antithetic" -> Points.antithetic();
                    default -> Points.pseudoRandom();
                }));
    }

    private static Function<ModelBuilder, DoubleSupplier> of(Distribution inputs, PointFunction function) {
        return m -> {
            ArrayVariable x = m.array("x", inputs);
            return () -> function.apply(x.get());
        };
    }

    private static Loss smooth(Choices c) {
        return switch (c.pick("log-normal", "gamma", "posterior")) {
            case "log-normal" -> logNormal(c, c.uniform("sd", 0.1, 1));
            case "gamma" -> gamma(c);
            default -> posterior(c);
        };
    }

    /** Along one direction of rotated inputs of any scale and place. */
    private static Loss logNormal(Choices c, double sd) {
        int d = c.dimension(1, 20);
        Frame units = Frame.aligned(c, d, 3).stretched(c, 100);
        Frame rotation = Frame.rotation(c, d);
        Distribution[] inputs = new Distribution[d];
        Arrays.setAll(inputs, i -> Normal.of(units.centre()[i], units.scales()[i]));
        return new Loss(
                of(Independent.of(inputs), x -> exp(sd * rotation.standardise(units.standardise(x))[0])),
                share -> exp(sd * STANDARD.inverseSurvivalProbability(share)),
                x -> exp(sd * sd / 2) * normalTail(log(x) / sd - sd) - x * normalTail(log(x) / sd),
                sd);
    }

    private static Loss gamma(Choices c) {
        int d = c.dimension(1, 20);
        double s = c.logUniform("scale", 1e-3, 1e3);
        return new Loss(
                of(Exponential.of(1 / s).repeated(d), x -> sum(d, i -> x[i])),
                GammaDistribution.of(d, s)::inverseSurvivalProbability,
                x -> gammaExcess(d, s, x),
                s * sqrt(d));
    }

    private static double gammaExcess(double shape, double scale, double x) {
        return shape * scale * GammaDistribution.of(shape + 1, scale).survivalProbability(x)
                - x * GammaDistribution.of(shape, scale).survivalProbability(x);
    }

    /** A Poisson rate under its conjugate prior. */
    private static Loss posterior(Choices c) {
        int count = c.count("count", 1, 1000);
        double exposure = c.logUniform("exposure", 1, 100);
        double scale = 1 / (exposure / count + exposure);
        return new Loss(
                m -> {
                    Variable rate = m.variable("rate", Exponential.of(exposure / count));
                    m.observe(new long[] {count}, i -> Poisson.of(exposure * rate.get()));
                    return rate::get;
                },
                GammaDistribution.of(count + 1, scale)::inverseSurvivalProbability,
                x -> gammaExcess(count + 1, scale, x),
                scale * sqrt(count + 1));
    }

    private static Loss withAtoms(Choices c) {
        return switch (c.pick("defaults", "claims", "capped")) {
            case "defaults" -> defaults(c);
            case "claims" -> claims(c);
            default -> capped(c);
        };
    }

    private static Loss defaults(Choices c) {
        int d = c.dimension(5, 30);
        double p = c.logUniform("p", 0.02, 0.5);
        BinomialDistribution total = BinomialDistribution.of(d, p);
        return new Loss(
                of(Bernoulli.of(p).repeated(d), x -> sum(d, i -> x[i])),
                total::inverseSurvivalProbability,
                x -> sum(d + 1, k -> total.probability(k) * Math.max(0, k - x)),
                1);
    }

    /** Compound Poisson, with an atom at 0, and sizes that come from the model's stream. */
    private static Loss claims(Choices c) {
        double mean = c.logUniform("claims", 0.05, 20);
        double s = c.logUniform("scale", 1e-3, 1e3);
        PoissonDistribution count = PoissonDistribution.of(mean);
        int most = count.inverseSurvivalProbability(1e-16);
        DoubleUnaryOperator survival = x -> sum(
                most,
                k -> count.probability(k + 1)
                        * GammaDistribution.of(2 * (k + 1), s).survivalProbability(x));
        Gamma size = Gamma.of(2, s);
        return new Loss(
                m -> {
                    Variable claims = m.variable("claims", Poisson.of(mean));
                    return () -> sum((int) claims.get(), i -> size.draw(m.random()));
                },
                share -> survival.applyAsDouble(0) <= share ? 0 : root(survival, share, 4 * s * (most + 10)),
                x -> sum(most, k -> count.probability(k + 1) * gammaExcess(2 * (k + 1), s, x)),
                s * sqrt(6 * mean + 2));
    }

    private static double root(DoubleUnaryOperator falling, double value, double beyond) {
        double low = 0;
        double high = beyond;
        for (int step = 0; step < 60; step++) {
            double middle = (low + high) / 2;
            if (falling.applyAsDouble(middle) > value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** A layer of insurance: atoms at both ends. */
    private static Loss capped(Choices c) {
        Loss gross = gamma(c);
        double low = gross.beyond().applyAsDouble(c.logUniform("attaching", 0.1, 0.9));
        double high = gross.beyond().applyAsDouble(c.logUniform("exhausted", 1e-3, 0.09));
        DoubleUnaryOperator layer = x -> Math.min(high, Math.max(low, x));
        return new Loss(
                gross.declare().andThen(x -> () -> layer.applyAsDouble(x.getAsDouble())),
                gross.beyond().andThen(layer),
                x -> gross.excess().applyAsDouble(x) - gross.excess().applyAsDouble(high),
                gross.scale());
    }

    /** The largest of several, so that there is a way into the tail for each; or one with a power tail. */
    private static Loss heavy(Choices c) {
        if (c.either("Pareto", "largest of log-normals")) {
            double shape = c.uniform("shape", 1.5, 4);
            return new Loss(
                    of(Pareto.of(1, shape).repeated(c.dimension(1, 5)), x -> x[0]),
                    share -> pow(share, -1 / shape),
                    x -> pow(x, 1 - shape) / (shape - 1),
                    10);
        }
        int d = c.dimension(2, 20);
        double sd = c.uniform("sd", 0.5, 1.5);
        return new Loss(
                of(LogNormal.of(0, sd).repeated(d), x -> Arrays.stream(x).max().orElseThrow()),
                share -> exp(sd * STANDARD.inverseSurvivalProbability(-Math.expm1(log1p(-share) / d))),
                x -> sd
                        * exp(Exact.logIntegral(
                                z -> sd * z + log(-Math.expm1(d * log1p(-normalTail(z)))), log(x) / sd, 15)),
                exp(3 * sd));
    }
}
