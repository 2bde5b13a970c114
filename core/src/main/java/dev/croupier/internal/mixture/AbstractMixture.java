package dev.croupier.internal.mixture;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.table.GuideTable;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** What mixtures of every kind share: the components of positive weight, and the choice among them. */
public abstract class AbstractMixture<D extends Distribution> implements Distribution, HasMoments {
    private static final long serialVersionUID = 1L;

    public final D[] components;
    final double[] weights;
    public final double[] logWeights;
    final GuideTable choice;
    private final boolean hasDensity;

    AbstractMixture(double[] given, D[] all) {
        double[] checked = GuideTable.checkedWeights(given);
        if (Check.notNull("components", all).length != checked.length) {
            throw Check.failure("weights", "number one for each of the " + all.length + " components", checked.length);
        }
        D[] kept = all.clone();
        int count = 0;
        double total = 0;
        boolean normalised = true;
        for (int k = 0; k < all.length; k++) {
            checkAlike(all[0], Check.notNull("each component", all[k]));
            if (checked[k] > 0) {
                total += checked[k];
                normalised &= all[k].densityKind() == DensityKind.NORMALISED;
                checked[count] = checked[k];
                kept[count++] = all[k];
            }
        }
        components = Arrays.copyOf(kept, count);
        choice = new GuideTable(Arrays.copyOf(checked, count));
        weights = new double[count];
        logWeights = new double[count];
        for (int k = 0; k < count; k++) {
            weights[k] = checked[k] / total;
            logWeights[k] = Scalars.log(weights[k]);
        }
        hasDensity = normalised;
    }

    private static void checkAlike(Distribution first, Distribution other) {
        if (other.getDimension() != first.getDimension()) {
            throw Check.failure("each component", "have dimension " + first.getDimension() + " like the first", other);
        }
        for (int j = 0; j < first.getDimension(); j++) {
            Check.that(
                    other.isDiscrete(j) == first.isDiscrete(j),
                    "each component",
                    "be discrete in the same coordinates as the first",
                    other);
        }
    }

    final D choose(RandomStream random) {
        return components[choice.quantile(random.nextUniform())];
    }

    final void requireDensity() {
        if (!hasDensity) {
            throw new UnsupportedOperationException(this + " has no density: each component needs a normalised one");
        }
    }

    /** The weighted mean of a probability. */
    final double average(ToDoubleFunction<D> probability) {
        double sum = 0;
        double total = 0;
        for (int k = 0; k < components.length; k++) {
            sum += weights[k] * probability.applyAsDouble(components[k]);
            total += weights[k];
        }
        return sum / total;
    }

    /** The log of the weighted mean of the components' densities. */
    final double logAverage(ToDoubleFunction<D> logDensity) {
        requireDensity();
        double sum = logWeights[0] + logDensity.applyAsDouble(components[0]);
        for (int k = 1; k < components.length; k++) {
            sum = Numerics.logSum(sum, logWeights[k] + logDensity.applyAsDouble(components[k]));
        }
        return sum;
    }

    @Override
    public Support support(int coordinate) {
        double lower = POSITIVE_INFINITY;
        double upper = NEGATIVE_INFINITY;
        for (D component : components) {
            Support support = component.support(coordinate);
            lower = Math.min(lower, support.getLower());
            upper = Math.max(upper, support.getUpper());
        }
        return new Support(lower, upper);
    }

    @Override
    public DensityKind densityKind() {
        return hasDensity ? DensityKind.NORMALISED : DensityKind.NONE;
    }

    @Override
    public int uniformDimension() {
        int most = 0;
        for (D component : components) {
            int uniforms = component.uniformDimension();
            if (uniforms == 0) {
                return 0;
            }
            most = Math.max(most, uniforms);
        }
        return most;
    }

    @Override
    public Columnar columnar(int capacity) {
        return new MixtureColumnar(this, capacity);
    }

    @Override
    public Moments moments(int coordinate) {
        return Moments.ofMixture(
                weights,
                Arrays.stream(components)
                        .map(component -> Moments.of(component, coordinate))
                        .toArray(Moments[]::new));
    }

    @Override
    public String toString() {
        return "mixture(" + ArrayText.list(components.length, k -> weights[k] + " to " + components[k]) + ")";
    }
}
