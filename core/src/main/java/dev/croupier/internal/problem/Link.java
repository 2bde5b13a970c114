package dev.croupier.internal.problem;

import dev.croupier.distribution.Support;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.run.Batch;
import java.io.Serializable;

/**
 * A smooth map from the whole line onto a range. With t = centre + scale·z, it is t itself, an end ± exp(t), or Φ(t) of
 * the way across. Points stay strictly inside, since the ends are where poles are.
 */
record Link(Support range, double centre, double scale) implements Serializable {

    /** The link under which {@code low}, {@code middle} and {@code high} are near z = −1, 0 and 1. */
    static Link through(Support range, double low, double middle, double high) {
        Link plain = new Link(range, 0, 1);
        double centre = plain.invert(middle);
        double scale = Math.abs(plain.invert(high) - plain.invert(low)) / 2;
        return Double.isFinite(centre + scale) && scale > 0 ? new Link(range, centre, scale) : plain;
    }

    /** Maps z to x, and multiplies the weights by dx/dz. */
    void map(double[] z, double[] x, Batch batch) {
        int n = batch.size();
        for (int i = 0; i < n; i++) {
            x[i] = centre + scale * z[i];
        }
        batch.multiply(Scalars.log(scale));
        double[] logWeights = batch.logWeights();
        if (range.isBounded()) {
            batch.multiply(Scalars.log(range.getUpper() - range.getLower()));
            weighAsNormal(x, batch);
            across(z, x, n);
        } else if (!range.equals(Support.real())) {
            batch.multiply(x);
            Columns.exp(x, 0, x, n);
            boolean upwards = Double.isFinite(range.getLower());
            for (int i = 0; i < n; i++) {
                logWeights[i] = x[i] < Double.POSITIVE_INFINITY ? logWeights[i] : Double.NEGATIVE_INFINITY;
                x[i] = upwards ? range.getLower() + x[i] : range.getUpper() - x[i];
            }
            keepInside(x, n);
        }
    }

    /** Measures from the nearer end, where Φ is accurate. */
    private void across(double[] z, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            x[i] = -Math.abs(x[i]);
        }
        Columns.normalCdf(x, x, n);
        double lower = range.getLower();
        double upper = range.getUpper();
        double width = upper - lower;
        // No branch, which could not be predicted: the sign of t picks the end, and the way to go from it.
        double[] ends = {upper, lower};
        for (int i = 0; i < n; i++) {
            long sign = Double.doubleToRawLongBits(centre + scale * z[i]) & Long.MIN_VALUE;
            x[i] = ends[(int) (sign >>> 63)] - Double.longBitsToDouble(Double.doubleToRawLongBits(width * x[i]) ^ sign);
        }
        keepInside(x, n);
    }

    void keepInside(double[] x, int n) {
        Columns.clamp(x, Math.nextUp(range.getLower()), Math.nextDown(range.getUpper()), n);
    }

    double invert(double x) {
        double fromLower = x - range.getLower();
        double fromUpper = range.getUpper() - x;
        double t;
        if (range.isBounded()) {
            double depth = Scalars.normalQuantile(Math.min(fromLower, fromUpper) / (fromLower + fromUpper));
            t = fromLower < fromUpper ? depth : -depth;
        } else {
            t = range.equals(Support.real()) ? x : Scalars.log(Math.min(fromLower, fromUpper));
        }
        return (t - centre) / scale;
    }

    /** Multiplies the weights by the standard normal density at z. */
    static void weighAsNormal(double[] z, Batch batch) {
        double[] logWeights = batch.logWeights();
        for (int i = 0, n = batch.size(); i < n; i++) {
            logWeights[i] -= 0.5 * z[i] * z[i];
        }
        batch.multiply(-Numerics.LOG_ROOT_2PI);
    }
}
