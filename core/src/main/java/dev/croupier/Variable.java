package dev.croupier;

import dev.croupier.internal.problem.Frame;

/** A model's variable that is one number. */
public final class Variable {
    private final Frame.Cell cell;

    Variable(Frame.Cell cell) {
        this.cell = cell;
    }

    /** Its value in the draw in hand. It has one only inside the model's lambdas. */
    public double get() {
        return cell.read()[0];
    }

    @Override
    public String toString() {
        return cell.name();
    }
}
