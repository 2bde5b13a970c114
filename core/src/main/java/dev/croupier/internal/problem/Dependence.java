package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.copula.Copula;
import dev.croupier.internal.copula.CopulaDistribution;
import dev.croupier.internal.text.ArrayText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rank correlations that a model declares. Variables that they connect become one multivariate prior, and so one
 * {@link Factor}, at the place of the first. Moving the others up is safe, since they depend on nothing.
 */
public final class Dependence {
    private final List<Prior> priors;
    private final List<String> coordinates;
    private final Runnable requireOpen;
    private final List<Tie> ties = new ArrayList<>();
    /** For a prior, an earlier one of its group: a disjoint-set forest. */
    private final Map<Integer, Integer> parents = new HashMap<>();

    /** One declaration, of the coordinates at these slots. */
    private record Tie(int[] slots, double[][] ranks, double df) {}

    /** The lists are the model's own, which {@link #join} rearranges. */
    Dependence(List<Prior> priors, List<String> coordinates, Runnable requireOpen) {
        this.priors = priors;
        this.coordinates = coordinates;
        this.requireOpen = requireOpen;
    }

    public void correlate(String first, String second, double rank) {
        List<String> names = List.of(Check.notNull("first", first), Check.notNull("second", second));
        Check.that(Math.abs(rank) <= 1, "rank, of " + first + " with " + second + ",", "lie in [-1, 1]", rank);
        for (String name : names) {
            Check.that(slotsOf(name).count() == 1, "each of a pair", "be one number", "the array " + name);
        }
        correlate(names, new double[][] {{1, rank}, {rank, 1}}, Double.POSITIVE_INFINITY);
    }

    /** An array's name stands for all its elements; {@code df} is infinite for a Gaussian copula. */
    public void correlate(List<String> names, double[][] ranks, double df) {
        int[] slots = Check.notNull("names", names).stream()
                .flatMapToInt(this::slotsOf)
                .toArray();
        Check.that(Arrays.stream(slots).distinct().count() == slots.length, "names", "all differ", names);
        ties.add(new Tie(slots, Copula.checked("ranks", ranks, namesAt(slots)), Copula.checkDf(df)));
        for (int slot : slots) {
            int one = groupOf(slots[0]);
            int other = groupOf(slot);
            if (one != other) {
                parents.put(Math.max(one, other), Math.min(one, other));
            }
        }
    }

    private IntStream slotsOf(String name) {
        requireOpen.run();
        int slot = coordinates.indexOf(Check.notNull("each name", name));
        Prior prior = slot >= 0
                ? priors.get(priorAt(slot))
                : priors.stream()
                        .filter(each -> each.cell().name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> Check.failure(
                                "a name to correlate",
                                "be that of a variable declared earlier with a distribution ("
                                        + ArrayText.list(coordinates.size(), coordinates::get) + ")",
                                '"' + name + '"'));
        Check.that(
                !prior.isConditional(),
                "a variable to correlate",
                "have a fixed distribution (inside given { }, use gaussianCopula or studentTCopula)",
                '"' + name + "\", which depends on others");
        prior.example().factors().forEach(part -> CopulaDistribution.checkMarginal(name + ", to be correlated,", part));
        return slot >= 0 ? IntStream.of(slot) : slotsOf(prior);
    }

    private static IntStream slotsOf(Prior prior) {
        int first = prior.cell().slot();
        return IntStream.range(first, first + prior.example().getDimension());
    }

    private List<String> namesAt(int[] slots) {
        return Arrays.stream(slots).mapToObj(coordinates::get).toList();
    }

    private int priorAt(int slot) {
        int k = priors.size() - 1;
        while (priors.get(k).cell().slot() > slot) {
            k--;
        }
        return k;
    }

    private int groupOf(int slot) {
        return root(priorAt(slot));
    }

    private int root(int prior) {
        int k = prior;
        while (parents.containsKey(k)) {
            k = parents.get(k);
        }
        return k;
    }

    /** Replaces each group's priors by their joint one, once everything has been declared. */
    void join(Frame frame) {
        if (ties.isEmpty()) {
            return;
        }
        Map<Integer, List<Prior>> groups = new LinkedHashMap<>();
        for (int k = 0; k < priors.size(); k++) {
            groups.computeIfAbsent(root(k), first -> new ArrayList<>()).add(priors.get(k));
        }
        Map<Integer, List<Tie>> declared = new HashMap<>();
        ties.forEach(tie -> declared.computeIfAbsent(groupOf(tie.slots()[0]), first -> new ArrayList<>())
                .add(tie));
        List<Prior> joined = new ArrayList<>();
        groups.forEach((first, members) ->
                joined.add(declared.containsKey(first) ? joint(members, declared.get(first)) : members.get(0)));
        int[] order = groups.values().stream()
                .flatMap(List::stream)
                .flatMapToInt(Dependence::slotsOf)
                .toArray();
        List<String> names = namesAt(order);
        int[] places = new int[order.length];
        for (int j = 0; j < order.length; j++) {
            coordinates.set(j, names.get(j));
            places[order[j]] = j;
        }
        frame.renumber(places);
        priors.clear();
        priors.addAll(joined);
    }

    private Prior joint(List<Prior> members, List<Tie> declared) {
        int[] slots = members.stream().flatMapToInt(Dependence::slotsOf).toArray();
        Check.between("the number of dependent variables", slots.length, 2, Copula.MAX_DIMENSION);
        List<String> names = namesAt(slots);
        String group = ArrayText.list(names.size(), names::get);
        double df = declared.get(0).df();
        double[][] ranks = new double[slots.length][slots.length];
        boolean[][] stated = new boolean[slots.length][slots.length];
        for (Tie tie : declared) {
            Check.that(tie.df() == df, "df", "be the same (" + df + ") throughout " + group, tie.df());
            int[] at = Arrays.stream(tie.slots())
                    .map(slot -> Arrays.binarySearch(slots, slot))
                    .toArray();
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j < at.length; j++) {
                    double rank = tie.ranks()[i][j];
                    if (stated[at[i]][at[j]] && ranks[at[i]][at[j]] != rank) {
                        throw Check.failure(
                                "the rank correlation of " + names.get(at[i]) + " with " + names.get(at[j]),
                                "have one value",
                                ranks[at[i]][at[j]] + " and then " + rank);
                    }
                    stated[at[i]][at[j]] = true;
                    ranks[at[i]][at[j]] = rank;
                }
            }
        }
        for (int i = 0; i < slots.length; i++) {
            // Under a t copula, even a variable with no correlation has its extremes with the others.
            Check.that(
                    stated[i][i] || df == Double.POSITIVE_INFINITY,
                    "a t copula",
                    "take in all of an array or none of it",
                    "without " + names.get(i));
            ranks[i][i] = 1;
        }
        List<Distribution> marginals = members.stream()
                .flatMap(member -> member.example().factors().stream())
                .toList();
        Distribution joint = new CopulaDistribution(Copula.byRank(df, ranks, names), marginals);
        return new Prior(members.stream().map(Prior::cell).toList(), joint, null, null);
    }
}
