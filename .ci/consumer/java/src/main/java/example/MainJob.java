package example;

import dev.croupier.Box;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Targets;
import dev.croupier.Variable;
import dev.croupier.distribution.Adapters;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;

/**
 * Reaches every library that the core rests on. It keeps to the API of the first release, since .ci/api/released also
 * compiles it against that. Eight checks at five standard errors, some of them estimated from 32 replicates: a false
 * alarm for under 2 seeds in 10,000.
 */
public final class MainJob {
    private static final Stop STOP = Stop.evaluations(100_000);

    private MainJob() {}

    public static void main(String[] args) {
        var laplace = Targets.unnormalised(x -> Math.exp(-Math.abs(x)));
        check("the default method", laplace.expectation(x -> x * x).estimate(1, STOP), 2);

        var product = Integrals.over(Box.cube(3, Support.of(0, 1)), x -> x[0] * x[1] * x[2]);
        check("Sobol points", product.using(Methods.crude(Points.sobol())).estimate(1, STOP), 1.0 / 8);

        // The posterior is Gamma(11, 5).
        Model outages = Model.of(m -> {
            Variable rate = m.variable("rate", Gamma.of(2, 1));
            m.observe(new long[] {3, 0, 2, 4}, month -> Poisson.of(rate.get()));
        });
        check("a model", outages.estimate(1, STOP).get("rate"), 11.0 / 5);

        var ramp = Targets.of(new Own.Ramp()).expectation(x -> x);
        check("my continuous distribution", ramp.estimate(1, STOP), 2.0 / 3);
        Model die = Model.of(m -> m.variable("face", new Own.Die()));
        check("my discrete distribution", die.estimate(1, STOP).get("face"), 3.5);
        var square = Targets.of(new Own.Square()).expectation(x -> x[0] * x[1]);
        check("my multivariate distribution", square.estimate(1, STOP), 1.0 / 4);

        var logistic = Targets.of(Adapters.adapt(LogisticDistribution.of(1, 2))).expectation(x -> x);
        check("from Commons Statistics", logistic.estimate(1, STOP), 1);
        var exponential =
                Targets.of(Adapters.adapt(new ExponentialDistribution(3))).expectation(x -> x);
        check("from Commons Math", exponential.estimate(1, STOP), 3);

        // With two degrees of freedom, the quantile is (2p - 1) / sqrt(2p(1 - p)); Gamma(2, 1) has S(x) = (1 + x)/e^x.
        double t = StudentT.of(2).quantile(0.9);
        double gamma = Gamma.of(2, 1).quantile(1 - 2 / Math.E);
        if (!(Math.abs(t - 0.8 / Math.sqrt(0.18)) < 1e-9 && Math.abs(gamma - 1) < 1e-9)) {
            throw new AssertionError("quantiles: " + t + " and " + gamma);
        }
    }

    static void check(String what, Estimate estimate, double truth) {
        System.out.println(what + ": " + estimate.getValue() + " +- " + estimate.getStandardError());
        // Sobol points can give a die's mean exactly, but for rounding.
        if (!(Math.abs(estimate.getValue() - truth) < 5 * estimate.getStandardError() + 1e-12)) {
            throw new AssertionError(what + " should be " + truth + ", but is " + estimate);
        }
    }
}
