package dev.croupier.benchmarks.study;

import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import dev.croupier.ArrayVariable;
import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Stop;
import dev.croupier.function.PointFunction;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.Sensitivity;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The RMS error of Sobol indices, over inputs and runs, against closed forms. The argument is the number of runs.
 * {@code src/main/python/openturns_indices.py} measures OpenTURNS on the same cases.
 */
public final class SobolAccuracy {
    private static final double[] G = {0, 1, 4.5, 9, 99, 99, 99, 99};
    private static final long FIRST_SEED = 2000;

    private SobolAccuracy() {}

    public static void main(String[] args) {
        int runs = args.length > 0 ? Integer.parseInt(args[0]) : 40;
        Report report = new Report();
        report.table(
                "Sobol indices, " + runs + " runs", "Function", "Calls", "Points", "First order", "Total", "Covered %");
        double a = pow(1 + 0.1 * pow(PI, 4) / 5, 2) / 2;
        double b = 49.0 / 8;
        double ac = 0.01 * pow(PI, 8) * 8 / 225;
        PointFunction ishigami = x -> sin(x[0]) + 7 * pow(sin(x[1]), 2) + 0.1 * pow(x[2], 4) * sin(x[0]);
        double[][] parts = {{a, b, 0}, {a + ac, b, ac}};
        measure(report, "Ishigami", model(Uniform.of(-PI, PI), 3, ishigami), parts, a + b + ac, runs);
        double[] own = Arrays.stream(G).map(g -> 1 / (3 * (1 + g) * (1 + g))).toArray();
        double whole = Arrays.stream(own).reduce(1, (product, v) -> product * (1 + v));
        double[][] shares = {
            own, Arrays.stream(own).map(v -> v * whole / (1 + v)).toArray()
        };
        measure(report, "g-function", model(Uniform.of(0, 1), G.length, SobolAccuracy::g), shares, whole - 1, runs);
        report.finish();
    }

    private static double g(double[] x) {
        double product = 1;
        for (int j = 0; j < G.length; j++) {
            product *= (Math.abs(4 * x[j] - 2) + G[j]) / (1 + G[j]);
        }
        return product;
    }

    private static Model model(Uniform input, int dimension, PointFunction f) {
        return Model.of(m -> {
            ArrayVariable x = m.array("x", input.repeated(dimension));
            m.derived("y", () -> f.apply(x.get()));
        });
    }

    /** {@code parts} holds the inputs' first-order variances, and then their total ones. */
    private static void measure(Report report, String name, Model model, double[][] parts, double variance, int runs) {
        int d = parts[0].length;
        for (long calls : new long[] {(d + 2L) << 10, (d + 2L) << 14}) {
            for (Points points : List.of(Points.pseudoRandom(), Points.sobol())) {
                Estimator<Sensitivity> estimator = model.sensitivity("y").using(Methods.crude(points));
                double[] squares = new double[2];
                int covered = 0;
                for (int run = 0; run < runs; run++) {
                    List<Estimate> found = estimator
                            .estimate(FIRST_SEED + run, Stop.evaluations(calls), 1)
                            .getEstimates();
                    for (int k = 0; k < 2 * d; k++) {
                        double truth = parts[k % 2][k / 2] / variance;
                        squares[k % 2] += pow(found.get(k).getValue() - truth, 2) / (runs * d);
                        covered += found.get(k).interval(0.95).contains(truth) ? 1 : 0;
                    }
                }
                report.row(
                        name,
                        Report.figure((double) calls),
                        points,
                        String.format(Locale.ROOT, "%.2g", Math.sqrt(squares[0])),
                        String.format(Locale.ROOT, "%.2g", Math.sqrt(squares[1])),
                        Report.percent(covered / (2.0 * d * runs)));
            }
        }
    }
}
