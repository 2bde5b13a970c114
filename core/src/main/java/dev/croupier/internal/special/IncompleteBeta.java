package dev.croupier.internal.special;

import dev.croupier.internal.kernel.Scalars;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The regularised incomplete beta function. Moderate shapes take the continued fraction 26.5.8 of Abramowitz and Stegun
 * (1964), good to ten digits or more there and up to ten times as quick as Commons Numbers, which does the rest.
 */
final class IncompleteBeta {
    private static final double MIN_SHAPE = 0.1;
    private static final double MODERATE = 5000;
    private static final double FEW = 50;
    private static final int MAX_TERMS = 200;

    private IncompleteBeta() {}

    /** A tail of Beta(a, b) at x, given y = 1 - x too, of which the smaller is trusted, and log B(a, b). */
    static double tail(double a, double b, double logBeta, double x, double y, boolean upper) {
        if (Double.isNaN(x + y)) {
            return Double.NaN;
        }
        double least = Math.min(a, b);
        if (least >= MIN_SHAPE && a + b <= MODERATE) {
            double power = Scalars.exp(a * Scalars.log(x) + b * Scalars.log(y) - logBeta);
            boolean mirrored = x * (a + b + 2) > a + 1;
            double near = power * (mirrored ? fraction(b, a, y) : fraction(a, b, x));
            return upper == mirrored ? near : 1 - near;
        }
        if (least > Saddlepoint.LARGE) {
            return Saddlepoint.tail(a, b, b * x - a * y, upper);
        }
        return x <= y ? fromNearerEnd(a, b, x, upper) : fromNearerEnd(b, a, y, !upper);
    }

    private static double fromNearerEnd(double a, double b, double x, boolean upper) {
        if (Math.min(a, b) < FEW && a + b < 0x1p53 && a == Math.rint(a) && b == Math.rint(b)) {
            // Commons Numbers sums this binomial too, but raises the rounding of 1 - x to the power a + b.
            return BinomialPoissonMath.binomial((long) (a + b) - 1, x).tail((long) a - 1, !upper);
        }
        return upper ? RegularizedBeta.complement(x, a, b) : RegularizedBeta.value(x, a, b);
    }

    /** The lower tail over x^a y^b / B(a, b), by the recurrence of the convergents, two terms at a time. */
    private static double fraction(double a, double b, double x) {
        double oddTop = 1;
        double oddBottom = 1 - (a + b) * x / (a + 1);
        double evenTop = 1;
        double evenBottom = 1;
        for (int m = 1; m < MAX_TERMS; m++) {
            double middle = a + 2 * m;
            double common = x / ((middle - 1) * middle * (middle + 1));
            double even = m * (b - m) * (middle + 1) * common;
            double odd = -(a + m) * (a + b + m) * (middle - 1) * common;
            double previousTop = oddTop;
            double previousBottom = oddBottom;
            evenTop = oddTop + even * evenTop;
            evenBottom = oddBottom + even * evenBottom;
            oddTop = evenTop + odd * oddTop;
            oddBottom = evenBottom + odd * oddBottom;
            double cross = oddTop * previousBottom;
            if (Math.abs(cross - previousTop * oddBottom) <= 1e-15 * Math.abs(cross)) {
                break;
            }
            if (Math.abs(oddBottom) < 0x1p-300) {
                oddTop *= 0x1p300;
                oddBottom *= 0x1p300;
                evenTop *= 0x1p300;
                evenBottom *= 0x1p300;
            }
        }
        return oddTop / (oddBottom * a);
    }
}
