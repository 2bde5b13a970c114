package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.logIntegral;
import static dev.croupier.benchmarks.family.Exact.logNormal;
import static dev.croupier.benchmarks.family.Exact.logSum;
import static dev.croupier.benchmarks.family.Exact.posteriorMean;
import static dev.croupier.benchmarks.family.Exact.product;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.TDistribution;

/** Densities known up to a constant, among them the standard test targets of the sampling literature. */
final class DensityFamilies {
    static final List<Family> ALL = List.of(
            Family.ordinary("correlated normals", 1e5, DensityFamilies::correlatedNormal),
            Family.ordinary("skewed products", 1e5, DensityFamilies::skewed),
            Family.hostile("grids of peaks", 5e5, DensityFamilies::grid),
            Family.hostile("separated modes", 5e5, DensityFamilies::separated),
            Family.hostile("narrow modes", 1e6, DensityFamilies::narrow),
            Family.hostile(
                    "shells",
                    5e5,
                    c -> shells(c.dimension(2, 20), c.logUniform("width", 0.05, 0.2))
                            .ask(c)),
            Family.hostile(
                    "log-gamma products", 5e5, c -> logGamma(c.dimension(2, 30)).ask(c)),
            Family.hostile(
                    "wells",
                    5e5,
                    c -> wells(c.pairs(16), c.uniform("depth", 3, 7), c.uniform("tilt", 0, 0.6))
                            .ask(c)),
            Family.hostile("bananas", 5e5, DensityFamilies::bananas),
            Family.hostile("Cauchy products", 5e5, DensityFamilies::cauchys),
            Family.hostile("funnels", 5e5, DensityFamilies::funnel),
            Family.hostile("random walks", 5e5, DensityFamilies::walk),
            Family.hostile(
                    "egg boxes",
                    5e5,
                    c -> eggBox(c.dimension(1, 5), c.count("power", 2, 5), c.count("waves", 2, 5))
                            .ask(c)));

    private static final double EULER = 0.5772156649015329;

    private DensityFamilies() {}

    private static Problem correlatedNormal(Choices c) {
        int d = c.dimension(1, 50);
        Frame frame = Frame.aligned(c, d, 3)
                .stretched(c, c.logUniform("axis ratio", 1, 30))
                .rotated(c);
        double height = d * logNormal(0, 0, 1);
        return Shape.normalFirst(c, z -> height - sum(d, i -> square(z[i])) / 2, new double[d], 1)
                .ask(c, frame);
    }

    /** Products of Gumbel or of Student densities. */
    private static Problem skewed(Choices c) {
        int d = c.dimension(1, 6);
        double cut = c.uniform(-1, 1.5);
        if (c.either("Gumbel", "Student")) {
            PointFunction logDensity = z -> -sum(d, i -> z[i] + exp(-z[i]));
            double[] mean = tabulate(d, i -> EULER);
            return new Shape(d, Support.real(), logDensity, 0, mean, z -> z[0] > cut, 1 - exp(-exp(-cut))).ask(c);
        }
        return students(d, c.logUniform("df", 4, 20), cut).ask(c);
    }

    private static Problem cauchys(Choices c) {
        return students(c.dimension(1, 20), 1, c.uniform(-2, 5)).ask(c);
    }

    private static Shape students(int d, double df, double cut) {
        return new Shape(
                d,
                Support.real(),
                z -> -(df + 1) / 2 * sum(d, i -> log1p(square(z[i]) / df)),
                d * (log(df) / 2 + LogBeta.value(0.5, df / 2)),
                df > 1 ? new double[d] : null,
                z -> z[0] > cut,
                TDistribution.of(df).survivalProbability(cut));
    }

    /** Up to 100 equal peaks: von Mises densities over whole periods. */
    private static Problem grid(Choices c) {
        int d = c.dimension(1, 4);
        int n = c.count("peaks a side", 2, d == 1 ? 30 : (int) pow(100.5, 1.0 / d));
        double sharpness = c.logUniform("sharpness", 10, 1e5);
        DoubleUnaryOperator wave = u -> -sharpness * (1 + cos(2 * PI * u));
        return new Shape(
                        d,
                        Support.of(0, 1),
                        z -> sum(d, i -> wave.applyAsDouble(n * z[i])),
                        d * logIntegral(wave, 0, 1),
                        tabulate(d, i -> 0.5),
                        z -> z[0] < 1.0 / n,
                        1.0 / n)
                .ask(c);
    }

    private static Problem separated(Choices c) {
        int d = c.dimension(1, 20);
        int n = c.count("modes", 2, 8);
        double spread = c.logUniform("spread", 5, 30);
        double[][] centres = new double[n][];
        Arrays.setAll(centres, k -> tabulate(d, i -> spread * c.normal() / sqrt(d)));
        double[] weights = tabulate(n, k -> c.logUniform(0.1, 1));
        double[] sd = tabulate(n, k -> c.logUniform(0.5, 1.5));
        return Shape.mixture(weights, centres, sd, (centres[0][0] + centres[1][0]) / 2)
                .ask(c)
                .withFindability(c.noted("findability", leastFindability(weights, centres, sd)));
    }

    /**
     * The least share, over pairs of a mode and a wider one, of draws about the wider at which the narrower is higher.
     * Their distance is not known to a search, so the draws are 2, 4, 8 or 16 times as wide as the wider mode.
     */
    private static double leastFindability(double[] weights, double[][] centres, double[] sd) {
        int d = centres[0].length;
        double least = 1;
        for (int k = 0; k < sd.length; k++) {
            for (int j = 0; j < sd.length; j++) {
                double[] narrow = centres[k];
                double[] wide = centres[j];
                double ratio = sd[k] / sd[j];
                double distance = sqrt(sum(d, i -> square(narrow[i] - wide[i]))) / sd[j];
                double weight = weights[k] / (weights[k] + weights[j]);
                // Of two nearly equal modes, each is the higher over about half of the space.
                least = ratio < 0.9
                        ? Math.min(least, sum(4, r -> findability(d, weight, ratio, distance, 2 << r)) / 4)
                        : least;
            }
        }
        return least;
    }

    private static Problem narrow(Choices c) {
        int d = c.dimension(1, 12);
        double weight = c.uniform("weight", 0.2, 0.8);
        double sd = c.logUniform("width", 0.03, 0.5);
        double distance = c.uniform("distance", 4, 10);
        double[] towards = c.direction(d);
        double[] centre = tabulate(d, i -> distance * towards[i]);
        double share = c.noted("findability", findability(d, weight, sd, distance, 3));
        return Shape.mixture(
                        new double[] {1 - weight, weight},
                        new double[][] {new double[d], centre},
                        new double[] {1, sd},
                        centre[0] / 2)
                .ask(c)
                .withFindability(share);
    }

    /**
     * The share of draws from N(0, width²·I) at which the narrow component is higher than the standard normal one, and
     * so from which a climb leads to it. They are those in a ball, found by completing the square.
     */
    static double findability(int d, double weight, double sd, double distance, double width) {
        double shrink = 1 - sd * sd;
        double excess = 2 * log(weight / (1 - weight)) - 2 * d * log(sd) + square(distance) / shrink;
        return Exact.noncentralChiSquared(
                Math.max(0, excess) * square(sd / width) / shrink, d, square(distance / shrink / width));
    }

    /** Two shells of radius 2, in a box whose faces cut off less than 1e-15 of them. */
    static Shape shells(int d, double width) {
        PointFunction logDensity = z -> {
            double across = sum(d - 1, i -> square(z[i + 1]));
            return logSum(
                    logNormal(sqrt(square(z[0] - 3.5) + across), 2, width),
                    logNormal(sqrt(square(z[0] + 3.5) + across), 2, width));
        };
        double logSphere = log(2) + d * log(PI) / 2 - LogGamma.value(d / 2.0);
        double logRadial = logIntegral(r -> (d - 1) * log(r) + logNormal(r, 2, width), 0, 5);
        return new Shape(
                d,
                Support.of(-7.5, 7.5),
                logDensity,
                log(2) + logSphere + logRadial,
                new double[d],
                z -> z[0] > 0,
                0.5);
    }

    /** Four modes in the first two coordinates; of the others, half are skewed. */
    private static Shape logGamma(int d) {
        DoubleUnaryOperator skewed = x -> log(30) + 30 * x - exp(30 * x);
        DoubleUnaryOperator normal = x -> logNormal(x, 0, 1.0 / 30);
        IntPredicate isSkewed = i -> i != 1 && 2 * i <= d;
        PointFunction logDensity = z -> sum(d, i -> {
            DoubleUnaryOperator factor = isSkewed.test(i) ? skewed : normal;
            double upper = factor.applyAsDouble(z[i] - 2.0 / 3);
            return i < 2 ? logSum(upper, factor.applyAsDouble(z[i] - 1.0 / 3)) - log(2) : upper;
        });
        double[] mean = tabulate(d, i -> (i < 2 ? 0.5 : 2.0 / 3) - (isSkewed.test(i) ? EULER / 30 : 0));
        return new Shape(d, Support.of(-1, 2), logDensity, 0, mean, z -> z[1] > 0.5, 0.5);
    }

    static Shape wells(int pairs, double depth, double tilt) {
        DoubleUnaryOperator well = x -> (depth - x * x) * x * x + tilt * x;
        double logWell = logIntegral(well, -6, 6);
        double mean = posteriorMean(well, -6, 6);
        return new Shape(
                2 * pairs,
                Support.real(),
                z -> sum(pairs, k -> well.applyAsDouble(z[2 * k]) - square(z[2 * k + 1]) / 2),
                pairs * (logWell + log(2 * PI) / 2),
                tabulate(2 * pairs, i -> i % 2 == 0 ? mean : 0),
                z -> z[0] < 0,
                exp(logIntegral(well, -6, 0) - logWell));
    }

    private static Problem bananas(Choices c) {
        int pairs = c.pairs(5);
        double width = c.logUniform("width", 0.1, 1);
        PointFunction logDensity =
                z -> sum(pairs, k -> logNormal(z[2 * k], 1, 1) + logNormal(z[2 * k + 1], square(z[2 * k]), width));
        return Shape.normalFirst(c, logDensity, tabulate(2 * pairs, i -> 1 + i % 2), 1)
                .ask(c);
    }

    /** Neal's (2003) funnel. */
    private static Problem funnel(Choices c) {
        int d = c.dimension(2, 12);
        double sd = c.uniform("sd", 1, 3);
        // In logs, so that the neck underflows to a density of 0 and not to 0/0.
        PointFunction logDensity = z -> logNormal(z[0], 0, sd)
                - exp(log(sum(d - 1, i -> square(z[i + 1]))) - z[0]) / 2
                - (d - 1) * (z[0] + log(2 * PI)) / 2;
        return Shape.normalFirst(c, logDensity, new double[d], sd).ask(c);
    }

    private static Problem walk(Choices c) {
        int d = c.dimension(3, 50);
        double memory = c.uniform("memory", 0.8, 1);
        double step = c.logUniform("step", 0.05, 0.5);
        double height = (d - 1) * logNormal(0, 0, step);
        PointFunction logDensity =
                z -> logNormal(z[0], 0, 1) + height - sum(d - 1, i -> square((z[i + 1] - memory * z[i]) / step)) / 2;
        return Shape.normalFirst(c, logDensity, new double[d], 1).ask(c);
    }

    /**
     * exp((2 + p)^power), where p = ∏cos(πzᵢ) and each zᵢ is in [0, waves]. Its mean is Σ aₙ E[pⁿ] over the power
     * series in p, whose terms are all positive; E[cosⁿ] is C(n, n/2)/2ⁿ for even n.
     */
    static Shape eggBox(int d, int power, int waves) {
        double[] a = new double[1500];
        a[0] = exp(pow(2, power));
        double mean = a[0];
        double moment = 1;
        for (int n = 1; n < a.length; n++) {
            double coefficient = pow(2, power);
            for (int k = 1; k <= Math.min(n, power); k++) {
                coefficient *= (power - k + 1) / (2.0 * k);
                a[n] += k * coefficient * a[n - k] / n;
            }
            if (n % 2 == 0) {
                moment *= (n - 1.0) / n;
                mean += a[n] * pow(moment, d);
            }
        }
        // Every unit cell is a mirror image of its neighbours.
        return new Shape(
                d,
                Support.of(0, waves),
                z -> pow(2 + product(d, i -> cos(PI * z[i])), power),
                log(mean) + d * log(waves),
                null,
                z -> z[0] < 1,
                1.0 / waves);
    }
}
