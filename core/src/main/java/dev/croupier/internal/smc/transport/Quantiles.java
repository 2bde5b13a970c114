package dev.croupier.internal.smc.transport;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import java.io.Serializable;

/**
 * A distribution on the line, as an increasing map from a standard normal score z to a value. Both directions also
 * write the value's log density to {@code logDensities[j]}.
 */
sealed interface Quantiles extends Serializable permits SplineQuantiles, CountQuantiles {
    double value(double z, double[] logDensities, int j);

    double score(double value, double[] logDensities, int j);

    /** With each value at 1/factor of its score, or as near to that as suits. */
    default Quantiles widened(double factor) {
        return this;
    }

    /** How many numbers were fitted. */
    int parameters();

    void write(Writer out);

    static Quantiles read(Reader in) {
        return in.flag() ? new CountQuantiles(in.real(), in.reals()) : new SplineQuantiles(in.reals(), in.reals());
    }

    /** The k with {@code knots[k] <= x < knots[k + 1]}, for an x within the knots. */
    static int segment(double[] knots, double x) {
        int low = 0;
        int high = knots.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (knots[middle] <= x) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
