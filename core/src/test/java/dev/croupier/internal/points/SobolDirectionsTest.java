package dev.croupier.internal.points;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

class SobolDirectionsTest {
    /** After a heading, each line is: dimension, the polynomial's degree, its inner coefficients, the first m[k]. */
    private static List<String> joeAndKuosTable() throws IOException {
        String path = "/assets/org/apache/commons/math3/random/new-joe-kuo-6.1000";
        try (InputStream table = SobolSequenceGenerator.class.getResourceAsStream(path)) {
            return new String(table.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
        }
    }

    @Test
    void allSixtyFourDigitsFollowFromThePublishedTable() throws IOException {
        assertThat(SobolDirections.reversed(0))
                .isEqualTo(LongStream.range(0, Long.SIZE).map(k -> 1L << k).toArray());
        List<String> table = joeAndKuosTable();
        for (int coordinate = 1; coordinate < SobolDirections.DIMENSIONS; coordinate++) {
            long[] line = Stream.of(table.get(coordinate).trim().split("\\s+"))
                    .mapToLong(Long::parseLong)
                    .toArray();
            int degree = (int) line[1];
            // The recurrence for the odd integers m[k] = 2^(k+1) v[k].
            long[] m = new long[Long.SIZE];
            System.arraycopy(line, 3, m, 0, degree);
            for (int k = degree; k < Long.SIZE; k++) {
                m[k] = m[k - degree] ^ m[k - degree] << degree;
                for (int i = 1; i < degree; i++) {
                    m[k] ^= (line[2] >> (degree - 1 - i) & 1) * m[k - i] << i;
                }
            }
            assertThat(SobolDirections.reversed(coordinate))
                    .as("coordinate %d", coordinate)
                    .isEqualTo(LongStream.range(0, Long.SIZE)
                            .map(k -> Long.reverse(m[(int) k] << (Long.SIZE - 1 - k)))
                            .toArray());
        }
    }
}
