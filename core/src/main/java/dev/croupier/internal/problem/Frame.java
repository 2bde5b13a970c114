package dev.croupier.internal.problem;

import dev.croupier.internal.solver.SolvedValue;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One worker's current values of a model's variables. They can be read only while a draw is being evaluated. */
public final class Frame {
    private final List<Cell> cells = new ArrayList<>();
    private boolean live;
    private double[][] x;
    private int row;
    private long version;
    private boolean inPrior;
    /** Null while the density is being worked out, which must be a function of the variables alone. */
    private RandomStream random;

    private String deriving;

    /** A fault of the model as written, and not of one draw: no method may excuse it. */
    static final class Misuse extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        Misuse(String message) {
            super(message);
        }
    }

    /** Moves coordinate j to {@code places[j]}, before any point is evaluated. */
    void renumber(int[] places) {
        for (Cell cell : cells) {
            if (cell.derivation == null) {
                cell.slot = places[cell.slot];
            } else {
                cell.slot = Arrays.stream(places, 0, cell.slot).max().orElse(-1) + 1;
                cell.derivation.setInputs(cell.slot);
            }
        }
    }

    void setLive(boolean live) {
        this.live = live;
    }

    /**
     * Notes that the variables have changed, so that derived values are out of date.
     *
     * @param points the columns that hold the new values in row {@code at}; null if there are none
     * @param forPrior whether a prior is wanted next, and not the likelihood
     */
    void moveTo(double[][] points, int at, boolean forPrior) {
        x = points;
        row = at;
        inPrior = forPrior;
        random = null;
        version++;
    }

    /** Writes a solved value for the draw in hand. */
    void fill(SolvedValue solved, double[] values) {
        if (x == null) {
            solved.fillExample(values);
        } else {
            solved.fill(values, row, inPrior);
        }
    }

    /** Lets the lambdas use a stream until the next move. */
    void allow(RandomStream stream) {
        random = stream;
    }

    RandomStream random() {
        if (!live) {
            throw new Misuse("random can be used only inside a model's lambdas, as in"
                    + " val next by derived { normal(mu, sigma).draw(random) }");
        }
        if (random == null) {
            throw new Misuse((inPrior ? "a prior" : "a likelihood") + " must not depend on random, but "
                    + (deriving == null ? "uses it" : "reads \"" + deriving + "\", which uses it")
                    + ". Declare what is drawn as a variable, with given { } if need be");
        }
        return random;
    }

    /** The place in the frame of a variable, or of a derived value. */
    public final class Cell {
        private final String name;
        private int slot;
        private final double[] values;
        /** Null for a variable. */
        private final Derivation derivation;

        private long derivedAt = -1;

        Cell(String name, int slot, double[] values, Derivation derivation) {
            this.name = name;
            this.slot = slot;
            this.values = values;
            this.derivation = derivation;
            cells.add(this);
        }

        public String name() {
            return name;
        }

        /** The current values. A derived value is worked out when it is first read. */
        public double[] read() {
            if (!live) {
                throw new IllegalStateException("the variable \"" + name + "\" has a value only inside a model's"
                        + " lambdas. To make a distribution depend on it, write val theta by given { normal(" + name
                        + ", 1.0) }, or in Java, m.given(\"theta\", () -> Normal.of(" + name + ".get(), 1))");
            }
            if (derivation != null && derivedAt != version) {
                derive();
            }
            return values;
        }

        private void derive() {
            String outer = deriving;
            deriving = name;
            try {
                derivation.fill(values, x, row, inPrior);
                derivedAt = version;
            } finally {
                deriving = outer;
            }
        }

        /** How many coordinates were declared before it. */
        int slot() {
            return slot;
        }

        double[] values() {
            return values;
        }
    }
}
