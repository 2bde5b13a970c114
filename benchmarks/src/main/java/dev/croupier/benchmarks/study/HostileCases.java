package dev.croupier.benchmarks.study;

import static dev.croupier.Methods.crude;
import static dev.croupier.Methods.importance;
import static dev.croupier.benchmarks.study.OrdinaryCases.NORMAL;
import static dev.croupier.benchmarks.study.OrdinaryCases.UNIT;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;

import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Target;
import dev.croupier.Targets;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Geometric;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Pareto;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import java.util.List;
import java.util.stream.Stream;

/** Problems that break the textbook error bar, with answers in closed form. */
final class HostileCases {
    /** No sample from this proposal holds any sign of the second mode, so no method could warn of it. */
    static final String UNDETECTABLE = "second mode at 20, from a normal at 0";

    private static final double BEYOND_THREE = 1.3498980316300933e-3;

    private HostileCases() {}

    private static Estimator<Estimate> logNormal(double sd) {
        return NORMAL.expectation(z -> exp(sd * z - sd * sd / 2));
    }

    private static Estimator<Estimate> pareto(double shape) {
        return Targets.of(Pareto.of(1, shape)).expectation(x -> x * (shape - 1) / shape);
    }

    private static Target twoModes(double gap) {
        return Targets.unnormalised(x -> 0.8 * exp(-x * x / 2) + 0.2 * exp(-(x - gap) * (x - gap) / 2));
    }

    static List<Case> all() {
        return Stream.of(heavyValues(), poorProposals(), rareAndAbrupt())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Case> heavyValues() {
        Method sobol = crude(Points.sobol());
        Estimator<Estimate> pole = Integrals.over(UNIT, x -> 1 / sqrt(x));
        Estimator<Estimate> sharpPole = Integrals.over(UNIT, x -> Math.pow(x, -0.75));
        return List.of(
                Case.of("log-normal, sd 1, crude", logNormal(1).using(crude()), 1, 100),
                Case.of("log-normal, sd 2, crude", logNormal(2).using(crude()), 1, 100),
                Case.of("log-normal, sd 2, crude", logNormal(2).using(crude()), 1, 10_000),
                Case.of("log-normal, sd 3, crude", logNormal(3).using(crude()), 1, 100_000),
                Case.within("log-normal, sd 1.5, crude", logNormal(1.5).using(crude()), 1, 0.2, 100_000),
                Case.within("log-normal, sd 1, Sobol", logNormal(1).using(sobol), 1, 3e-3, 1_000_000),
                Case.of("Pareto, shape 2.1, crude", pareto(2.1).using(crude()), 1, 1000),
                Case.of("Pareto, shape 1.5, crude", pareto(1.5).using(crude()), 1, 100),
                Case.of("Pareto, shape 1.5, crude", pareto(1.5).using(crude()), 1, 10_000),
                Case.within("Pareto, shape 1.2, crude", pareto(1.2).using(crude()), 1, 0.2, 20_000),
                Case.of(
                        "payoff 1.5^k for k geometric, crude",
                        Targets.of(Geometric.of(0.5))
                                .expectation(k -> Math.pow(1.5, k))
                                .using(crude()),
                        3,
                        1000),
                Case.of("pole 1/√x, crude", pole.using(crude()), 2, 1000),
                Case.of("pole 1/√x, Sobol", pole.using(sobol), 2, 4096),
                Case.of("pole x^−0.75, Sobol", sharpPole.using(sobol), 4, 4096));
    }

    private static List<Case> poorProposals() {
        Estimator<Estimate> mean = Targets.of(Exponential.of(1)).expectation(x -> x);
        Estimator<Estimate> spike = Integrals.over(Support.of(-50, 50), x -> exp(-x * x / 2) / sqrt(2 * PI));
        return List.of(
                Case.of("Exp(1) from Exp(2.5), importance", mean.using(importance(Exponential.of(2.5))), 1, 1000),
                Case.of("Exp(1) from Exp(5), importance", mean.using(importance(Exponential.of(5))), 1, 10_000),
                Case.of(
                        "normal from sd 0.6, self-normalised",
                        NORMAL.expectation(x -> x * x).using(Methods.selfNormalised(Normal.of(0, 0.6))),
                        1,
                        1000),
                Case.of(
                        "Student t(5) from a normal, self-normalised",
                        Targets.logDensity(x -> -3 * Math.log1p(x * x / 5))
                                .expectation(x -> x * x)
                                .using(importance(Normal.of(0, 1.3))),
                        5.0 / 3,
                        10_000),
                Case.of(
                        "normal from 3 sd away, self-normalised",
                        Targets.logDensity(x -> -x * x / 2).expectation(x -> x).using(importance(Normal.of(3, 1))),
                        0,
                        10_000),
                Case.of(
                        "spike on [−50, 50] from sd 0.3, importance",
                        spike.using(importance(Normal.of(0, 0.3))),
                        1,
                        1000),
                Case.of("spike on [−50, 50], crude", spike.using(crude()), 1, 100),
                Case.of(
                        "second mode at 6, from a t(5) at 0",
                        twoModes(6).expectation(x -> x).using(importance(StudentT.of(5))),
                        1.2,
                        3000),
                Case.of(UNDETECTABLE, twoModes(20).expectation(x -> x).using(importance(Normal.of(0, 1.5))), 4, 1000));
    }

    private static List<Case> rareAndAbrupt() {
        Method sobol = crude(Points.sobol());
        Estimator<Estimate> disc = Integrals.over(Box.cube(2, UNIT), p -> p[0] * p[0] + p[1] * p[1] < 1 ? 4 : 0);
        double edge = 0.5 + 0.02 / 128;
        Failures.Failure wide = Failures.named("RP107");

        return List.of(
                Case.of("P(Z > 3), crude", NORMAL.probability(x -> x > 3).using(crude()), BEYOND_THREE, 1000),
                Case.within(
                        "P(Z > 3), crude", NORMAL.probability(x -> x > 3).using(crude()), BEYOND_THREE, 0.5, 1_000_000),
                Case.of(
                        "payoff max(Z − 3, 0), crude",
                        NORMAL.expectation(x -> Math.max(0, x - 3)).using(crude()),
                        3.821543170477239e-4,
                        5000),
                Case.of(
                        "rare jackpot on noise, crude",
                        Integrals.over(UNIT, x -> x < 0.003 ? 100 + x : x).using(crude()),
                        0.8,
                        1000),
                Case.of("disc, Sobol", disc.using(sobol), PI, 1000),
                Case.within("disc, Sobol", disc.using(sobol), PI, 2e-3, 1_000_000),
                Case.of(
                        "step beside a cell's edge, Sobol",
                        Integrals.over(UNIT, x -> x < edge ? 1 : 0).using(sobol),
                        edge,
                        4096),
                Case.of(
                        "step on a slope, Sobol",
                        Integrals.over(UNIT, x -> x < edge ? 1 + x : x).using(sobol),
                        edge + 0.5,
                        4096),
                new Case(
                        "failure of 3e-7 in 10-D, subset simulation",
                        "30,000",
                        wide.probability(),
                        seed -> wide.model()
                                .using(Methods.subsetSimulation())
                                .estimate(seed, Stop.evaluations(30_000), 1)
                                .get(Failures.EVENT)));
    }
}
