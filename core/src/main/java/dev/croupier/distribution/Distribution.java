package dev.croupier.distribution;

import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import java.io.Serializable;
import java.util.List;

/**
 * A probability distribution of any kind: what can be a target, a proposal or a model's variable. All are immutable and
 * safe to share between threads. To add one, implement {@link ContinuousDistribution}, {@link DiscreteDistribution} or
 * {@link MultivariateDistribution}.
 */
public interface Distribution extends Serializable {
    /** The number of coordinates in a draw. */
    int getDimension();

    /** The least interval that holds every draw's {@code coordinate}. */
    Support support(int coordinate);

    /** The joint distribution of {@code n} independent copies of this. */
    default MultivariateDistribution repeated(int n) {
        return Independent.repeat(this, n);
    }

    /** Whether {@code coordinate} takes whole numbers only. */
    @Internal
    default boolean isDiscrete(int coordinate) {
        return false;
    }

    /** Whether draws fill only part of the box of their supports: it has gaps, or coordinates constrain each other. */
    @Internal
    default boolean hasJointConstraint() {
        return false;
    }

    /** What {@code logDensity} gives. */
    @Internal
    default DensityKind densityKind() {
        return DensityKind.NORMALISED;
    }

    /** How many uniforms {@link Columnar#transform} turns into one draw, or 0 if it cannot. */
    @Internal
    int uniformDimension();

    /** The independent parts whose draws, joined in order, make a draw of this; itself alone if it has none. */
    @Internal
    default List<Distribution> factors() {
        return List.of(this);
    }

    /** One thread's view of this distribution, for columns of up to {@code capacity} draws. */
    @Internal
    Columnar columnar(int capacity);
}
