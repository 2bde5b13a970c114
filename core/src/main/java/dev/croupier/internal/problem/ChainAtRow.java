package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.columnar.Columnar;
import java.util.AbstractList;
import java.util.List;

/**
 * A Markov chain's prior in one row of a batch, as the product of its elements' conditional distributions. Factor k is
 * made when it is asked for, from element k − 1 as the row then has it; so the row can be filled in as it goes. It has
 * no other use, and holds only until the frame moves.
 */
@SuppressWarnings("serial") // It never leaves its worker.
final class ChainAtRow implements Distribution {
    private final Frame frame;
    private final Prior prior;
    private final double[][] x;
    private final int row;

    ChainAtRow(Frame frame, Prior prior, double[][] x, int row) {
        this.frame = frame;
        this.prior = prior;
        this.x = x;
        this.row = row;
    }

    @Override
    public List<Distribution> factors() {
        return new AbstractList<>() {
            @Override
            public Distribution get(int k) {
                frame.setLive(true);
                try {
                    return k == 0
                            ? prior.given().get()
                            : prior.step().next(k, x[prior.cell().slot() + k - 1][row]);
                } finally {
                    frame.setLive(false);
                }
            }

            @Override
            public int size() {
                return getDimension();
            }
        };
    }

    @Override
    public int getDimension() {
        return prior.example().getDimension();
    }

    @Override
    public Support support(int coordinate) {
        return Support.real();
    }

    @Override
    public int uniformDimension() {
        return 0;
    }

    @Override
    public Columnar columnar(int capacity) {
        throw new UnsupportedOperationException(this + " is drawn an element at a time");
    }

    @Override
    public String toString() {
        return "the chain \"" + prior.cell().name() + "\"";
    }
}
