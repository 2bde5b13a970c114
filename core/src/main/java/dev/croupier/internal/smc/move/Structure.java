package dev.croupier.internal.smc.move;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which terms of a model's log density each coordinate has been seen to change. The prior's d terms come first, and
 * then the likelihood's.
 *
 * @param terms for each coordinate, ascending; none if it is to be taken to change them all
 * @param children for each coordinate, how many other coordinates' priors it changes
 */
public record Structure(int[][] terms, int[] children) implements Serializable {
    /** All the lists together may hold about this many terms. */
    private static final int MAX_ENTRIES = 1 << 22;

    /** With nothing known. */
    public static Structure dense(int dimension) {
        return new Structure(new int[dimension][0], new int[dimension]);
    }

    /** Whether a list of terms is known for any coordinate. */
    public boolean isSparse() {
        return Arrays.stream(terms).anyMatch(list -> list.length > 0);
    }

    /** Adds to the terms that coordinate j changes. Only for a copy that is still being made. */
    void note(int j, BitSet changed) {
        int d = terms.length;
        Arrays.stream(terms[j]).forEach(changed::set);
        children[j] = Math.max(children[j], changed.get(Math.min(d, j + 1), d).cardinality());
        terms[j] = changed.cardinality() > Math.max(256, MAX_ENTRIES / d)
                ? new int[0]
                : changed.stream().toArray();
    }

    Structure copy() {
        return new Structure(terms.clone(), children.clone());
    }

    /** With those coordinates taken to change every term. */
    public Structure without(BitSet coordinates) {
        Structure next = copy();
        coordinates.stream().forEach(j -> next.terms[j] = new int[0]);
        return next;
    }

    /** The coordinates, those that bear on most terms first. Ties within a factor of two keep their order. */
    public int[] byInfluence() {
        return IntStream.range(0, terms.length)
                .boxed()
                .sorted(Comparator.comparingInt(
                        j -> terms[j].length == 0 ? 0 : Integer.numberOfLeadingZeros(terms[j].length)))
                .sorted(Comparator.comparing(j -> children[j] < 2))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public void write(Writer out) {
        out.list(List.of(terms), (list, to) -> to.smalls(list)).smalls(children);
    }

    public static Structure read(Reader in) {
        return new Structure(in.list(Reader::smalls).toArray(int[][]::new), in.smalls());
    }
}
