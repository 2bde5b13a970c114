package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.result.WeightedDraws;
import dev.croupier.result.Weights;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A run's first draws. Immutable: successive reports share the pieces. */
final class KeptDraws implements Serializable {
    static final KeptDraws NONE = new KeptDraws(new double[0][][]);

    private static final long serialVersionUID = 1L;
    private static final int MAX_DRAWS = 1 << 17;
    private static final int MAX_VALUES = 1 << 21;

    /** For each piece, the quantities' columns and then the log weights. */
    private final double[][][] pieces;

    private KeptDraws(double[][][] pieces) {
        this.pieces = pieces;
    }

    /** How many draws of that many quantities are kept. */
    static int limit(int quantities) {
        return Math.min(MAX_DRAWS, Integer.highestOneBit(MAX_VALUES / (quantities + 1)));
    }

    static KeptDraws of(Batch batch, int quantities, int n) {
        if (!batch.substitutes().isEmpty()) {
            return new KeptDraws(batch.substitutes().subList(0, n).toArray(double[][][]::new));
        }
        double[][] piece = new double[quantities + 1][];
        for (int j = 0; j < quantities; j++) {
            piece[j] = Arrays.copyOf(batch.originalValues()[j], n);
        }
        piece[quantities] = new double[n];
        for (int i = 0; i < n; i++) {
            piece[quantities][i] = batch.logFactor() + (batch.isWeighted() ? batch.logWeights()[i] : 0);
        }
        return new KeptDraws(new double[][][] {piece});
    }

    KeptDraws then(KeptDraws later) {
        if (later.pieces.length == 0) {
            return this;
        }
        double[][][] all = Arrays.copyOf(pieces, pieces.length + later.pieces.length);
        System.arraycopy(later.pieces, 0, all, pieces.length, later.pieces.length);
        return new KeptDraws(all);
    }

    WeightedDraws join(List<String> names, Replicates replicates) {
        double[][] columns = new double[names.size()][];
        Arrays.setAll(columns, this::column);
        return new WeightedDraws(names, columns, Weights.ofLogs(column(names.size())), replicates);
    }

    private double[] column(int j) {
        double[] column = new double
                [Arrays.stream(pieces).mapToInt(piece -> piece[j].length).sum()];
        int at = 0;
        for (double[][] piece : pieces) {
            System.arraycopy(piece[j], 0, column, at, piece[j].length);
            at += piece[j].length;
        }
        return column;
    }

    /** Refuses restored draws that are not the first of a run of that many. */
    void check(Layout layout, Plan plan, long draws) {
        int quantities = layout.accumulated().size();
        boolean some = layout.keepsDraws() && draws > 0;
        Reader.require(some == (pieces.length > 0), "the kept draws");
        for (double[][] piece : pieces) {
            double[] logWeights = piece[quantities];
            Reader.require(piece.length == quantities + 1, "the kept draws");
            Reader.require(logWeights.length <= (double) draws * plan.source().keptPerDraw(), "the kept draws");
            Reader.require(Arrays.stream(logWeights).allMatch(log -> log < Double.POSITIVE_INFINITY), "a weight");
            for (int j = 0; j < quantities; j++) {
                Reader.require(piece[j].length == logWeights.length, "the kept draws");
                Reader.require(Arrays.stream(piece[j]).allMatch(Double::isFinite), "a kept draw");
            }
        }
    }

    void write(Writer out) {
        double[][] columns = new double[pieces.length == 0 ? 0 : pieces[0].length][];
        Arrays.setAll(columns, this::column);
        out.table(columns);
    }

    static KeptDraws read(Reader in) {
        double[][] columns = in.table();
        return columns.length == 0 ? NONE : new KeptDraws(new double[][][] {columns});
    }
}
