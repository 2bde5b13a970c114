package dev.croupier.internal.mixture;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.random.RandomStream;

/** A mixture of points. */
public final class MultivariateMixture extends AbstractMixture<MultivariateDistribution>
        implements MultivariateDistribution {
    private static final long serialVersionUID = 1L;

    public MultivariateMixture(double[] weights, MultivariateDistribution[] components) {
        super(weights, components);
    }

    @Override
    public int getDimension() {
        return components[0].getDimension();
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        return components[0].isDiscrete(coordinate);
    }

    @Override
    public double logDensity(double[] point) {
        return logAverage(component -> component.logDensity(point));
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        choose(random).draw(random, point);
    }
}
