package dev.croupier.internal.stopping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Stop;
import dev.croupier.result.Summary;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private final Summary now = Targets.of(Uniform.of(0, 1))
            .expectation("tight", x -> x / 100)
            .expectation("loose", x -> x)
            .using(Methods.crude())
            .estimate(1, Stop.evaluations(1000));
    private final double half = now.get("loose").interval(0.95).getHalfWidth();

    /** At 1,000 evaluations a second, one second in. */
    private double left(Stop stop) {
        return new Forecast(stop, now.getEstimates()).secondsLeft(1, 1000);
    }

    @Test
    void readsEachKindOfRule() {
        assertThat(left(Stop.evaluations(11_000))).isCloseTo(10, withinPercentage(1));
        assertThat(left(Stop.timeLimit(Duration.ofSeconds(8)))).isCloseTo(7, withinPercentage(1));
        assertThat(left(Stop.effectiveSamples(5000))).isCloseTo(4, withinPercentage(1));
        assertThat(left(Stop.absoluteError(half / 10))).isCloseTo(99, withinPercentage(1));
        assertThat(left(Stop.absoluteError(half / 200).on("tight"))).isCloseTo(3, withinPercentage(1));
        assertThat(left(Stop.never())).isInfinite();
    }

    @Test
    void orIsTheSoonerAndAndTheLater() {
        Stop soon = Stop.absoluteError(half / 2);
        Stop late = Stop.effectiveSamples(21_000);
        assertThat(left(soon.or(late))).isCloseTo(3, withinPercentage(1));
        assertThat(left(soon.and(late))).isCloseTo(20, withinPercentage(1));
        assertThat(left(soon.and(late).or(Stop.evaluations(6000)))).isCloseTo(5, withinPercentage(1));
    }

    @Test
    void aToleranceOutOfReachEndsAtTheDefaultCap() {
        assertThat(left(Stop.absoluteError(1e-12))).isCloseTo(StopRule.DEFAULT_CAP / 1000.0, withinPercentage(1));
    }

    @Test
    void watchesWhatHoldsTheRunUp() {
        assertThat(new Forecast(Stop.absoluteError(half / 2), now.getEstimates()).getWatched())
                .isEqualTo(now.get("loose"));
        assertThat(new Forecast(Stop.absoluteError(half / 2).on("tight"), now.getEstimates()).getWatched())
                .isEqualTo(now.get("tight"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> left(Stop.absoluteError(1).on("other")))
                .withMessageContaining("\"other\"");
    }
}
