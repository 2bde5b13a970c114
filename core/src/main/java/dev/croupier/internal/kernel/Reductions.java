package dev.croupier.internal.kernel;

import java.util.Arrays;

/**
 * Reductions of the first {@code n} entries of columns, summed in an order that no processor changes: whole groups of
 * eight entries are dealt to eight lanes, each lane is summed from its start, and then the lanes and the entries left
 * over are added in turn. A least or largest entry of zero is always +0.
 */
public final class Reductions {
    static final int LANES = 8;
    static final int POWER_SUMS = 4;
    static final int RESIDUAL_SUMS = 10;

    private static final VectorGate MAX = VectorGate.ofLongLoop((x, out, n) -> VectorReductions.max(x, n));
    private static final VectorGate SUM = VectorGate.ofShortLoop((x, out, n) -> VectorReductions.sum(x, n));
    private static final VectorGate DOT = VectorGate.ofShortLoop((x, out, n) -> VectorReductions.dot(x, x, n));
    private static final VectorGate RANGE =
            VectorGate.ofLongLoop((x, out, n) -> VectorReductions.sumAndRange(x, n, out));
    private static final VectorGate POWERS =
            VectorGate.ofLongLoop((x, out, n) -> VectorReductions.addPowerSums(x, 0, 1, n, out));
    private static final VectorGate RESIDUALS =
            VectorGate.ofLongLoop((x, out, n) -> VectorReductions.addResidualSums(x, x, 0, 1, n, out));
    private static final VectorGate ABOVE =
            VectorGate.ofShortLoop((x, out, n) -> VectorReductions.skipNotAbove(x, 0.75, 0, n));
    private static final VectorGate BELOW =
            VectorGate.ofShortLoop((x, out, n) -> VectorReductions.skipNotBelow(x, 0, 0, n));

    private Reductions() {}

    /** The largest entry: NaN if any is NaN, and minus infinity if there are none. */
    public static double max(double[] x, int n) {
        int done = MAX.admits(n) ? n & -LANES : 0;
        if (done == 0 && PlainExtremes.suits(n)) {
            return PlainExtremes.max(x, n) + 0.0;
        }
        double max = done > 0 ? VectorReductions.max(x, done) : Double.NEGATIVE_INFINITY;
        for (int i = done; i < n; i++) {
            if (!(x[i] <= max)) {
                if (Double.isNaN(x[i]) || Double.isNaN(max)) {
                    return Double.NaN;
                }
                max = x[i];
            }
        }
        return max + 0.0;
    }

    /** The sum of the entries. */
    public static double sum(double[] x, int n) {
        int whole = n & -LANES;
        double sum = SUM.admits(n) ? VectorReductions.sum(x, whole) : sumOfLanes(x, whole);
        for (int i = whole; i < n; i++) {
            sum += x[i];
        }
        return sum;
    }

    /** The sum of the products. */
    public static double dot(double[] x, double[] y, int n) {
        int whole = n & -LANES;
        double sum = DOT.admits(n) ? VectorReductions.dot(x, y, whole) : dotOfLanes(x, y, whole);
        for (int i = whole; i < n; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Writes the sum, the least and the largest entry to {@code out}. If the sum is NaN, so are the others. */
    public static void sumAndRange(double[] x, int n, double[] out) {
        int whole = n & -LANES;
        if (RANGE.admits(n)) {
            VectorReductions.sumAndRange(x, whole, out);
            widenRange(x, whole, n, out);
        } else if (PlainExtremes.suits(n)) {
            out[0] = sumOfLanes(x, whole);
            PlainExtremes.range(x, whole, out);
            widenRange(x, whole, n, out);
        } else {
            out[0] = sumOfLanes(x, whole);
            out[1] = Double.POSITIVE_INFINITY;
            out[2] = Double.NEGATIVE_INFINITY;
            widenRange(x, 0, n, out);
        }
        for (int i = whole; i < n; i++) {
            out[0] += x[i];
        }
        if (Double.isNaN(out[0])) {
            out[1] = Double.NaN;
            out[2] = Double.NaN;
        }
    }

    /** With {@code z = (y - centre) * scale}, writes the sums of z, z², z³ and z⁴ to {@code out}. */
    public static void powerSums(double[] y, double centre, double scale, int n, double[] out) {
        Arrays.fill(out, 0, POWER_SUMS, 0);
        int whole = n & -LANES;
        boolean vector = POWERS.admits(n);
        if (vector) {
            VectorReductions.addPowerSums(y, centre, scale, whole, out);
            if (whole == n) {
                return;
            }
        }
        PlainColumns columns = PlainColumns.borrow();
        double[] z = columns.spare(0, n);
        for (int i = vector ? whole : 0; i < n; i++) {
            z[i] = (y[i] - centre) * scale;
        }
        for (int lane = 0; !vector && whole > 0 && lane < LANES; lane++) {
            addPowerSums(z, lane, whole, out);
        }
        for (int i = whole; i < n; i++) {
            addPowerSums(z, i, n, out);
        }
        columns.giveBack();
    }

    /**
     * With {@code z = (y - centre * w) * scale}, writes ten sums to {@code out}: z, zw, zw², zw³, z², z²w, z²w², z³,
     * z³w and z⁴.
     */
    public static void residualSums(double[] y, double[] w, double centre, double scale, int n, double[] out) {
        Arrays.fill(out, 0, RESIDUAL_SUMS, 0);
        int whole = n & -LANES;
        boolean vector = RESIDUALS.admits(n);
        if (vector) {
            VectorReductions.addResidualSums(y, w, centre, scale, whole, out);
            if (whole == n) {
                return;
            }
        }
        // A separate pass for z, which C2 vectorises, nearly halves the time of the plain form.
        PlainColumns columns = PlainColumns.borrow();
        double[] z = columns.spare(0, n);
        for (int i = vector ? whole : 0; i < n; i++) {
            z[i] = (y[i] - w[i] * centre) * scale;
        }
        for (int lane = 0; !vector && whole > 0 && lane < LANES; lane++) {
            addResidualSums(z, w, lane, whole, out);
        }
        for (int i = whole; i < n; i++) {
            addResidualSums(z, w, i, n, out);
        }
        columns.giveBack();
    }

    /** Copies the entries greater than {@code threshold} to {@code out}, in order, and returns how many. */
    public static int above(double[] x, double threshold, int n, double[] out) {
        boolean vector = ABOVE.admits(n);
        int count = 0;
        int from = 0;
        while (from < n) {
            from = vector ? VectorReductions.skipNotAbove(x, threshold, from, n) : from;
            int to = vector ? Math.min(from + LANES, n) : n;
            for (int i = from; i < to; i++) {
                if (x[i] > threshold) {
                    out[count++] = x[i];
                }
            }
            from = to;
        }
        return count;
    }

    /** Copies the entries less than {@code threshold} to {@code out}, in order, and returns how many. */
    public static int below(double[] x, double threshold, int n, double[] out) {
        boolean vector = BELOW.admits(n);
        int count = 0;
        int from = 0;
        while (from < n) {
            from = vector ? VectorReductions.skipNotBelow(x, threshold, from, n) : from;
            int to = vector ? Math.min(from + LANES, n) : n;
            for (int i = from; i < to; i++) {
                if (x[i] < threshold) {
                    out[count++] = x[i];
                }
            }
            from = to;
        }
        return count;
    }

    private static double sumOfLanes(double[] x, int whole) {
        double sum = 0;
        // Four lanes at once hide the latency of addition.
        for (int lane = 0; lane < LANES; lane += 4) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int i = lane; i < whole; i += LANES) {
                first += x[i];
                second += x[i + 1];
                third += x[i + 2];
                fourth += x[i + 3];
            }
            sum = sum + first + second + third + fourth;
        }
        return sum;
    }

    private static double dotOfLanes(double[] x, double[] y, int whole) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane += 4) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int i = lane; i < whole; i += LANES) {
                first += x[i] * y[i];
                second += x[i + 1] * y[i + 1];
                third += x[i + 2] * y[i + 2];
                fourth += x[i + 3] * y[i + 3];
            }
            sum = sum + first + second + third + fourth;
        }
        return sum;
    }

    private static void widenRange(double[] x, int from, int to, double[] out) {
        double min = out[1];
        double max = out[2];
        for (int i = from; i < to; i++) {
            if (x[i] < min) {
                min = x[i];
            }
            if (x[i] > max) {
                max = x[i];
            }
        }
        out[1] = min + 0.0;
        out[2] = max + 0.0;
    }

    /** Adds the sums over every eighth entry, starting at {@code from}. */
    private static void addPowerSums(double[] residuals, int from, int to, double[] out) {
        double z1 = 0;
        double z2 = 0;
        double z3 = 0;
        double z4 = 0;
        for (int i = from; i < to; i += LANES) {
            double z = residuals[i];
            double zz = z * z;
            z1 += z;
            z2 += zz;
            z3 += zz * z;
            z4 += zz * zz;
        }
        out[0] += z1;
        out[1] += z2;
        out[2] += z3;
        out[3] += z4;
    }

    /** Adds the sums over every eighth entry, starting at {@code from}. */
    private static void addResidualSums(double[] residuals, double[] w, int from, int to, double[] out) {
        double z1 = 0;
        double z1w1 = 0;
        double z1w2 = 0;
        double z1w3 = 0;
        double z2 = 0;
        double z2w1 = 0;
        double z2w2 = 0;
        double z3 = 0;
        double z3w1 = 0;
        double z4 = 0;
        for (int i = from; i < to; i += LANES) {
            double v = w[i];
            double z = residuals[i];
            double zv = z * v;
            double zvv = zv * v;
            double zz = z * z;
            z1 += z;
            z1w1 += zv;
            z1w2 += zvv;
            z1w3 += zvv * v;
            z2 += zz;
            z2w1 += zz * v;
            z2w2 += zv * zv;
            z3 += zz * z;
            z3w1 += zz * zv;
            z4 += zz * zz;
        }
        out[0] += z1;
        out[1] += z1w1;
        out[2] += z1w2;
        out[3] += z1w3;
        out[4] += z2;
        out[5] += z2w1;
        out[6] += z2w2;
        out[7] += z3;
        out[8] += z3w1;
        out[9] += z4;
    }
}
