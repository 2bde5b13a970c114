package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.distribution.Support;
import dev.croupier.engine.Workers;
import dev.croupier.method.Method;
import dev.croupier.result.Estimate;
import dev.croupier.result.RepeatedRuns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Over 1,000 runs a variance has sd 4.5% and a coverage 0.7%; the limits are four of those, a false alarm in 16,000.
 */
class ComparisonTest {
    private static final Estimator<Estimate> SQUARE = Integrals.over(Support.of(0, 1), x -> x * x);

    @Test
    void repeatedRunsShowTheTextbookVariancesAndCoverage() {
        Map<String, Method> methods = new LinkedHashMap<>();
        methods.put("crude", Methods.crude());
        methods.put("hit-or-miss", Methods.hitOrMiss(0, 1));
        Comparison comparison = Comparison.of(SQUARE, methods, 1.0 / 3, 1000, 1, evaluations(400));
        RepeatedRuns crude = comparison.get("crude");
        assertThat(crude.getVarianceTimesEvaluations()).isCloseTo(4.0 / 45, withinPercentage(18));
        assertThat(comparison.get("hit-or-miss").getVarianceTimesEvaluations())
                .isCloseTo(2.0 / 9, withinPercentage(18));
        assertThat(crude.getBias()).isCloseTo(0, within(4 * Math.sqrt(4.0 / 45 / 400 / 1000)));
        assertThat(crude.getCoverage()).isCloseTo(0.95, within(0.028));
        assertThat(crude.getWidthRatio()).isCloseTo(1, within(0.15));
        assertThat(comparison.toString().lines()).hasSize(3);
        RepeatedRuns blind = Comparison.of(SQUARE, methods, Double.NaN, 10, 1, evaluations(400))
                .get("crude");
        assertThat(blind.getBias()).isCloseTo(0, within(1e-15));
    }

    /** Ordinary intervals miss at some checkpoint in far more than 5% of runs. The limit is 5% plus 4 sd. */
    @Test
    void anytimeIntervalsHoldAtEveryCheckpointAtOnce() {
        int misses = 0;
        for (int seed = 0; seed < 300; seed++) {
            List<Estimate> seen = new ArrayList<>();
            SQUARE.using(Methods.crude()).estimate(seed, evaluations(5000), Workers.threads(1), seen::add);
            misses += seen.stream()
                            .anyMatch(each -> each.isReliable()
                                    && !each.anytimeInterval(0.95).contains(1.0 / 3))
                    ? 1
                    : 0;
        }
        assertThat(misses).isLessThanOrEqualTo(30);
    }
}
