package dev.croupier.benchmarks.study;

import dev.croupier.ArrayVariable;
import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Model;
import dev.croupier.Targets;
import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The log constants of the sampling literature's hard densities, as they stand and turned, and a rare event in discrete
 * variables. See {@link HardOptions} for the arguments.
 */
public final class HardTargets {
    private static final double LOG_ROOT_2PI = Math.log(2 * Math.PI) / 2;

    /** A reliable estimate is silently wrong if the truth is outside this interval. */
    private static final double LEVEL = 0.999;

    private record Target(String name, Estimator<?> problem, double truth) {}

    private HardTargets() {}

    /** Prints a row for each target. */
    public static void main(String[] args) {
        HardOptions options = HardOptions.parse(args);
        Report report = new Report();
        report.table(
                "Hard targets at " + Report.figure((double) options.budget()) + " evaluations",
                "Target",
                "Reliable",
                "Silently wrong",
                "RMS error",
                "Largest error",
                "RMS standard error",
                "Seconds");
        all().stream()
                .filter(each -> each.name().matches(options.pattern()))
                .forEach(each -> study(each, options, report));
        report.finish();
    }

    private static void study(Target target, HardOptions options, Report report) {
        int reliable = 0;
        int wrong = 0;
        double squares = 0;
        double claimed = 0;
        double largest = 0;
        double began = HardOptions.seconds();
        for (int run = 0; run < options.runs(); run++) {
            Object result = options.run(target.problem(), run);
            Estimate found = result instanceof Summary summary ? summary.get("event") : (Estimate) result;
            double unit = result instanceof Summary ? target.truth() : 1;
            double error = (found.getValue() - target.truth()) / unit;
            reliable += found.isReliable() ? 1 : 0;
            wrong += found.isReliable() && !found.interval(LEVEL).contains(target.truth()) ? 1 : 0;
            squares += error * error / options.runs();
            claimed += Math.pow(found.getStandardError() / unit, 2) / options.runs();
            largest = Math.max(largest, Math.abs(error));
            if (options.verbose()) {
                System.err.println(found + "\n" + found.explain());
            }
        }
        report.row(
                target.name(),
                reliable + " of " + options.runs(),
                wrong,
                Report.figure(Math.sqrt(squares)),
                Report.figure(largest),
                Report.figure(Math.sqrt(claimed)),
                Report.figure((HardOptions.seconds() - began) / options.runs()));
        report.require(wrong == 0, target.name() + " is never silently wrong");
    }

    private static List<Target> all() {
        List<Target> all = new ArrayList<>();
        add(all, "shells-10", 10, Support.of(-6, 6), HardTargets::shells, 10.258575423);
        add(all, "shells-20", 20, Support.of(-6, 6), HardTargets::shells, 13.611585355);
        add(all, "log-gamma", 30, Support.of(-1, 2), HardTargets::logGamma, 0);
        add(all, "wells", 32, Support.real(), HardTargets::wells, 164.695675312);
        add(all, "bananas", 10, Support.real(), HardTargets::bananas, 0);
        add(all, "cauchys", 20, Support.real(), HardTargets::cauchys, 20 * Math.log(Math.PI));
        add(all, "funnel", 10, Support.real(), HardTargets::funnel, 0);
        add(all, "walk", 200, Support.real(), HardTargets::walk, 0);
        Box carton = Box.cube(5, Support.of(0, 10 * Math.PI));
        all.add(new Target(
                "egg-box", Targets.logDensity(carton, HardTargets::eggBox).logNormalisingConstant(), 226.19057));
        Model trials = Model.of(m -> {
            ArrayVariable x = m.array("x", Bernoulli.of(0.05).repeated(100));
            m.tailProbability(
                    "event",
                    24.5,
                    Double.POSITIVE_INFINITY,
                    () -> Arrays.stream(x.get()).sum());
        });
        all.add(new Target("discrete-event", trials, 1.8159668e-11));
        return all;
    }

    /** As it stands; and on the whole space, reflected in many planes, with its axes stretched and its centre moved. */
    private static void add(List<Target> all, String name, int d, Support range, PointFunction density, double truth) {
        all.add(new Target(name, Targets.logDensity(Box.cube(d, range), density).logNormalisingConstant(), truth));
        RandomStream random = RandomStream.of(d);
        double[][] normals = new double[Math.min(d, 16)][d];
        for (double[] normal : normals) {
            random.fillGaussian(normal, 0, d);
            double length = Math.sqrt(dot(normal, normal));
            Arrays.setAll(normal, j -> normal[j] / length);
        }
        double[] logScales = new double[d];
        Arrays.setAll(logScales, j -> 2 * random.nextGaussian());
        double[] scales = Arrays.stream(logScales).map(Math::exp).toArray();
        PointFunction turned = x -> {
            double[] y = new double[d];
            Arrays.setAll(y, j -> x[j] / scales[j] - 3);
            for (double[] normal : normals) {
                double twice = 2 * dot(normal, y);
                for (int j = 0; j < d; j++) {
                    y[j] -= twice * normal[j];
                }
            }
            return density.apply(y);
        };
        all.add(new Target(
                "turned-" + name,
                Targets.logDensity(d, turned).logNormalisingConstant(),
                truth + Arrays.stream(logScales).sum()));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    private static double normal(double x, double mean, double sd) {
        double z = (x - mean) / sd;
        return -z * z / 2 - Math.log(sd) - LOG_ROOT_2PI;
    }

    private static double logSum(double a, double b) {
        double larger = Math.max(a, b);
        return larger == Double.NEGATIVE_INFINITY ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    private static double shells(double[] x) {
        double rest = dot(x, x) - x[0] * x[0];
        return logSum(
                normal(Math.sqrt(rest + (x[0] - 3.5) * (x[0] - 3.5)), 2, 0.1),
                normal(Math.sqrt(rest + (x[0] + 3.5) * (x[0] + 3.5)), 2, 0.1));
    }

    private static double skewed(double x, double mode) {
        double z = 30 * (x - mode);
        return Math.log(30) + z - Math.exp(z);
    }

    private static double logGamma(double[] x) {
        double sum = logSum(skewed(x[0], 1.0 / 3), skewed(x[0], 2.0 / 3))
                + logSum(normal(x[1], 1.0 / 3, 1.0 / 30), normal(x[1], 2.0 / 3, 1.0 / 30))
                - 2 * Math.log(2);
        for (int j = 2; j < x.length; j++) {
            sum += j < 16 ? skewed(x[j], 2.0 / 3) : normal(x[j], 2.0 / 3, 1.0 / 30);
        }
        return sum;
    }

    private static double wells(double[] x) {
        double sum = 0;
        for (int j = 0; j < x.length; j += 2) {
            double square = x[j] * x[j];
            sum += (6 - square) * square + x[j] / 2 - x[j + 1] * x[j + 1] / 2;
        }
        return sum;
    }

    private static double bananas(double[] x) {
        double sum = 0;
        for (int j = 0; j < x.length; j += 2) {
            sum += normal(x[j], 1, 1) + normal(x[j + 1], x[j] * x[j], 0.1);
        }
        return sum;
    }

    private static double cauchys(double[] x) {
        double sum = 0;
        for (double each : x) {
            sum -= Math.log(1 + each * each);
        }
        return sum;
    }

    private static double funnel(double[] x) {
        double squares = 0;
        for (int j = 1; j < x.length; j++) {
            squares += x[j] * x[j];
        }
        return normal(x[0], 0, 3) - squares * Math.exp(-x[0]) / 2 - (x.length - 1) * (x[0] / 2 + LOG_ROOT_2PI);
    }

    private static double walk(double[] x) {
        double squares = 0;
        for (int j = 1; j < x.length; j++) {
            double step = x[j] - 0.95 * x[j - 1];
            squares += step * step;
        }
        return normal(x[0], 0, 1) - squares / (2 * 0.09) - (x.length - 1) * (Math.log(0.3) + LOG_ROOT_2PI);
    }

    private static double eggBox(double[] x) {
        double product = 1;
        for (double each : x) {
            product *= Math.cos(each / 2);
        }
        return Math.pow(2 + product, 5) - x.length * Math.log(10 * Math.PI);
    }
}
