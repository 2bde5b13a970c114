package dev.croupier.internal.problem;

import dev.croupier.function.PointFunction;
import dev.croupier.function.PointOutputs;
import dev.croupier.function.PointPredicate;
import dev.croupier.function.RealFunction;
import dev.croupier.function.RealOutputs;
import dev.croupier.function.RealPredicate;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.random.RandomStream;
import dev.croupier.random.Simulation;

/** The code that is copied for each class of function. It must not use lambdas or nested classes. */
final class LoopTemplate implements Loop {
    private final Object function;
    private final double[] point;
    private final boolean several;
    private Exception thrown;

    LoopTemplate(Object function, int dimension) {
        this.function = function;
        this.point = new double[dimension];
        this.several = function instanceof Simulation.Outputs
                || function instanceof RealOutputs
                || function instanceof PointOutputs;
    }

    @Override
    public int run(
            double[][] x, double[][] columns, int from, int to, RandomStream random, CancellationToken cancellation) {
        thrown = null;
        if (several) {
            return runSeveral(x, columns, from, to, random, cancellation);
        }
        double[] out = columns[0];
        if (function instanceof RealFunction f) {
            return runAlong(f, x[0], out, from, to, cancellation);
        }
        // Asked once, since on JDK 17 each failed test for an interface costs more than a simple function.
        RealPredicate realEvent = function instanceof RealPredicate event ? event : null;
        Simulation simulation = function instanceof Simulation run ? run : null;
        Simulation.Trial trial = function instanceof Simulation.Trial run ? run : null;
        PointFunction value = function instanceof PointFunction f ? f : null;
        int i = from;
        try {
            for (; i < to && !cancellation.seemsCancelled(); i++) {
                if (realEvent != null) {
                    out[i] = realEvent.test(x[0][i]) ? 1 : 0;
                } else if (simulation != null) {
                    out[i] = simulation.run(random);
                } else if (trial != null) {
                    out[i] = trial.run(random) ? 1 : 0;
                } else if (value != null) {
                    out[i] = value.apply(pointAt(x, i));
                } else {
                    out[i] = ((PointPredicate) function).test(pointAt(x, i)) ? 1 : 0;
                }
            }
        } catch (Exception e) {
            thrown = e;
        }
        return i;
    }

    /** Apart, so that the compiler sees a loop simple enough to vectorise. */
    private int runAlong(RealFunction f, double[] x, double[] out, int from, int to, CancellationToken cancellation) {
        int i = from;
        try {
            for (; i < to; i++) {
                if (cancellation.seemsCancelled()) {
                    break;
                }
                out[i] = f.apply(x[i]);
            }
        } catch (Exception e) {
            thrown = e;
        }
        return i;
    }

    private int runSeveral(
            double[][] x, double[][] columns, int from, int to, RandomStream random, CancellationToken cancellation) {
        Simulation.Outputs simulation = function instanceof Simulation.Outputs run ? run : null;
        RealOutputs real = function instanceof RealOutputs f ? f : null;
        double[] out = new double[columns.length];
        int i = from;
        try {
            for (; i < to && !cancellation.seemsCancelled(); i++) {
                if (simulation != null) {
                    simulation.run(random, out);
                } else if (real != null) {
                    real.apply(x[0][i], out);
                } else {
                    ((PointOutputs) function).apply(pointAt(x, i), out);
                }
                for (int j = 0; j < out.length; j++) {
                    columns[j][i] = out[j];
                    out[j] = 0;
                }
            }
        } catch (Exception e) {
            thrown = e;
        }
        return i;
    }

    private double[] pointAt(double[][] x, int row) {
        for (int j = 0; j < point.length; j++) {
            point[j] = x[j][row];
        }
        return point;
    }

    @Override
    public Exception thrown() {
        return thrown;
    }
}
