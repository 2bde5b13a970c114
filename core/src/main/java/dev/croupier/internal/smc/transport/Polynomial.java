package dev.croupier.internal.smc.transport;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sparse quadratic in standardised coordinates: term k is {@code y[first[k]]}, times {@code y[second[k]]} unless that
 * index is {@link #LINEAR}. Products level off far from the data, where nothing supports them.
 */
record Polynomial(double constant, int[] first, int[] second, double[] coefficients) implements Serializable {
    static final int LINEAR = -1;
    static final Polynomial ZERO = new Polynomial(0, new int[0], new int[0], new double[0]);
    private static final double REACH = 5;

    static double product(double a, double b) {
        return levelled(a) * levelled(b);
    }

    private static double levelled(double y) {
        return y > REACH ? REACH : y < -REACH ? -REACH : y;
    }

    int size() {
        return first.length;
    }

    double at(double[] y) {
        double sum = constant;
        for (int k = 0; k < first.length; k++) {
            sum += coefficients[k] * (second[k] == LINEAR ? y[first[k]] : product(y[first[k]], y[second[k]]));
        }
        return sum;
    }

    IntStream coordinates() {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).filter(j -> j != LINEAR);
    }

    void write(Writer out) {
        out.real(constant).smalls(first).smalls(second).reals(coefficients);
    }

    static Polynomial read(Reader in) {
        return new Polynomial(in.real(), in.smalls(), in.smalls(), in.reals());
    }
}
