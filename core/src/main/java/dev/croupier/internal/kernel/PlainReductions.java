package dev.croupier.internal.kernel;

import static dev.croupier.internal.kernel.Reductions.WIDE;

import java.util.Arrays;

/**
 * The lanes of {@link Reductions}, without the Vector API. C2 will not vectorise a running sum or maximum held in one
 * variable, but does vectorise one that is written to a column and read back {@link Reductions#WIDE} entries later,
 * which is a sum for each lane. The lanes slide along the column, and no more than three sets fit in one loop.
 */
final class PlainReductions {
    private static final int LENGTH = 1024;

    // Where each column starts, all in one array so that they are aligned at once. The residuals' is at 0.
    private static final int WEIGHTS = LENGTH + 2 * WIDE;
    private static final int SUMS = 2 * WEIGHTS;

    private static final ScratchPool<double[]> POOL = new ScratchPool<>(() -> new double[3 * WEIGHTS]);

    private static final Pair[] PAIRS = Pair.values();

    private PlainReductions() {}

    /** The largest of the first {@code whole} entries; NaN if any is. */
    static double max(double[] x, int whole) {
        double[] s = POOL.take();
        Arrays.fill(s, 0, 2 * WIDE, Double.NEGATIVE_INFINITY);
        for (int start = 0; start < whole; start += 2 * LENGTH) {
            int n = Math.min(2 * LENGTH, whole - start);
            slideMax(stretch(x, start, n), s, n);
            System.arraycopy(s, n, s, 0, 2 * WIDE);
        }
        double max = Reductions.largest(s, 0, 2 * WIDE, Double.NEGATIVE_INFINITY);
        POOL.give(s);
        return max;
    }

    /** Writes each lane's sum, then each one's least entry, and then each one's largest. */
    static void sumsAndRanges(double[] x, int whole, double[] lanes) {
        double[] s = POOL.take();
        Arrays.fill(s, 0, WIDE, 0);
        Arrays.fill(s, WIDE, 2 * WIDE, Double.POSITIVE_INFINITY);
        Arrays.fill(s, 2 * WIDE, 3 * WIDE, Double.NEGATIVE_INFINITY);
        for (int start = 0; start < whole; start += 2 * LENGTH) {
            int n = Math.min(2 * LENGTH, whole - start);
            slideSumAndRange(stretch(x, start, n), s, n);
            System.arraycopy(s, n, s, 0, 3 * WIDE);
        }
        System.arraycopy(s, 0, lanes, 0, 3 * WIDE);
        POOL.give(s);
    }

    /** Writes the lanes of each of {@link Reductions#powerSums} in turn or, given weights, of the residual sums. */
    static void moments(double[] y, double[] w, double centre, double scale, int whole, double[] lanes) {
        int sums = w == null ? Reductions.POWER_SUMS : Reductions.RESIDUAL_SUMS;
        Arrays.fill(lanes, 0, sums * WIDE, 0);
        double[] s = POOL.take();
        for (int start = 0; start < whole; start += LENGTH) {
            int n = Math.min(LENGTH, whole - start);
            System.arraycopy(y, start, s, 0, n);
            if (w == null) {
                deviations(s, centre, scale, n);
            } else {
                System.arraycopy(w, start, s, WEIGHTS, n);
                residuals(s, centre, scale, n);
            }
            for (int sum = 0; sum < sums; sum += 2) {
                System.arraycopy(lanes, sum * WIDE, s, SUMS, 2 * WIDE);
                PAIRS[sum / 2].slide(s, n);
                System.arraycopy(s, SUMS + n, lanes, sum * WIDE, 2 * WIDE);
            }
        }
        POOL.give(s);
    }

    /** A vectorised loop must use one index for all its arrays. Only a column longer than any batch is copied. */
    private static double[] stretch(double[] x, int start, int n) {
        return start == 0 ? x : Arrays.copyOfRange(x, start, start + n);
    }

    private static void slideMax(double[] x, double[] s, int n) {
        for (int i = 0; i < n; i++) {
            s[2 * WIDE + i] = Math.max(s[i], x[i]);
        }
    }

    private static void slideSumAndRange(double[] x, double[] s, int n) {
        for (int i = 0; i < n; i++) {
            double value = x[i];
            double sum = s[i] + value;
            double least = Math.min(s[WIDE + i], value);
            double most = Math.max(s[2 * WIDE + i], value);
            s[WIDE + i] = sum;
            s[2 * WIDE + i] = least;
            s[3 * WIDE + i] = most;
        }
    }

    private static void deviations(double[] s, double centre, double scale, int n) {
        for (int i = 0; i < n; i++) {
            s[i] = (s[i] - centre) * scale;
        }
    }

    private static void residuals(double[] s, double centre, double scale, int n) {
        for (int i = 0; i < n; i++) {
            s[i] = (s[i] - s[WEIGHTS + i] * centre) * scale;
        }
    }

    /** Two sums each. A virtual call keeps the loops apart: inlined into one method, not all of them are vectorised. */
    private enum Pair {
        LOW_POWERS {
            @Override
            void slide(double[] s, int n) {
                for (int i = 0; i < n; i++) {
                    double z = s[i];
                    double first = s[SUMS + i] + z;
                    double second = s[SUMS + WIDE + i] + z * z;
                    s[SUMS + WIDE + i] = first;
                    s[SUMS + 2 * WIDE + i] = second;
                }
            }
        },
        HIGH_POWERS {
            @Override
            void slide(double[] s, int n) {
                for (int i = 0; i < n; i++) {
                    double z = s[i];
                    double first = s[SUMS + i] + z * z * z;
                    double second = s[SUMS + WIDE + i] + z * z * (z * z);
                    s[SUMS + WIDE + i] = first;
                    s[SUMS + 2 * WIDE + i] = second;
                }
            }
        },
        LINEAR {
            @Override
            void slide(double[] s, int n) {
                for (int i = 0; i < n; i++) {
                    double z = s[i];
                    double w = s[WEIGHTS + i];
                    double first = s[SUMS + i] + z * w;
                    double second = s[SUMS + WIDE + i] + z * w * w;
                    s[SUMS + WIDE + i] = first;
                    s[SUMS + 2 * WIDE + i] = second;
                }
            }
        },
        SQUARE {
            @Override
            void slide(double[] s, int n) {
                for (int i = 0; i < n; i++) {
                    double z = s[i];
                    double w = s[WEIGHTS + i];
                    double first = s[SUMS + i] + z * z * w;
                    double second = s[SUMS + WIDE + i] + z * z * w * w;
                    s[SUMS + WIDE + i] = first;
                    s[SUMS + 2 * WIDE + i] = second;
                }
            }
        },
        CUBIC {
            @Override
            void slide(double[] s, int n) {
                for (int i = 0; i < n; i++) {
                    double z = s[i];
                    double w = s[WEIGHTS + i];
                    double first = s[SUMS + i] + z * w * w * w;
                    double second = s[SUMS + WIDE + i] + z * w * z * z;
                    s[SUMS + WIDE + i] = first;
                    s[SUMS + 2 * WIDE + i] = second;
                }
            }
        };

        abstract void slide(double[] s, int n);
    }
}
