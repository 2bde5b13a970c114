package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.statistics.Accumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The results of a few draws, by which a stored run knows its functions again. They are those of its first 32
 * evaluations. Zeros and constants tell little, so for a tally that has had few other values, they are also those of
 * the next blocks in which it has one.
 */
final class Witnesses {
    private static final int FIRST_EVALUATIONS = 32;

    /** Beyond one block for each tally, the later blocks are at most this share of the run. */
    private static final double MAX_SHARE = 1.0 / 8;

    /** How far another JVM's rounding may move a result, relative to its size. */
    private static final double ROUNDING = 1e-9;

    private static final int PILOT_MARGIN = 16;

    private final long cost;
    private long firstDraws;
    private double[][] first = {};
    private final List<Block> later = new ArrayList<>();

    /** The fingerprint of the very first draw. */
    private double[][] usual = {};

    /** For each tally, how many more blocks of other values are wanted. */
    private int[] wanted = {};

    /** Makes draws again. */
    @FunctionalInterface
    interface Replay {
        Accumulator sums(long from, long to);
    }

    /** The draws {@code from} up to {@code to}, and the fingerprints of some of their tallies. */
    private record Block(long from, long to, int[] tallies, double[][] prints) {}

    /** For draws of that many evaluations each. */
    Witnesses(long cost) {
        this.cost = cost;
    }

    /** Takes note of the block that has just been merged into {@code all}. */
    void observe(Accumulator block, Accumulator all) {
        long to = all.count();
        boolean early = isEarly(to);
        if (early) {
            firstDraws = to;
            first = all.fingerprint();
        }
        if (to == 1) {
            usual = first;
            wanted = new int[usual.length];
            Arrays.fill(wanted, (int) (FIRST_EVALUATIONS / cost / 2));
        } else if (Arrays.stream(wanted).anyMatch(left -> left > 0)) {
            consider(block.fingerprint(), to - block.count(), to, early);
        }
    }

    private boolean isEarly(long draws) {
        return draws == 1 || draws <= FIRST_EVALUATIONS / cost;
    }

    private void consider(double[][] prints, long from, long to, boolean early) {
        long taken = later.stream().mapToLong(each -> each.to() - each.from()).sum();
        boolean affordable = early || (double) (taken + to - from) <= MAX_SHARE * (double) to;
        int[] tallies = new int[wanted.length];
        int count = 0;
        for (int j = 0; j < wanted.length; j++) {
            boolean telling = prints[j][1] != 0 && (prints[j][0] != usual[j][0] || prints[j][1] != usual[j][1]);
            if (telling && wanted[j] > 0 && (affordable || wanted[j] == FIRST_EVALUATIONS / cost / 2)) {
                wanted[j]--;
                tallies[count++] = j;
            }
        }
        if (count > 0 && !early) {
            int[] told = Arrays.copyOf(tallies, count);
            later.add(new Block(
                    from, to, told, Arrays.stream(told).mapToObj(j -> prints[j]).toArray(double[][]::new)));
        }
    }

    /** Whether making the draws again gives what they gave. */
    boolean agreeWith(Replay replay) {
        if (firstDraws > 0) {
            double[][] now = replay.sums(0, firstDraws).fingerprint();
            for (int j = 0; j < first.length; j++) {
                // A large mean must not hide a change in the spread.
                if (!agree(first[j], now[j], 1e-3)) {
                    return false;
                }
            }
        }
        for (Block block : later) {
            double[][] now = replay.sums(block.from(), block.to()).fingerprint();
            for (int k = 0; k < block.tallies().length; k++) {
                if (!agree(block.prints()[k], now[block.tallies()[k]], 1)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** For two triples of log scale, mean and standard error. */
    private static boolean agree(double[] was, double[] now, double meansWeight) {
        double size = meansWeight * Math.abs(was[1]) + (Double.isFinite(was[2]) ? was[2] : 0);
        return isNear(was[0], now[0], 1 + Math.abs(was[0]))
                && isNear(was[1], now[1], size)
                && isNear(was[2], now[2], size);
    }

    private static boolean isNear(double was, double now, double size) {
        return Double.compare(was, now) == 0 || (Double.isFinite(was) && Math.abs(was - now) <= ROUNDING * size);
    }

    void writeFirst(Writer out) {
        out.whole(firstDraws).table(first);
    }

    void restoreFirst(Reader in) {
        firstDraws = in.whole();
        first = in.table();
    }

    void writeLater(Writer out) {
        out.whole(cost).table(usual).smalls(wanted);
        out.list(
                later,
                (block, to) -> to.whole(block.from())
                        .whole(block.to())
                        .smalls(block.tallies())
                        .table(block.prints()));
    }

    /** A file of an earlier release has no later blocks, and gains none. */
    void restoreLater(Reader in) {
        Reader.require(in.whole() == cost, "the cost of a draw");
        usual = in.table();
        wanted = in.smalls();
        later.addAll(in.list(from -> new Block(from.whole(), from.whole(), from.smalls(), from.table())));
    }

    /** Refuses what no run of that many draws and tallies could have written, so that a replay is always short. */
    void check(long draws, int tallies, long warmUpEvaluations) {
        // An earlier release did not store the cost, but its populations were no larger than its pilots.
        Reader.require(
                usual.length > 0 || draws == 0 || cost / PILOT_MARGIN <= Math.max(PILOT_MARGIN, warmUpEvaluations),
                "the cost of a draw");
        boolean none = draws == 0 && firstDraws == 0 && first.length == 0;
        boolean some = firstDraws > 0 && firstDraws <= draws && isEarly(firstDraws) && first.length == tallies;
        Reader.require((none || some) && usual.length == wanted.length, "the first witnesses");
        Reader.require(usual.length == 0 || usual.length == tallies, "the usual values");
        Reader.require(Arrays.stream(usual).allMatch(print -> print.length == 3), "the usual values");
        long last = firstDraws;
        for (Block block : later) {
            boolean inOrder = last <= block.from() && block.from() < block.to() && block.to() <= draws;
            Reader.require(inOrder && Schedule.blockOf(block.from()) == Schedule.blockOf(block.to() - 1), "a witness");
            last = block.to();
        }
    }
}
