package dev.croupier.internal.kernel;

/**
 * Reductions of the first {@code n} entries of columns, summed in an order that no processor changes: whole groups of
 * entries are dealt to lanes, each lane is summed from its start, and then the lanes and the entries left over are
 * added. Sums and dot products have eight lanes; the rest have {@link #WIDE}, or none for a short column.
 */
public final class Reductions {
    static final int LANES = 8;

    /** Enough lanes for a sum to be stored and read back while the others are added. */
    static final int WIDE = 32;

    static final int POWER_SUMS = 4;
    static final int RESIDUAL_SUMS = 10;

    private static final VectorGate SUM = new VectorGate((x, out, n) -> VectorReductions.sum(x, n));
    private static final VectorGate DOT = new VectorGate((x, out, n) -> VectorReductions.dot(x, x, n));
    private static final VectorGate POWERS = new VectorGate((x, out, n) -> VectorReductions.powerSums(x, 0, 1, n, out));
    private static final VectorGate RESIDUALS =
            new VectorGate((x, out, n) -> VectorReductions.residualSums(x, x, 0, 1, n, out));

    /** A shorter column does not repay the wide lanes. */
    private static final int MIN_WIDE = 8 * WIDE;

    private static final ScratchPool<double[]> SCRATCH = new ScratchPool<>(() -> new double[RESIDUAL_SUMS * WIDE]);

    private Reductions() {}

    /** The largest entry: NaN if any is NaN, minus infinity if there are none, and never −0. */
    public static double max(double[] x, int n) {
        int whole = inWideLanes(n);
        double max = whole == 0 ? Double.NEGATIVE_INFINITY : PlainReductions.max(x, whole);
        return largest(x, whole, n, max) + 0.0;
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

    /** With {@code z = (y - centre) * scale}, writes the sums of z, z², z³ and z⁴ to {@code out}. */
    public static void powerSums(double[] y, double centre, double scale, int n, double[] out) {
        int whole = inWideLanes(n);
        double z1 = 0;
        double z2 = 0;
        double z3 = 0;
        double z4 = 0;
        for (int i = whole; i < n; i++) {
            double z = (y[i] - centre) * scale;
            double zz = z * z;
            z1 += z;
            z2 += zz;
            z3 += zz * z;
            z4 += zz * zz;
        }
        out[0] = z1;
        out[1] = z2;
        out[2] = z3;
        out[3] = z4;
        if (whole > 0) {
            double[] lanes = SCRATCH.take();
            if (POWERS.admits(n)) {
                VectorReductions.powerSums(y, centre, scale, whole, lanes);
            } else {
                PlainReductions.moments(y, null, centre, scale, whole, lanes);
            }
            addTotals(lanes, POWER_SUMS, out);
            SCRATCH.give(lanes);
        }
    }

    /**
     * With {@code z = (y - centre * w) * scale}, writes ten sums to {@code out}: z, z², z³, z⁴, zw, zw², z²w, z²w², zw³
     * and z³w.
     */
    public static void residualSums(double[] y, double[] w, double centre, double scale, int n, double[] out) {
        int whole = inWideLanes(n);
        residualSumsInTurn(y, w, centre, scale, whole, n, out);
        if (whole > 0) {
            double[] lanes = SCRATCH.take();
            if (RESIDUALS.admits(n)) {
                VectorReductions.residualSums(y, w, centre, scale, whole, lanes);
            } else {
                PlainReductions.moments(y, w, centre, scale, whole, lanes);
            }
            addTotals(lanes, RESIDUAL_SUMS, out);
            SCRATCH.give(lanes);
        }
    }

    /** How many of a column's entries are dealt to the wide lanes. */
    static int inWideLanes(int n) {
        return n < MIN_WIDE ? 0 : n & -WIDE;
    }

    /** The total of the wide lanes that start at {@code from}. */
    static double total(double[] lanes, int from) {
        double total = 0;
        for (int i = from; i < from + LANES; i++) {
            total += (lanes[i] + lanes[i + LANES]) + (lanes[i + 2 * LANES] + lanes[i + 3 * LANES]);
        }
        return total;
    }

    static double largest(double[] x, int from, int to, double soFar) {
        double most = soFar;
        for (int i = from; i < to; i++) {
            if (!(x[i] <= most)) {
                most = Math.max(most, x[i]);
            }
        }
        return most;
    }

    private static void addTotals(double[] lanes, int sums, double[] out) {
        for (int sum = 0; sum < sums; sum++) {
            out[sum] += total(lanes, sum * WIDE);
        }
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

    private static void residualSumsInTurn(
            double[] y, double[] w, double centre, double scale, int from, int to, double[] out) {
        double z1 = 0;
        double z2 = 0;
        double z3 = 0;
        double z4 = 0;
        double z1w1 = 0;
        double z1w2 = 0;
        double z2w1 = 0;
        double z2w2 = 0;
        double z1w3 = 0;
        double z3w1 = 0;
        for (int i = from; i < to; i++) {
            double v = w[i];
            double z = (y[i] - v * centre) * scale;
            double zv = z * v;
            double zz = z * z;
            z1 += z;
            z2 += zz;
            z3 += zz * z;
            z4 += zz * zz;
            z1w1 += zv;
            z1w2 += zv * v;
            z2w1 += zz * v;
            z2w2 += zz * v * v;
            z1w3 += zv * v * v;
            z3w1 += zv * z * z;
        }
        out[0] = z1;
        out[1] = z2;
        out[2] = z3;
        out[3] = z4;
        out[4] = z1w1;
        out[5] = z1w2;
        out[6] = z2w1;
        out[7] = z2w2;
        out[8] = z1w3;
        out[9] = z3w1;
    }
}
