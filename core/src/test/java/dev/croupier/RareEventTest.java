package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.Normal;
import dev.croupier.function.PointFunction;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Tail probabilities of standard normals, whose values Commons Statistics supplies. */
class RareEventTest {
    private static final int N = 30_000;

    private static double beyond(double z) {
        return NormalDistribution.of(0, 1).survivalProbability(z);
    }

    private static Model model(int dimension, double above, double below, PointFunction score) {
        return Model.of(m -> {
            ArrayVariable x = m.array("x", Normal.of(0, 1).repeated(dimension));
            m.tailProbability("event", above, below, () -> score.apply(x.get()));
        });
    }

    private static void check(
            int dimension, double above, double below, PointFunction score, double truth, double relative) {
        right(model(dimension, above, below, score).estimate(1, evaluations(N)).get("event"), truth, relative * truth);
    }

    private static double diagonal(double[] x) {
        return Arrays.stream(x).sum() / Math.sqrt(x.length);
    }

    @Test
    void aSmallBudgetGivesAThinBandARoughValueThatIsMarkedAsDoubtful() {
        Estimate rough = model(2, 5, 5.2, RareEventTest::diagonal)
                .estimate(1, evaluations(1000))
                .get("event");
        assertThat(Expect.kinds(rough)).contains(Warning.Kind.POOR_WARM_UP);
        assertThat(rough.getValue()).isBetween(beyond(5) / 10, beyond(5) * 10);
    }

    @Test
    void reachesVerySmallProbabilities() {
        check(2, 6, POSITIVE_INFINITY, RareEventTest::diagonal, beyond(6), 0.01);
        check(1, NEGATIVE_INFINITY, -15, x -> x[0], beyond(15), 0.01);
        check(60, 4.5, POSITIVE_INFINITY, RareEventTest::diagonal, beyond(4.5), 0.05);
    }

    @Test
    void findsEveryRegionOfAUnion() {
        check(3, 5, POSITIVE_INFINITY, x -> Math.max(Math.abs(x[0]), x[1]), 3 * beyond(5), 0.02);
        // The second margin is so steep that it looks far off until it is very near.
        check(2, 0, POSITIVE_INFINITY, x -> Math.max((x[0] - 5) / 100, 100 * (x[1] - 4)), beyond(5) + beyond(4), 0.02);
        check(20, 4, POSITIVE_INFINITY, x -> Math.abs(diagonal(x)), 2 * beyond(4), 0.03);
    }

    @Test
    void handlesIntersectionsBandsAndCommonEvents() {
        check(3, 3, POSITIVE_INFINITY, x -> Math.min(x[0], Math.min(x[1], x[2])), Math.pow(beyond(3), 3), 0.02);
        check(2, 4, 4.001, RareEventTest::diagonal, beyond(4) - beyond(4.001), 0.03);
        check(2, NEGATIVE_INFINITY, 0.5, RareEventTest::diagonal, beyond(-0.5), 0.003);
        check(1, NEGATIVE_INFINITY, 5000, x -> x[0], 1, 0.001);
    }

    @Test
    void anImpossibleEventGetsAnUpperLimit() {
        Estimate never = model(2, 2, POSITIVE_INFINITY, x -> Math.sin(x[0]))
                .estimate(1, evaluations(N))
                .get("event");
        assertThat(kinds(never)).containsExactly(Warning.Kind.NO_HITS);
        assertThat(never.interval(0.95).getUpper()).isBetween(1e-5, 1e-3);
    }

    @Test
    void aScoreMayBeDiscrete() {
        Summary summary = Model.of(m ->
                        m.tailProbability("many", 79.5, POSITIVE_INFINITY, m.variable("k", Binomial.of(100, 0.5))::get))
                .estimate(1, relativeError(0.02));
        right(summary.get("many"), BinomialDistribution.of(100, 0.5).survivalProbability(79));
        right(summary.get("k"), 50);
    }

    @Test
    void severalEventsAndALikelihoodMayShareAModel() {
        Summary summary = Model.of(m -> {
                    Variable x = m.variable("x", Normal.of(0, 1));
                    m.observe(new double[] {2}, i -> Normal.of(x.get(), 1));
                    m.tailProbability("high", 1 + 5 / Math.sqrt(2), POSITIVE_INFINITY, x::get);
                    m.tailProbability("low", NEGATIVE_INFINITY, 1 - 6 / Math.sqrt(2), x::get);
                })
                .estimate(1, evaluations(N));
        right(summary.get("x"), 1);
        right(summary.get("high"), beyond(5), 0.03 * beyond(5));
        right(summary.get("low"), beyond(6), 0.03 * beyond(6));
    }

    @Test
    void subsetSimulationWorksInManyDimensionsAndKeepsToItsBudget() {
        AtomicLong calls = new AtomicLong();
        Model wide = model(200, 3.5, POSITIVE_INFINITY, x -> calls.incrementAndGet() * 0.0 + diagonal(x));
        Summary summary = wide.using(Methods.subsetSimulation()).estimate(1, evaluations(50_000));
        right(summary.get("event"), beyond(3.5), 0.15 * beyond(3.5));
        assertThat(summary.getEvaluations()).isEqualTo(50_000).isEqualTo(calls.get());
    }

    @Test
    void limitsMustMakeAnEvent() {
        assertThatThrownBy(() -> model(1, 2, 1, x -> x[0])).hasMessage("below must exceed above (2.0), but was 1.0");
        assertThatThrownBy(() -> model(1, NEGATIVE_INFINITY, POSITIVE_INFINITY, x -> x[0]))
                .hasMessageContaining("above or below must be finite");
    }
}
