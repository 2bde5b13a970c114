package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Checkpoint;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file for each part that version 2 added. They must open in every later release: never write them again. */
class CheckpointVersionTwoTest {
    @TempDir
    private Path folder;

    /** A run that was stored after that many evaluations, and the truth for its last quantity. */
    record Stored(String name, Estimator<?> estimator, long evaluations, double truth) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Stored> files() {
        Model vague = Model.of(m -> {
            Variable precision = m.variable("precision", Gamma.of(0.001, 1000));
            m.observe(new double[] {1.1, 1.9, 2.3, 1.8}, i -> Normal.of(0, 1 / Math.sqrt(precision.get())));
        });
        Model tied = Model.of(m -> {
            Variable a = m.variable("a", Normal.of(0, 1));
            Variable b = m.variable("b", Normal.of(0, 1));
            m.correlate("a", "b", 6 / Math.PI * StrictMath.asin(0.25));
            m.quantile("upper", 0.975, () -> a.get() - b.get());
        });
        Model shortfall = Model.of(m -> m.expectedShortfall("worst", 0.9999, m.variable("x", Exponential.of(1))::get));
        Target quartic = Targets.logDensity(x -> -x * x * x * x);
        return Stream.of(
                new Stored("faults", vague, 2000, 2.001 / 6.676),
                new Stored("rare-values", Targets.of(Bernoulli.of(1e-5)).expectation(k -> 1 + 1e5 * k), 4000, 2),
                new Stored(
                        "gaps",
                        Targets.of(Normal.of(0, 1))
                                .probability(x -> x > 4)
                                .using(Methods.importance(Exponential.of(4).truncated(4, Double.POSITIVE_INFINITY))),
                        2000,
                        3.167124183311998e-5),
                new Stored("quantile", tied, 2000, 1.959963984540054),
                new Stored("shortfall", shortfall, 4000, 1 + Math.log(1e4)),
                new Stored(
                        "tempering",
                        quartic.expectation(x -> x * x).using(Methods.tempering()),
                        20_000,
                        0.33798912003364235));
    }

    private Estimate continued(Stored stored) throws IOException {
        Path file = folder.resolve(stored.name());
        try (InputStream bytes =
                getClass().getResourceAsStream("checkpoints/version-2-" + stored.name() + ".checkpoint")) {
            Files.copy(bytes, file);
        }
        Object result =
                stored.estimator().continuing(Checkpoint.at(file)).estimate(1, evaluations(3 * stored.evaluations()));
        return result instanceof Summary summary
                ? summary.getEstimates().get(summary.getEstimates().size() - 1)
                : (Estimate) result;
    }

    @ParameterizedTest
    @MethodSource("files")
    void opensAndGoesOn(Stored stored) throws IOException {
        Estimate estimate = continued(stored);
        assertThat(estimate.interval(0.9999).contains(stored.truth()))
                .as("%s", estimate)
                .isTrue();
        assertThat(estimate.getStandardError()).isLessThan(0.05 * stored.truth());
        assertThat(estimate.getWarmUpEvaluations()).isBetween(1L, stored.evaluations());
        assertThat(estimate.explain()).doesNotContain("no details were kept");
        assertThat(estimate.getExcusedFaults() > 0).isEqualTo(stored.name().equals("faults"));
    }
}
