package dev.croupier.problem;

import dev.croupier.engine.Signal;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;
import dev.croupier.function.RealFunction;
import dev.croupier.function.RealPredicate;
import dev.croupier.random.RandomStream;
import dev.croupier.random.Simulation;

/** The code that {@link Loops} copies for each class of function. It must not use lambdas or nested classes. */
final class LoopTemplate implements Loop {
    private final Object function;
    private final double[] point;
    private Exception thrown;

    LoopTemplate(Object function, int dimension) {
        this.function = function;
        this.point = new double[dimension];
    }

    @Override
    public int run(double[][] x, double[] out, int from, int to, RandomStream random, Signal signal) {
        thrown = null;
        if (function instanceof RealFunction f) {
            return runAlong(f, x[0], out, from, to, signal);
        }
        int i = from;
        try {
            for (; i < to && !signal.seemsCancelled(); i++) {
                out[i] = valueAt(x, i, random);
            }
        } catch (Exception e) {
            thrown = e;
        }
        return i;
    }

    /** Apart, so that the compiler sees a loop simple enough to vectorise. */
    private int runAlong(RealFunction f, double[] x, double[] out, int from, int to, Signal signal) {
        int i = from;
        try {
            for (; i < to; i++) {
                if (signal.seemsCancelled()) {
                    break;
                }
                out[i] = f.apply(x[i]);
            }
        } catch (Exception e) {
            thrown = e;
        }
        return i;
    }

    private double valueAt(double[][] x, int row, RandomStream random) {
        if (function instanceof RealPredicate event) {
            return event.test(x[0][row]) ? 1 : 0;
        }
        if (function instanceof Simulation simulation) {
            return simulation.run(random);
        }
        if (function instanceof Simulation.Trial trial) {
            return trial.run(random) ? 1 : 0;
        }
        for (int j = 0; j < point.length; j++) {
            point[j] = x[j][row];
        }
        if (function instanceof PointFunction f) {
            return f.apply(point);
        }
        return ((PointPredicate) function).test(point) ? 1 : 0;
    }

    @Override
    public Exception thrown() {
        return thrown;
    }
}
