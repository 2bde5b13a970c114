package dev.croupier.sequence;

import static dev.croupier.sequence.LocalLevel.last;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class FilterRunTest {
    private static final LocalLevel MODEL = new LocalLevel(1, 0.5, 1);

    /** A filter whose observations are their own log likelihoods. */
    private static ParticleFilter<DoubleUnaryOperator> scripted(double move) {
        return ParticleFilter.of(
                List.of("x"),
                (x, random) -> x[0] = random.nextGaussian(),
                (x, step, random) -> x[0] += move * random.nextGaussian(),
                (y, x) -> y.applyAsDouble(x[0]));
    }

    @Test
    void twoParticlesCarryTheirWeightsFromStepToStep() {
        FilterRun<DoubleUnaryOperator> run = scripted(0).start(2, 1);
        run.skip();
        double first = run.getParticles()[0][0];
        run.update(x -> Math.log(x == first ? 1 : 3));
        Estimate evidence = run.update(x -> Math.log(x == first ? 2 : 4)).getLogLikelihood();
        assertThat(Math.exp(evidence.getValue())).isCloseTo(7, within(1e-13));
        assertThat(evidence.isReliable()).isFalse();
        assertThat(run.getWeights().getNormalised()).containsExactly(new double[] {1.0 / 7, 6.0 / 7}, within(1e-15));
    }

    @Test
    void theFiguresAreThoseOfTheWeightedParticlesAtAnyCount() {
        RandomStream random = RandomStream.of(1);
        for (int round = 0; round < 30; round++) {
            FilterRun<Double> run = MODEL.filter().start(2 + random.nextInt(1 << (1 + round % 13)), round);
            Filtered found = last(run, MODEL.simulate(1 + round));
            double[] weights = run.getWeights().getNormalised();
            double[][] states = run.getParticles();
            double mean = 0;
            double square = 0;
            for (int i = 0; i < weights.length; i++) {
                mean += weights[i] * states[i][0];
                square += weights[i] * states[i][0] * states[i][0];
            }
            assertThat(found.get("level").getValue()).isCloseTo(mean, within(1e-11));
            assertThat(Math.pow(found.standardDeviation("level"), 2)).isCloseTo(square - mean * mean, within(1e-10));
            assertThat(found.getEffectiveSampleSize())
                    .isCloseTo(run.getWeights().getEffectiveSampleSize(), within(1e-7));
        }
    }

    @Test
    void threadsChangeNothing() {
        double[] series = MODEL.simulate(8);
        assertThat(last(MODEL.filter().start(100_003, 5, 3), series))
                .isEqualTo(last(MODEL.filter().start(100_003, 5, 1), series));
    }

    @Test
    void neitherAShiftedLikelihoodNorADistantStateLosesDigits() {
        ParticleFilter<DoubleUnaryOperator> filter = scripted(1).expectation("far", x -> 1e9 + x[0]);
        Filtered plain = filter.start(3000, 1).update(x -> -x * x);
        Filtered shifted = filter.start(3000, 1).update(x -> -1500 - x * x);
        assertThat(shifted.getLogLikelihood().getValue() + 1500)
                .isCloseTo(plain.getLogLikelihood().getValue(), within(1e-10));
        assertThat(shifted.get("far").getStandardError())
                .isCloseTo(plain.get("x").getStandardError(), within(1e-8));
    }

    @Test
    void missingObservationsAddNothingToTheLikelihood() {
        FilterRun<Double> run = MODEL.filter().start(500, 1);
        double before = run.update(0.3).getLogLikelihood().getValue();
        for (Filtered gap : List.of(run.skip(), run.update(null), run.update(Double.NaN))) {
            assertThat(gap.isObserved()).isFalse();
            assertThat(gap.getLogLikelihood().getValue()).isEqualTo(before);
        }
        assertThat(run.update(0.1).getStep()).isEqualTo(5);
    }

    @Test
    void anImpossibleObservationIsReportedWithItsStepAndTheRunGoesOn() {
        FilterRun<DoubleUnaryOperator> run = scripted(1).start(500, 1);
        run.update(x -> -x * x);
        Filtered collapsed = run.update(x -> Double.NEGATIVE_INFINITY);
        assertThat(collapsed.get("x").getValue()).isNaN();
        assertThat(collapsed.getEffectiveSampleSize()).isZero();
        assertThat(collapsed.toString()).contains("COLLAPSE", "at step 2");
        Filtered next = run.update(x -> -x * x);
        assertThat(next.get("x").getValue()).isFinite();
        assertThat(next.get("x").isReliable()).isFalse();
        assertThat(next.getLogLikelihood().getValue()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(next.getLogLikelihood().toString()).contains("at step 2");
    }

    @Test
    void functionsAreNotCalledWhereTheWeightIsZero() {
        FilterRun<DoubleUnaryOperator> run = scripted(0)
                .resampling(Resampling.SYSTEMATIC, 0)
                .expectation("root", x -> Math.sqrt(x[0]))
                .start(1000, 1);
        run.update(x -> x > 0 ? 0 : Double.NEGATIVE_INFINITY);
        assertThat(run.update(Math::log).get("root").getValue()).isPositive();
    }

    @Test
    void anEventThatNoParticleMeetsHasOnlyAnUpperLimit() {
        Estimate never = scripted(1)
                .probability("far", x -> x[0] > 9)
                .start(1000, 1)
                .skip()
                .get("far");
        assertThat(never.isReliable()).isFalse();
        assertThat(never.interval(0.95).getUpper()).isCloseTo(1 - Math.pow(0.025, 1e-3), within(1e-9));
    }

    @Test
    void aFailedStepLosesNothing() {
        FilterRun<DoubleUnaryOperator> troubled = scripted(1).start(2000, 1);
        FilterRun<DoubleUnaryOperator> clean = scripted(1).start(2000, 1);
        for (double sharpness : new double[] {5, 0.1, 5}) {
            assertThatThrownBy(() -> troubled.update(x -> x > 2 ? Double.NaN : 0))
                    .isInstanceOf(EvaluationException.class)
                    .hasMessageContainingAll("the log likelihood must be finite or minus infinity", "at step");
            assertThatThrownBy(() -> troubled.update(x -> Double.parseDouble("?")))
                    .isInstanceOf(EvaluationException.class)
                    .hasCauseInstanceOf(NumberFormatException.class);
            assertThat(troubled.update(x -> -sharpness * x * x)).isEqualTo(clean.update(x -> -sharpness * x * x));
        }
    }

    @Test
    void cancellingStopsTheStepInHand() {
        AtomicReference<FilterRun<DoubleUnaryOperator>> run =
                new AtomicReference<>(scripted(1).start(100_000, 1, 1));
        AtomicInteger calls = new AtomicInteger();
        assertThatThrownBy(() -> run.get().update(x -> {
                    run.get().cancel();
                    return calls.incrementAndGet();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(calls.get()).isLessThanOrEqualTo(1024);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> scripted(1).start(100, 1).skip()).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aVectorOfNaNIsMissingButOneThatIsPartlyKnownIsNot() {
        ParticleFilter<double[]> filter = ParticleFilter.of(
                List.of("x"),
                (x, random) -> {},
                (x, step, random) -> {},
                (y, x) -> Arrays.stream(y).count());
        FilterRun<double[]> run = filter.start(10, 1);
        assertThat(run.update(new double[] {Double.NaN, Double.NaN}).isObserved())
                .isFalse();
        assertThat(run.update(new double[] {Double.NaN, 1}).isObserved()).isTrue();
    }

    @Test
    void badArgumentsAreNamed() {
        ParticleFilter<Double> filter = MODEL.filter();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.start(1, 1))
                .withMessageContaining("particles");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.start(9, 1, 0))
                .withMessageContaining("threads");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.resampling(Resampling.STRATIFIED, Double.NaN))
                .withMessageContaining("threshold");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.expectation("level", x -> 1))
                .withMessageContaining("already used");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.start(9, 1).skip().get("slope"))
                .withMessageContaining("one of [level]");
    }
}
