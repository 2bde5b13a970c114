package dev.croupier.internal.points;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Joe and Kuo's direction numbers, from the table that Commons Math ships. Its own generator counts in an int, so they
 * are extended here to 64 digits: no run can use up the sequence.
 */
final class SobolDirections {
    static final int DIMENSIONS = 1000;

    private static final List<String> TABLE = read();
    private static final AtomicReferenceArray<long[]> MADE = new AtomicReferenceArray<>(DIMENSIONS);

    private SobolDirections() {}

    private static List<String> read() {
        String path = "/assets/org/apache/commons/math3/random/new-joe-kuo-6.1000";
        InputStream table = SobolSequenceGenerator.class.getResourceAsStream(path);
        if (table == null) {
            throw new IllegalStateException("Sobol points need the resource " + path + " of commons-math3");
        }
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(table, StandardCharsets.US_ASCII))) {
            return reader.lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A coordinate's direction numbers, each with its first digit in the lowest bit. */
    static long[] reversed(int coordinate) {
        long[] directions = MADE.get(coordinate);
        if (directions == null) {
            directions = make(coordinate);
            MADE.set(coordinate, directions);
        }
        return directions;
    }

    /** After a heading, each line is: dimension, the polynomial's degree, its inner coefficients, the first numbers. */
    private static long[] make(int coordinate) {
        long[] v = new long[Long.SIZE];
        if (coordinate == 0) {
            Arrays.setAll(v, k -> 1L << k);
            return v;
        }
        StringTokenizer fields = new StringTokenizer(TABLE.get(coordinate));
        fields.nextToken();
        int degree = Integer.parseInt(fields.nextToken());
        long coefficients = Long.parseLong(fields.nextToken());
        for (int k = 0; k < degree; k++) {
            v[k] = Long.reverse(Long.parseLong(fields.nextToken()) << (Long.SIZE - 1 - k));
        }
        for (int k = degree; k < Long.SIZE; k++) {
            v[k] = v[k - degree] ^ v[k - degree] << degree;
            for (int back = 1; back < degree; back++) {
                v[k] ^= (coefficients >>> (degree - 1 - back) & 1) * v[k - back];
            }
        }
        return v;
    }
}
