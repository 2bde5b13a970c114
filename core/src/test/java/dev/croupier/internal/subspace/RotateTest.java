package dev.croupier.internal.subspace;

import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Checkpoint;
import dev.croupier.function.PointFunction;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.adapt.Fixture;
import dev.croupier.internal.adapt.stage.FirstDraws;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.proposal.rotation.RotatedNormal;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RotateTest {
    private static final int D = 12;
    private static final double[] ALONG =
            Vectors.unit(IntStream.rangeClosed(1, D).asDoubleStream().toArray());

    private static Fixture rotated(PointFunction h) {
        return Fixture.event(D, h).then(new FirstDraws(), new Rotate());
    }

    private static double alignment(Fixture after) {
        RotatedNormal found = (RotatedNormal) after.state().candidates().get(0).proposal();
        return Math.abs(Vectors.dot(found.rotation().firstAxis(), ALONG));
    }

    private static Estimator<Estimate> mean(RealFunction profile) {
        return Targets.of(Normal.of(0, 1).repeated(D)).expectation(z -> profile.apply(Vectors.dot(ALONG, z)));
    }

    @Test
    void gradientsInAPlaneGiveThatPlane() {
        ActiveSubspace plane = ActiveSubspace.of(
                List.of(new double[] {3e200, 4e200, 0}, new double[] {-3e-200, 4e-200, 0}, new double[] {0, -1, 0}));
        assertThat(plane.directions()).hasSize(2);
        assertThat(Math.abs(plane.directions().get(0)[1])).isCloseTo(1, within(1e-12));
        assertThat(Math.abs(plane.directions().get(1)[0])).isCloseTo(1, within(1e-12));
        assertThat(plane.missed()).isCloseTo(0, within(1e-12));
    }

    @Test
    void aScoreGivesItsDirection() {
        assertThat(alignment(rotated(z -> Math.sinh(Vectors.dot(ALONG, z) - 0.5))))
                .isCloseTo(1, within(1e-8));
    }

    /** A least-squares slope from n draws is off by an angle of about √(d·(π/2 − 1)/n), here 0.04; this allows 0.14. */
    @Test
    void aJumpIsFoundByRegression() {
        assertThat(alignment(rotated(z -> Math.signum(Vectors.dot(ALONG, z))))).isGreaterThan(0.99);
    }

    @Test
    void aSphereHasNoDirection() {
        assertThat(rotated(z -> Vectors.dot(z, z) - D).state().candidates()).isEmpty();
    }

    /** Each at 4.5 standard errors from 32 replicates or more: one false alarm in 10,000. */
    @Test
    void theDefaultFarOutdoesPlainSobolPointsInAndOutOfTheMoney() {
        for (double strike : new double[] {0, 2}) {
            Estimator<Estimate> call = mean(y -> Math.max(0, y - strike));
            double exact = Math.exp(-strike * strike / 2) / Math.sqrt(2 * Math.PI)
                    - strike * Normal.of(0, 1).survival(strike);
            Estimate estimate = call.estimate(1, evaluations(40_000), 1);
            Estimate plain = call.using(Methods.crude(Points.sobol())).estimate(1, evaluations(40_000), 1);
            assertThat(estimate.isReliable()).isTrue();
            assertThat(estimate.getValue()).isCloseTo(exact, within(4.5 * estimate.getStandardError()));
            assertThat(estimate.getStandardError()).isLessThan(plain.getStandardError() / 10);
        }
    }

    @Test
    void aRotatedRunHasTheSameBitsOnThreadsAndFromACheckpoint() {
        Estimator<Estimate> call = mean(y -> Math.max(0, y));
        Estimator<Estimate> continued = call.continuing(Checkpoint.inMemory());
        Estimate first = continued.estimate(1, evaluations(20_000), 1);
        assertThat(first.getMethod()).contains("rotated");
        assertThat(continued.estimate(1, evaluations(20_000), 1)).isEqualTo(first);
        assertThat(call.estimate(1, evaluations(20_000), 2)).isEqualTo(first);
    }
}
