package dev.croupier.internal.problem;

/** One worker's current values of a model's variables. They can be read only while a draw is being evaluated. */
public final class Frame {
    private boolean live;

    void setLive(boolean live) {
        this.live = live;
    }

    /** A variable's place in the frame. */
    public final class Cell {
        private final String name;
        private final int slot;
        private final double[] values;

        Cell(String name, int slot, double[] values) {
            this.name = name;
            this.slot = slot;
            this.values = values;
        }

        public String name() {
            return name;
        }

        /** The current values. */
        public double[] read() {
            if (!live) {
                throw new IllegalStateException("the variable \"" + name + "\" has a value only inside a model's"
                        + " lambdas. To make a distribution depend on it, write val theta by given { normal(" + name
                        + ", 1.0) }, or in Java, m.given(\"theta\", () -> Normal.of(" + name + ".get(), 1))");
            }
            return values;
        }

        int slot() {
            return slot;
        }

        double[] values() {
            return values;
        }
    }
}
