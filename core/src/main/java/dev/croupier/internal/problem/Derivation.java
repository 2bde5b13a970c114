package dev.croupier.internal.problem;

import java.util.function.Consumer;

/**
 * The user's rule for a derived value. A batch goes through one prior at a time and then the likelihood, so a value
 * that a prior has read is remembered for its row, with the coordinates that it came from.
 */
final class Derivation {
    private static final int MAX_ROWS = Problem.capacityFor(1);

    private final Consumer<double[]> rule;
    private int inputs;
    /** For each row, null or the inputs and then the values. Null as a whole until a prior reads the value. */
    private double[][] remembered;

    /** A rule that writes the values, and may read the first {@code inputs} coordinates. */
    Derivation(Consumer<double[]> rule, int inputs) {
        this.rule = rule;
        this.inputs = inputs;
    }

    void setInputs(int inputs) {
        this.inputs = inputs;
    }

    /** Writes the values at a row of {@code x}, which is null for a point that belongs to no batch. */
    void fill(double[] values, double[][] x, int row, boolean forPrior) {
        boolean inBatch = x != null && row < MAX_ROWS;
        if (inBatch && remembered != null && isRemembered(x, row)) {
            System.arraycopy(remembered[row], inputs, values, 0, values.length);
            return;
        }
        rule.accept(values);
        if (inBatch && forPrior) {
            remember(values, x, row);
        }
    }

    private boolean isRemembered(double[][] x, int row) {
        double[] entry = remembered[row];
        for (int j = 0; entry != null && j < inputs; j++) {
            if (Double.compare(entry[j], x[j][row]) != 0) {
                return false;
            }
        }
        return entry != null;
    }

    private void remember(double[] values, double[][] x, int row) {
        if (remembered == null) {
            remembered = new double[MAX_ROWS][];
        }
        if (remembered[row] == null) {
            remembered[row] = new double[inputs + values.length];
        }
        for (int j = 0; j < inputs; j++) {
            remembered[row][j] = x[j][row];
        }
        System.arraycopy(values, 0, remembered[row], inputs, values.length);
    }
}
