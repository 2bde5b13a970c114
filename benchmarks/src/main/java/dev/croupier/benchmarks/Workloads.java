package dev.croupier.benchmarks;

import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Mixture;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.function.RealFunction;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import java.util.Arrays;
import java.util.List;

/** The problems that the estimators are timed on. */
public final class Workloads {
    static final int DIMENSION = 4;
    static final int PATH = 16;
    static final double[] CENTRES = {-2, 0, 2};

    /** The log target −x²/2 − x⁴/10 from a standard normal, with h = x². */
    public static final Estimator<Estimate> QUARTIC = Targets.logDensity(x -> -x * x * (0.5 + 0.1 * x * x))
            .expectation(x -> x * x)
            .using(Methods.importance(Normal.of(0, 1)));

    /** A wide normal target in four dimensions, from a mixture of three correlated normals. */
    static final Estimator<Estimate> MIXTURE = Targets.logDensity(DIMENSION, p -> -squares(p) / 2)
            .expectation(p -> p[0])
            .using(Methods.importance(Mixture.of(
                    new double[] {1, 1, 1},
                    Arrays.stream(CENTRES).mapToObj(Workloads::component).toArray(MultivariateNormal[]::new))));

    /** A sum of squares of sixteen normals, by Sobol points. */
    static final Estimator<Estimate> SOBOL_NORMALS = Targets.of(Normal.of(0, 1).repeated(PATH))
            .expectation(Workloads::squares)
            .using(Methods.crude(Points.sobol()));

    private static final double[] EFFECT = {28, 8, -3, 7, -1, 1, 18, 12};
    private static final double[] ERROR = {15, 10, 16, 11, 9, 11, 10, 18};

    private Workloads() {}

    static double squares(double[] p) {
        double sum = 0;
        for (double x : p) {
            sum += x * x;
        }
        return sum;
    }

    /** Variance 2 and covariance 1. */
    static double[][] covariance() {
        double[][] covariance = new double[DIMENSION][DIMENSION];
        for (int i = 0; i < DIMENSION; i++) {
            Arrays.fill(covariance[i], 1);
            covariance[i][i] = 2;
        }
        return covariance;
    }

    private static MultivariateNormal component(double centre) {
        double[] mean = new double[DIMENSION];
        Arrays.fill(mean, centre);
        return MultivariateNormal.of(mean, covariance());
    }

    /** Eight schools' log likelihood, up to a constant. */
    public static double schoolsLogLikelihood(double mu, double tau, double[] z) {
        double sum = 0;
        for (int j = 0; j < EFFECT.length; j++) {
            double gap = (EFFECT[j] - mu - tau * z[j]) / ERROR[j];
            sum -= gap * gap / 2;
        }
        return sum;
    }

    /** Runs other problems first, as a real program would have, so that no call site has seen only one function. */
    public static double runOthers() {
        List<RealFunction> functions = List.of(
                x -> -x * x,
                x -> -Math.abs(x),
                x -> -Math.cosh(x),
                x -> 1 - x * x / 3,
                x -> -Math.log1p(x * x * x * x));
        Stop until = Stop.evaluations(300_000);
        double sum = 0;
        for (RealFunction f : functions) {
            sum += Targets.logDensity(f)
                    .expectation(f)
                    .using(Methods.importance(StudentT.of(3)))
                    .estimate(1, until, 1)
                    .getValue();
            sum += Integrals.over(Support.of(0, 1), f)
                    .using(Methods.crude())
                    .estimate(1, until, 1)
                    .getValue();
        }
        sum += Integrals.over(Box.cube(2, Support.of(0, 1)), Workloads::squares)
                .estimate(1, until, 1)
                .getValue();
        return sum
                + MIXTURE.estimate(1, until, 1).getValue()
                + SOBOL_NORMALS.estimate(1, until, 1).getValue();
    }
}
