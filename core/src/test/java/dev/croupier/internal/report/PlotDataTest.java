package dev.croupier.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Stop;
import dev.croupier.result.WeightedDraws;
import dev.croupier.result.Weights;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The figures behind the plots. */
class PlotDataTest {
    private static Histogram histogram(double... values) {
        return new Histogram(values, Weights.ofLogs(new double[values.length]));
    }

    @Test
    void wholeNumbersGetABinEachAndKeepTheirWeights() {
        Histogram counts = new Histogram(new double[] {1, 3, 3}, Weights.ofLogs(Math.log(2), 0, Math.log(5)));
        assertThat(counts.getEdges()).containsExactly(0.5, 1.5, 2.5, 3.5);
        assertThat(counts.getDensities()).containsExactly(new double[] {0.25, 0, 0.75}, within(1e-12));
    }

    @Test
    void binsAndOutliersHoldAllTheMassAtAnyScale() {
        for (int power = -200; power <= 200; power += 50) {
            double scale = Math.pow(10, power);
            Histogram bins = histogram(Cauchy.of(0, scale).draws(5000, power));
            double[] edges = bins.getEdges();
            double inside = Arrays.stream(bins.getDensities()).sum() * (edges[1] - edges[0]);
            assertThat(inside + bins.getOutside()).isCloseTo(1, within(1e-9));
            // The axis ends near 4 times the 95% quantile, 6.3; 50 is over ten standard errors away.
            assertThat(edges[0] / scale).isBetween(-50.0, -6.0);
        }
    }

    @Test
    void equalValuesMakeOneBinAndBadOnesAreNamed() {
        assertThat(histogram(0.5, 0.5).getDensities()).hasSize(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> histogram(1, Double.NaN))
                .withMessage("draws[1] must be finite, but was NaN");
    }

    @Test
    void weightsAreGivenAgainstTheirMeanAndTheProposal() {
        var proposal = Normal.of(0, 2).repeated(2);
        WeightedDraws draws = Targets.logDensity(2, x -> -(x[0] * x[0] + x[1] * x[1]) / 2)
                .summary()
                .using(Methods.importance(proposal))
                .estimate(1, Stop.evaluations(2500))
                .getDraws();
        double[] x = draws.get("x[0]");
        double[] y = draws.get("x[1]");
        double[] squares = IntStream.range(0, 2500)
                .mapToDouble(i -> x[i] * x[i] + y[i] * y[i])
                .toArray();
        double[] weights = Arrays.stream(squares).map(s -> Math.exp(-3 * s / 8)).toArray();
        double mean = Arrays.stream(weights).average().orElseThrow();
        assertThat(draws.getWeightsOverMean())
                .containsExactly(Arrays.stream(weights).map(w -> w / mean).toArray(), within(1e-9));
        double[] logs =
                Arrays.stream(squares).map(s -> -s / 8 - Math.log(8 * Math.PI)).toArray();
        assertThat(draws.logDensities(proposal)).containsExactly(logs, within(1e-9));
        assertThat(draws.logDensities(Normal.of(0, 1), "x[1]")[7])
                .isCloseTo(Normal.logDensity(y[7], 0, 1), within(1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> draws.logDensities(Normal.of(0, 1)))
                .withMessageContaining("coordinates must name the proposal's 1 variable");
    }

    @Test
    void aTraceAcceptsTheTargetsMassOverTheBound() {
        var bell = Targets.unnormalised(x -> Math.exp(-x * x / 2));
        RejectionTrace trace = new RejectionTrace(bell, Cauchy.of(0, 1), Math.log(5), 40_000, 1);
        double rate = Math.sqrt(2 * Math.PI) / 5;
        assertThat(trace.getAcceptance()).isCloseTo(rate, within(1e-8));
        // Five standard errors: a false alarm in under 1e-6 of seeds.
        assertThat(IntStream.range(0, 40_000).filter(trace::isAccepted).count() / 40_000.0)
                .isCloseTo(rate, within(0.0125));
    }
}
