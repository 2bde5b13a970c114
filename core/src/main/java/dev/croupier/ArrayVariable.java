package dev.croupier;

import dev.croupier.internal.problem.Frame;

/** A model's variable that is several numbers. */
public final class ArrayVariable {
    private final Frame.Cell cell;

    ArrayVariable(Frame.Cell cell) {
        this.cell = cell;
    }

    /**
     * Its values in the draw in hand, which it has only inside the model's lambdas. Do not keep or change the array.
     */
    public double[] get() {
        return cell.read();
    }

    /** One of its values in the draw in hand. */
    public double get(int index) {
        return cell.read()[index];
    }

    @Override
    public String toString() {
        return cell.name();
    }
}
