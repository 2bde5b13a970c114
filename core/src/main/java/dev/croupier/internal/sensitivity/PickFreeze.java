package dev.croupier.internal.sensitivity;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.sensitivity.Inputs.Input;
import dev.croupier.result.Estimate;
import java.util.List;

/**
 * Saltelli's (2002) design. A draw evaluates the output at two independent points, a and b, and for each input at a
 * with that input taken from b, which gives c. Its terms are Jansen's (1999):
 *
 * <pre>
 * variance      (b − a)²/2
 * total         (c − a)²/2
 * first order   (b − a)²/2 − (b − c)²/2
 * </pre>
 *
 * Only differences appear, so the output's mean costs no accuracy; and the indices of an input that does nothing, or
 * everything, come out exactly.
 *
 * @param output the model's column
 * @param points null for pseudo-random ones
 */
record PickFreeze(Problem model, int output, List<Input> inputs, PointSet points) implements Source {
    private static final int A = 0;
    private static final int B = 1;

    @Override
    public Filler open(Workspace workspace) {
        return new Worker(workspace);
    }

    @Override
    public List<Estimate> conclude(List<Estimate> means) {
        return SobolIndices.of(means);
    }

    private final class Worker implements Filler {
        private final int capacity = model.layout().capacity();
        private final int dimension = model.dimension(Space.CUBE);
        private final Batch evaluated = model.layout().newBatch();

        /** The coordinates of a and b by turns, which gives the first inputs the most even ones in both. */
        private final double[][] uniforms = new double[2 * dimension][capacity];

        private final double[] a = new double[capacity];
        private final double[] b = new double[capacity];
        private final Evaluator evaluator;

        Worker(Workspace workspace) {
            evaluator = model.evaluator(Space.CUBE, workspace);
        }

        @Override
        public void fill(Batch batch) {
            int n = batch.size();
            if (points == null) {
                for (double[] column : uniforms) {
                    batch.random().fillUniform(column, 0, n);
                }
            } else {
                points.fill(batch.start(), n, uniforms, batch.random());
            }
            long streamOfA = batch.random().nextLong();
            long streamOfB = batch.random().nextLong();
            for (int j = 0; j < dimension; j++) {
                take(B, j, n);
            }
            System.arraycopy(evaluate(batch, streamOfB), 0, b, 0, n);
            for (int j = 0; j < dimension; j++) {
                take(A, j, n);
            }
            System.arraycopy(evaluate(batch, streamOfA), 0, a, 0, n);
            double[][] terms = batch.values();
            for (int i = 0; i < n; i++) {
                terms[2 * inputs.size()][i] = (b[i] - a[i]) * (b[i] - a[i]) / 2;
            }
            for (int k = 0; k < inputs.size(); k++) {
                Input input = inputs.get(k);
                input.uniforms().forEach(j -> take(B, j, n));
                double[] c = evaluate(batch, input.stream() ? streamOfB : streamOfA);
                input.uniforms().forEach(j -> take(A, j, n));
                for (int i = 0; i < n; i++) {
                    double change = c[i] - a[i];
                    terms[2 * k][i] = change * ((b[i] - a[i]) - change / 2);
                    terms[2 * k + 1][i] = change * change / 2;
                }
            }
        }

        private void take(int point, int coordinate, int n) {
            System.arraycopy(uniforms[2 * coordinate + point], 0, evaluator.input()[coordinate], 0, n);
        }

        private double[] evaluate(Batch batch, long stream) {
            evaluated.begin(batch.start(), batch.size());
            evaluated.giveEachRowAStream(stream);
            evaluator.evaluate(evaluated, Evaluator.STRICT);
            double[] values = evaluated.values()[output];
            for (int i = 0; i < batch.size(); i++) {
                if (Math.abs(values[i]) > SobolIndices.MAX_OUTPUT) {
                    evaluator.faults().returned(i, "the output", values[i], "be within ±1e140, to be squared");
                }
            }
            return values;
        }
    }
}
