package dev.croupier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.internal.kernel.ForcedVectors;
import dev.croupier.result.Estimate;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One seed gives the same bits however it is run. The functions here use only arithmetic, which Java fixes. */
class ReproducibilityTest {
    private static final List<Estimator<Estimate>> ESTIMATORS = List.of(
            Targets.logDensity(x -> -x * x / 2 - x * x * x * x / 10)
                    .expectation(x -> x * x)
                    .using(Methods.importance(StudentT.of(5))),
            Targets.of(Normal.of(0, 1)).expectation(x -> x * x * x + 1).using(Methods.crude()),
            Targets.logDensity(2, p -> -p[0] * p[0] - (p[1] - p[0] * p[0]) * (p[1] - p[0] * p[0]))
                    .expectation(p -> p[1]),
            Integrals.over(Box.cube(2, Support.of(0, 1)), p -> 1 / (0.01 + p[0] * p[0] + p[1] * p[1])));

    private static final Stop UNTIL =
            Stop.relativeError(0.02).and(Stop.evaluations(3001)).or(Stop.evaluations(6001));

    private static List<String> bits(int threads, Consumer<Estimate> listener) {
        return ESTIMATORS.stream()
                .map(each -> listener == null
                        ? each.estimate(7, UNTIL, threads)
                        : each.estimate(7, UNTIL, Workers.threads(threads), listener))
                .map(e -> List.of(
                                e.getValue(),
                                e.getStandardError(),
                                e.getEffectiveSampleSize(),
                                e.getParetoK(),
                                e.getEvaluations())
                        .toString())
                .toList();
    }

    /** What the other JVMs run. */
    public static void main(String[] args) {
        new ForcedVectors().beforeAll(null);
        bits(2, null).forEach(System.out::println);
    }

    @Test
    void threadsAndListenersChangeNothing() {
        List<String> alone = bits(1, null);
        List<Estimate> onTwo = new ArrayList<>();
        List<Estimate> onFive = new ArrayList<>();
        assertThat(bits(2, onTwo::add)).isEqualTo(alone);
        assertThat(bits(5, onFive::add)).isEqualTo(alone);
        assertThat(onTwo).isEqualTo(onFive);
    }

    @Test
    void aLongFixedBudgetIsTheSameWatchedOrNot() {
        Estimator<Estimate> estimator = ESTIMATORS.get(0);
        Stop until = Stop.evaluations(1_234_567);
        Estimate watched = estimator.estimate(1, until, Workers.threads(1), each -> {});
        assertThat(estimator.estimate(1, until, 5)).isEqualTo(watched).isNotEqualTo(estimator.estimate(2, until));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Dplain",
                "--add-modules=jdk.incubator.vector",
                "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=32"
            })
    void vectorsChangeNothing(String flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ReproducibilityTest.class.getName()));
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).isZero();
        assertThat(printed.lines()).containsExactlyElementsOf(bits(1, null));
    }
}
