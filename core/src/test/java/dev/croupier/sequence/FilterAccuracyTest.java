package dev.croupier.sequence;

import static dev.croupier.sequence.LocalLevel.last;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.ReferenceFiles;
import dev.croupier.distribution.Normal;
import dev.croupier.result.Estimate;
import dev.croupier.result.Interval;
import dev.croupier.result.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each comparison with a Kalman filter uses the 99.99% interval: a false alarm in about 1e-4 of seeds. */
class FilterAccuracyTest {
    private static final LocalLevel MODEL = new LocalLevel(1, 0.5, 1);

    private static boolean holds(Estimate estimate, double level, double truth) {
        Interval interval = estimate.interval(level);
        return interval.getLower() <= truth && truth <= interval.getUpper();
    }

    private static void agrees(Estimate estimate, double truth) {
        assertThat(estimate.getWarnings()).isEmpty();
        assertThat(holds(estimate, 0.9999, truth))
                .as("%s holds %s", estimate, truth)
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(Resampling.class)
    void agreesWithAKalmanFilterAcrossGaps(Resampling scheme) {
        double[] series = MODEL.simulate(40);
        series[0] = Double.NaN;
        Arrays.fill(series, 30, 35, Double.NaN);
        LocalLevel.Truth truth = MODEL.kalman(series);
        ParticleFilter<Double> filter = MODEL.filter()
                .resampling(scheme, 0.7)
                .expectation("square", x -> x[0] * x[0])
                .probability("high", x -> x[0] > truth.mean());
        Filtered found = last(filter.start(10_001, 1), series);
        agrees(found.get("level"), truth.mean());
        agrees(found.get("square"), truth.mean() * truth.mean() + truth.variance());
        agrees(found.get("high"), 0.5);
        agrees(found.getLogLikelihood(), truth.logLikelihood());
        assertThat(found.get("level").getStandardError()).isLessThan(0.03);
        assertThat(found.standardDeviation("level")).isCloseTo(Math.sqrt(truth.variance()), within(0.05));
    }

    @Test
    void aVectorDrivenByNoiseAgreesToo() {
        double[] series = MODEL.simulate(30);
        series[25] = Double.NaN;
        // The two coordinates add up to the level.
        ParticleFilter<Double> parts = ParticleFilter.of(
                List.of("a", "b"),
                (x, random) -> x[0] = random.nextGaussian(),
                Normal.of(0, 0.1).repeated(2),
                (x, step, noise) -> {
                    x[0] += x[1] + 3 * noise[0];
                    x[1] = 4 * noise[1];
                },
                (y, x) -> Normal.logDensity(y, x[0] + x[1], 1));
        Filtered found = last(parts.expectation("level", x -> x[0] + x[1]).start(5000, 1), series);
        agrees(found.get("level"), MODEL.kalman(series).mean());
        agrees(found.getLogLikelihood(), MODEL.kalman(series).logLikelihood());
    }

    @Test
    void aGuideFollowsObservationsTooSharpForTheBootstrap() {
        LocalLevel sharp = new LocalLevel(1, 1, 0.001);
        double[] series = sharp.simulate(30);
        Filtered guided = last(sharp.guided().start(1000, 1), series);
        agrees(guided.get("level"), sharp.kalman(series).mean());
        agrees(guided.getLogLikelihood(), sharp.kalman(series).logLikelihood());
        Filtered blind = last(sharp.filter().start(1000, 1), series);
        assertThat(blind.get("level").isReliable()).isFalse();
        assertThat(blind.getLogLikelihood().isReliable()).isFalse();
    }

    /** If 95% intervals cover 95%, more than 19 misses in 150 happen in about 1e-4 of seeds. */
    @Test
    void intervalsStillCoverLongAfterTheFirstAncestorsHaveDiedOut() {
        double[] series = MODEL.simulate(200);
        LocalLevel.Truth truth = MODEL.kalman(series);
        int means = 0;
        int likelihoods = 0;
        for (int seed = 0; seed < 150; seed++) {
            Filtered found = last(MODEL.filter().start(200, seed, 1), series);
            means += holds(found.get("level"), 0.95, truth.mean()) ? 0 : 1;
            likelihoods += holds(found.getLogLikelihood(), 0.95, truth.logLikelihood()) ? 0 : 1;
        }
        assertThat(means).isLessThanOrEqualTo(19);
        assertThat(likelihoods).isLessThanOrEqualTo(19);
    }

    @Test
    void anOutlierIsReportedUntilItIsForgottenAndForEverInTheLikelihood() {
        double[] series = MODEL.simulate(70);
        series[9] += 30;
        FilterRun<Double> run = MODEL.filter().start(2000, 1);
        Warning warning =
                last(run, Arrays.copyOf(series, 10)).get("level").getWarnings().get(0);
        assertThat(warning.getKind()).isEqualTo(Warning.Kind.COLLAPSE);
        assertThat(warning.getCause()).contains("step 10");
        assertThat(last(run, Arrays.copyOfRange(series, 10, 15)).get("level").isReliable())
                .isFalse();
        Filtered end = last(run, Arrays.copyOfRange(series, 15, 70));
        agrees(end.get("level"), MODEL.kalman(series).mean());
        assertThat(end.getLogLikelihood().getWarnings()).containsExactly(warning);
    }

    @Test
    void aCoordinateThatNeverMovesIsDoubtedOnceItsVarietyIsGone() {
        ParticleFilter<Double> filter = ParticleFilter.of(
                List.of("noise", "mean"),
                (x, random) -> random.fillGaussian(x, 0, 2),
                (x, step, random) -> x[0] = random.nextGaussian(),
                (y, x) -> Normal.logDensity(y, x[0] + x[1], 0.5));
        Filtered end = last(filter.start(500, 1), new double[400]);
        assertThat(end.get("mean").isReliable()).isFalse();
        assertThat(end.getLogLikelihood().isReliable()).isFalse();
    }

    @Test
    @Tag("reference")
    void theNile() throws IOException {
        double[] flow = Files.readAllLines(ReferenceFiles.named("nile.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                .toArray();
        LocalLevel nile = new LocalLevel(Math.sqrt(1e7), Math.sqrt(1469.1), Math.sqrt(15_099));
        Filtered end = last(nile.filter().start(20_000, 1), flow);
        agrees(end.getLogLikelihood(), -641.5855784594);
        agrees(end.get("level"), nile.kalman(flow).mean());
        assertThat(end.getLogLikelihood().getStandardError()).isLessThan(0.15);
    }
}
