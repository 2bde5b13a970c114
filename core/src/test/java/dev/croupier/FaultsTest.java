package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.Stop;
import dev.croupier.function.RealPredicate;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.text.Digits;
import dev.croupier.method.Method;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's bug is never silent, and a correct function that fails only at hopeless points runs. */
class FaultsTest {
    private static final String BUG = "the user's bug";

    private static double unless(boolean faulty, double value) {
        if (faulty) {
            throw new IllegalStateException(BUG);
        }
        return value;
    }

    private static double twoModes(double x) {
        return Numerics.logSum(-x * x / 2, -(x - 30) * (x - 30) / 2);
    }

    /** For each of ten seeds: the user's own exception, or a warning with the count and a point. */
    private static void neverSilent(LongFunction<Estimate> run) {
        for (long seed = 1; seed <= 10; seed++) {
            try {
                Estimate estimate = run.apply(seed);
                assertThat(kinds(estimate)).as("%s", estimate).contains(Warning.Kind.FAULTY_REGION);
                assertThat(estimate.toString())
                        .contains(Digits.count((double) estimate.getExcusedFaults()), "the user's bug at");
            } catch (EvaluationException thrown) {
                assertThat(thrown).hasRootCauseMessage(BUG);
            }
        }
    }

    @Test
    void aBugInASecondModesDensity() {
        Estimator<Estimate> mean =
                Targets.logDensity(x -> unless(x > 20, twoModes(x))).expectation(x -> x);
        neverSilent(seed -> mean.estimate(seed, evaluations(10_000)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, 20})
    void aBugInOneQuantityAtASecondMode(double from) {
        Estimator<Summary> both = Targets.logDensity(FaultsTest::twoModes)
                .expectation("sound", x -> x)
                .expectation("faulty", x -> unless(x > from, x));
        neverSilent(seed -> both.estimate(seed, evaluations(10_000)).get("sound"));
    }

    @Test
    void aBugInOneBranchOfAnEvent() {
        Model model = Model.of(m -> {
            Variable z = m.variable("z", Normal.of(0, 1));
            m.tailProbability("far", 5.5, Double.POSITIVE_INFINITY, () -> unless(z.get() < -5.2, Math.abs(z.get())));
        });
        neverSilent(seed -> model.estimate(seed, evaluations(10_000)).get("far"));
    }

    @Test
    void aBugInASliverOfARangeEndsAToleranceRun() {
        Estimator<Estimate> integral = Integrals.over(Support.of(1e-3, 1e7), x -> unless(x < 1, 1 / x));
        neverSilent(seed -> integral.estimate(seed, relativeError(0.01)));
        right(Integrals.over(Support.of(1e-3, 1e7), x -> 1 / x).estimate(1, evaluations(20_000)), log(1e10));
    }

    @Test
    void aBugFarOutInAHeavyTail() {
        Estimator<Estimate> integral = Integrals.over(Support.real(), x -> unless(x > 300, 1 / (1 + x * x)));
        neverSilent(seed -> integral.estimate(seed, evaluations(20_000)));
    }

    @Test
    void aVaguePriorWhoseDrawsRoundToZero() {
        Model model = Model.of(m -> {
            Variable precision = m.variable("precision", Gamma.of(0.001, 1000));
            m.observe(new double[] {1.1, 1.9, 2.3, 1.8}, i -> Normal.of(0, 1 / sqrt(precision.get())));
        });
        Summary summary = model.estimate(1, evaluations(20_000));
        right(summary.get("precision"), 2.001 / 6.676, 0.002);
        right(summary.getLogEvidence(), -14.38835, 0.002);
        assertThat(summary.getExcusedFaults()).isPositive();
        assertThat(summary.getFirstExcusedFault().getPoint()[0]).isLessThan(1e-300);
    }

    @Test
    void aMeanThatOverflowsAtHopelessDrawsIsCountedAndKeptInACheckpoint() {
        double[] x = {1, 5, 10, 20, 50};
        Estimator<Summary> model = Model.of(m -> {
                    Variable slope = m.variable("slope", Normal.of(0, 1));
                    m.observe(new long[] {1, 2, 2, 3, 12}, i -> Poisson.of(exp(slope.get() * x[i])));
                })
                .continuing(Checkpoint.inMemory());
        Estimate slope = right(model.estimate(1, evaluations(20_000)).get("slope"), 0.0493379, 1e-4);
        assertThat(slope.toString()).contains("faults excused");
        assertThat(model.estimate(1, evaluations(20_000)).getExcusedFaults())
                .isEqualTo(slope.getExcusedFaults())
                .isPositive();
    }

    @Test
    void aSolverThatThrowsWhereThePosteriorHasNoWeight() {
        Model model = Model.of(m -> {
            ArrayVariable rates = m.array("rates", Normal.of(0, 1).repeated(4));
            m.observe(new double[4], i -> Normal.of(unless(rates.get(0) + rates.get(1) > 1, rates.get(i)), 0.02));
        });
        right(
                model.estimate(1, evaluations(20_000)).getLogEvidence(),
                4 * Normal.logDensity(0, 0, Math.hypot(1, 0.02)));
    }

    @Test
    void plancksLawInSiUnits() {
        double scale = 1.380649e-23 * 6000 / 6.62607015e-34;
        Estimate photons = Integrals.over(Support.positive(), f -> f * f / (exp(f / scale) - 1))
                .estimate(1, evaluations(20_000));
        right(photons, 2 * 1.2020569031595942 * pow(scale, 3), 1e40);
    }

    @Test
    void aHalfLineThatEndsFarFromTheMass() {
        right(
                Integrals.over(Support.of(Double.NEGATIVE_INFINITY, 1e6), x -> exp(-x * x / 2))
                        .estimate(1, evaluations(20_000)),
                sqrt(2 * PI),
                0.01);
    }

    @Test
    void aProposalMayLeaveOutWhereTheEventIsFalseAndNoMore() {
        Method beyondFour = Methods.importance(Exponential.of(4).truncated(4, Double.POSITIVE_INFINITY));
        Target normal = Targets.of(Normal.of(0, 1));
        right(normal.probability(x -> x > 4).using(beyondFour).estimate(1, evaluations(10_000)), 3.167124183311998e-5);
        for (RealPredicate wider : List.<RealPredicate>of(x -> x > 3.999, x -> Math.abs(x) > 4)) {
            assertThat(kinds(normal.probability(wider).using(beyondFour).estimate(1, evaluations(10_000))))
                    .contains(Warning.Kind.NARROW_PROPOSAL);
        }
    }

    private static final class OwnNormal implements MultivariateDistribution {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public Support support(int coordinate) {
            return Support.real();
        }

        @Override
        public double logDensity(double[] point) {
            return -Vectors.dot(point, point) / 2 - log(2 * PI);
        }

        @Override
        public void draw(RandomStream random, double[] point) {
            random.fillGaussian(point, 0, 2);
        }
    }

    @Test
    void aRareEventUnderAUsersOwnDistribution() {
        Model model = Model.of(m -> {
            ArrayVariable x = m.array("x", new OwnNormal());
            m.tailProbability("far", 5, Double.POSITIVE_INFINITY, () -> x.get(0));
        });
        right(model.estimate(1, evaluations(50_000)).get("far"), 2.866515719e-7, 1e-8);
    }

    /** The clock sets only how many evaluations there are: any number from 1 up passes. */
    @Test
    void aSlowFunctionHasAnEstimateWithinItsTimeLimit() {
        Estimate estimate = Integrals.over(Support.of(0, 1), x -> {
                    java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
                    return 10 + x;
                })
                .estimate(1, Stop.timeLimit(Duration.ofSeconds(1)), 1);
        assertThat(estimate.getValue()).isBetween(10.0, 11.0);
    }

    @Test
    void aMillionCoordinatesAreRefused() {
        Distribution vast = Normal.of(0, 1).repeated(1_000_000);
        assertThatThrownBy(() -> Model.of(m -> m.array("x", vast)))
                .hasMessage("a distribution's dimension must be between 1 and 100000, but was 1000000");
        assertThatThrownBy(() -> Targets.of((MultivariateDistribution) vast))
                .hasMessageContaining("between 1 and 100000");
    }
}
