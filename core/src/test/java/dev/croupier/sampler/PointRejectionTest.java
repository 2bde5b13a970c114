package dev.croupier.sampler;

import static dev.croupier.sampler.Fit.REAL;
import static dev.croupier.sampler.Fit.UNIT;
import static java.lang.Math.PI;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.rejection.PointDensity;
import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.junit.jupiter.api.Test;

class PointRejectionTest {
    private static final MultivariateDistribution SQUARE = repeated(Uniform.of(0, 1), 2);
    private static final MultivariateDistribution NORMAL = repeated(Normal.of(0, 1), 2);

    private static MultivariateDistribution repeated(Distribution part, int n) {
        return Independent.of(Collections.nCopies(n, part).toArray(new Distribution[0]));
    }

    private static PointDensity on(Support side, PointFunction density) {
        return PointDensity.plain(new Support[] {side, side}, density);
    }

    private static double[] coordinate(double[][] draws, int j) {
        return Arrays.stream(draws).mapToDouble(x -> x[j]).toArray();
    }

    private static void assertRefused(PointDensity target, MultivariateDistribution proposal, String... words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> target.byRejection(proposal))
                .withMessageContainingAll(words);
    }

    @Test
    void theBoundGrowsExponentiallyWithDimension() {
        for (int d : new int[] {1, 2, 10, 30}) {
            Support[] box = new Support[d];
            Arrays.fill(box, REAL);
            MultivariateDistribution target = repeated(Normal.of(0, 1), d);
            PointRejectionSampler sampler =
                    PointDensity.logarithmic(box, target::logDensity).byRejection(repeated(Normal.of(0, 1.1), d));
            assertThat(sampler.getBound()).isBetween(pow(1.1, d), 1.002 * pow(1.1, d));
            RejectionRun<double[][]> run = sampler.sample(10_000, d);
            Fit.assertRate(run, 1 / sampler.getBound());
            Fit.assertFollows(coordinate(run.getDraws(), d - 1), Fit::phi);
        }
    }

    @Test
    void aDiscUnderABox() {
        PointRejectionSampler disc =
                on(Support.of(-1, 1), x -> Math.hypot(x[0], x[1]) < 1 ? 1 : 0).underRectangle(1);
        RejectionRun<double[][]> run = disc.sample(50_000, 1);
        Fit.assertRate(run, PI / 4);
        Fit.assertFollows(
                Arrays.stream(run.getDraws())
                        .mapToDouble(x -> Math.hypot(x[0], x[1]))
                        .toArray(),
                r -> r * r);
        assertThat(disc.draws(5, 1)).isDeepEqualTo(Arrays.copyOf(run.getDraws(), 5));
        assertThat(disc.densityKind()).isEqualTo(DensityKind.UNNORMALISED);
    }

    @Test
    void aPosteriorWithOneMaximumOnTheEdge() {
        PointRejectionSampler posterior =
                Samplers.posteriorByRejection(SQUARE, p -> 7 * log(p[0]) + 3 * log(1 - p[0]) + 2 * log(p[1]));
        double most = 7 * log(0.7) + 3 * log(0.3);
        assertThat(posterior.getLogBound()).isBetween(most, most + 0.002);
        double[][] draws = posterior.draws(30_000, 2);
        Fit.assertFollows(coordinate(draws, 0), p -> RegularizedBeta.value(p, 8, 4));
        Fit.assertFollows(coordinate(draws, 1), p -> p * p * p);
    }

    @Test
    void climbsANarrowRidgeAndToALimit() {
        PointFunction ridge = x -> -pow(x[0] - x[1], 2) * 1e3 - pow(x[0] + x[1] - 3, 2);
        assertThat(Samplers.posteriorByRejection(NORMAL, ridge).getLogBound()).isBetween(0.0, 0.002);
        PointFunction logistic = x -> -Math.log1p(Math.exp(-x[0] - x[1]));
        assertThat(Samplers.posteriorByRejection(NORMAL, logistic).getLogBound())
                .isBetween(0.0, 0.002);
    }

    @Test
    void namesWhatIsWrong() {
        assertRefused(on(REAL, x -> 1 / ((1 + x[0] * x[0]) * (1 + x[1] * x[1]))), NORMAL, "too light");
        assertRefused(on(REAL, x -> Fit.bell(x[0] * 2) * Fit.bell(x[1] / 1.05)), NORMAL, "too light");
        assertRefused(on(UNIT, x -> 1 / sqrt(x[0])), SQUARE, "pole");
        assertRefused(on(UNIT, x -> 1 / Math.hypot(x[0] - 0.3, x[1] - 0.6)), SQUARE, "pole");
        assertRefused(on(REAL, x -> Fit.bell(x[0]) * Fit.bell(x[1])), SQUARE, "misses part");
        assertRefused(on(REAL, x -> x[0] > 2 ? 1 : 0), SQUARE, "zero wherever");
        assertRefused(on(UNIT, x -> x[0] - 0.5), SQUARE, "not negative", "at x = [0.");
        assertRefused(on(UNIT, x -> 1), repeated(Uniform.of(0, 1), 3), "dimension");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(UNIT, x -> x[0] + x[1]).underRectangle(1.9))
                .withMessageContainingAll("violated", "2.0");
    }
}
