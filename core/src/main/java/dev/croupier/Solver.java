package dev.croupier;

import dev.croupier.function.PointFunction;
import dev.croupier.function.PointOutputs;
import dev.croupier.function.RealFunction;
import dev.croupier.function.RealOutputs;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.solver.BatchForm;
import dev.croupier.internal.solver.ConcurrentForm;
import dev.croupier.internal.solver.Form;
import dev.croupier.internal.solver.Permits;
import dev.croupier.internal.solver.SingleForm;
import dev.croupier.internal.solver.Solving;
import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.CompletionStage;

/**
 * A costly function of a point, with a way to call it and a policy for its failures. Give it wherever an integrand, a
 * density or a function under a target is taken, or to {@link ModelBuilder#solved}. Every form gives the bits that the
 * plain function would. Immutable.
 *
 * <p>It fails at a point by throwing or by giving NaN. Unless a policy says otherwise, that is a fault like any other
 * function's. What the policies did is in the result's {@link dev.croupier.result.SolverFailures}.
 */
public final class Solver implements PointFunction, RealFunction, PointOutputs, RealOutputs {
    private static final long serialVersionUID = 1L;
    private static final int MAX_SIZE = 1 << 20;
    private static final int MAX_CONCURRENCY = 1 << 16;

    private final Solving solving;

    private Solver(Solving solving) {
        this.solving = solving;
    }

    /** A function of many points. */
    @FunctionalInterface
    public interface Batch extends Serializable {
        /** The value at each of the {@code points}, which are rows; NaN where it fails. */
        double[] apply(double[][] points) throws Exception;
    }

    /** A function of many points, with several values at each. */
    @FunctionalInterface
    public interface BatchOutputs extends Serializable {
        /** A row of values for each of the {@code points}, which are rows; with a NaN where it fails. */
        double[][] apply(double[][] points) throws Exception;
    }

    /**
     * A function whose result comes later.
     *
     * @param <T> {@code Double}, or {@code double[]} for several values
     */
    @FunctionalInterface
    public interface Async<T> extends Serializable {
        /** Starts the work at {@code point}. The stage is cancelled if the run ends first. */
        CompletionStage<T> start(double[] point) throws Exception;
    }

    private static Solver in(Form form, int outputs) {
        return new Solver(new Solving(form, Check.between("outputs", outputs, 1, MAX_SIZE), 0, false));
    }

    /** A function of one point at a time, to be given a policy. */
    public static Solver of(PointFunction function) {
        Check.notNull("function", function);
        return of(1, (point, out) -> out[0] = function.apply(point));
    }

    /** The same, with that many values at each point. */
    public static Solver of(int outputs, PointOutputs function) {
        return in(new SingleForm(outputs, Check.notNull("function", function)), outputs);
    }

    /**
     * A function of up to {@code size} points at once, which each of the run's workers may call. If it throws, the
     * batch is sent again in halves to find the points at fault, so NaN is the cheaper way to fail.
     */
    public static Solver batched(int size, Batch function) {
        Check.notNull("function", function);
        return batched(size, 1, points -> {
            double[] values = function.apply(points);
            return values == null
                    ? null
                    : Arrays.stream(values).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
        });
    }

    /** The same, with that many values at each point. */
    public static Solver batched(int size, int outputs, BatchOutputs function) {
        return in(
                new BatchForm(Check.between("size", size, 1, MAX_SIZE), Check.notNull("function", function)), outputs);
    }

    /** A function with up to {@code limit} calls under way at once, over all the threads and runs that use it. */
    public static Solver concurrent(int limit, Async<Double> function) {
        return in(concurrently(limit, function), 1);
    }

    /** The same, with that many values at each point. */
    public static Solver concurrent(int limit, int outputs, Async<double[]> function) {
        return in(concurrently(limit, function), outputs);
    }

    private static Form concurrently(int limit, Async<?> function) {
        Permits permits = new Permits(Check.between("limit", limit, 1, MAX_CONCURRENCY));
        return new ConcurrentForm(permits, Check.notNull("function", function));
    }

    /** The same solver, which sends a point that fails again, up to that many times, before it gives up there. */
    public Solver retrying(int times) {
        Check.atLeast("times", times, 0);
        return new Solver(new Solving(solving.form(), solving.outputs(), times, solving.counted()));
    }

    /**
     * The same solver, where a point at which it fails, after any retries, counts as a failure of the system. There an
     * event that reads it happens, and a density or a likelihood is zero. Any other quantity counts as 0, and is
     * flagged.
     */
    public Solver countingAsFailure() {
        return new Solver(new Solving(solving.form(), solving.outputs(), solving.retries(), true));
    }

    /** The value at one point, after any retries. A lambda that calls this gets no batches, and sees failures. */
    @Override
    public double apply(double[] point) {
        return withOutputs(1).valuesAt(point)[0];
    }

    @Override
    public double apply(double x) {
        return apply(new double[] {x});
    }

    @Override
    public void apply(double[] point, double[] out) {
        System.arraycopy(withOutputs(out.length).valuesAt(point), 0, out, 0, out.length);
    }

    @Override
    public void apply(double x, double[] out) {
        apply(new double[] {x}, out);
    }

    /** Its form and policy. */
    @Internal
    public Solving solving() {
        return solving;
    }

    /** The same, for a use that needs that many values at each point. */
    @Internal
    public Solving withOutputs(int needed) {
        Check.that(solving.outputs() == needed, "the solver's outputs", "be " + needed + " here", solving.outputs());
        return solving;
    }
}
