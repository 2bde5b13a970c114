package dev.croupier.kernel;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The functions of {@link Columns} for one value, with the same bits. */
public final class Scalars {
    private Scalars() {}

    public static double exp(double x) {
        return StrictMath.exp(x);
    }

    public static double log(double x) {
        return StrictMath.log(x);
    }

    /** The standard normal quantile. */
    public static double normalQuantile(double p) {
        return -Math.sqrt(2) * InverseErfc.value(2 * p);
    }

    /** The standard normal CDF, with small relative error far into the lower tail. */
    public static double normalCdf(double z) {
        return Erfc.value(-z / Math.sqrt(2)) / 2;
    }
}
