package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.logNormal;
import static dev.croupier.benchmarks.family.Exact.logSum;
import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.log;

import dev.croupier.PointTarget;
import dev.croupier.Targets;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;

/**
 * A density on a cube in standard coordinates, with all that may be asked of it.
 *
 * @param mean null if there is none
 * @param probability that of the event
 */
record Shape(
        int d,
        Support side,
        PointFunction logDensity,
        double logConstant,
        double[] mean,
        PointPredicate event,
        double probability) {
    /** A normalised density on the whole space, whose first coordinate is normal. */
    static Shape normalFirst(Choices c, PointFunction logDensity, double[] mean, double sd) {
        double z = c.uniform(-1, 1.5);
        return new Shape(mean.length, Support.real(), logDensity, 0, mean, x -> x[0] > mean[0] + sd * z, normalTail(z));
    }

    /** Asks of this shape at some scale and place, and half the time rotated if it has no bounds. */
    Problem ask(Choices c) {
        Frame frame = Frame.aligned(c, d, 2);
        return ask(c, side.isBounded() || c.either("aligned", "rotated") ? frame : frame.rotated(c));
    }

    Problem ask(Choices c, Frame frame) {
        double level = c.uniform(-50, 50);
        PointTarget target = Targets.logDensity(frame.box(side), x -> level + logDensity.apply(frame.standardise(x)));
        return switch (mean == null
                ? c.pick("probability", "log constant")
                : c.pick("mean", "probability", "log constant")) {
            case "mean" -> Problem.of(target.expectation(x -> x[0]), frame.place(mean)[0], frame.scales()[0]);
            case "probability" -> Problem.of(target.probability(x -> event.test(frame.standardise(x))), probability);
            default -> Problem.of(target.logNormalisingConstant(), level + logConstant + frame.logJacobian(), 1);
        };
    }

    /** A mixture of spherical normals; the event is that the first coordinate is above {@code cut}. */
    static Shape mixture(double[] weights, double[][] centres, double[] sd, double cut) {
        int n = weights.length;
        int d = centres[0].length;
        double total = sum(n, k -> weights[k]);
        double[] height = tabulate(n, k -> log(weights[k]) + d * logNormal(0, 0, sd[k]));
        return new Shape(
                d,
                Support.real(),
                z -> logSum(n, k -> height[k] - sum(d, i -> square(z[i] - centres[k][i])) / (2 * square(sd[k]))),
                log(total),
                tabulate(d, i -> sum(n, k -> weights[k] * centres[k][i]) / total),
                z -> z[0] > cut,
                sum(n, k -> weights[k] * normalTail((cut - centres[k][0]) / sd[k])) / total);
    }
}
