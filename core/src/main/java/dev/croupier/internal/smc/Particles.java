package dev.croupier.internal.smc;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.smc.move.MarkovChain;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.transport.ChainSample;
import dev.croupier.internal.statistics.Resampler;
import dev.croupier.random.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Equally weighted states of chains, one chain after another. A few chains are resampled from all the states of the
 * last ones, as in waste-free sequential Monte Carlo (Dau and Chopin, 2022).
 *
 * @param length how many states each chain has; 1 for independent draws
 */
record Particles(List<Particle> all, int length) implements Serializable {
    /** Runs a chain from each start for that many moves, and keeps {@code length} of its states, evenly spaced. */
    static Particles walk(MarkovChain chain, List<Particle> starts, int moves, int length, RandomStream random) {
        List<Particle> states = new ArrayList<>();
        for (Particle start : starts) {
            chain.start(start, random);
            for (long k = 0; k < length; k++) {
                chain.advance((int) (moves * (k + 1) / length - moves * k / length));
                states.add(chain.particle());
            }
        }
        return new Particles(states, length);
    }

    int size() {
        return all.size();
    }

    int chains() {
        return size() / length;
    }

    /** Each chain's last state. */
    List<Particle> ends() {
        return IntStream.rangeClosed(1, chains())
                .mapToObj(c -> all.get(c * length - 1))
                .toList();
    }

    /** That many states, evenly spaced. */
    List<Particle> some(int n) {
        return IntStream.rangeClosed(1, n)
                .mapToObj(k -> all.get((int) (((long) k * size() - 1) / n)))
                .toList();
    }

    /** Only independent draws can be dead, so the chains stay whole. */
    Particles alive() {
        return new Particles(all.stream().filter(Particle::isAlive).toList(), length);
    }

    /** Those that pass a test, in stretches about as dependent as the chains were. */
    Particles where(Predicate<Particle> test) {
        List<Particle> some = all.stream().filter(test).toList();
        int stretch = Math.max(1, Math.min(length, some.size() / 16));
        return new Particles(some.subList(0, some.size() / stretch * stretch), stretch);
    }

    /** With other chains of the same length. */
    Particles then(Particles more) {
        return new Particles(Stream.concat(all.stream(), more.all.stream()).toList(), more.length);
    }

    /** Whether all have the same potential, or none any weight. */
    boolean isLevel() {
        return all.stream().allMatch(each -> each.potential() == all.get(0).potential());
    }

    double[][] points() {
        return all.stream().map(Particle::point).toArray(double[][]::new);
    }

    double[] each(ToDoubleFunction<Particle> value) {
        return all.stream().mapToDouble(value).toArray();
    }

    /** How many independent draws some values of the states are worth. */
    double effectiveSize(double[] values) {
        return new ChainSample(new double[][] {values}, length).effectiveSize(values);
    }

    /** The least over the coordinates and the log density. It is the number of chains if they have not mixed. */
    double leastEffectiveSize() {
        return Math.min(
                effectiveSize(each(Particle::logDensity)),
                ChainSample.ofRows(points(), length).leastEffectiveSize());
    }

    /** The weights that take them that much further in temperature. */
    Weighted weighted(double step) {
        return Weighted.of(each(each -> each.isAlive() ? step * each.potential() : Double.NEGATIVE_INFINITY));
    }

    /** That many, by systematic resampling, which keeps relatives side by side. */
    List<Particle> resample(Weighted by, int n, RandomStream random) {
        int[] chosen = new int[n];
        Resampler.systematic(by.weights(), size(), random.nextUniform(), chosen, n);
        return Arrays.stream(chosen).mapToObj(all::get).toList();
    }

    /** Weights whose largest is 1, and the log of their mean before they were scaled. */
    record Weighted(double[] weights, double logMean) {
        static Weighted of(double[] logs) {
            int n = logs.length;
            double largest = Reductions.max(logs, n);
            double[] weights = new double[n];
            if (largest == Double.NEGATIVE_INFINITY) {
                return new Weighted(weights, largest);
            }
            Columns.exp(logs, largest, weights, n);
            return new Weighted(weights, largest + Scalars.log(Reductions.sum(weights, n) / n));
        }

        boolean isZero() {
            return logMean == Double.NEGATIVE_INFINITY;
        }

        double ess() {
            double sum = Reductions.sum(weights, weights.length);
            return sum * sum / Reductions.dot(weights, weights, weights.length);
        }

        /** Of one weight, over the square of their mean. */
        double relativeVariance() {
            return Math.max(0, weights.length / ess() - 1);
        }

        double mean(double[] values) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] > 0 ? weights[i] * values[i] : 0;
            }
            return sum / Reductions.sum(weights, weights.length);
        }
    }
}
