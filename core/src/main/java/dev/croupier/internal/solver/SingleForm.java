package dev.croupier.internal.solver;

import dev.croupier.function.PointOutputs;
import dev.croupier.internal.execution.CancellationToken;

/** A solver that takes a point at a time, on the worker's thread. */
public record SingleForm(int outputs, PointOutputs function) implements Form {
    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public Answer[] call(double[][] points, CancellationToken cancellation) {
        Answer[] answers = new Answer[points.length];
        for (int i = 0; i < points.length; i++) {
            cancellation.check();
            try {
                double[] values = new double[outputs];
                function.apply(points[i].clone(), values);
                answers[i] = Answer.of(values);
            } catch (Exception thrown) {
                answers[i] = Form.threw(thrown, points[i]);
            }
        }
        return answers;
    }
}
