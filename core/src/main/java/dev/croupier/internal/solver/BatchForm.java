package dev.croupier.internal.solver;

import dev.croupier.Solver;
import dev.croupier.internal.execution.CancellationToken;
import java.util.Arrays;

/** A solver that takes many points at once. A batch that throws is halved until the points at fault stand alone. */
public record BatchForm(int batchSize, Solver.BatchOutputs function) implements Form {
    @Override
    public Answer[] call(double[][] points, CancellationToken cancellation) {
        Answer[] answers = new Answer[points.length];
        for (int from = 0; from < points.length; from += batchSize) {
            call(points, from, Math.min(points.length, from + batchSize), answers, cancellation);
        }
        return answers;
    }

    private void call(double[][] points, int from, int to, Answer[] answers, CancellationToken cancellation) {
        cancellation.check();
        double[][] values;
        try {
            values = function.apply(
                    Arrays.stream(points, from, to).map(double[]::clone).toArray(double[][]::new));
        } catch (Exception thrown) {
            bisect(points, from, to, answers, Form.threw(thrown, points[from]), cancellation);
            return;
        }
        if (values == null || values.length != to - from) {
            throw Form.misshapen(
                    "give a result for each point, here " + (to - from),
                    values == null ? null : values.length,
                    points[from]);
        }
        for (int i = from; i < to; i++) {
            answers[i] = Answer.of(values[i - from] == null ? new double[0] : values[i - from].clone());
        }
    }

    private void bisect(
            double[][] points, int from, int to, Answer[] answers, Answer failure, CancellationToken cancellation) {
        if (to - from == 1) {
            answers[from] = failure;
            return;
        }
        int middle = (from + to) >>> 1;
        call(points, from, middle, answers, cancellation);
        call(points, middle, to, answers, cancellation);
        if (Arrays.stream(answers, from, to).allMatch(answer -> answer.first().thrown() == null)) {
            // No point was at fault, so the halves were a retry.
            answers[from] = answers[from].after(failure);
        }
    }
}
