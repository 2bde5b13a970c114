package dev.croupier.internal.smc.move;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * How large each move is, and how often it is made.
 *
 * @param sizes for each kind of move, one for each coordinate or one in all
 * @param shares of the moves, for those kinds that a kernel has
 */
public record Tuning(double[][] sizes, double[] shares) implements Serializable {
    private static final double LONGEST_STEP = 4;

    /** Copies of one state have no spread, so a step is cut by no more than this at a time. */
    private static final double FASTEST_CUT = 16;

    public static Tuning initial(int dimension) {
        double[][] sizes = new double[Move.ALL.length][];
        for (Move move : Move.ALL) {
            boolean one = move.needsMap() && move != Move.AXIS;
            sizes[move.ordinal()] = new double[one ? 1 : dimension];
            Arrays.fill(sizes[move.ordinal()], move == Move.REFRESH ? 1.0 / dimension : move.needsMap() ? 0.5 : 1);
        }
        double[] shares = new double[sizes.length];
        Arrays.fill(shares, 1);
        shares[Move.SITE.ordinal()] = 2;
        return new Tuning(sizes, shares);
    }

    /** Each size's median among tunings that adapted apart. */
    public static Tuning median(List<Tuning> tunings) {
        Tuning median = tunings.get(0).copy();
        double[] each = new double[tunings.size()];
        for (int k = 0; k < median.sizes.length; k++) {
            for (int j = 0; j < median.sizes[k].length; j++) {
                for (int t = 0; t < each.length; t++) {
                    each[t] = tunings.get(t).sizes[k][j];
                }
                Arrays.sort(each);
                median.sizes[k][j] = Math.sqrt(each[each.length / 2]) * Math.sqrt(each[(each.length - 1) / 2]);
            }
        }
        return median;
    }

    public Tuning copy() {
        return new Tuning(Arrays.stream(sizes).map(double[]::clone).toArray(double[][]::new), shares);
    }

    /** The random walk's step in each coordinate: about twice its spread given the others. */
    public double[] steps() {
        return sizes[Move.SITE.ordinal()];
    }

    /** With those steps for the random walks. */
    public Tuning stepping(double[] steps) {
        Tuning next = copy();
        next.sizes[Move.SITE.ordinal()] = steps.clone();
        next.sizes[Move.NON_CENTRED.ordinal()] = steps.clone();
        return next;
    }

    /** With no step far beyond its coordinate's spread, which a rare move would be slow to learn for itself. */
    public Tuning within(double[] spreads) {
        Tuning next = copy();
        for (Move walk : List.of(Move.SITE, Move.NON_CENTRED)) {
            double[] steps = next.sizes[walk.ordinal()];
            Arrays.setAll(steps, j -> Numerics.clamp(LONGEST_STEP * spreads[j], steps[j] / FASTEST_CUT, steps[j]));
        }
        return next;
    }

    public Tuning sharing(double[] next) {
        return new Tuning(sizes, next);
    }

    /** Robbins and Monro's rule, log size += gain · (accepted − wanted), as two factors for each kind. */
    static double[][] factors(double gain) {
        return Arrays.stream(Move.ALL)
                .map(move ->
                        new double[] {Scalars.exp(-gain * move.acceptance), Scalars.exp(gain * (1 - move.acceptance))})
                .toArray(double[][]::new);
    }

    public void write(Writer out) {
        out.table(sizes).reals(shares);
    }

    public static Tuning read(Reader in) {
        Tuning tuning = new Tuning(in.table(), in.reals());
        // This size is a share of the coordinates, and so the length of a loop. A median may round it past 1.
        Reader.require(Arrays.stream(tuning.sizes[Move.REFRESH.ordinal()]).allMatch(size -> size < 2), "a size");
        return tuning;
    }
}
