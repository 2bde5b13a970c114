package dev.croupier.internal.modes;

import dev.croupier.internal.optimise.Mode;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The modes that a search has found, and how often each was found. Maxima with no valley between them, as along a
 * ridge, count as one mode.
 */
public final class ModeCensus {
    /** Log mass below the largest at which a maximum is left out of the mixture. */
    private static final double NEGLIGIBLE = 18;

    /** Log mass below the largest at which another like it would not matter either. */
    private static final double MINOR = 9;

    private final List<Mode> maxima = new ArrayList<>();

    /**
     * For each maximum: the climbs that ended there, the draws that it predicts, and the first maximum on its ridge.
     */
    private final List<Integer> finds = new ArrayList<>();

    private final List<Integer> predicted = new ArrayList<>();
    private final List<Integer> ridges = new ArrayList<>();
    private int climbs;

    public List<Mode> maxima() {
        return List.copyOf(maxima);
    }

    public int climbs() {
        return climbs;
    }

    /** Whether there is a valley between any two maxima, minor ones too. */
    public boolean isMultimodal() {
        return ridges.stream().distinct().count() > 1;
    }

    /** Notes where a climb ended, and returns the maximum's index, which is that of a known one if it is the same. */
    int record(Mode found, boolean counted) {
        climbs++;
        double[] centre = found.shape().centre();
        for (int k = 0; k < maxima.size(); k++) {
            Mode old = maxima.get(k);
            boolean same = old.holds(centre, found.value());
            if (same || found.holds(old.shape().centre(), old.value())) {
                maxima.set(k, same ? old : found);
                finds.set(k, finds.get(k) + (counted ? 1 : 0));
                return k;
            }
        }
        ridges.add(maxima.size());
        maxima.add(found);
        finds.add(1);
        predicted.add(0);
        return maxima.size() - 1;
    }

    void predicts(int maximum, int draws) {
        predicted.set(maximum, draws);
    }

    boolean isAlone(int maximum) {
        return Collections.frequency(ridges, ridges.get(maximum)) == 1;
    }

    /** Notes that two maxima have no valley between them. */
    void join(int one, int other) {
        int from = ridges.get(one);
        int to = ridges.get(other);
        ridges.replaceAll(ridge -> ridge == from ? to : ridge);
    }

    private double maxLogMass() {
        return maxima.stream().mapToDouble(Mode::logMass).max().orElse(Double.NEGATIVE_INFINITY);
    }

    private IntStream major() {
        double top = maxLogMass();
        return IntStream.range(0, maxima.size()).filter(k -> maxima.get(k).logMass() - top > -MINOR);
    }

    /** How many maxima have mass enough to matter. */
    public int majorMaxima() {
        return (int) major().count();
    }

    /** The climbs that ended at each mode that matters, ascending. */
    public int[] finds() {
        return byMode(finds::get);
    }

    /** The same, with the draws whose height each mode predicts, and from which no climb was needed. */
    public int[] support() {
        return byMode(k -> finds.get(k) + predicted.get(k));
    }

    private int[] byMode(IntUnaryOperator count) {
        int[] byRidge = new int[maxima.size()];
        IntStream.range(0, byRidge.length).forEach(k -> byRidge[ridges.get(k)] += count.applyAsInt(k));
        return major().map(ridges::get)
                .distinct()
                .map(ridge -> byRidge[ridge])
                .sorted()
                .toArray();
    }

    /** How many modes matter. */
    public int modes() {
        return finds().length;
    }

    /** The heaviest maxima, up to {@code most}, as components weighted by their masses. */
    public List<MixtureComponent> components(int most) {
        double top = maxLogMass();
        return maxima.stream()
                .filter(mode -> mode.logMass() - top > -NEGLIGIBLE)
                .sorted(Comparator.comparingDouble(mode -> -mode.logMass()))
                .limit(most)
                .map(mode -> new MixtureComponent(mode.shape(), StrictMath.exp(mode.logMass() - top)))
                .toList();
    }
}
