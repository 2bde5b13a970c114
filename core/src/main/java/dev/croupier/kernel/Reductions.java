package dev.croupier.kernel;

/** Reductions of the first {@code n} entries of columns, summed in an order that no processor changes. */
public final class Reductions {
    private Reductions() {}

    /** The largest entry: NaN if any is NaN, and minus infinity if there are none. */
    public static double max(double[] x, int n) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            max = Math.max(max, x[i]);
        }
        return max;
    }

    public static double sum(double[] x, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += x[i];
        }
        return sum;
    }

    /** Writes the sum, the least and the largest entry to {@code out}. If the sum is NaN the others are unspecified. */
    public static void sumAndRange(double[] x, int n, double[] out) {
        out[0] = sum(x, n);
        out[1] = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            out[1] = Math.min(out[1], x[i]);
        }
        out[2] = max(x, n);
    }

    /** With {@code z = (y - centre) * scale}, writes the sums of z, z², z³ and z⁴ to {@code out}. */
    public static void powerSums(double[] y, double centre, double scale, int n, double[] out) {
        java.util.Arrays.fill(out, 0, 4, 0);
        for (int i = 0; i < n; i++) {
            double z = (y[i] - centre) * scale;
            out[0] += z;
            out[1] += z * z;
            out[2] += z * z * z;
            out[3] += z * z * z * z;
        }
    }

    /**
     * With {@code z = (y - centre * w) * scale}, writes ten sums to {@code out}: z, zw, zw², zw³, z², z²w, z²w², z³,
     * z³w and z⁴.
     */
    public static void residualSums(double[] y, double[] w, double centre, double scale, int n, double[] out) {
        java.util.Arrays.fill(out, 0, 10, 0);
        for (int i = 0; i < n; i++) {
            double v = w[i];
            double z = (y[i] - centre * v) * scale;
            double zv = z * v;
            double zz = z * z;
            double vv = v * v;
            out[0] += z;
            out[1] += zv;
            out[2] += zv * v;
            out[3] += zv * vv;
            out[4] += zz;
            out[5] += zz * v;
            out[6] += zv * zv;
            out[7] += zz * z;
            out[8] += zz * zv;
            out[9] += zz * zz;
        }
    }

    /** Copies the entries greater than {@code threshold} to {@code out}, in order, and returns how many. */
    public static int above(double[] x, double threshold, int n, double[] out) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (x[i] > threshold) {
                out[count++] = x[i];
            }
        }
        return count;
    }

    /** Copies the entries less than {@code threshold} to {@code out}, in order, and returns how many. */
    public static int below(double[] x, double threshold, int n, double[] out) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (x[i] < threshold) {
                out[count++] = x[i];
            }
        }
        return count;
    }
}
