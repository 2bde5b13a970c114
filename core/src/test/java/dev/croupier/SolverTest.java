package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static dev.croupier.engine.Stop.timeLimit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.Stop;
import dev.croupier.function.PointFunction;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each check against a closed form raises a false alarm once in 10,000. */
class SolverTest {
    private static final Box SQUARE = Box.cube(2, Support.of(0, 1));
    private static final PointFunction BUMP = p -> Math.exp(-p[0] * p[0] - 3 * p[1] * p[1]);
    private static final Normal STANDARD = Normal.of(0, 1);

    private final Queue<Integer> sizes = new ConcurrentLinkedQueue<>();

    private Solver batched(int size, PointFunction function) {
        return Solver.batched(size, points -> {
            sizes.add(points.length);
            return Arrays.stream(points).mapToDouble(function::apply).toArray();
        });
    }

    private static Solver concurrent(PointFunction function) {
        return Solver.concurrent(8, point -> CompletableFuture.supplyAsync(() -> function.apply(point), Runnable::run));
    }

    private int solved() {
        return sizes.stream().mapToInt(Integer::intValue).sum();
    }

    /** A solver is declared as solved, and any other function as derived. */
    private static Model withValue(PointFunction function, Function<Variable, Model.Definition> rest) {
        return Model.of(m -> {
            ArrayVariable z = m.array("z", STANDARD.repeated(2));
            Variable value = function instanceof Solver solver
                    ? m.solved("value", solver, z::get)
                    : m.derived("value", () -> function.apply(z.get()));
            rest.apply(value).declare(m);
        });
    }

    private static Model failure(PointFunction margin) {
        return withValue(margin, value -> m -> m.tailProbability("failure", Double.NEGATIVE_INFINITY, 0, value::get));
    }

    private static PointFunction failingPast(double limit, PointFunction function) {
        return p -> {
            if (p[0] > limit) {
                throw new IllegalStateException("no convergence");
            }
            return function.apply(p);
        };
    }

    private <R> void sameBits(PointFunction plain, Function<PointFunction, Estimator<R>> problem, Stop until) {
        R expected = problem.apply(plain).estimate(3, until, 1);
        assertThat(problem.apply(batched(50, plain)).estimate(3, until, 3)).isEqualTo(expected);
        assertThat(problem.apply(concurrent(plain)).estimate(3, until, 1)).isEqualTo(expected);
    }

    @Test
    void everyFormGivesTheBitsOfThePlainFunction() {
        sameBits(BUMP, f -> Integrals.over(SQUARE, f), evaluations(600));
        sameBits(BUMP, f -> Integrals.over(SQUARE, f).using(Methods.crude()), relativeError(0.15));
    }

    @Test
    void aSolvedLimitStateGivesTheBitsOfAPlainOne() {
        PointFunction margin = p -> 3 - p[0] - 0.1 * p[1] * p[1];
        Model plain = Model.of(m -> {
            ArrayVariable z = m.array("z", STANDARD.repeated(2));
            m.tailProbability("failure", Double.NEGATIVE_INFINITY, 0, () -> margin.apply(z.get()));
        });
        Summary summary = failure(batched(64, margin)).estimate(1, evaluations(2000), 2);
        assertThat(summary).isEqualTo(plain.estimate(1, evaluations(2000), 1));
        assertThat(solved()).isEqualTo(2000);
    }

    @Test
    void faultsThatTheWarmUpExcusesAreExcusedInABatchToo() {
        PointFunction density = failingPast(40, p -> -p[0] * p[0] / 2 - p[1] * p[1]);
        Summary plain = Targets.logDensity(2, density).summary().estimate(1, evaluations(1500), 1);
        Summary batch = Targets.logDensity(2, batched(32, density)).summary().estimate(1, evaluations(1500), 1);
        assertThat(batch).isEqualTo(plain);
        assertThat(batch.getExcusedFaults()).isPositive().isEqualTo(plain.getExcusedFaults());
    }

    @Test
    void batchesAreLargeFromTheFirstDrawAndNeverTooLarge() {
        Integrals.over(SQUARE, batched(100, BUMP)).using(Methods.crude()).estimate(1, evaluations(1000), 2);
        assertThat(solved()).isEqualTo(1000);
        assertThat(sizes).hasSizeLessThanOrEqualTo(12).allMatch(size -> size <= 100);
    }

    @Test
    void quantitiesOfOneSolverShareItsCallsAndOneThreadMakesThemAll() {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        Solver solver = batched(64, p -> {
            callers.add(Thread.currentThread());
            return p[0];
        });
        Targets.of(STANDARD)
                .expectation("mean", solver)
                .quantile("median", 0.5, solver)
                .using(Methods.crude())
                .estimate(1, evaluations(60), 1);
        assertThat(solved()).isEqualTo(60);
        assertThat(callers).containsExactly(Thread.currentThread());
    }

    @Test
    void aLikelihoodReadsSeveralOutputsAndAnEarlierOneSparesTheSolver() {
        Model model = Model.of(m -> {
            Variable mu = m.variable("mu", STANDARD);
            m.logLikelihood(() -> mu.get() > 0 ? 0 : Double.NEGATIVE_INFINITY);
            Solver solver = Solver.batched(64, 2, points -> {
                assertThat(points).isNotEmpty();
                assertThat(Arrays.stream(points).allMatch(p -> p[0] > 0)).isTrue();
                sizes.add(points.length);
                return Arrays.stream(points)
                        .map(p -> new double[] {p[0], -p[0]})
                        .toArray(double[][]::new);
            });
            ArrayVariable fitted = m.arraySolved("fitted", solver, () -> new double[] {mu.get()});
            m.observe(new double[] {0, 0}, i -> Normal.of(fitted.get(i), 1));
        });
        right(model.using(Methods.crude()).estimate(1, evaluations(2000), 1).get("mu"), Math.sqrt(2 / Math.PI / 3));
        assertThat(sizes).hasSizeLessThan(40);
    }

    @Test
    void aPriorReadsASolvedValueForOneCallADraw() {
        Model model = Model.of(m -> {
            Variable x = m.variable("x", STANDARD);
            Variable mean = m.solved("mean", batched(64, p -> 2 + p[0]), () -> new double[] {x.get()});
            m.given("y", () -> Normal.of(mean.get(), 1));
        });
        right(model.using(Methods.crude()).estimate(1, evaluations(100), 2).get("y"), 2);
        assertThat(solved()).as("and one call to learn the prior's shape").isEqualTo(101);
    }

    @Test
    void concurrencyIsReachedAndBoundedOverAllWorkersCopiesOfAModel() {
        AtomicInteger busy = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        CompletableFuture<Void> full = new CompletableFuture<Void>().orTimeout(60, TimeUnit.SECONDS);
        Model model = Model.of(m -> {
            ArrayVariable z = m.array("z", STANDARD.repeated(2));
            Solver solver = Solver.concurrent(5, point -> {
                if (most.accumulateAndGet(busy.incrementAndGet(), Math::max) == 5) {
                    full.complete(null);
                }
                return full.thenApplyAsync(
                        open -> {
                            busy.decrementAndGet();
                            return point[0];
                        },
                        CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS));
            });
            m.expectation("mean", m.solved("value", solver, z::get)::get);
        });
        model.using(Methods.crude()).estimate(1, evaluations(100), 3);
        assertThat(most).hasValue(5);
    }

    @Test
    void aRunThatEndsCancelsTheCallsUnderWay() {
        Queue<CompletableFuture<Double>> calls = new ConcurrentLinkedQueue<>();
        Solver endless = Solver.concurrent(3, point -> {
            CompletableFuture<Double> call = new CompletableFuture<>();
            calls.add(call);
            Thread.currentThread().interrupt();
            return call;
        });
        assertThatThrownBy(() -> Integrals.over(SQUARE, endless).estimate(1, timeLimit(Duration.ofMinutes(1)), 1))
                .isInstanceOf(java.util.concurrent.CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(calls).isNotEmpty().allMatch(CompletableFuture::isCancelled);
    }

    @Test
    void byDefaultAFailureStopsTheRunAtThePlainFunctionsPoint() {
        PointFunction margin = failingPast(2, p -> 3 - p[1]);
        for (PointFunction form : List.of(margin, Solver.of(margin), batched(64, margin), concurrent(margin))) {
            assertThatThrownBy(() -> failure(form).using(Methods.crude()).estimate(1, evaluations(1000), 2))
                    .hasCauseInstanceOf(IllegalStateException.class)
                    .isInstanceOfSatisfying(
                            EvaluationException.class,
                            failure -> assertThat(failure.getPoint()[0]).isGreaterThan(2));
        }
    }

    @Test
    void aBatchThatFailsOnceStopsTheRunUnlessItMayBeRetried() {
        AtomicInteger calls = new AtomicInteger();
        Solver flaky = Solver.batched(64, points -> {
            if (calls.incrementAndGet() % 1000 == 2) {
                throw new IOException("the licence server is busy");
            }
            return Arrays.stream(points).mapToDouble(BUMP::apply).toArray();
        });
        assertThatThrownBy(() -> crude(flaky))
                .hasMessageContaining("retrying(times)")
                .hasCauseInstanceOf(IOException.class);
        calls.set(0);
        Estimate retried = crude(flaky.retrying(1));
        assertThat(retried.getValue()).isEqualTo(crude(BUMP).getValue());
        assertThat(retried.getSolverFailures().getRetries()).isEqualTo(1);
    }

    private static Estimate crude(PointFunction integrand) {
        return Integrals.over(SQUARE, integrand).using(Methods.crude()).estimate(1, evaluations(100), 1);
    }

    @Test
    void retriesAreCountedAndChangeNoBit() {
        ConcurrentHashMap<Double, Integer> tries = new ConcurrentHashMap<>();
        Solver flaky =
                batched(64, p -> p[0] > 0.9 && tries.merge(p[0], 1, Integer::sum) < 3 ? Double.NaN : BUMP.apply(p));
        assertThatThrownBy(() -> crude(flaky.retrying(1))).isInstanceOf(EvaluationException.class);
        tries.clear();
        Estimate estimate = crude(flaky.retrying(2));
        assertThat(estimate.getValue()).isEqualTo(crude(BUMP).getValue());
        assertThat(estimate.getSolverFailures().getRetries()).isEqualTo(2L * tries.size());
        assertThat(estimate.getSolverFailures().getCounted()).isZero();
        assertThat(estimate.getSolverFailures().getFirst().getPoint()[0]).isGreaterThan(0.9);
        assertThat(estimate.explain()).contains("retried", "the solver gave NaN");
    }

    @Test
    void aFailureThatIsCountedJoinsTheEventEvenFarOutWhereFaultsAreExcused() {
        double limit = 5.2;
        Solver solver = batched(64, failingPast(limit, p -> limit - p[1])).countingAsFailure();
        Summary summary = failure(solver).estimate(1, evaluations(6000), 2);
        double each = STANDARD.survival(limit);
        right(summary.get("failure"), 2 * each - each * each);
        assertThat(summary.getSolverFailures().getCounted()).isPositive();
        assertThat(summary.getExcusedFaults()).isZero();
    }

    @Test
    void countedFailuresZeroADensityAndFlagOnlyTheQuantitiesThatNeedAValue() {
        Solver solver = Solver.of(failingPast(0, p -> -p[0] * p[0] / 2)).countingAsFailure();
        right(
                Targets.logDensity(solver).expectation(x -> x).estimate(1, evaluations(1000), 1),
                -Math.sqrt(2 / Math.PI));
        Model model = Model.of(m -> {
            Variable x = m.variable("x", Uniform.of(-3, 1));
            Variable value = m.solved("value", solver, () -> new double[] {x.get()});
            m.probability("high", () -> value.get() > 1);
            m.expectation("mean", value::get);
        });
        Summary summary = model.using(Methods.crude()).estimate(1, evaluations(100), 1);
        Estimate high = right(summary.get("high"), 0.25);
        assertThat(summary.getSolverFailures().getCounted()).isEqualTo(Math.round(100 * high.getValue()));
        assertThat(kinds(summary.get("mean"))).contains(Warning.Kind.FAULTY_REGION);
        assertThat(kinds(crude(Solver.of(failingPast(0.9, BUMP)).countingAsFailure())))
                .contains(Warning.Kind.FAULTY_REGION);
    }

    @Test
    void aCheckpointKeepsTheCounts() {
        Solver solver = batched(64, failingPast(1, p -> 1 - p[1])).countingAsFailure();
        Estimator<Summary> estimator = failure(solver).using(Methods.crude());
        Estimator<Summary> continuing = estimator.continuing(Checkpoint.inMemory());
        continuing.estimate(1, evaluations(32), 1);
        assertThat(continuing.estimate(1, evaluations(64), 2).getSolverFailures())
                .hasToString(estimator
                        .estimate(1, evaluations(64), 1)
                        .getSolverFailures()
                        .toString());
    }

    @Test
    void resultsOfTheWrongShapeAreRefusedUnderAnyPolicy() {
        assertThatThrownBy(
                        () -> crude(Solver.batched(8, points -> new double[1]).countingAsFailure()))
                .hasMessageContaining("a result for each point, here 8, but gave 1");
        assertThatThrownBy(() -> Integrals.over(SQUARE, Solver.of(2, (p, out) -> {})))
                .hasMessage("the solver's outputs must be 1 here, but was 2");
        assertThatThrownBy(() -> Solver.batched(0, points -> null)).hasMessageContaining("size must be between 1");
    }
}
