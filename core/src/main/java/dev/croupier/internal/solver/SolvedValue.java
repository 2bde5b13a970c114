package dev.croupier.internal.solver;

import dev.croupier.internal.execution.CancellationToken;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** One worker's copy of a model's value that a solver works out. A batch's rows are solved ahead, in one call. */
public final class SolvedValue {
    private final String name;
    private final Solving solver;
    private final Supplier<double[]> inputs;
    private final Shared shared;
    private final Map<Integer, double[]> asked = new LinkedHashMap<>();
    private final Map<Integer, Solved> rows = new HashMap<>();

    private record Solved(double[] point, Answer answer) {}

    /** What all the copies have in common, even if the model's block makes a new solver each time that it runs. */
    public static final class Shared implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Permits permits;
        private final HashMap<String, double[]> examples = new HashMap<>();

        public Shared(Solving first) {
            permits = first.form() instanceof ConcurrentForm form ? form.permits() : null;
        }
    }

    /** Thrown to whatever reads the value at a point that counts as a failure. */
    private static final class Counted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Counted(String name) {
            super(
                    "the solver for \"" + name + "\" failed, which a prior cannot count as a failure",
                    null,
                    false,
                    false);
        }
    }

    public SolvedValue(String name, Solving solver, Supplier<double[]> inputs, Shared shared) {
        this.name = name;
        this.inputs = inputs;
        this.shared = shared;
        this.solver = solver.form() instanceof ConcurrentForm form && shared.permits != null
                ? new Solving(
                        new ConcurrentForm(shared.permits, form.function()),
                        solver.outputs(),
                        solver.retries(),
                        solver.counted())
                : solver;
    }

    public Solving solver() {
        return solver;
    }

    /** Notes the inputs of the draw in hand, which is that row, for {@link #solveAsked}. */
    public void ask(int row) {
        double[] point = inputs.get().clone();
        if (answerAt(row, point) == null) {
            asked.put(row, point);
        }
    }

    public void solveAsked(CancellationToken cancellation) {
        Integer[] at = asked.keySet().toArray(Integer[]::new);
        double[][] points = asked.values().toArray(double[][]::new);
        asked.clear();
        Answer[] answers = Lockstep.solve(name, solver, points, cancellation);
        for (int k = 0; k < at.length; k++) {
            rows.put(at[k], new Solved(points[k], answers[k]));
        }
    }

    /** Drops the batch's answers, so that no task depends on the one before. */
    public void forget() {
        asked.clear();
        rows.clear();
    }

    private Answer answerAt(int row, double[] point) {
        Solved solved = rows.get(row);
        return solved != null && Arrays.equals(solved.point(), point) ? solved.answer() : null;
    }

    /** Writes the values of the draw in hand. If they were not solved ahead, {@code keep} saves them for the batch. */
    public void fill(double[] values, int row, boolean keep) {
        double[] point = inputs.get().clone();
        Answer answer = answerAt(row, point);
        if (answer == null) {
            answer = solveAlone(point);
            if (keep) {
                rows.put(row, new Solved(point, answer));
            }
        }
        System.arraycopy(valuesOf(answer), 0, values, 0, values.length);
    }

    /** The same while the model is being declared, which every copy is at the same few points. */
    public void fillExample(double[] values) {
        double[] point = inputs.get().clone();
        synchronized (shared) {
            double[] known =
                    shared.examples.computeIfAbsent(Arrays.toString(point), key -> valuesOf(solveAlone(point)));
            System.arraycopy(known, 0, values, 0, values.length);
        }
    }

    private Answer solveAlone(double[] point) {
        return Lockstep.solve(name, solver, new double[][] {point}, new CancellationToken())[0];
    }

    private double[] valuesOf(Answer answer) {
        if (solver.counted() && answer.failed()) {
            throw new Counted(name);
        }
        if (answer.thrown() != null) {
            throw new Solving.Thrown(answer.thrown());
        }
        return answer.values();
    }

    /** A lambda's value; or {@code otherwise}, if it reads a solved value at a point that counts as a failure. */
    public static double orElse(DoubleSupplier lambda, DoubleSupplier otherwise) {
        try {
            return lambda.getAsDouble();
        } catch (Counted failure) {
            return otherwise.getAsDouble();
        }
    }
}
