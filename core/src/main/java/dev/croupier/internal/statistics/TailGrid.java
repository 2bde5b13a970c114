package dev.croupier.internal.statistics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import java.io.Serializable;
import java.util.stream.DoubleStream;

/** Where the next draws are to be counted: the quantile as it is known so far, and the edges of cells around it. */
public final class TailGrid implements Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * Edge j lies SPREAD·sinh(j/PER_UNIT) standard errors from the quantile, in log odds. So cells are a tenth of a
     * standard error wide in the middle, and the last edge is 41 of them out.
     */
    private static final int EDGES_EACH_SIDE = 64;

    private static final double PER_UNIT = 16;
    private static final double SPREAD = 1.5;

    private final double level;
    private final double tieShare;
    private final double[] edges;

    private TailGrid(double level, double tieShare, double[] edges) {
        this.level = level;
        this.tieShare = tieShare;
        this.edges = edges;
    }

    /** With no cells: enough to work out {@link #beyond}. */
    static TailGrid at(TailCurve curve) {
        return new TailGrid(curve.quantile(), curve.tieShare(), new double[0]);
    }

    /** Around a curve's quantile, whose tail probability has that relative error. */
    static TailGrid around(TailCurve curve, double share, double relativeError) {
        double error = relativeError < 1 - share ? relativeError / (1 - share) : 1;
        DoubleStream.Builder edges = DoubleStream.builder();
        for (int j = -EDGES_EACH_SIDE; j <= EDGES_EACH_SIDE; j++) {
            double odds = share / (1 - share) * StrictMath.exp(error * SPREAD * StrictMath.sinh(j / PER_UNIT));
            curve.addEdges(odds / (1 + odds), edges);
        }
        return new TailGrid(
                curve.quantile(),
                curve.tieShare(),
                edges.build().sorted().distinct().toArray());
    }

    double level() {
        return level;
    }

    /** The indicator of the tail. An atom at the level counts by the part that gives the tail its probability. */
    double beyond(double y) {
        return y > level ? 1 : y == level ? tieShare : 0;
    }

    int cells() {
        return edges.length + 1;
    }

    /** Cell k holds what is above edge k − 1 and not above edge k. */
    int cellOf(double y) {
        int high = edges.length - 1;
        if (high < 0 || y <= edges[0]) {
            return 0;
        }
        if (y > edges[high]) {
            return high + 1;
        }
        int low = 0;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (y > edges[middle]) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    void write(Writer out) {
        out.real(level).real(tieShare).reals(edges);
    }

    static TailGrid read(Reader in) {
        TailGrid grid = new TailGrid(in.real(), in.real(), in.reals());
        for (int k = 1; k < grid.edges.length; k++) {
            Reader.require(grid.edges[k - 1] <= grid.edges[k], "a grid");
        }
        return grid;
    }
}
