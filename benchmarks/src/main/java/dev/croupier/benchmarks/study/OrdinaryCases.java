package dev.croupier.benchmarks.study;

import static dev.croupier.Methods.crude;
import static dev.croupier.Methods.importance;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sin;

import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Expectation;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Simulations;
import dev.croupier.Target;
import dev.croupier.Targets;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import java.util.List;
import org.apache.commons.numbers.gamma.Erf;

/** Problems of the kinds that users have every day, with answers in closed form. */
final class OrdinaryCases {
    static final Support UNIT = Support.of(0, 1);
    static final Target NORMAL = Targets.of(Normal.of(0, 1));
    static final Target BUMPY = Targets.unnormalised(x -> exp(-x * x / 2) * (1 + sin(3 * x) * sin(3 * x)));

    private static final double BUMPY_MOMENT = 1.00000018276;

    private static final Expectation<RealFunction> GROWTH = Integrals.over(UNIT, Math::exp);
    private static final double GROWN = Math.E - 1;
    private static final Estimator<Estimate> SQUARE = NORMAL.expectation(x -> x * x);
    private static final Estimator<Estimate> MOMENT = BUMPY.expectation(x -> x * x);
    private static final Estimator<Estimate> WAVE = Integrals.over(Support.of(0, PI), x -> x * sin(x));
    private static final Estimator<Estimate> BELL =
            Integrals.over(Box.cube(5, UNIT), x -> exp(-VegasIntegrals.squaredDistance(x, 0)));
    private static final double BELL_VOLUME = Math.pow(Math.sqrt(PI) / 2 * Erf.value(1), 5);
    private static final Estimator<Estimate> HILL =
            Integrals.over(Box.cube(3, UNIT), x -> exp(-25 * VegasIntegrals.squaredDistance(x, 0.5)));
    private static final double HILL_VOLUME = Math.pow(Math.sqrt(PI) / 5 * Erf.value(2.5), 3);

    private OrdinaryCases() {}

    static List<Case> all() {

        return List.of(
                Case.of("exp on [0, 1], crude", GROWTH.using(crude()), GROWN, 100),
                Case.of("x² under a normal, crude", SQUARE.using(crude()), 1, 1000),
                Case.of("x² under a normal, crude", SQUARE.using(crude()), 1, 1_000_000),
                Case.within("x² under a normal, crude", SQUARE.using(crude()), 1, 0.05, 1_000_000),
                Case.of(
                        "Poisson mean, crude",
                        Targets.of(Poisson.of(3)).expectation(k -> k).using(crude()),
                        3,
                        1000),
                Case.of("P(Z > 1), crude", NORMAL.probability(x -> x > 1).using(crude()), 0.15865525393145707, 1000),
                Case.of(
                        "larger of two dice, simulated",
                        Simulations.expectation(r -> 1 + Math.max(r.nextInt(6), r.nextInt(6))),
                        161.0 / 36,
                        1000),
                Case.of(
                        "x² on [0, 1], hit-or-miss",
                        Integrals.over(UNIT, x -> x * x).using(Methods.hitOrMiss(0, 1)),
                        1.0 / 3,
                        1000),
                Case.of("exp on [0, 1], antithetic", GROWTH.using(crude(Points.antithetic())), GROWN, 1000),
                Case.of("exp on [0, 1], 20 strata", GROWTH.using(crude(Points.stratified(20))), GROWN, 1000),
                Case.of(
                        "exp on [0, 1], control variate",
                        GROWTH.withControl(0.5, x -> x).using(crude()),
                        GROWN,
                        1000),
                Case.of("x sin x, Sobol", WAVE.using(crude(Points.sobol())), PI, 4096),
                Case.of("bell in 5-D, Sobol", BELL.using(crude(Points.sobol())), BELL_VOLUME, 10_000),
                Case.within("bell in 5-D, Sobol", BELL.using(crude(Points.sobol())), BELL_VOLUME, 1e-3, 1_000_000),
                Case.of(
                        "Exp(1) from Exp(1.5), importance",
                        Targets.of(Exponential.of(1)).expectation(x -> x).using(importance(Exponential.of(1.5))),
                        1,
                        10_000),
                Case.of(
                        "normal density on [−50, 50], crude",
                        Integrals.over(Support.of(-50, 50), x -> exp(-x * x / 2))
                                .using(crude()),
                        Math.sqrt(2 * PI),
                        1000),
                Case.of(
                        "P(Z > 4), importance",
                        NORMAL.probability(x -> x > 4).using(importance(Normal.of(4, 1))),
                        3.167124183311998e-5,
                        1000),
                Case.of("bumpy, self-normalised", MOMENT.using(importance(StudentT.of(5))), BUMPY_MOMENT, 1000),
                Case.within(
                        "bumpy, self-normalised",
                        MOMENT.using(importance(StudentT.of(5))),
                        BUMPY_MOMENT,
                        0.03,
                        1_000_000),
                Case.of(
                        "bumpy's log constant, importance",
                        BUMPY.logNormalisingConstant().using(importance(StudentT.of(5))),
                        Math.log(3.75994239286),
                        1000),
                Case.of("bumpy, rejection", MOMENT.using(Methods.rejection(StudentT.of(5), 6)), BUMPY_MOMENT, 2000),
                Case.of("hill in 3-D, VEGAS", HILL.using(Methods.vegas(Points.pseudoRandom())), HILL_VOLUME, 5000),
                Case.of(
                        "hill in 3-D, adaptive mixture",
                        HILL.using(Methods.adaptiveMixture(Points.pseudoRandom())),
                        HILL_VOLUME,
                        5000));
    }
}
