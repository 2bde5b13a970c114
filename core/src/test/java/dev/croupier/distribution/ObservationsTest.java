package dev.croupier.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.likelihood.Observations;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObservationsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theLogLikelihoodIsTheSumOfTheLogDensitiesAtAnyScale() {
        for (int reach : new int[] {1, 30, 1000}) {
            double[] sds = random.ints(500, -reach, reach)
                    .mapToDouble(k -> Math.scalb(1.3, k))
                    .toArray();
            double[] data =
                    Arrays.stream(sds).map(sd -> sd * random.nextDouble(-3, 3)).toArray();
            double sum = IntStream.range(0, data.length)
                    .mapToDouble(i -> {
                        double z = data[i] / sds[i];
                        double standard =
                                i % 5 == 0 ? -Math.abs(z) - Math.log(2) : -(z * z + Math.log(2 * Math.PI)) / 2;
                        return standard - Math.log(sds[i]);
                    })
                    .sum();
            DoubleSupplier likelihood =
                    Observations.of(data, i -> i % 5 == 0 ? Laplace.of(0, sds[i]) : Normal.of(0, sds[i]));
            assertThat(likelihood.getAsDouble()).isCloseTo(sum, within(1e-9));
        }
    }
}
