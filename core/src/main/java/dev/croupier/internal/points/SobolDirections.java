package dev.croupier.internal.points;

import java.util.Arrays;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The direction numbers of Joe and Kuo (2008), read off the points of Commons Math's generator. That counts in an int,
 * so they are extended here to 64 digits by Sobol's recurrence: no run can use up the sequence. For a primitive
 * polynomial of degree s with inner coefficients a, v[k] = a[1] v[k−1] ⊕ … ⊕ a[s−1] v[k−s+1] ⊕ v[k−s] ⊕ v[k−s] / 2^s.
 */
final class SobolDirections {
    static final int DIMENSIONS = 1000;

    /** More than twice the highest degree, 13, so that no polynomial of a lower degree than the true one fits them. */
    private static final int KNOWN = 30;

    /** The first coordinates' numbers. Threads that race to lengthen it only repeat some work. */
    private static volatile long[][] made = {};

    private SobolDirections() {}

    /** A coordinate's direction numbers, each with its first digit in the lowest bit. */
    static long[] reversed(int coordinate) {
        long[][] directions = made;
        if (coordinate >= directions.length) {
            directions = make(Math.min(DIMENSIONS, 2 * (coordinate + 1)));
            made = directions;
        }
        return directions[coordinate];
    }

    private static long[][] make(int dimensions) {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimensions);
        long[][] v = new long[dimensions][KNOWN];
        for (int k = 0; k < KNOWN; k++) {
            // The Gray code of 2^(k+1) − 1 has the one bit k, so that point is v[k] itself.
            double[] point = generator.skipTo((2 << k) - 1);
            for (int j = 0; j < dimensions; j++) {
                v[j][k] = Long.reverse((long) Math.scalb(point[j], KNOWN) << (Long.SIZE - KNOWN));
            }
        }
        // The first coordinate is van der Corput's sequence, and has no polynomial.
        v[0] = new long[Long.SIZE];
        Arrays.setAll(v[0], k -> 1L << k);
        for (int j = 1; j < dimensions; j++) {
            v[j] = extend(v[j]);
        }
        return v;
    }

    /** Continues the known numbers by the recurrence of lowest degree that gives them all. */
    private static long[] extend(long[] known) {
        for (int degree = 1; 2 * degree < KNOWN; degree++) {
            long coefficients = coefficients(known, degree);
            long[] v = Arrays.copyOf(known, Long.SIZE);
            int k = degree;
            while (k < Long.SIZE && (k >= KNOWN || next(v, k, degree, coefficients) == known[k])) {
                v[k] = next(v, k, degree, coefficients);
                k++;
            }
            if (k == Long.SIZE) {
                return v;
            }
        }
        throw new IllegalStateException("the Sobol points of commons-math3 follow no primitive polynomial");
    }

    /** Solves the recurrence at k = s for a[i], as bit i. The system is triangular, since v[k] ends at its bit k. */
    private static long coefficients(long[] v, int degree) {
        long coefficients = 0;
        long residual = v[degree] ^ next(v, degree, degree, 0);
        for (int i = 1; i < degree; i++) {
            long a = residual >>> (degree - i) & 1;
            residual ^= a * v[degree - i];
            coefficients |= a << i;
        }
        return coefficients;
    }

    private static long next(long[] v, int k, int degree, long coefficients) {
        long next = v[k - degree] ^ v[k - degree] << degree;
        for (int i = 1; i < degree; i++) {
            next ^= (coefficients >>> i & 1) * v[k - i];
        }
        return next;
    }
}
