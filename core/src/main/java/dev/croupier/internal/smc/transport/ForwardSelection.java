package dev.croupier.internal.smc.transport;

import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Scalars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Picks regressors one at a time. Each must pass the risk inflation criterion, t² &gt; 2 log(candidates) (Foster and
 * George, 1994), with a standard error taken between stretches of the chains, so that neither autocorrelation nor an
 * outlier makes one seem significant.
 */
final class ForwardSelection {
    private static final int MAX_CHOSEN = 24;
    private static final int MIN_STRETCHES = 32;
    private static final int MAX_REFUSALS = 2;

    /** Added to the criterion, for when there are few candidates. */
    private static final double MARGIN = 4;

    /** A regressor with less of its variance left than this repeats those chosen. */
    private static final double COLLINEAR = 1e-10;

    private final double[][] features;
    private final double[] norms;
    private final double[][] gram;
    private final int n;
    private final int stretch;

    /** For centred features of the states of chains of that length. */
    ForwardSelection(double[][] features, int n, int length) {
        this.features = features;
        this.n = n;
        this.stretch = Math.max(1, Math.min(length, n / MIN_STRETCHES));
        this.norms = Arrays.stream(features).mapToDouble(f -> dot(f, f)).toArray();
        this.gram = new double[features.length][];
    }

    /** The regressors of {@code target}, from among the first {@code candidates} features. */
    int[] choose(double[] target, int candidates) {
        return choose(target, candidates, candidates);
    }

    /** The same, where the candidates were themselves picked out of {@code screened}. */
    int[] choose(double[] target, int candidates, int screened) {
        double mean = ChainSample.mean(target);
        double[] residual = Arrays.stream(target).map(t -> t - mean).toArray();
        // What is left of each feature's norm, and of its product with the target, once those chosen are taken out.
        double[] left = Arrays.copyOf(norms, candidates);
        double[] cross = new double[candidates];
        Arrays.setAll(cross, f -> dot(features[f], residual));
        List<Chosen> chosen = new ArrayList<>();
        double criterion = 2 * Scalars.log(screened) + MARGIN;
        int refusals = 0;
        while (refusals < MAX_REFUSALS && chosen.size() < Math.min(MAX_CHOSEN, n / 8)) {
            int best = strongest(left, cross);
            if (best < 0) {
                break;
            }
            double[] direction = features[best].clone();
            chosen.forEach(each -> Basis.addMultiple(direction, -each.products[best] / each.norm, each.direction));
            double slope = cross[best] / left[best];
            if (!(cross[best] * cross[best] > criterion * variance(direction, residual, slope, left[best]))) {
                left[best] = 0;
                refusals++;
                continue;
            }
            Basis.addMultiple(residual, -slope, direction);
            double[] products = Arrays.copyOf(gramColumn(best), candidates);
            chosen.forEach(each -> Basis.addMultiple(products, -each.products[best] / each.norm, each.products));
            Chosen next = new Chosen(best, direction, left[best], products);
            for (int f = 0; f < candidates; f++) {
                cross[f] -= slope * products[f];
                left[f] -= products[f] * products[f] / next.norm;
            }
            chosen.add(next);
        }
        return chosen.stream().mapToInt(Chosen::feature).toArray();
    }

    /** A regressor made orthogonal to those before it, with its squared norm and its product with each feature. */
    private record Chosen(int feature, double[] direction, double norm, double[] products) {}

    private int strongest(double[] left, double[] cross) {
        int best = -1;
        double most = 0;
        for (int f = 0; f < left.length; f++) {
            if (left[f] > COLLINEAR * norms[f] && cross[f] * cross[f] / left[f] > most) {
                most = cross[f] * cross[f] / left[f];
                best = f;
            }
        }
        return best;
    }

    /** Of direction·residual: the larger of the usual estimate and that between stretches, corrected for leverage. */
    private double variance(double[] direction, double[] residual, double slope, double norm) {
        double between = 0;
        double squares = 0;
        for (int from = 0; from < n; from += stretch) {
            double sum = 0;
            double leverage = 0;
            for (int i = from; i < Math.min(n, from + stretch); i++) {
                double after = residual[i] - slope * direction[i];
                sum += direction[i] * after;
                squares += after * after;
                leverage += direction[i] * direction[i];
            }
            sum /= Math.max(COLLINEAR, 1 - leverage / norm);
            between += sum * sum;
        }
        return Math.max(between, norm * squares / n);
    }

    private double[] gramColumn(int feature) {
        if (gram[feature] == null) {
            gram[feature] = Arrays.stream(features)
                    .mapToDouble(f -> dot(f, features[feature]))
                    .toArray();
        }
        return gram[feature];
    }

    private double dot(double[] a, double[] b) {
        return Reductions.dot(a, b, n);
    }
}
