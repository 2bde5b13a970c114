package dev.croupier.internal.optimise;

import dev.croupier.function.PointFunction;

/**
 * Maximises by the pattern search of Hooke and Jeeves (1961): try ± a step on each axis; after a gain from x to x′,
 * search again from 2x′ − x; otherwise halve the step. Unlike the optimisers of Commons Math it allows minus infinity,
 * so it finds a maximum at the edge of a support or the top of a jump.
 */
public final class PatternSearch {
    private final PointFunction function;
    private final double[] scales;
    private double[] point;
    private double value;
    private double step = 0.5;
    private int evaluations;

    /** A coordinate whose scale is negative moves by whole numbers. */
    public PatternSearch(PointFunction function, double[] start, double... scales) {
        this.function = function;
        this.scales = scales.clone();
        point = start.clone();
        value = function.apply(point);
    }

    public double[] point() {
        return point.clone();
    }

    public double value() {
        return value;
    }

    /** Climbs until steps are below {@code minStep} scales, and says whether that was within the budget. */
    public boolean climb(double minStep, int budget) {
        evaluations = 0;
        while (step > minStep && evaluations < budget) {
            double[] trial = point.clone();
            double reached = explore(trial, value);
            if (!(reached > value)) {
                step /= 2;
            }
            while (reached > value && evaluations < budget) {
                double[] previous = point;
                point = trial.clone();
                value = reached;
                boolean moved = false;
                for (int j = 0; j < trial.length; j++) {
                    moved |= Math.abs(point[j] - previous[j]) > step * Math.abs(scales[j]) / 2;
                    trial[j] += point[j] - previous[j];
                }
                // Gains from moves at the level of rounding would go on for ever.
                reached = moved ? explore(trial, function.apply(trial)) : value;
            }
        }
        return step <= minStep;
    }

    private double explore(double[] x, double start) {
        double best = start;
        for (int j = 0; j < x.length; j++) {
            double kept = x[j];
            double move = scales[j] < 0 ? Math.ceil(-step * scales[j]) : step * scales[j];
            for (int side = -1; side <= 1; side += 2) {
                x[j] = kept + side * move;
                double reached = function.apply(x);
                evaluations++;
                if (reached > best) {
                    best = reached;
                    kept = x[j];
                    break;
                }
            }
            x[j] = kept;
        }
        return best;
    }
}
