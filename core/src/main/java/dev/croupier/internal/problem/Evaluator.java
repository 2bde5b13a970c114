package dev.croupier.internal.problem;

import dev.croupier.internal.run.Batch;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** One worker's path from a method's coordinates to weighted values: through the factors, then the user's functions. */
public final class Evaluator {
    /** Excuses no fault. */
    public static final IntPredicate STRICT = row -> false;

    /** Excuses every fault. */
    public static final IntPredicate LENIENT = row -> true;

    private final double[][] input;
    private final double[][] x;
    private final Factor.Mapper[] mappers;
    private final Functions functions;
    private final EvaluationErrors faults;

    Evaluator(Problem problem, Space space, Functions functions) {
        int capacity = problem.layout().capacity();
        this.x = new double[problem.dimension(Space.POINT)][capacity];
        this.input = space == Space.POINT ? x : new double[problem.dimension(space)][capacity];
        this.functions = functions;
        this.faults = new EvaluationErrors(problem, x);
        this.mappers = new Factor.Mapper[problem.factors().size()];
        double[] scratch = new double[capacity];
        int from = 0;
        int slot = 0;
        for (int k = 0; k < mappers.length; k++) {
            Factor factor = problem.factors().get(k);
            int to = from + factor.dimension(space);
            int end = slot + factor.dimension(Space.POINT);
            int first = slot;
            mappers[k] = factor.open(new Factor.Wiring(
                    space,
                    Arrays.copyOfRange(input, from, to),
                    Arrays.copyOfRange(x, slot, end),
                    scratch,
                    row -> functions.given(first, x, row),
                    faults,
                    x));
            from = to;
            slot = end;
        }
    }

    /** The columns for the method to fill before each {@link #evaluate}. */
    public double[][] input() {
        return input;
    }

    /** The points last evaluated, in the user's coordinates. */
    public double[][] points() {
        return x;
    }

    /** Where a method reports what the user's values must not be for it. */
    public EvaluationErrors faults() {
        return faults;
    }

    /** Works out the points, and multiplies the weights by the factors' density in the method's coordinates. */
    public void locate(Batch batch, IntPredicate excused) {
        faults.begin(batch, excused);
        for (Factor.Mapper mapper : mappers) {
            mapper.map(batch);
        }
    }

    /** Multiplies the weights by the target's density in the method's coordinates, and fills in the values. */
    public void evaluate(Batch batch, IntPredicate excused) {
        locate(batch, excused);
        functions.evaluate(x, batch, faults);
    }
}
