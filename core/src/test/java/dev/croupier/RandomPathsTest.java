package dev.croupier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Categorical;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Stop;
import dev.croupier.internal.paths.PathModel;
import dev.croupier.internal.run.Quantity;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.sequence.Trajectory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Each comparison with a closed form is at 4.5 standard errors: a false alarm in about 1e-5 of seeds. */
class RandomPathsTest {
    private static final RandomPaths WALK = RandomPaths.from(1, (x, up) -> x + 2 * up - 1);
    private static final RandomPaths RUIN =
            WALK.steps(Bernoulli.of(0.3), Bernoulli.of(0.7)).until(path -> path.getLast() == 0 || path.getLast() == 30);

    private static Estimate agrees(Estimator<Estimate> estimator, int paths, double truth) {
        Estimate found = estimator.estimate(1, Stop.evaluations(paths));
        assertThat(found.getWarnings()).isEmpty();
        assertThat(found.getValue()).isCloseTo(truth, within(4.5 * found.getStandardError()));
        return found;
    }

    @Test
    void aWalkAgainstTheOddsReachesThirty() {
        double r = 7.0 / 3;
        double truth = (r - 1) / (Math.pow(r, 30) - 1);
        Estimate found = agrees(RUIN.probability(path -> path.getLast() == 30), 100_000, truth);
        assertThat(found.interval(0.95).getHalfWidth()).isLessThan(0.01 * truth);
    }

    @Test
    void continuousStepsCountTheArrivalsOfAPoissonProcess() {
        RandomPaths arrivals = RandomPaths.from(0, (t, gap) -> t + gap)
                .steps(Exponential.of(2), Exponential.of(1.6))
                .until(path -> path.getLast() > 3);
        agrees(arrivals.expectation(path -> path.getLength() - 1), 20_000, 6);
    }

    @Test
    void stepsMayDependOnThePastAndStatesBeVectors() {
        // From a Pólya urn that starts with one ball of each colour, every number of reds is equally likely.
        RandomPaths urn = RandomPaths.from(new double[] {1, 1}, (balls, colour) -> balls[(int) colour]++)
                .steps(path -> Bernoulli.of(path.last(1) / (path.getLength() + 2)), path -> Bernoulli.of(0.8))
                .until(path -> path.getLength() == 10);
        agrees(urn.probability(path -> path.last(1) == 10), 20_000, 1.0 / 11);
    }

    @Test
    void aFunctionMayReadTheWholePath() {
        RandomPaths brownian = RandomPaths.from(0)
                .steps(path -> Normal.of(path.getLast(), 1), path -> Normal.of(path.getLast(), 1.2))
                .until(path -> path.getLength() == 5);
        agrees(brownian.expectation(path -> path.get(2) * path.get(5)), 20_000, 2);
    }

    @Test
    void aStepThatTheTargetCannotTakeEndsThePathWithNoWeight() {
        RandomPaths sum = RandomPaths.from(0, (x, u) -> x + u)
                .steps(Uniform.of(0, 1), Uniform.of(-0.2, 1))
                .until(path -> path.getLast() > 1);
        agrees(sum.expectation(path -> path.getLength() + 0 * Math.sqrt(path.get(1))), 20_000, Math.E);
    }

    @Test
    void threadsChangeNothing() {
        Estimator<Estimate> length = RUIN.expectation(Trajectory::getLength);
        assertThat(length.estimate(3, Stop.evaluations(5000), 3))
                .isEqualTo(length.estimate(3, Stop.evaluations(5000), 1));
    }

    @Test
    void anEndlessPathMeetsTheLimitOrTheClock() {
        RandomPaths endless = WALK.steps(Bernoulli.of(0.5), Bernoulli.of(0.5)).until(path -> false);
        assertThatThrownBy(() -> endless.stepLimit(500).expectation(path -> 1).estimate(1, Stop.evaluations(10)))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContainingAll("stepLimit of 500", "after 500 steps");
        Estimate none =
                endless.stepLimit(1 << 28).expectation(path -> 1).estimate(1, Stop.timeLimit(Duration.ofMillis(20)), 1);
        assertThat(none.getStopReason()).isEqualTo(StopReason.TIME_LIMIT);
    }

    @Test
    void aProposalThatLeavesSomethingOutIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WALK.steps(Normal.of(0, 1), Exponential.of(1)))
                .withMessageContaining("proposal must cover the support");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WALK.steps(Categorical.of(1, 1e-12, 1), Categorical.of(1, 0, 1)))
                .withMessageContaining("proposal must cover 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WALK.steps(Bernoulli.of(0.5), Uniform.of(0, 1)))
                .withMessageContaining("proposal must be discrete");
        for (Categorical late : new Categorical[] {Categorical.of(1, 0, 1), Categorical.of(1, 1, 0)}) {
            Categorical even = Categorical.of(1, 1, 1);
            Estimator<Estimate> estimator = WALK.steps(path -> even, path -> path.getLength() < 3 ? even : late)
                    .until(path -> path.getLength() == 4)
                    .expectation(Trajectory::getLast);
            assertThatThrownBy(() -> estimator.estimate(1, Stop.evaluations(1000)))
                    .isInstanceOf(EvaluationException.class)
                    .hasMessageContainingAll("proposal must cover", "after 3 steps");
        }
    }

    @Test
    void faultsNameThePathAndKeepTheCause() {
        assertThatThrownBy(() -> RUIN.expectation(path -> path.get(-1)).estimate(1, Stop.evaluations(10)))
                .isInstanceOf(EvaluationException.class)
                .hasCauseInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> RUIN.expectation(path -> Double.NaN).estimate(1, Stop.evaluations(10)))
                .hasMessageContainingAll("must be finite, but was NaN", "a path at");
        assertThatIllegalStateException()
                .isThrownBy(() -> WALK.expectation(path -> 1))
                .withMessageContaining("steps(target, proposal)");
    }

    @Test
    void theProblemCanBeSentToAnotherMachine() throws IOException {
        Trajectory.Value length = Trajectory::getLength;
        Object problem = PathModel.from(new double[] {0}, (Trajectory.Move) Double::sum)
                .steps(Bernoulli.of(0.3), Bernoulli.of(0.7))
                .until(path -> path.getLast() > 3)
                .problem("length", Quantity.Kind.MEAN, length);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(problem);
        }
        assertThat(bytes.size()).isPositive();
    }
}
