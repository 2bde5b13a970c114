package dev.croupier.internal.likelihood;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.internal.kernel.Reductions;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;

/**
 * The code that is copied for each class of {@link Observations}' function, so that the compiler sees through the
 * distributions and allocates none. It must not use lambdas or nested classes.
 */
final class ObservationLoopTemplate implements DoubleSupplier, TermWriter {
    private final Data data;
    private final IntFunction<? extends Distribution> distribution;
    private final SharedParameters shared = new SharedParameters();
    private final SharedParameters.First first = shared.new First();

    /** Summed afterwards: a running sum would go through memory at every datum, if the loop held a call. */
    private final double[] terms;

    ObservationLoopTemplate(Data data, IntFunction<? extends Distribution> distribution) {
        this.data = data;
        this.distribution = distribution;
        this.terms = new double[data.size()];
    }

    @Override
    public double getAsDouble() {
        if (terms.length == 0) {
            return 0;
        }
        if (data.areCounts()) {
            DiscreteDistribution law = (DiscreteDistribution) distribution.apply(0);
            double term = law.plainLogDensity(data, 0, first);
            terms[0] = Double.isFinite(term) ? term : law.logDensity(data.count(0));
            ofCounts(data, distribution, shared, terms);
        } else {
            ContinuousDistribution law = (ContinuousDistribution) distribution.apply(0);
            double term = law.plainLogDensity(data, 0, first);
            terms[0] = Double.isFinite(term) ? term : law.logDensity(data.value(0));
            ofValues(data, distribution, shared, terms);
        }
        return Reductions.sum(terms, terms.length);
    }

    @Override
    public double write(double[] out, int start) {
        double sum = getAsDouble();
        System.arraycopy(terms, 0, out, start, terms.length);
        return sum;
    }

    private static void ofCounts(
            Data data, IntFunction<? extends Distribution> distribution, SharedParameters shared, double[] terms) {
        for (int i = 1; i < terms.length; i++) {
            DiscreteDistribution law = (DiscreteDistribution) distribution.apply(i);
            double term = law.plainLogDensity(data, i, shared);
            terms[i] = Double.isFinite(term) ? term : law.logDensity(data.count(i));
        }
    }

    private static void ofValues(
            Data data, IntFunction<? extends Distribution> distribution, SharedParameters shared, double[] terms) {
        for (int i = 1; i < terms.length; i++) {
            ContinuousDistribution law = (ContinuousDistribution) distribution.apply(i);
            double term = law.plainLogDensity(data, i, shared);
            terms[i] = Double.isFinite(term) ? term : law.logDensity(data.value(i));
        }
    }
}
