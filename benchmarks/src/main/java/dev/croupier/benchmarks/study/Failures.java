package dev.croupier.benchmarks.study;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import dev.croupier.ArrayVariable;
import dev.croupier.Model;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import java.util.Arrays;
import java.util.List;

/** The structural reliability problems of otbenchmark, and two more. Each model's event is called "failure". */
final class Failures {
    static final String EVENT = "failure";

    /** A model, and its event's true probability. */
    record Failure(String name, double probability, Model model) {}

    private static final double ROOT_2 = sqrt(2);

    static final List<Failure> ALL = List.of(
            below(
                    "RP8",
                    7.8981e-04,
                    Independent.of(logNormal(120, 12).repeated(4), logNormal(50, 10), logNormal(40, 8)),
                    x -> x[0] + 2 * x[1] + 2 * x[2] + x[3] - 5 * x[4] - 5 * x[5]),
            below("RP22", 4.20730551e-03, standard(2), x -> 2.5 - (x[0] + x[1]) / ROOT_2 + 0.1 * pow(x[0] - x[1], 2)),
            below(
                    "RP24",
                    2.85994569e-03,
                    Normal.of(10, 3).repeated(2),
                    x -> 2.5 - 0.2357 * (x[0] - x[1]) + 0.00463 * pow(x[0] + x[1] - 20, 4)),
            below("RP31", 3.22668121e-03, standard(2), x -> 2 - x[1] + 256 * pow(x[0], 4)),
            below("RP38", 8.0505e-03, withinTenth(350, 50.8, 3.81, 173, 9.38, 33.1, 0.036), Failures::rp38),
            below("RP54", 9.90603073e-04, Exponential.of(1).repeated(20), x -> sum(x) - 8.951),
            below("RP55", 5.60014428e-01, Uniform.of(-1, 1).repeated(2), x -> branches(abs(x[0] - x[1]))),
            below(
                    "RP57",
                    2.82375066e-02,
                    standard(2),
                    x -> min(
                            max(3 - x[0] * x[0] + pow(x[1], 3), 2 - x[0] - 8 * x[1]),
                            pow(x[0] + 3, 2) + pow(x[1] + 3, 2) - 4)),
            below(
                    "RP60",
                    4.48397000e-02,
                    Independent.of(
                            logNormal(2200, 220),
                            logNormal(2100, 210),
                            logNormal(2300, 230),
                            logNormal(2000, 200),
                            logNormal(1200, 480)),
                    Failures::rp60),
            below(
                    "RP63",
                    3.76943612e-04,
                    standard(100),
                    x -> 0.1 * (VegasIntegrals.squaredDistance(x, 0) - x[0] * x[0]) - 4.5 - x[0]),
            below("RP75", 9.81929872e-03, standard(2), x -> 3 - x[0] * x[1]),
            below(
                    "RP91",
                    7.0017e-04,
                    Independent.of(
                            Normal.of(0.07433, 0.005),
                            Normal.of(0.1, 0.01),
                            Normal.of(13, 60),
                            Normal.of(4751, 48),
                            Normal.of(-684, 11)),
                    Failures::rp91),
            below("RP107", 2.86651572e-07, standard(10), x -> 5 * sqrt(10) - sum(x)),
            below(
                    "RP110",
                    3.19578843e-05,
                    standard(2),
                    x -> min(x[0] <= 3.5 ? 0.85 - 0.1 * x[0] : 4 - x[0], x[1] <= 2 ? 2.3 - x[1] : 0.5 - 0.1 * x[1])),
            below("RP111", 8.03508596e-07, standard(2), x -> 12.5 - abs(x[0] * x[1])),
            below(
                    "Four-branch",
                    2.22279507e-03,
                    standard(2),
                    x -> min(3 + 0.1 * pow(x[0] - x[1], 2) - abs(x[0] + x[1]) / ROOT_2, 7 / ROOT_2 - abs(x[0] - x[1]))),
            below("R-S", 7.86496035e-02, Independent.of(Normal.of(4, 1), Normal.of(2, 1)), x -> x[0] - x[1]),
            below(
                    "Axial stressed beam",
                    2.91981946e-02,
                    Independent.of(logNormal(300, 30), Normal.of(75000, 5000)),
                    x -> x[0] - x[1] / (100 * Math.PI)),
            below("Difference", 2.03476e-04, Independent.of(Normal.of(7, 1), Normal.of(2, 1)), x -> x[0] - x[1]),
            between(
                    "Thin shell",
                    2.240254904e-07,
                    standard(5),
                    3.5,
                    3.52,
                    x -> x[4] + x[4] * x[4] - VegasIntegrals.squaredDistance(x, 0)),
            between("Certain", 1, standard(1), Double.NEGATIVE_INFINITY, 5000, x -> x[0]));

    private Failures() {}

    static Failure named(String name) {
        return ALL.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    }

    static Failure below(String name, double probability, Distribution inputs, PointFunction margin) {
        return between(name, probability, inputs, Double.NEGATIVE_INFINITY, 0, margin);
    }

    private static Failure between(
            String name, double probability, Distribution inputs, double above, double below, PointFunction score) {
        return new Failure(name, probability, Model.of(m -> {
            ArrayVariable x = m.array("x", inputs);
            m.tailProbability(EVENT, above, below, () -> score.apply(x.get()));
        }));
    }

    static Distribution standard(int dimension) {
        return Normal.of(0, 1).repeated(dimension);
    }

    /** By the mean and standard deviation of the variable itself. */
    private static ContinuousDistribution logNormal(double mean, double sd) {
        double variance = Math.log1p(sd * sd / (mean * mean));
        return LogNormal.of(Math.log(mean) - variance / 2, sqrt(variance));
    }

    private static Distribution withinTenth(double... means) {
        return Independent.of(Arrays.stream(means)
                .mapToObj(mean -> Normal.of(mean, mean / 10))
                .toArray(Distribution[]::new));
    }

    static double sum(double[] x) {
        double sum = 0;
        for (double term : x) {
            sum += term;
        }
        return sum;
    }

    private static double branches(double gap) {
        return min(0.2 + 0.6 * pow(gap, 4) - gap / ROOT_2, 5 / ROOT_2 - 2.2 - gap);
    }

    private static double rp38(double[] x) {
        double above = x[3] * x[3] - 4 * x[4] * x[5] * x[6] * x[6] + x[3] * (x[5] + 4 * x[4] + 2 * x[5] * x[6]);
        double under = x[3] * x[4] * (x[3] + x[5] + 2 * x[5] * x[6]);
        return 155900 - x[0] * pow(x[1] / x[2], 3) / 2 * above / under;
    }

    private static double rp60(double[] x) {
        double weaker = min(x[1], x[2]);
        return min(x[0] - x[4], max(min(weaker, x[3]) - x[4] / 2, max(x[3], weaker) - x[4]));
    }

    private static double rp91(double[] x) {
        double linear = 0.847 + 0.96 * x[1] + 0.986 * x[2] - 0.216 * x[3];
        double squares = 0.077 * x[1] * x[1] + 0.11 * x[2] * x[2] + 7.0 / 378 * x[3] * x[3];
        double cross = x[1] * x[2] + 0.106 * x[1] * x[3] + 0.11 * x[2] * x[3];
        double stress = max(sqrt(x[2] * x[2] + x[3] * x[3] - x[2] * x[3] + 3 * x[4] * x[4]), abs(x[3]));
        return min(linear + squares - cross, 84000 * x[0] / stress - 1);
    }
}
