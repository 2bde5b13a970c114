package dev.croupier.method;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.points.AntitheticPoints;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.points.StratifiedPoints;
import org.jspecify.annotations.Nullable;

/**
 * The uniforms that drive a method. All but the pseudo-random ones are spread more evenly than chance would spread
 * them. They come in independent replicates, whose disagreement is the error bar.
 */
public final class Points {
    private static final Points PSEUDO_RANDOM = new Points("pseudo-random points", null);
    private static final Points SOBOL = new Points("scrambled Sobol points", SobolPoints::of);
    private static final Points ANTITHETIC = new Points("antithetic pairs", (d, n, seed) -> new AntitheticPoints(seed));
    private static final int MAX_STRATA = 1 << 20;

    private final String words;
    private final @Nullable Maker maker;

    @FunctionalInterface
    private interface Maker {
        PointSet make(int dimension, long draws, long seed);
    }

    private Points(String words, @Nullable Maker maker) {
        this.words = words;
        this.maker = maker;
    }

    /** Independent draws. */
    public static Points pseudoRandom() {
        return PSEUDO_RANDOM;
    }

    /**
     * Sobol's sequence under a nested scramble, in 32 replicates (up to 63, to fit a fixed budget). On smooth problems
     * the error falls much faster than 1/√n. Coordinates past the 1,000th are pseudo-random.
     */
    public static Points sobol() {
        return SOBOL;
    }

    /** Each point u is followed by 1 − u, which cancels the part of a function that is odd about the centre. */
    public static Points antithetic() {
        return ANTITHETIC;
    }

    /**
     * Each run of {@code strata} points has one in each of that many equal slices of every coordinate: stratified
     * sampling in one dimension, a Latin hypercube in more. An error bar needs 16 such runs.
     */
    public static Points stratified(int strata) {
        Check.between("strata", strata, 2, MAX_STRATA);
        return new Points(strata + " strata", (d, n, seed) -> new StratifiedPoints(strata, seed));
    }

    @Internal
    public boolean arePseudoRandom() {
        return maker == null;
    }

    /** One randomisation of these points, for that many draws, or 0 if the number is not known. */
    @Internal
    public PointSet randomise(int dimension, long draws, long seed) {
        return maker.make(dimension, draws, seed);
    }

    @Override
    public String toString() {
        return words;
    }
}
