package dev.croupier.spark;

import dev.croupier.ArrayVariable;
import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Simulations;
import dev.croupier.Target;
import dev.croupier.Targets;
import dev.croupier.Variable;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Distributions;
import dev.croupier.distribution.HalfCauchy;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.sampler.Samplers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A problem for each kind of plan and warm-up. */
public final class Problems {
    private Problems() {}

    public static Map<String, Estimator<?>> all() {
        Support unit = Support.of(0, 1);
        Target skewed = Targets.unnormalised(unit, x -> x * Math.pow(1 - x, 5));
        Map<String, Estimator<?>> all = new LinkedHashMap<>();
        all.put("simulation", Simulations.probability(random -> random.nextDouble() < 0.3));
        all.put("importance sampling", importance());
        all.put(
                "default method",
                Targets.logDensity(2, p -> -p[0] * p[0] - Math.pow(p[1] - p[0], 2))
                        .expectation(p -> p[1] * p[1]));
        all.put(
                "VEGAS on Sobol points",
                Integrals.over(Box.cube(3, unit), p -> Math.exp(-20 * p[0] * p[1]) * p[2])
                        .using(Methods.vegas(Points.sobol())));
        all.put(
                "control variate",
                Integrals.over(unit, x -> Math.exp(x))
                        .withControl(0.5, x -> x)
                        .using(Methods.crude(Points.antithetic())));
        all.put("hit or miss", Integrals.over(unit, x -> x * x).using(Methods.hitOrMiss(0, 1)));
        all.put("rejection", skewed.expectation(x -> x).using(Methods.rejection(Uniform.of(0, 1))));
        all.put(
                "inverted density",
                Targets.of(skewed.inverted()).expectation(x -> x).using(Methods.crude(Points.stratified(8))));
        all.put(
                "inverted CDF",
                Targets.of(Samplers.fromCdf(unit, x -> x * x))
                        .expectation(x -> x)
                        .using(Methods.crude()));
        all.put("counts", Targets.of(Poisson.of(30)).expectation(k -> k * k).using(Methods.crude()));
        all.put("posterior", schools());
        all.put("rare event", beam());
        all.put("tails", Model.of(model -> {
            Variable claims = model.variable("claims", Poisson.of(3));
            Variable loss =
                    model.derived("loss", () -> claims.get() * model.random().nextDouble());
            model.quantile("VaR", 0.999, loss::get);
            model.expectedShortfall("ES", 0.999, loss::get);
        }));
        all.put("tempering", skewed.summary().using(Methods.tempering()));
        all.put("subset simulation", beam().using(Methods.subsetSimulation()));
        all.put("sensitivity", beam().sensitivity("load"));
        all.put("several outputs", Simulations.expectations(List.of("u", "square"), (random, out) -> {
            out[0] = random.nextDouble();
            out[1] = out[0] * out[0];
        }));
        all.put("correlated inputs", forecast());
        return all;
    }

    static Estimator<Estimate> importance() {
        return Targets.logDensity(x -> -x * x / 2 - x * x * x * x / 10)
                .expectation(x -> x * x)
                .using(Methods.importance(StudentT.of(5)));
    }

    static Model schools() {
        double[] effect = {28, 8, -3, 7, -1, 1, 18, 12};
        double[] error = {15, 10, 16, 11, 9, 11, 10, 18};
        return Model.of(model -> {
            Variable mu = model.variable("mu", Normal.of(0, 5));
            Variable tau = model.variable("tau", HalfCauchy.of(5));
            ArrayVariable theta = model.arrayGiven(
                    "theta", () -> Normal.of(mu.get(), tau.get()).repeated(8));
            model.observe(effect, j -> Normal.of(theta.get()[j], error[j]));
        });
    }

    static Model forecast() {
        ContinuousDistribution capped = Distributions.mapped(Distributions.pert(1, 2, 6), x -> Math.min(x, 4));
        ContinuousDistribution history = Distributions.smoothedEmpirical(List.of(3, 4, 4, 9));
        return Model.of(model -> {
            Variable a = model.variable("a", capped);
            Variable b = model.variable("b", history);
            model.correlate(List.of("a", "b"), new double[][] {{1, 0.5}, {0.5, 1}}, 4);
            model.expectation("product", () -> a.get() * b.get());
        });
    }

    static Model beam() {
        return Model.of(model -> {
            Variable strength = model.variable("strength", Normal.of(300, 20));
            Variable load = model.variable("load", Normal.of(150, 15));
            model.tailProbability("failure", Double.NEGATIVE_INFINITY, 0, () -> strength.get() - load.get());
        });
    }
}
