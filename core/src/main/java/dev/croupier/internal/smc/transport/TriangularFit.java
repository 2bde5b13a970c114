package dev.croupier.internal.smc.transport;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.smc.transport.TransportMap.Conditional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Regresses each coordinate's mean and log scale on a few terms in those before it, and fits what is left over. */
final class TriangularFit {
    // How many of the first coordinates may enter linearly, as squares, and in products. These bound the work.
    private static final int MAX_LINEAR = 256;
    private static final int LINEAR_IF_MORE = 32;
    private static final int MAX_SQUARED = 48;
    private static final int MAX_CROSSED = 14;
    private static final int CROSSED_IF_MORE = 5;

    /** Up to this dimension each regression is compared with none. */
    private static final int MAX_COMPARED = 64;

    /** Rounds of fitting the log scale, and then the mean by weighted least squares. */
    private static final int REWEIGHTINGS = 2;

    private static final int SCORING_STEPS = 2;

    /** A residual counts for at most this many of its mean size. */
    private static final double LARGEST_RESIDUAL = 6;

    private final ChainSample sample;
    private final List<int[]> terms = new ArrayList<>();
    private final double[][] features;
    private final double[] featureMeans;

    /** For each coordinate, how many features come from the coordinates before it. */
    private final int[] available;

    private final ForwardSelection selection;
    private double optimism;

    /** For standardised coordinates, taken in that order. */
    TriangularFit(ChainSample sample, int[] order) {
        this.sample = sample;
        int d = order.length;
        available = new int[d];
        for (int k = 0; k < d; k++) {
            available[order[k]] = terms.size();
            if (k < (d <= MAX_LINEAR ? d - 1 : LINEAR_IF_MORE)) {
                terms.add(new int[] {order[k], Polynomial.LINEAR});
                int from = k < (d <= MAX_CROSSED ? d : CROSSED_IF_MORE) ? 0 : k;
                for (int other = from; other <= k && k < MAX_SQUARED; other++) {
                    terms.add(new int[] {order[k], order[other]});
                }
            }
        }
        features = terms.stream().map(this::column).toArray(double[][]::new);
        featureMeans = Arrays.stream(features).mapToDouble(ChainSample::mean).toArray();
        for (int f = 0; f < features.length; f++) {
            for (int i = 0; i < features[f].length; i++) {
                features[f][i] -= featureMeans[f];
            }
        }
        selection = new ForwardSelection(features, sample.size(), sample.length());
    }

    private double[] column(int[] term) {
        double[] column = sample.columns()[term[0]].clone();
        for (int i = 0; term[1] != Polynomial.LINEAR && i < column.length; i++) {
            column[i] = Polynomial.product(column[i], sample.columns()[term[1]][i]);
        }
        return column;
    }

    /** By how much the mean log density of the conditionals so far flatters them: parameters over draws (Akaike). */
    double optimism() {
        return optimism;
    }

    /** A conditional, with its mean log density and its parameters for each effective draw. */
    private record Fitted(Conditional conditional, double logDensity, double optimism) {}

    /** Regressors that explain a little of a coordinate can blur its sharp peaks, so it is also tried without any. */
    Conditional fit(int coordinate) {
        double[] y = sample.columns()[coordinate];
        Fitted best = regressed(coordinate);
        Conditional found = best.conditional();
        if (found.mean().size() + found.logScale().size() > 0 && sample.dimension() <= MAX_COMPARED) {
            Fitted alone = finish(coordinate, Polynomial.ZERO, Polynomial.ZERO, y);
            best = best.logDensity() - best.optimism() > alone.logDensity() - alone.optimism() ? best : alone;
        }
        optimism += best.optimism();
        return best.conditional();
    }

    private Fitted regressed(int coordinate) {
        double[] y = sample.columns()[coordinate];
        int[] ofMean = selection.choose(y, available[coordinate]);
        double[] mean = leastSquares(ofMean, y, null);
        double[] residuals = minus(y, predict(ofMean, mean));
        int[] ofScale = {};
        for (int round = 0; round < REWEIGHTINGS; round++) {
            double[] logSizes = logSizes(residuals);
            ofScale = selection.choose(logSizes, available[coordinate]);
            if (ofScale.length == 0) {
                return finish(coordinate, polynomial(ofMean, mean), Polynomial.ZERO, residuals);
            }
            double[] inverse = inverseScales(predict(ofScale, logScale(ofScale, logSizes, residuals)));
            // Where the scale is small, terms matter that were lost in the noise of the rest.
            double[] scores = new double[y.length];
            for (int i = 0; i < y.length; i++) {
                scores[i] = Numerics.clamp(residuals[i] * inverse[i], -LARGEST_RESIDUAL, LARGEST_RESIDUAL) * inverse[i];
            }
            int[] linear = Arrays.stream(ofScale)
                    .filter(f -> terms.get(f)[1] == Polynomial.LINEAR)
                    .limit(1)
                    .toArray();
            ofMean = Stream.of(ofMean, linear, selection.choose(scores, available[coordinate]))
                    .flatMapToInt(Arrays::stream)
                    .distinct()
                    .toArray();
            mean = leastSquares(ofMean, y, inverse);
            residuals = minus(y, predict(ofMean, mean));
        }
        double[] inverse = inverseScales(predict(ofScale, logScale(ofScale, logSizes(residuals), residuals)));
        ofMean = confirmed(ofMean, y, inverse, available[coordinate]);
        mean = leastSquares(ofMean, y, inverse);
        residuals = minus(y, predict(ofMean, mean));
        double[] working = workingLogs(ofScale, logScale(ofScale, logSizes(residuals), residuals), residuals);
        int[] stillOfScale = confirmed(ofScale, working, null, available[coordinate]);
        ofScale = stillOfScale.length == 0 ? ofScale : stillOfScale;
        double[] logScale = logScale(ofScale, logSizes(residuals), residuals);
        Columns.multiply(residuals, inverseScales(predict(ofScale, logScale)), residuals, y.length);
        return finish(coordinate, polynomial(ofMean, mean), polynomial(ofScale, logScale), residuals);
    }

    /** Least squares on the logs, and then Fisher scoring for the mean of |r|, which they flatten. */
    private double[] logScale(int[] chosen, double[] logSizes, double[] residuals) {
        double[] coefficients = leastSquares(chosen, logSizes, null);
        for (int step = 0; step < SCORING_STEPS; step++) {
            coefficients = leastSquares(chosen, workingLogs(chosen, coefficients, residuals), null);
        }
        return coefficients;
    }

    /** The working response of Fisher scoring: log s + |r|/s − 1. */
    private double[] workingLogs(int[] chosen, double[] coefficients, double[] residuals) {
        double[] logs = predict(chosen, coefficients);
        double[] inverse = inverseScales(logs);
        for (int i = 0; i < logs.length; i++) {
            logs[i] += Math.min(LARGEST_RESIDUAL, Math.abs(residuals[i]) * inverse[i]) - 1;
        }
        return logs;
    }

    /**
     * Those regressors that are still significant with each row multiplied by its factor, if any. One that only noise
     * supports does no harm where the scale is wide, but shuts the chains out of a neck, where it exceeds the scale.
     */
    private int[] confirmed(int[] chosen, double[] target, double[] factors, int candidates) {
        if (chosen.length == 0) {
            return chosen;
        }
        double[][] columns = Arrays.stream(chosen)
                .mapToObj(f -> lessIntercept(features[f], factors))
                .toArray(double[][]::new);
        int[] kept = new ForwardSelection(columns, sample.size(), sample.length())
                .choose(lessIntercept(target, factors), chosen.length, candidates);
        return Arrays.stream(kept).map(k -> chosen[k]).toArray();
    }

    private double[] lessIntercept(double[] column, double[] factors) {
        double[] left = minus(column, predict(new int[0], leastSquares(new int[0], column, factors)));
        if (factors != null) {
            Columns.multiply(left, factors, left, left.length);
        }
        return left;
    }

    private Fitted finish(int coordinate, Polynomial mean, Polynomial logScale, double[] residuals) {
        double effective = sample.effectiveSize(residuals);
        Quantiles quantiles = SplineFit.of(residuals, effective, sample.dimension());
        double meanLogScale = logScale.constant();
        for (int k = 0; k < logScale.size(); k++) {
            meanLogScale += logScale.coefficients()[k]
                    * ChainSample.mean(column(new int[] {logScale.first()[k], logScale.second()[k]}));
        }
        return new Fitted(
                new Conditional(coordinate, mean, logScale, quantiles),
                SplineFit.logLikelihood(quantiles, residuals) / residuals.length - meanLogScale,
                (mean.size() + logScale.size() + quantiles.parameters()) / effective);
    }

    /** log|r − median|, softened near 0, where it would be all noise. */
    private static double[] logSizes(double[] residuals) {
        int n = residuals.length;
        double[] some = new double[Math.min(n, 128)];
        Arrays.setAll(some, i -> residuals[i * n / some.length]);
        Arrays.sort(some);
        double median = some[some.length / 2];
        double least = 0.1 * (some[some.length * 3 / 4] - some[some.length / 4]) + Double.MIN_NORMAL;
        double[] logs = new double[n];
        Arrays.setAll(logs, i -> Math.abs(residuals[i] - median) + least);
        Columns.log(logs, logs, n);
        return logs;
    }

    private static double[] inverseScales(double[] logScales) {
        double[] inverse = Vectors.times(-1, logScales);
        Columns.exp(inverse, 0, inverse, inverse.length);
        return inverse;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        Basis.addMultiple(difference, -1, b);
        return difference;
    }

    private double[] predict(int[] chosen, double[] coefficients) {
        double[] sum = new double[sample.size()];
        Arrays.fill(sum, coefficients[0]);
        for (int k = 0; k < chosen.length; k++) {
            Basis.addMultiple(sum, coefficients[k + 1], features[chosen[k]]);
        }
        return sum;
    }

    /** The intercept and then the slopes, with each row multiplied by its factor, if any; by Gram-Schmidt. */
    private double[] leastSquares(int[] chosen, double[] target, double[] factors) {
        int n = target.length;
        int size = chosen.length + 1;
        double[][] columns = new double[size + 1][];
        for (int k = 0; k <= size; k++) {
            columns[k] = k == 0
                    ? predict(new int[0], new double[] {1})
                    : (k < size ? features[chosen[k - 1]] : target).clone();
            if (factors != null) {
                Columns.multiply(columns[k], factors, columns[k], n);
            }
        }
        double[][] slopes = new double[size][size + 1];
        for (int k = 0; k < size; k++) {
            double norm = Reductions.dot(columns[k], columns[k], n);
            for (int later = k + 1; later <= size && norm > 0; later++) {
                slopes[k][later] = Reductions.dot(columns[k], columns[later], n) / norm;
                Basis.addMultiple(columns[later], -slopes[k][later], columns[k]);
            }
        }
        double[] coefficients = new double[size];
        for (int k = size - 1; k >= 0; k--) {
            coefficients[k] = slopes[k][size];
            for (int later = k + 1; later < size; later++) {
                coefficients[k] -= slopes[k][later] * coefficients[later];
            }
        }
        return coefficients;
    }

    private Polynomial polynomial(int[] chosen, double[] coefficients) {
        double constant = coefficients[0];
        for (int k = 0; k < chosen.length; k++) {
            constant -= coefficients[k + 1] * featureMeans[chosen[k]];
        }
        return new Polynomial(
                constant,
                Arrays.stream(chosen).map(f -> terms.get(f)[0]).toArray(),
                Arrays.stream(chosen).map(f -> terms.get(f)[1]).toArray(),
                Arrays.copyOfRange(coefficients, 1, coefficients.length));
    }
}
