package dev.croupier.benchmarks.study;

import dev.croupier.Estimator;
import dev.croupier.RandomPaths;
import dev.croupier.distribution.Bernoulli;
import dev.croupier.result.Estimate;
import java.util.List;
import java.util.stream.Stream;

/** The calibration study's random paths and particle filters. {@link FilterStudy} looks at the filters more closely. */
final class SequenceCases {
    private static final int TOP = 10;
    private static final double ODDS = 7.0 / 3;
    private static final double REACHES_TOP = (ODDS - 1) / (Math.pow(ODDS, TOP) - 1);

    private SequenceCases() {}

    /** A walk from 1 that goes up with probability 0.3 reaches 10 before 0. */
    private static Estimator<Estimate> walk(double proposal) {
        return RandomPaths.from(1, (x, up) -> x + 2 * up - 1)
                .steps(Bernoulli.of(0.3), Bernoulli.of(proposal))
                .until(path -> path.getLast() == 0 || path.getLast() == TOP)
                .probability(path -> path.getLast() == TOP);
    }

    static List<Case> ordinary() {
        return Stream.of(
                        List.of(Case.of("walk to 10, steps up with 0.6", walk(0.6), REACHES_TOP, 1000)),
                        Case.ofFilter("plain", "100 steps", 1000))
                .flatMap(List::stream)
                .toList();
    }

    static List<Case> hostile() {
        return Stream.of(
                        List.of(Case.of("walk to 10, steps up with 0.97", walk(0.97), REACHES_TOP, 1000)),
                        Case.ofFilter("sharp", "sharp observations", 100),
                        Case.ofFilter("outlier 8", "an outlier of 8 sd", 1000))
                .flatMap(List::stream)
                .toList();
    }
}
