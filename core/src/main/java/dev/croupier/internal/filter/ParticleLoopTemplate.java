package dev.croupier.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.distribution.Distribution;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.random.RandomStream;
import dev.croupier.sequence.ParticleFilter;
import java.util.Arrays;

/** The code that is copied for each filter's functions. It must not use lambdas or nested classes. */
final class ParticleLoopTemplate<Y> implements ParticleLoop<Y> {
    private final FilterModel<Y> model;
    private final CancellationToken cancellation;
    private final double[] point;
    // Null, or empty, unless the state is driven by noise.
    private final Columnar noise;
    private final double[][] noises;
    private final double[] shock;
    private Exception thrown;

    /** A capacity of 0 is for a loop that will only evaluate functions. */
    ParticleLoopTemplate(FilterModel<Y> model, int capacity, CancellationToken cancellation) {
        Distribution driver = capacity == 0 ? null : model.motion().noise();
        this.model = model;
        this.cancellation = cancellation;
        this.point = new double[model.dimension()];
        this.noise = driver == null ? null : driver.columnar(capacity);
        this.shock = new double[driver == null ? 0 : driver.getDimension()];
        this.noises = new double[shock.length][capacity];
    }

    @Override
    public boolean advance(FilterStep<Y> step, int chunk, RandomStream random) {
        int n = step.after.count(chunk);
        try {
            if (step.time == 1) {
                return start(step.observation, step.after, chunk, random) == n;
            }
            boolean guided = model.guide() != null && step.observation != null;
            if (noise != null && !guided) {
                noise.draw(random, noises, n);
            }
            boolean allLive =
                    step.parents != null || Reductions.sum(step.before.logWeights[chunk], n) > NEGATIVE_INFINITY;
            return guided || step.observation == null || !allLive
                    ? advanceEach(step, chunk, random) == n
                    : advanceAll(step, chunk, random);
        } catch (Exception e) {
            thrown = e;
            return false;
        }
    }

    private boolean advanceAll(FilterStep<Y> step, int chunk, RandomStream random) {
        double[][] states = step.after.states;
        double[] logWeights = step.after.logWeights[chunk];
        int from = step.after.from(chunk);
        int n = step.after.count(chunk);
        for (int j = 0; j < states.length; j++) {
            inherit(step.before.states[j], step.parents, states[j], from, from + n);
        }
        int moved = noise == null ? move(states, from, n, step.time, random) : drive(states, from, n, step.time);
        if (moved < n || weigh(step.observation, states, from, n, logWeights) < n) {
            return false;
        }
        if (step.parents == null) {
            carry(step.before.logWeights[chunk], step.before.logTotal, logWeights, n);
        }
        return true;
    }

    // The usual step, in loops so plain that all their variables stay in registers.

    private static void inherit(double[] before, int[] parents, double[] after, int from, int to) {
        if (parents == null) {
            System.arraycopy(before, from, after, from, to - from);
            return;
        }
        for (int i = from; i < to; i++) {
            after[i] = before[parents[i]];
        }
    }

    private int move(double[][] states, int from, int n, long step, RandomStream random) {
        ParticleFilter.Transition transition = model.motion().transition();
        double[] first = states[0];
        double[] x = point;
        int i = from;
        for (int to = from + n; i < to && !cancellation.seemsCancelled(); i++) {
            load(states, first, i, x);
            transition.move(x, step, random);
            store(x, states, first, i);
        }
        return i - from;
    }

    private int drive(double[][] states, int from, int n, long step) {
        ParticleFilter.Dynamics dynamics = model.motion().dynamics();
        double[] first = states[0];
        double[] firstNoise = noises[0];
        double[] x = point;
        double[] e = shock;
        int i = 0;
        for (; i < n && !cancellation.seemsCancelled(); i++) {
            load(states, first, from + i, x);
            load(noises, firstNoise, i, e);
            dynamics.move(x, step, e);
            store(x, states, first, from + i);
        }
        return i;
    }

    private int weigh(Y y, double[][] states, int from, int n, double[] out) {
        ParticleFilter.LogLikelihood<Y> likelihood = model.likelihood();
        double[] first = states[0];
        double[] x = point;
        int i = 0;
        for (; i < n && !cancellation.seemsCancelled(); i++) {
            load(states, first, from + i, x);
            out[i] = likelihood.of(y, x);
        }
        return i;
    }

    private static void carry(double[] priors, double logTotal, double[] logWeights, int n) {
        for (int i = 0; i < n; i++) {
            logWeights[i] += priors[i] - logTotal;
        }
    }

    /** Any step after the first, a particle at a time. */
    private int advanceEach(FilterStep<Y> step, int chunk, RandomStream random) {
        Y y = step.observation;
        ParticleFilter.Guide<Y> guide = y == null ? null : model.guide();
        int[] parents = step.parents;
        double[][] before = step.before.states;
        double[][] after = step.after.states;
        double[] priors = step.before.logWeights[chunk];
        double[] logWeights = step.after.logWeights[chunk];
        int from = step.after.from(chunk);
        int i = 0;
        for (int n = step.after.count(chunk); i < n && !cancellation.seemsCancelled(); i++) {
            double logWeight = parents == null ? priors[i] - step.before.logTotal : 0;
            load(before, before[0], parents == null ? from + i : parents[from + i], point);
            if (logWeight != NEGATIVE_INFINITY) {
                if (guide != null) {
                    logWeight += guide.move(point, y, step.time, random);
                } else if (noise == null) {
                    model.motion().transition().move(point, step.time, random);
                } else {
                    load(noises, noises[0], i, shock);
                    model.motion().dynamics().move(point, step.time, shock);
                }
            }
            store(point, after, after[0], from + i);
            logWeights[i] = observed(y, logWeight);
        }
        return i;
    }

    private int start(Y y, Generation first, int chunk, RandomStream random) {
        ParticleFilter.Guide<Y> guide = y == null ? null : model.firstGuide();
        int from = first.from(chunk);
        int i = 0;
        for (int n = first.count(chunk); i < n && !cancellation.seemsCancelled(); i++) {
            double logWeight = 0;
            Arrays.fill(point, 0);
            if (guide == null) {
                model.start().draw(point, random);
            } else {
                logWeight = guide.move(point, y, 1, random);
            }
            store(point, first.states, first.states[0], from + i);
            first.logWeights[chunk][i] = observed(y, logWeight);
        }
        return i;
    }

    private double observed(Y y, double logWeight) {
        return y == null || logWeight == NEGATIVE_INFINITY
                ? logWeight
                : logWeight + model.likelihood().of(y, point);
    }

    @Override
    public boolean evaluate(
            FilterModel.Estimand estimand, double[][] states, int from, int n, double[] logWeights, double[] out) {
        Object function = estimand.function();
        boolean event = estimand.event();
        double[] x = point;
        int i = 0;
        try {
            for (; i < n && !cancellation.seemsCancelled(); i++) {
                load(states, states[0], from + i, x);
                if (logWeights[i] == NEGATIVE_INFINITY) {
                    out[i] = 0;
                } else if (event) {
                    out[i] = ((PointPredicate) function).test(x) ? 1 : 0;
                } else {
                    out[i] = ((PointFunction) function).apply(x);
                }
            }
        } catch (Exception e) {
            thrown = e;
        }
        return i == n;
    }

    /** The first coordinate is apart, so that a state of one number pays for no loop. */
    private static void load(double[][] states, double[] first, int particle, double[] x) {
        if (x.length > 1) {
            for (int j = 1; j < x.length; j++) {
                x[j] = states[j][particle];
            }
        }
        x[0] = first[particle];
    }

    private static void store(double[] x, double[][] states, double[] first, int particle) {
        first[particle] = x[0];
        if (x.length > 1) {
            for (int j = 1; j < x.length; j++) {
                states[j][particle] = x[j];
            }
        }
    }

    @Override
    public Exception thrown() {
        return thrown;
    }

    @Override
    public double[] point() {
        return point;
    }
}
