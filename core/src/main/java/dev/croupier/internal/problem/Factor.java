package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.run.Batch;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;

/** Some coordinates of a point, with their share of the target's density. */
public interface Factor extends Serializable {
    /** As for a box: each coordinate takes columns and sums of its own. */
    int MAX_DIMENSION = 100_000;

    /** The factors of a distribution. Under a likelihood, the point may end up far in its tails. */
    static List<Factor> of(Distribution distribution, boolean underLikelihood) {
        Check.between("a distribution's dimension", distribution.getDimension(), 1, MAX_DIMENSION);
        return distribution.factors().stream()
                .<Factor>map(part -> part instanceof Flat flat
                        ? new FlatFactor(flat.getSupport())
                        : ProperFactor.of(part, underLikelihood))
                .toList();
    }

    /** A factor whose distribution depends on earlier coordinates, and is shaped like {@code example}. */
    static Factor conditional(Distribution example) {
        return new ConditionalFactor(of(example, false));
    }

    /** How many of the space's coordinates it takes. */
    int dimension(Space space);

    /** Whether it has finite mass. */
    boolean canBeDrawn();

    /** Whether it can be weighed at a point that it did not draw. */
    DensityKind densityKind();

    /** The range of each coordinate, or null where that depends on other coordinates. */
    List<Support> supports();

    boolean isDiscrete(int coordinate);

    /** Its distribution or range in words. Checkpoints hold them, so they do not change. */
    default String describe() {
        return this instanceof ProperFactor proper
                ? proper.distribution().toString()
                : this instanceof FlatFactor flat ? flat.range().toString() : "given";
    }

    /** Whether {@link #invert} works. */
    default boolean isInvertible() {
        return false;
    }

    /** The coordinate in the cube or the free space that maps to {@code x}, for a factor of one coordinate. */
    default double invert(Space space, double x) {
        throw new UnsupportedOperationException(this + " cannot be inverted");
    }

    /** The free coordinates of its own {@code x}; null if a search can find them one by one. */
    default double[] scoresOf(double[] x) {
        return null;
    }

    /** Whether even its own draws have unequal weights. */
    default boolean hasVaryingWeight() {
        return false;
    }

    Mapper open(Wiring wiring);

    /**
     * What one worker's mapper reads and writes.
     *
     * @param input its coordinates in the space
     * @param x its coordinates of the point
     * @param scratch a column that all the mappers share
     * @param given a conditional factor's distribution in each row
     * @param point all the coordinates of the point, of which those before its own are filled first
     */
    record Wiring(
            Space space,
            double[][] input,
            double[][] x,
            double[] scratch,
            IntFunction<Distribution> given,
            EvaluationErrors faults,
            double[][] point) {
        /** For a factor that stands alone. */
        public Wiring(
                Space space,
                double[][] input,
                double[][] x,
                double[] scratch,
                IntFunction<Distribution> given,
                EvaluationErrors faults) {
            this(space, input, x, scratch, given, faults, x);
        }
    }

    /** Fills the factor's coordinates, and multiplies the weights by its density in the space. */
    @FunctionalInterface
    interface Mapper {
        void map(Batch batch);
    }
}
