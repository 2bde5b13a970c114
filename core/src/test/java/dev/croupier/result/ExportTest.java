package dev.croupier.result;

import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Simulations;
import dev.croupier.Targets;
import dev.croupier.Variable;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.method.Points;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results as they leave the library: samples, files and text. */
class ExportTest {
    private static final List<String> ODD = List.of("=1+1", "a,\"b\"\nc", "</script>\\é" + (char) 0xD800);

    private static Summary odd(int draws) {
        return Simulations.expectations(ODD, (random, out) -> {
                    out[0] = -1234.5;
                    out[1] = random.nextGaussian();
                })
                .estimate(1, evaluations(draws), 1);
    }

    private static Model shocks(int length) {
        return Model.of(m -> m.array("z", Normal.of(0, 1).repeated(length)));
    }

    private static JsonObject parsed(String json) {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(json, JsonObject.class);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    @Test
    void aSampleIsFromTheTargetThoughTheDrawsAimAtARareEvent() {
        Summary run = Model.of(m -> {
                    Variable x = m.variable("x", Normal.of(0, 1));
                    m.tailProbability("far", 5, Double.POSITIVE_INFINITY, x::get);
                })
                .estimate(1, evaluations(20_000), 1);
        assertThat(mean(run.getDraws().get("x"))).isGreaterThan(1);
        assertThat(run.toString()).contains("take sample(n)");
        Draws sample = run.sample(2000);
        // Four standard errors: a false-alarm rate of 1e-4.
        assertThat(mean(sample.get("x"))).isCloseTo(0, within(4 / Math.sqrt(sample.getEffectiveSampleSize())));
    }

    @Test
    void aSampleDoesNotFallInStepWithSobolPoints() {
        Summary run = Targets.of(Uniform.of(0, 1).repeated(2))
                .summary()
                .using(Methods.crude(Points.sobol()))
                .estimate(1, evaluations(1 << 15), 1);
        Draws sample = run.sample(256, 3);
        assertThat(sample.getEffectiveSampleSize()).isEqualTo(256);
        assertThat(Arrays.stream(sample.get("x[0]")).map(x -> Math.floor(8 * x)).distinct())
                .hasSize(8);
        assertThat(run.sample(1 << 16).getEffectiveSampleSize()).isEqualTo(1 << 15);
        assertThatThrownBy(() -> run.sample(Integer.MAX_VALUE)).hasMessageContaining("n must be between 1 and");
    }

    @Test
    void csvQuotesNamesDisarmsFormulasAndKeepsEveryDigit(@TempDir Path folder) throws IOException {
        Draws sample = odd(100).sample(2);
        Path file = folder.resolve("draws.csv");
        sample.writeCsv(file);
        List<Double> second = sample.toMap().get(ODD.get(1));
        assertThat(Files.readString(file))
                .isEqualTo("\"'=1+1\",\"a,\"\"b\"\"\nc\",\"</script>\\é?\"\r\n-1234.5," + second.get(0)
                        + ",0.0\r\n-1234.5," + second.get(1) + ",0.0\r\n");
        odd(100).writeCsv(file);
        assertThat(Files.readString(file)).startsWith("\"name\",\"value\",").contains("\r\n\"'=1+1\",-1234.5,");
        assertThatThrownBy(() -> sample.writeCsv(folder.resolve("no/such.csv")))
                .isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void jsonIsValidWithOddNamesAndNumbersThatAreNotFinite() {
        Summary run = odd(1000).withQuantiles(0.1);
        assertThat(run.toJson()).matches("[ -~]*").doesNotContain("<");
        JsonObject json = parsed(run.toJson());
        assertThat(json.get("version").getAsInt()).isEqualTo(1);
        List<JsonObject> quantities = json.getAsJsonArray("quantities").asList().stream()
                .map(JsonObject.class::cast)
                .toList();
        assertThat(quantities.stream().map(each -> each.get("name").getAsString()))
                .isEqualTo(ODD);
        JsonObject quantile =
                quantities.get(1).getAsJsonArray("quantiles").get(0).getAsJsonObject();
        assertThat(quantile.get("value").getAsDouble())
                .isEqualTo(run.quantile(ODD.get(1), 0.1).getValue());
        Estimate zero = run.get(ODD.get(2));
        JsonObject undefined = parsed(zero.div(zero).toJson());
        assertThat(undefined.get("value").isJsonNull()).isTrue();
        assertThat(undefined.getAsJsonArray("warnings")).isNotEmpty();
        JsonObject shares = parsed(
                shocks(2).sensitivity("z[0]").estimate(1, evaluations(1000), 1).toJson());
        assertThat(shares.getAsJsonArray("inputs")).hasSize(2);
    }

    @Test
    void aSummaryPrintsTheQuantilesAskedForAndAbridgesLongArrays() {
        Summary run = shocks(252).estimate(1, evaluations(256), 1).withQuantiles(0.1, 0.995);
        assertThat(run.toString()).contains("10%", "99.5%", "z[2]", "... 248 more", "z[251]");
        assertThat(run.toString().lines().count()).isLessThan(20);
        assertThat(run.toFullString()).contains("z[100]");
        assertThatThrownBy(() -> run.withQuantiles(90)).hasMessageContaining("p must lie strictly between 0 and 1");
    }

    @Test
    void problemsPrintAsWhatTheyAsk() {
        assertThat(shocks(252))
                .hasToString("model of z[0], z[1], z[2], z[3], z[4], z[5], and 246 more, by automatic()");
        assertThat(Integrals.over(Support.of(0, 1), x -> x).toString()).startsWith("integral over ");
        assertThat(Targets.logDensity(x -> -x * x).toString()).startsWith("a density on ");
    }
}
