package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.solver.SolvedValue;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * One declaration's part of a model's log likelihood.
 *
 * @param sum the sum of the terms, by the fastest way
 * @param size how many terms there are
 * @param law the distribution of each datum; null where the datum is
 * @param datum what each term observes; null for a term that the user wrote out, which need not belong to any datum
 */
public record Likelihood(
        DoubleSupplier sum,
        int size,
        IntToDoubleFunction term,
        IntFunction<? extends Distribution> law,
        IntFunction<double[]> datum) {
    static Likelihood of(DoubleSupplier term) {
        return new Likelihood(term, 1, i -> term.getAsDouble(), null, null);
    }

    /** Of vectors, which are not copied. */
    public static Likelihood ofVectors(double[][] data, IntFunction<? extends MultivariateDistribution> distribution) {
        IntToDoubleFunction term = i -> {
            MultivariateDistribution law = distribution.apply(i);
            if (law.getDimension() != data[i].length) {
                throw new Frame.Misuse("data[" + i + "] must have the " + law.getDimension()
                        + " entries of its distribution, but had " + data[i].length);
            }
            return law.logDensity(data[i]);
        };
        DoubleSupplier sum = () -> {
            double total = 0;
            for (int i = 0; i < data.length; i++) {
                total += term.applyAsDouble(i);
            }
            return total;
        };
        return new Likelihood(sum, data.length, term, distribution, i -> data[i]);
    }

    /** The same, but minus infinity where it reads a solved value at a point that counts as a failure. */
    Likelihood zeroOnFailure() {
        DoubleSupplier zero = () -> Double.NEGATIVE_INFINITY;
        return new Likelihood(
                () -> SolvedValue.orElse(sum, zero),
                size,
                i -> SolvedValue.orElse(() -> term.applyAsDouble(i), zero),
                law,
                datum);
    }

    public boolean isObserved() {
        return datum != null;
    }
}
