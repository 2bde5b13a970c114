package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.normalTail;
import static dev.croupier.benchmarks.family.Exact.product;
import static dev.croupier.benchmarks.family.Exact.square;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.function.RealFunction;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/** Integrals over boxes and unbounded ranges. */
final class IntegralFamilies {
    static final List<Family> ALL = List.of(
            Family.ordinary("smooth boxes", 1e5, c -> genz(c, c.dimension(1, 50), Methods.automatic())),
            Family.ordinary("peaks in boxes", 1e5, IntegralFamilies::peak),
            Family.ordinary("unbounded ranges", 1e5, IntegralFamilies::unbounded),
            Family.ordinary("Planck integrals", 1e5, IntegralFamilies::planck),
            Family.ordinary("named methods", 1e5, IntegralFamilies::named),
            Family.hostile("inner poles", 1e5, IntegralFamilies::pole),
            Family.hostile("divergent integrals", 1e5, IntegralFamilies::divergent));

    private static final Support UNIT = Support.of(0, 1);
    private static final double ZETA_3 = 1.2020569031595942;

    private IntegralFamilies() {}

    /** An integrand on the unit cube, moved to a box of any size and place. */
    private static Problem inBox(Choices c, int d, PointFunction f, double integral, Method method) {
        Frame frame = Frame.aligned(c, d, 3).stretched(c, 10);
        return Problem.of(
                Integrals.over(frame.box(UNIT), x -> f.apply(frame.standardise(x)))
                        .using(method),
                integral * exp(frame.logJacobian()));
    }

    /** Four of Genz's (1984) families, with the difficulty ‖a‖ held as the dimension grows. */
    private static Problem genz(Choices c, int d, Method method) {
        double difficulty = c.uniform("difficulty", 1, 6);
        double[] a = tabulate(d, i -> c.uniform(0.2, 1.6) * difficulty / sqrt(d));
        double[] w = tabulate(d, i -> c.uniform(0, 1));
        return switch (c.pick("oscillatory", "product peak", "Gaussian", "continuous")) {
            case "oscillatory" ->
                inBox(
                        c,
                        d,
                        u -> 1 + cos(2 * PI * w[0] + sum(d, i -> a[i] * u[i])),
                        1 + cos(2 * PI * w[0] + sum(d, i -> a[i] / 2)) * product(d, i -> 2 * sin(a[i] / 2) / a[i]),
                        method);
            case "product peak" ->
                inBox(
                        c,
                        d,
                        u -> 1 / product(d, i -> 1 + square(a[i] * (u[i] - w[i]))),
                        product(d, i -> (atan(a[i] * w[i]) + atan(a[i] * (1 - w[i]))) / a[i]),
                        method);
            case "Gaussian" -> bell(c, w, tabulate(d, i -> 1 / (sqrt(2) * a[i])), method);
            default ->
                inBox(
                        c,
                        d,
                        u -> exp(-sum(d, i -> a[i] * abs(u[i] - w[i]))),
                        product(d, i -> (2 - exp(-a[i] * w[i]) - exp(-a[i] * (1 - w[i]))) / a[i]),
                        method);
        };
    }

    private static Problem bell(Choices c, double[] at, double[] sd, Method method) {
        int d = at.length;
        return inBox(
                c,
                d,
                u -> exp(-sum(d, i -> square((u[i] - at[i]) / sd[i])) / 2),
                product(d, i -> sd[i] * sqrt(2 * PI) * (normalTail(-at[i] / sd[i]) - normalTail((1 - at[i]) / sd[i]))),
                method);
    }

    private static Problem peak(Choices c) {
        int d = c.dimension(1, 10);
        double width = c.logUniform("width", 0.01, 0.2);
        return bell(
                c,
                tabulate(d, i -> c.uniform(0.1, 0.9)),
                tabulate(d, i -> width * c.logUniform(0.7, 1.4)),
                Methods.automatic());
    }

    private static Problem named(Choices c) {
        Method method =
                switch (c.pick("crude", "Sobol", "antithetic", "VEGAS")) {
                    case "crude" -> Methods.crude();
                    case "Sobol" -> Methods.crude(Points.sobol());
                    case "antithetic" -> Methods.crude(Points.antithetic());
                    default -> Methods.vegas();
                };
        return genz(c, c.dimension(1, 10), method);
    }

    private static Problem unbounded(Choices c) {
        double s = c.logUniform("scale", 1e-5, 1e5);
        double at = s * c.noted("offset", c.logUniform(0.1, 30) * Math.signum(c.normal()));
        RealFunction bell = x -> exp(-square((x - at) / s) / 2);
        return switch (c.pick("bell", "far end", "Lorentzian", "gamma kernel")) {
            case "bell" -> Problem.of(Integrals.over(Support.real(), bell), s * sqrt(2 * PI));
            case "far end" -> {
                double end = at + s * c.logUniform("end", 10, 1e8);
                yield Problem.of(Integrals.over(Support.of(Double.NEGATIVE_INFINITY, end), bell), s * sqrt(2 * PI));
            }
            case "Lorentzian" ->
                Problem.of(Integrals.over(Support.real(), x -> 1 / (1 + square((x - at) / s))), s * PI);
            default -> {
                double k = c.uniform("power", 0, 6);
                yield Problem.of(
                        Integrals.over(
                                Support.of(at, Double.POSITIVE_INFINITY),
                                x -> pow((x - at) / s, k) * exp(-(x - at) / s)),
                        s * exp(LogGamma.value(k + 1)));
            }
        };
    }

    /** Written as a physicist would, so that they divide by 0 or overflow where there is no mass. */
    private static Problem planck(Choices c) {
        double s = c.logUniform("scale", 1e-6, 1e15);
        Support all = Support.positive();
        return switch (c.pick("photons", "energy", "heat capacity")) {
            case "photons" -> Problem.of(Integrals.over(all, x -> x * x / (exp(x / s) - 1)), 2 * ZETA_3 * pow(s, 3));
            case "energy" -> Problem.of(Integrals.over(all, x -> pow(x, 3) / (exp(x / s) - 1)), pow(PI * s, 4) / 15);
            default ->
                Problem.of(
                        Integrals.over(all, x -> pow(x, 4) * exp(x / s) / square(exp(x / s) - 1)),
                        4 * s * pow(PI * s, 4) / 15);
        };
    }

    private static Problem pole(Choices c) {
        double power = c.uniform("power", 0.2, 0.85);
        double at = c.uniform("at", 0.05, 0.95);
        return timesSmooth(
                c, u -> pow(abs(u - at), -power), (pow(at, 1 - power) + pow(1 - at, 1 - power)) / (1 - power));
    }

    /** A function of the first coordinate, times a line of mean 1 in each of the others. */
    private static Problem timesSmooth(Choices c, RealFunction f, double integral) {
        int d = c.dimension(1, 6);
        double[] slope = tabulate(d - 1, i -> c.uniform(-1.5, 1.5));
        return inBox(
                c,
                d,
                u -> f.apply(u[0]) * product(d - 1, i -> 1 + slope[i] * (u[i + 1] - 0.5)),
                integral,
                Methods.automatic());
    }

    private static Problem divergent(Choices c) {
        double power = c.either("logarithmic", "polynomial") ? 1 : c.uniform("power", 1, 2.5);
        return switch (c.pick("inside", "tangent", "at an end", "at infinity")) {
            case "inside" -> {
                double at = c.uniform("at", 0.05, 0.95);
                yield timesSmooth(c, u -> pow(abs(u - at), -power), Double.NaN);
            }
            case "tangent" -> {
                // No double is an odd multiple of π/2, so every value is finite.
                double end = c.uniform("end", 2, 10);
                yield Problem.of(Integrals.over(Support.of(0, end), x -> pow(abs(tan(x)), power)), Double.NaN);
            }
            case "at an end" -> timesSmooth(c, u -> pow(abs(u), -power), Double.NaN);
            default -> {
                double s = c.logUniform("scale", 1e-3, 1e3);
                yield Problem.of(Integrals.over(Support.positive(), x -> pow(1 + x / s, -1 / power)), Double.NaN);
            }
        };
    }
}
