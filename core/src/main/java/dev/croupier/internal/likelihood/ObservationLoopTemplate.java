package dev.croupier.internal.likelihood;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Normal;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;

/**
 * The code that is copied for each class of {@link Observations}' function, so that the compiler sees through the
 * distributions and allocates none. It must not use lambdas or nested classes.
 */
final class ObservationLoopTemplate implements DoubleSupplier, TermWriter {
    /** The product of two numbers between this and its reciprocal is well in range. */
    private static final double SMALL = 1e-100;

    // One of the two is null.
    private final double[] values;
    private final long[] counts;

    private final IntFunction<? extends Distribution> distribution;

    ObservationLoopTemplate(double[] values, long[] counts, IntFunction<? extends Distribution> distribution) {
        this.values = values;
        this.counts = counts;
        this.distribution = distribution;
    }

    @Override
    public double getAsDouble() {
        return values == null ? ofCounts() : ofValues();
    }

    @Override
    public double write(double[] out, int start) {
        return values == null ? writeCounts(out, start) : writeValues(out, start);
    }

    private double writeCounts(double[] out, int start) {
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            out[start + i] = ((DiscreteDistribution) distribution.apply(i)).logDensity(counts[i]);
            sum += out[start + i];
        }
        return sum;
    }

    /** Neighbouring normal data often share their standard deviation, and so its log. */
    private double writeValues(double[] out, int start) {
        double sum = 0;
        double sd = 1;
        double constant = Numerics.LOG_ROOT_2PI;
        for (int i = 0; i < values.length; i++) {
            Distribution law = distribution.apply(i);
            if (law instanceof Normal normal) {
                if (normal.sd() != sd) {
                    sd = normal.sd();
                    constant = Scalars.log(sd) + Numerics.LOG_ROOT_2PI;
                }
                double z = (values[i] - normal.mean()) / sd;
                out[start + i] = -0.5 * z * z - constant;
            } else {
                out[start + i] = ((ContinuousDistribution) law).logDensity(values[i]);
            }
            sum += out[start + i];
        }
        return sum;
    }

    private double ofCounts() {
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            sum += ((DiscreteDistribution) distribution.apply(i)).logDensity(counts[i]);
        }
        return sum;
    }

    /** Most data are normal, and most of a normal's time goes on log sd: so one log serves a product of many. */
    private double ofValues() {
        double sum = 0;
        double sds = 1;
        for (int i = 0; i < values.length; i++) {
            Distribution law = distribution.apply(i);
            if (law instanceof Normal normal && isModerate(normal.sd())) {
                double z = (values[i] - normal.mean()) / normal.sd();
                sum -= 0.5 * z * z + Numerics.LOG_ROOT_2PI;
                sds *= normal.sd();
                if (!isModerate(sds)) {
                    sum -= Scalars.log(sds);
                    sds = 1;
                }
            } else {
                sum += ((ContinuousDistribution) law).logDensity(values[i]);
            }
        }
        return sum - Scalars.log(sds);
    }

    private static boolean isModerate(double x) {
        return x > SMALL && x < 1 / SMALL;
    }
}
