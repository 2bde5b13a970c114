package dev.croupier.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.croupier.ReferenceFiles;
import dev.croupier.internal.statistics.ParetoFit;
import dev.croupier.random.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WeightsTest {
    private static double[] numbers(JsonObject object, String name) {
        return new Gson().fromJson(object.get(name), double[].class);
    }

    /** Stan compares these at single precision. */
    @Test
    @Tag("reference")
    void smoothingMatchesStan() throws IOException {
        Path file = ReferenceFiles.named("psis-stan.json");
        JsonObject stan = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        JsonObject gpd = stan.getAsJsonObject("gpdfit");
        ParetoFit fit = ParetoFit.ofExcesses(numbers(gpd, "x"), 0);
        assertThat(fit.k()).isCloseTo(gpd.get("k").getAsDouble(), within(1e-7));
        assertThat(fit.sigma()).isCloseTo(gpd.get("sigma").getAsDouble(), within(1e-8));

        JsonObject psis = stan.getAsJsonObject("psis");
        double[] logs = numbers(psis, "log_ratios");
        double largest = Arrays.stream(logs).max().orElseThrow();
        double[] smoothed = Arrays.stream(Weights.ofLogs(logs).paretoSmoothed().getLogs())
                .map(x -> Math.exp(x - largest))
                .toArray();
        assertThat(smoothed).containsExactly(numbers(psis, "smoothed_weights_over_max_raw_weight"), within(1e-7));
    }

    @Test
    void theFitRecoversAParetoShapeFromItsQuantiles() {
        for (double k : new double[] {0.2, 0.7, 1.5}) {
            double[] logs = IntStream.range(0, 100_000)
                    .mapToDouble(i -> 900 - k * Math.log((i + 0.5) / 100_000))
                    .toArray();
            assertThat(Weights.ofLogs(logs).getParetoK()).isCloseTo(k, within(0.02));
        }
    }

    @Test
    void equalWeightsHaveNoTailAndZerosNoSay() {
        double[] logs = new double[485];
        Arrays.fill(logs, 50, 485, Double.NEGATIVE_INFINITY);
        Weights weights = Weights.ofLogs(logs);
        assertThat(weights.getEffectiveSampleSize()).isCloseTo(50, within(1e-12));
        assertThat(weights.getParetoK()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(weights.paretoSmoothed().getLogs()).isEqualTo(logs);
    }

    @Test
    void resamplingGivesEachItsShareToWithinOne() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            double[] logs = random.doubles(random.nextInt(1, 50), -5, 5).toArray();
            double[] shares = Weights.ofLogs(logs).getNormalised();
            int[] chosen = Weights.ofLogs(logs).resample(1000, RandomStream.of(trial));
            double[] counts = new double[logs.length];
            IntStream.of(chosen).forEach(i -> counts[i] += 1e-3);
            assertThat(counts).containsExactly(shares, within(1e-3));
        }
    }

    @Test
    void badWeightsAreRefused() {
        assertThatThrownBy(() -> Weights.ofLogs(0, Double.NaN))
                .hasMessage("logWeights[1] must be finite or minus infinity, but was NaN");
        assertThatThrownBy(() -> Weights.ofLogs(Double.NEGATIVE_INFINITY).getNormalised())
                .hasMessageContaining("weights are zero");
    }
}
