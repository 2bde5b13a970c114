package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Mixture;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Stop;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each kind of warning is raised, and its remedy is then followed to a right answer. */
class RemediesTest {
    private static final Support UNIT = Support.of(0, 1);
    private static final Target NORMAL = Targets.of(Normal.of(0, 1));
    private static final Stop USUAL = evaluations(10_000);

    private static void warns(Estimate estimate, Warning.Kind kind, String remedy) {
        assertThat(estimate.getWarnings()).as("%s", estimate).anySatisfy(warning -> {
            assertThat(warning.getKind()).isEqualTo(kind);
            assertThat(warning.getRemedy()).contains(remedy);
        });
    }

    @Test
    void tooFewDraws() {
        Estimator<Estimate> mean = NORMAL.expectation(x -> x).using(Methods.crude());
        warns(mean.estimate(1, evaluations(20)), Warning.Kind.TOO_FEW_DRAWS, "Run for longer");
        right(mean.estimate(1, evaluations(2000)), 0);
    }

    @Test
    void noWeight() {
        warns(
                Targets.unnormalised(x -> exp(-1000 - x * x))
                        .expectation(x -> x)
                        .estimate(1, USUAL),
                Warning.Kind.NO_WEIGHT,
                "a log density");
        right(Targets.logDensity(x -> -1000 - x * x).expectation(x -> x).estimate(1, USUAL), 0);
    }

    @Test
    void noHits() {
        warns(NORMAL.probability(x -> x > 6).estimate(1, USUAL), Warning.Kind.NO_HITS, "tailProbability");
        Model scored = Model.of(
                m -> m.tailProbability("far", 6, Double.POSITIVE_INFINITY, m.variable("x", Normal.of(0, 1))::get));
        right(scored.estimate(1, USUAL).get("far"), 9.865876450e-10);
    }

    @Test
    void heavyWeights() {
        Estimator<Estimate> mean = Targets.of(Exponential.of(1)).expectation(x -> x);
        warns(
                mean.using(Methods.importance(Exponential.of(5))).estimate(1, USUAL),
                Warning.Kind.HEAVY_WEIGHTS,
                "wider");
        right(mean.using(Methods.importance(Exponential.of(0.5))).estimate(1, USUAL), 1);
    }

    @Test
    void heavyValues() {
        Estimator<Estimate> mean = NORMAL.expectation(z -> exp(3 * z - 4.5));
        warns(mean.using(Methods.crude()).estimate(1, USUAL), Warning.Kind.HEAVY_VALUES, "the default method");
        right(mean.estimate(1, USUAL), 1);
    }

    @Test
    void aProbabilityIsNotToldThatItMayNotExist() {
        Estimate far = NORMAL.probability(x -> x > 3)
                .using(Methods.importance(Normal.of(9, 2)))
                .estimate(1, USUAL);
        Estimate wild = NORMAL.probability(x -> x > 3)
                .using(Methods.importance(Normal.of(7, 1)))
                .estimate(1, USUAL);
        assertThat(wild.isReliable()).isFalse();
        assertThat(far + " " + wild).doesNotContain("may not exist");
    }

    @Test
    void narrowProposal() {
        Estimator<Estimate> integral = Integrals.over(UNIT, x -> x);
        warns(
                integral.using(Methods.importance(Uniform.of(0, 0.9))).estimate(1, USUAL),
                Warning.Kind.NARROW_PROPOSAL,
                "covers the whole support");
        right(integral.using(Methods.importance(Uniform.of(0, 1))).estimate(1, USUAL), 0.5);
    }

    @Test
    void poorWarmUp() {
        Estimator<Estimate> ninePeaks = Targets.logDensity(
                        Box.cube(2, UNIT), p -> -1e4 * (2 + cos(6 * PI * p[0]) + cos(6 * PI * p[1])))
                .expectation(p -> p[0]);
        warns(ninePeaks.estimate(1, evaluations(2000)), Warning.Kind.POOR_WARM_UP, "ten times the budget");
        right(ninePeaks.estimate(1, evaluations(20_000)), 0.5);
    }

    @Test
    void outOfRange() {
        Target vast = Targets.logDensity(x -> 1000 - x * x);
        warns(vast.normalisingConstant().estimate(1, USUAL), Warning.Kind.OUT_OF_RANGE, "logNormalisingConstant");
        right(vast.logNormalisingConstant().estimate(1, USUAL), 1000 + log(PI) / 2);
    }

    @Test
    void improperPrior() {
        Function<Distribution, Estimate> evidence = prior -> Model.of(m -> {
                    Variable mean = m.variable("mean", prior);
                    m.observe(new double[] {1}, i -> Normal.of(mean.get(), 1));
                })
                .estimate(1, USUAL)
                .getLogEvidence();
        warns(evidence.apply(Model.flat()), Warning.Kind.IMPROPER_PRIOR, "proper prior");
        right(evidence.apply(Normal.of(0, 1)), Normal.logDensity(1, 0, sqrt(2)));
    }

    @Test
    void faultyRegion() {
        DoubleUnaryOperator twoModes = x -> Numerics.logSum(-x * x / 2, -(x - 30) * (x - 30) / 2);
        warns(
                Targets.logDensity(x -> x > 20 ? Double.NaN : twoModes.applyAsDouble(x))
                        .expectation(x -> x)
                        .estimate(1, USUAL),
                Warning.Kind.FAULTY_REGION,
                "make the density zero there");
        right(
                Targets.logDensity(x -> x > 20 ? Double.NEGATIVE_INFINITY : twoModes.applyAsDouble(x))
                        .expectation(x -> x)
                        .estimate(1, USUAL),
                0);
    }

    @Test
    void lostPrecision() {
        Method student = Methods.importance(StudentT.of(5));
        warns(
                Targets.logDensity(x -> -1e17 - x * x / 2)
                        .expectation(x -> x * x)
                        .using(student)
                        .estimate(1, USUAL),
                Warning.Kind.LOST_PRECISION,
                "leave large constants out");
        right(
                Targets.logDensity(x -> -x * x / 2)
                        .expectation(x -> x * x)
                        .using(student)
                        .estimate(1, USUAL),
                1);
    }

    @Test
    void impureFunction() {
        AtomicLong calls = new AtomicLong();
        warns(
                Integrals.over(UNIT, x -> x + calls.incrementAndGet() % 7).estimate(1, USUAL),
                Warning.Kind.IMPURE_FUNCTION,
                "no counter");
        right(Integrals.over(UNIT, x -> x + 3).estimate(1, USUAL), 3.5);
        Estimate own = Simulations.expectation(random -> new SplittableRandom(42).nextDouble())
                .estimate(1, relativeError(0.01));
        warns(own, Warning.Kind.IMPURE_FUNCTION, "from that stream");
        assertThat(own.getStopReason()).isEqualTo(StopReason.UNRELIABLE);
        right(Simulations.expectation(RandomStream::nextDouble).estimate(1, relativeError(0.01)), 0.5);
    }

    @Test
    void aQuantileBeyondTheKeptDrawsIsNotToldToRunForLonger() {
        Model model = Model.of(m -> {
            Variable x = m.variable("x", Exponential.of(1));
            m.quantile("declared", 1 - 1e-6, x::get);
        });
        Summary summary = model.using(Methods.crude(Points.sobol())).estimate(1, evaluations(140_000));
        assertThat(summary.quantile("x", 1 - 1e-6).getWarnings())
                .isNotEmpty()
                .allSatisfy(warning -> assertThat(warning.getRemedy()).contains("declare the quantile"));
        right(model.estimate(1, evaluations(140_000)).get("declared"), Math.log(1e6));
    }

    @Test
    void aSummaryOfIntegralsSaysThatItHasNoQuantiles() {
        Summary integrals = Integrals.over(Box.of(UNIT), Map.of("x", p -> p[0])).estimate(1, USUAL);
        warns(integrals.quantile("x", 0.5), Warning.Kind.TOO_FEW_DRAWS, "state the problem as a target");
        right(Targets.of(Uniform.of(0, 1)).summary().estimate(1, USUAL).quantile("x", 0.5), 0.5);
    }

    @Test
    void aLearnedProposalThatIsUsedAgainIsJudgedLikeAnyOther() {
        MultivariateDistribution learned = Integrals.over(Support.real(), x -> exp(-x * x / 2))
                .estimate(1, USUAL)
                .getLearnedProposal();
        Estimator<Estimate> heavier = Integrals.over(Support.real(), x -> pow(1 + x * x, -0.7));
        Distribution wrapped = Mixture.of(new double[] {1}, learned);
        double direct = Comparison.repeat(
                        seed -> heavier.using(Methods.importance(learned)).estimate(seed, evaluations(3000), 1),
                        0,
                        200,
                        1)
                .getFlagged();
        double hidden = Comparison.repeat(
                        seed -> heavier.using(Methods.importance(wrapped)).estimate(seed, evaluations(3000), 1),
                        0,
                        200,
                        1)
                .getFlagged();
        // Two shares of 200 differ by 0.2, four standard errors at most, less than once in 10,000.
        assertThat(direct).isCloseTo(hidden, within(0.2)).isGreaterThan(0.2);
    }
}
