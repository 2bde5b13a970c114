package dev.croupier.internal.statistics;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Scalars;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A generalised Pareto distribution fitted to the excesses over a threshold, by Zhang and Stephens (2009), with the
 * shape drawn towards 1/2 as in Vehtari, Simpson, Gelman, Yao and Gabry's Pareto smoothed importance sampling. Moments
 * of order 1/k and above do not exist.
 *
 * @param k the shape; minus infinity when there is no tail to fit
 * @param heaviness the shape to act on, which also heeds what the fit is blind to
 * @param sigma the scale, in units of {@code exp(logUnit)}
 * @param length how many excesses were fitted
 */
public record ParetoFit(double k, double heaviness, double sigma, double logUnit, int length) {
    public static final ParetoFit NONE = new ParetoFit(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, 0);

    private static final int SHORTEST = 5;
    private static final int TOP = 10;
    /** Values closer than this to the threshold differ from it by rounding, and are no part of a tail. */
    private static final double TIED = 1e-12;

    /** How many of the largest values make the tail. */
    public static int tailLength(double draws) {
        return (int) Math.ceil(Math.min(draws / 5, 3 * Math.sqrt(draws)));
    }

    /** The shape from which an estimate from so many draws is not to be trusted. */
    public static double limit(double draws) {
        return Math.min(1 - 1 / StrictMath.log10(draws), 0.7);
    }

    /** Fits the last {@code length} of some ascending logs, as excesses over the one before them. */
    public static ParetoFit ofLogs(double[] sorted, int length) {
        int n = sorted.length;
        if (length < SHORTEST || length >= n) {
            return NONE;
        }
        double cutoff = sorted[n - length - 1];
        double largest = sorted[n - 1];
        int from = n - length;
        while (from < n && isTied(cutoff, sorted[from])) {
            from++;
        }
        double[] excess = Arrays.copyOfRange(sorted, from, n);
        Columns.exp(excess, largest, excess, excess.length);
        double threshold = StrictMath.exp(cutoff - largest);
        for (int i = 0; i < excess.length; i++) {
            excess[i] -= threshold;
        }
        if (excess.length < SHORTEST) {
            return NONE;
        }
        ParetoFit fit = ofExcesses(excess, largest);
        return new ParetoFit(fit.k, heaviness(fit.k, sorted, length), fit.sigma, largest, fit.length);
    }

    /** Fits positive, ascending excesses, given in units of {@code exp(logUnit)}. */
    public static ParetoFit ofExcesses(double[] x, double logUnit) {
        int n = x.length;
        double quartile = x[(int) (n / 4.0 + 0.5) - 1];
        if (!(quartile > 1e-150 * x[n - 1])) {
            return new ParetoFit(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, logUnit, n);
        }
        double[] theta = new double[30 + (int) Math.sqrt(n)];
        double[] logLikelihood = new double[theta.length];
        double best = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < theta.length; j++) {
            theta[j] = 1 / x[n - 1] + (1 - Math.sqrt(theta.length / (j + 0.5))) / (3 * quartile);
        }
        double[] shapes = shapes(x, theta);
        for (int j = 0; j < theta.length; j++) {
            double k = shapes[j];
            logLikelihood[j] = k == 0 ? Double.NEGATIVE_INFINITY : n * (StrictMath.log(-theta[j] / k) - k - 1);
            best = Math.max(best, logLikelihood[j]);
        }
        double total = 0;
        double mean = 0;
        for (int j = 0; j < theta.length; j++) {
            double weight = StrictMath.exp(logLikelihood[j] - best);
            total += weight;
            mean += weight * theta[j];
        }
        mean /= total;
        double k = shapes(x, mean)[0];
        double shrunk = (n * k + 5) / (n + 10);
        return new ParetoFit(shrunk, shrunk, -k / mean, logUnit, n);
    }

    /**
     * The mean of log(1 − θx) for each of some ascending θ. It goes by products, in stretches too short to leave the
     * range of a double: this runs at every report, and a log for each term would show.
     */
    private static double[] shapes(double[] x, double... theta) {
        int m = theta.length;
        double last = x[x.length - 1];
        double reach = Math.max(Scalars.log(1 - theta[0] * last), -Scalars.log(1 - theta[m - 1] * last));
        int stretch = Math.max(1, (int) Math.min(x.length, 600 / Math.abs(reach)));
        double[] means = new double[m];
        double[] products = new double[m];
        for (int from = 0; from < x.length; from += stretch) {
            Arrays.fill(products, 1);
            for (int i = from; i < Math.min(x.length, from + stretch); i++) {
                double excess = x[i];
                for (int j = 0; j < m; j++) {
                    products[j] *= 1 - theta[j] * excess;
                }
            }
            Columns.log(products, products, m);
            for (int j = 0; j < m; j++) {
                means[j] += products[j] / x.length;
            }
        }
        return means;
    }

    /**
     * The runs that fall short of the truth are the ones that lack the largest values, and those have a low k for the
     * same reason. Hill's estimate hardly depends on them, so where it is higher it gets half a say. On a few repeated
     * levels, as a product of steps' weights has, a continuous fit means little, and Hill's gets it all.
     */
    private static double heaviness(double k, double[] sorted, int length) {
        int n = sorted.length;
        double hill = HillEstimator.of(sorted, length, 0);
        long levels = IntStream.range(n - length, n)
                .filter(i -> !isTied(sorted[i - 1], sorted[i]))
                .count();
        boolean lattice = levels >= 2 && levels <= length / 4;
        if (!lattice && levelsOff(sorted, length)) {
            return Math.min(0, k);
        }
        return Math.max(k, lattice ? hill : Math.min(2 * k, (k + Math.min(hill, k + 0.6)) / 2));
    }

    /**
     * Whether the very largest are bunched together, as at the top of a narrow peak, whose sides look like a heavy
     * tail. Under a true shape of 0.65 the chance of that is about 2 in 1,000.
     */
    private static boolean levelsOff(double[] sorted, int length) {
        int n = sorted.length;
        if (length < 2 * TOP) {
            return false;
        }
        double cutoff = sorted[n - length - 1];
        double[] logExcesses = Arrays.stream(sorted, n - TOP - 1, n)
                .map(x -> x + StrictMath.log(-StrictMath.expm1(cutoff - x)))
                .toArray();
        return HillEstimator.of(logExcesses, TOP, 0) < 0.2 || HillEstimator.of(logExcesses, TOP / 2, 0) < 0.08;
    }

    private static boolean isTied(double lower, double upper) {
        return upper - lower <= TIED * (1 + Math.abs(upper));
    }

    /** The excess that a share {@code p} of the tail lies below, in units of {@code exp(logUnit)}. */
    public double quantile(double p) {
        double log = -StrictMath.log1p(-p);
        return sigma * (k == 0 ? log : StrictMath.expm1(k * log) / k);
    }

    /**
     * What a sum may lack because the run has not yet reached the far tail, over {@code exp(logScale)}: the excess
     * beyond the level that three draws are expected to pass, and that one run in twenty passes with none.
     */
    public double unseen(double logScale) {
        if (length == 0) {
            return 0;
        }
        double shape = Math.min(heaviness, 0.8);
        return 3 * sigma * StrictMath.exp(shape * StrictMath.log(length / 3.0) + logUnit - logScale) / (1 - shape);
    }
}
