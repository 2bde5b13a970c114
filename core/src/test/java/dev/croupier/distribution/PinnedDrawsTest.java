package dev.croupier.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A seed's draws are part of the interface: users rely on them to reproduce results. When a change to them is meant,
 * copy {@code core/target/pinned-draws.txt}, which this test writes, over the resource of that name.
 */
class PinnedDrawsTest {
    private static final String NAME = "pinned-draws.txt";

    private static String line(Distribution d) {
        Object draws;
        if (d instanceof ContinuousDistribution continuous) {
            draws = Arrays.toString(continuous.draws(3, 1));
        } else if (d instanceof DiscreteDistribution discrete) {
            draws = Arrays.toString(discrete.draws(3, 1));
        } else {
            draws = Arrays.toString(((MultivariateDistribution) d).draws(1, 1)[0]);
        }
        return draws + " " + d;
    }

    /** Only the draws, as numbers: JDKs differ in how they print a double. */
    private static double[] numbers(String line) {
        return Arrays.stream(line.substring(1, line.indexOf(']')).split(", "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void seedOneDrawsWhatItAlwaysHas() throws IOException {
        List<String> lines = Stream.of(Regimes.continuous(), Regimes.discrete(), Regimes.multivariate())
                .flatMap(regimes -> regimes.map(PinnedDrawsTest::line))
                .toList();
        Files.write(Files.createDirectories(Path.of("target")).resolve(NAME), lines);
        try (InputStream in = PinnedDrawsTest.class.getResourceAsStream(NAME)) {
            List<String> pinned = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            assertThat(lines).hasSameSizeAs(pinned);
            for (int i = 0; i < lines.size(); i++) {
                assertThat(numbers(lines.get(i))).as(lines.get(i)).isEqualTo(numbers(pinned.get(i)));
            }
        }
    }
}
