package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.distribution.Support;
import dev.croupier.engine.Checkpoint;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A budget of 1,055 has the 1,024 Sobol points of the smaller one, and 31 spare draws. */
class SpareDrawsTest {
    @Test
    void aWarmUpShortensTheReplicatesOnlyIfTooFewWouldRemain() {
        assertThat(SobolPoints.pointsEach(7500, 10_000)).isEqualTo(256);
        assertThat(SobolPoints.pointsEach(6000, 10_000)).isEqualTo(128);
    }

    private static final Method SOBOL = Methods.crude(Points.sobol());
    private static final Box CUBE = Box.cube(12, Support.of(0, 1));

    /** Sobol points gain nothing on it. */
    private static final PointFunction ROUGH =
            p -> Math.cos(2 * Math.PI * Arrays.stream(p).sum());

    /** The mean square by which the spare draws move an estimate, in its variances. */
    private static double movement(Estimator<Estimate> estimator) {
        double sum = 0;
        for (int seed = 0; seed < 20; seed++) {
            Estimate whole = estimator.using(SOBOL).estimate(seed, evaluations(1024), 1);
            Estimate pooled = estimator.using(SOBOL).estimate(seed, evaluations(1055), 1);
            sum += Math.pow((pooled.getValue() - whole.getValue()) / whole.getStandardError(), 2);
        }
        return sum / 20;
    }

    /** At full weight it is 31/1055 = 0.029. These bounds on χ²(20) are passed less than once in 10,000. */
    @Test
    void theyCountAlmostInFullWhereSobolPointsGainNothing() {
        PointTarget target = Targets.unnormalised(CUBE, p -> 1 + 0.9 * ROUGH.apply(p));
        for (Estimator<Estimate> estimator :
                List.of(Integrals.over(CUBE, ROUGH), target.expectation(ROUGH), target.logNormalisingConstant())) {
            assertThat(movement(estimator)).isBetween(0.004, 0.085);
        }
    }

    @Test
    void theyCostASmoothProblemNothing() {
        Estimator<Estimate> smooth = Integrals.over(Box.cube(2, Support.of(0, 1)), p -> Math.exp(p[0] + p[1]));
        assertThat(movement(smooth)).isLessThan(0.001);
        right(smooth.using(SOBOL).estimate(1, evaluations(1055), 1), Math.pow(Math.E - 1, 2));
    }

    @Test
    void aCheckpointKeepsThem() {
        Estimator<Estimate> kept = Integrals.over(CUBE, ROUGH).using(SOBOL).continuing(Checkpoint.inMemory());
        Estimate first = kept.estimate(1, evaluations(1055), 2);
        assertThat(kept.estimate(1, evaluations(1055), 1)).isEqualTo(first);
        assertThat(first.explain()).contains("spare draws");
    }

    @Test
    void theyStayOutOfSeveralQuantitiesWhoseDifferenceMayBeSmooth() {
        Summary both = Integrals.over(CUBE, List.of("a", "b"), (p, out) -> {
                    out[0] = ROUGH.apply(p);
                    out[1] = out[0] + p[0];
                })
                .using(SOBOL)
                .estimate(1, evaluations(1055), 1);
        right(both.get("b").minus(both.get("a")), 0.5, 0.001);
    }
}
