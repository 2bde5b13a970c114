package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Independent;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.FreeCoordinates;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each check against a closed form raises a false alarm once in 10,000. */
class DomainTest {
    private static final Domain UNIT = Domain.of(Box.of(Support.of(0, 1)));
    private static final Domain WEDGE = UNIT.then(p -> 0, p -> p[0]);
    private static final Domain TRIANGLE =
            Domain.simplex(new double[] {1, 1}, new double[] {1, 4}, new double[] {3, 1});
    private static final Method SOBOL = Methods.crude(Points.sobol());

    private static Estimate by(Method method, Domain domain, PointFunction integrand) {
        return Integrals.over(domain, integrand).using(method).estimate(1, evaluations(2048), 1);
    }

    private static double sum(double[] p) {
        return Arrays.stream(p).sum();
    }

    private static double square(double[] p) {
        return Vectors.dot(p, p);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void aBallHasTheMomentsOfItsClosedForm(int d) {
        double[] centre = new double[d];
        Arrays.fill(centre, 3);
        double volume = pow(PI, d / 2.0) / Gamma.value(d / 2.0 + 1) * pow(2, d);
        for (int j = 0; j < d; j++) {
            int k = j;
            Estimate fourth = by(SOBOL, Domain.ball(centre, 2), p -> pow(p[k] - 3, 4) + p[d - 1 - k] - 3);
            assertThat(fourth.interval(1 - 1e-5).contains(volume * 16 * 3 / (d + 2) / (d + 4)))
                    .isTrue();
        }
        assertThat(by(Methods.crude(), Domain.ball(d, 2), p -> 1).getValue()).isCloseTo(volume, within(1e-12 * volume));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void aSimplexGivesDirichletsIntegral(int d) {
        right(by(SOBOL, Domain.simplex(d), p -> p[0] * p[d - 1] * (1 - sum(p))), 1 / Gamma.value(d + 4));
    }

    @Test
    void verticesMayComeInAnyOrderAndUnits() {
        right(by(Methods.automatic(), TRIANGLE, p -> p[0]), 5);
        Domain sliver = Domain.simplex(new double[] {0, 1e20}, new double[] {0, 0}, new double[] {1e-20, 0});
        assertThat(by(SOBOL, sliver, p -> 1).getValue()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void sobolPointsKeepTheirGain() {
        for (Domain domain : List.of(Domain.ball(2, 1), Domain.simplex(3), TRIANGLE, WEDGE)) {
            PointFunction smooth = p -> exp(sum(p) / 2);
            assertThat(by(SOBOL, domain, smooth).getStandardError())
                    .isLessThan(by(Methods.crude(), domain, smooth).getStandardError() / 10);
        }
    }

    @Test
    void limitsMayBeNestedEmptyInPartOrInfinite() {
        Method automatic = Methods.automatic();
        right(by(automatic, Domain.nested(4, p -> p.length == 0 ? 0 : p[p.length - 1], p -> 1), p -> 1), 1 / 24.0);
        right(by(automatic, Domain.ball(2, 1).then(p -> sqrt(square(p)), p -> 1), p -> p[2]), PI / 4);
        right(by(automatic, UNIT.then(p -> 0.5, p -> p[0]), p -> 1), 0.125);
        Domain above = Domain.of(Box.of(Support.positive())).then(p -> p[0], p -> Double.POSITIVE_INFINITY);
        right(by(automatic, above, p -> exp(-sum(p))), 0.5);
        right(by(automatic, UNIT.then(p -> Double.NEGATIVE_INFINITY, p -> p[0]), p -> exp(p[1])), Math.E - 1);
    }

    @Test
    void theDefaultCopesWithPolesOnTheBoundaryAndFlagsThoseThatDiverge() {
        right(by(Methods.automatic(), Domain.simplex(2), p -> 1 / sqrt(p[0] * p[1] * (1 - p[0] - p[1]))), 2 * PI);
        assertThat(by(Methods.automatic(), Domain.ball(2, 1), p -> 1 / (1 - square(p)))
                        .isReliable())
                .isFalse();
    }

    @Test
    void severalOutputsShareThePoints() {
        Summary both = Integrals.over(WEDGE, List.of("area", "moment"), (p, out) -> {
                    out[0] = 1;
                    out[1] = p[1];
                })
                .estimate(1, evaluations(2000), 2);
        right(both.get("area"), 0.5);
        right(both.get("moment"), 1 / 6.0);
    }

    @Test
    void proposalsAreInTheUsersCoordinates() {
        Method normal = Methods.importance(Normal.of(0, 1).repeated(2));
        right(by(normal, Domain.ball(2, 1), DomainTest::square), PI / 2);
        right(by(normal, Domain.simplex(2), p -> 1), 0.5);
        right(by(normal, WEDGE, p -> p[1]), 1 / 6.0);
        Method narrow = Methods.importance(Independent.of(Uniform.of(0, 1), Uniform.of(0, 0.5)));
        assertThat(kinds(by(narrow, WEDGE, p -> 1))).contains(Warning.Kind.NARROW_PROPOSAL);
    }

    @Test
    void startingPointsAreMappedBackExactly() {
        RandomStream random = RandomStream.of(1);
        for (Domain domain : List.of(
                Domain.ball(1, 2),
                Domain.ball(5, 2).then(p -> p[0], p -> 3),
                Domain.ball(6, 1),
                Domain.simplex(4),
                TRIANGLE)) {
            Problem problem =
                    domain.integrals().mean("one", (PointFunction) p -> 1).problem(false);
            double[] z = new double[domain.getDimension()];
            random.fillGaussian(z, 0, z.length);
            double[] x = new PointLogDensity(problem, Space.FREE).locate(z);
            assertThat(FreeCoordinates.of(problem, x)).containsExactly(z, within(1e-9));
        }
    }

    @Test
    void errorsGiveThePointInTheUsersCoordinates() {
        assertThatThrownBy(() -> by(SOBOL, Domain.ball(new double[] {10, 20}, 1), p -> sqrt(10.5 - p[0])))
                .isInstanceOfSatisfying(EvaluationException.class, failure -> {
                    assertThat(failure.getPoint()[0]).isBetween(10.5, 11.0);
                    assertThat(failure.getPoint()[1]).isBetween(19.0, 21.0);
                });
        assertThatThrownBy(() -> by(Methods.automatic(), UNIT.then(p -> 0, p -> sqrt(0.7 - p[0])), p -> 1))
                .hasMessageStartingWith("the upper limit of coordinate 1 must be a number, but was NaN at [0.");
    }

    @Test
    void badDomainsAndMethodsAreRefused() {
        assertThatThrownBy(() -> Domain.ball(2, 0)).hasMessage("radius must be positive and finite, but was 0.0");
        assertThatThrownBy(() -> Domain.simplex(0)).hasMessageStartingWith("dimension must be between 1");
        assertThatThrownBy(() -> Domain.simplex(new double[] {0, 0}, new double[] {1, 1}, new double[] {2, 2}))
                .hasMessageStartingWith("vertices must span a volume");
        assertThatThrownBy(() -> Domain.simplex(new double[] {0, 0}, new double[] {1, 1}))
                .hasMessageContaining("one fewer than there are vertices");
        assertThatThrownBy(() -> by(Methods.hitOrMiss(0, 1), WEDGE, p -> 1)).hasMessageContaining("uniform points");
        assertThatThrownBy(() -> by(Methods.tempering(), WEDGE, p -> 1)).isInstanceOf(IllegalArgumentException.class);
    }
}
