package dev.croupier.internal.smc.move;

import dev.croupier.internal.smc.transport.TransportMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sets of coordinates that share no term, by greedy colouring, so that one evaluation moves a whole set (chromatic
 * sampling; Gonzalez and others, 2011). Different arrays never share a colour: one is often an index into another, and
 * no perturbation would show all that it can reach.
 */
public final class Colouring {
    /** The colours in the order visited; those of many coordinates come twice. */
    final int[][] cycle;

    // For each coordinate, the terms that it changes.
    final int[][] priorTerms;
    final int[][] likelihoodTerms;
    final int[][] referenceTerms;

    /** For the target; and for a reference's terms too, unless that is null. */
    public Colouring(Structure structure, int[] variables, TransportMap reference) {
        int d = variables.length;
        priorTerms = new int[d][];
        likelihoodTerms = new int[d][];
        referenceTerms = reference == null ? new int[d][0] : dependants(reference);
        List<List<Integer>> colours = new ArrayList<>();
        List<BitSet> taken = new ArrayList<>();
        List<int[]> alone = new ArrayList<>();
        for (int j = 0; j < d; j++) {
            int[] terms = structure.terms()[j];
            if (terms.length == 0 || (reference != null && reference.isRotated())) {
                alone.add(new int[] {j});
                continue;
            }
            priorTerms[j] = Arrays.stream(terms).filter(t -> t < d).toArray();
            likelihoodTerms[j] =
                    Arrays.stream(terms).filter(t -> t >= d).map(t -> t - d).toArray();
            int[] all = IntStream.concat(
                            Arrays.stream(referenceTerms[j]),
                            Arrays.stream(terms).map(t -> t + d))
                    .toArray();
            int c = 0;
            while (c < colours.size()
                    && (variables[colours.get(c).get(0)] != variables[j]
                            || Arrays.stream(all).anyMatch(taken.get(c)::get))) {
                c++;
            }
            if (c == colours.size()) {
                colours.add(new ArrayList<>());
                taken.add(new BitSet());
            }
            colours.get(c).add(j);
            Arrays.stream(all).forEach(taken.get(c)::set);
        }
        List<int[]> sets = new ArrayList<>(alone);
        colours.forEach(colour -> sets.add(colour.stream().mapToInt(j -> j).toArray()));
        sets.addAll(0, sets.stream().filter(set -> set.length > 2 * sets.size()).toList());
        cycle = sets.toArray(int[][]::new);
    }

    /** How many moves it takes to visit every coordinate. */
    public int sweep() {
        return cycle.length;
    }

    /** For each coordinate, the map's terms that depend on it. */
    static int[][] dependants(TransportMap map) {
        int[][] parents = map.parents();
        IntStream.Builder[] lists = new IntStream.Builder[parents.length];
        Arrays.setAll(lists, j -> IntStream.builder().add(j));
        for (int j = 0; j < parents.length; j++) {
            for (int parent : parents[j]) {
                lists[parent].add(j);
            }
        }
        return Arrays.stream(lists).map(list -> list.build().toArray()).toArray(int[][]::new);
    }
}
