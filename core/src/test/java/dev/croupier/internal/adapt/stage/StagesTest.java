package dev.croupier.internal.adapt.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.function.PointFunction;
import dev.croupier.internal.adapt.Fixture;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.modes.TailSearch;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.proposal.vegas.VegasMap;
import dev.croupier.internal.rare.CrossEntropy;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Each stage alone, or after just those that it needs. Rounds are Sobol points, so their noise is far below the limits.
 */
class StagesTest {
    private static final double LOG_2PI = Math.log(2 * Math.PI);

    private static double square(double x) {
        return x * x;
    }

    private static Fixture peak() {
        return Fixture.integral(2, p -> Math.exp(-200 * (square(p[0] - 0.3) + square(p[1] - 0.6))));
    }

    @Test
    void firstDrawsEstimateTheIntegralAndAreCounted() {
        Fixture after = Fixture.integral(2, p -> p[0] * p[1]).then(new FirstDraws());
        assertThat(after.logMass()).isCloseTo(Math.log(0.25), within(0.01));
        assertThat(after.budget().spent()).isEqualTo(after.state().pool().size());
    }

    @Test
    void aStageLeavesTheStateThatItWasGiven() {
        Fixture first = peak().then(new FirstDraws());
        int size = first.state().pool().size();
        assertThat(first.then(new WidenPrior()).state().pool().size()).isGreaterThan(size);
        assertThat(first.state().pool().size()).isEqualTo(size);
    }

    @Test
    void thePriorIsKeptUnlessAFitPromisesMore() {
        // No proposal helps where the sign changes this much, and Sobol points do.
        assertThat(Fixture.integral(2, p -> Math.cos(2 * (p[0] + p[1])))
                        .then(new FirstDraws(), new KeepPrior())
                        .state()
                        .result())
                .isInstanceOf(WarmUpResult.Prior.class);
        Fixture product = Fixture.integral(3, p -> Math.exp(p[0] + p[1] + p[2]));
        assertThat(product.then(new FirstDraws(), new KeepPrior()).state().result())
                .isNull();
    }

    @Test
    void skippingFallsBackOnThePriorWhereThereIsOne() {
        assertThat(peak().then(new SkipLearning()).state().result()).isInstanceOf(WarmUpResult.Prior.class);
        assertThat(Fixture.target(1, p -> 0).then(new SkipLearning()).state().result())
                .isInstanceOf(WarmUpResult.Learned.class);
    }

    @Test
    void anEventThatIsNeverHitIsCounted() {
        Fixture after = Fixture.event(1, p -> p[0] - 9).then(new FirstDraws(), new CountUnseenEvents());
        assertThat(after.state().result())
                .isEqualTo(new WarmUpResult.Counting(after.budget().spent(), List.of("event")));
    }

    @Test
    void exploringFindsWhatTheFirstRoundMissed() {
        Fixture first = Fixture.event(1, p -> p[0] - 5).then(new FirstDraws());
        assertThat(first.state().optimal().isUnknown()).isTrue();
        assertThat(first.then(new Explore(Explore.Region.TAILS)).logMass()).isCloseTo(Math.log(2.8665e-7), within(0.3));
    }

    @Test
    void modesComeWithTheirMasses() {
        List<MixtureComponent> modes = Fixture.target(
                        2,
                        p -> Math.log(Math.exp(-(square(p[0] - 8) + square(p[1])) / 2)
                                + Math.exp(-2 * (square(p[0] + 5) + square(p[1])))))
                .then(new FirstDraws(), new FindModes())
                .components();
        assertThat(modes).hasSize(2);
        assertThat(modes.get(0).shape().centre()).containsExactly(new double[] {8, 0}, within(0.05));
        assertThat(modes.get(1).weight() / modes.get(0).weight()).isCloseTo(0.25, within(0.01));
    }

    @Test
    void withNoModesTheMixtureStartsFromThePool() {
        List<MixtureComponent> started = Fixture.target(1, p -> -square(p[0] - 1) / 2)
                .then(new FirstDraws(), new StartMixture())
                .components();
        double mean = started.stream()
                .mapToDouble(each -> each.weight() * each.shape().centre()[0])
                .sum();
        assertThat(mean).isCloseTo(1, within(0.1));
    }

    @Test
    void annealingReachesADistantTarget() {
        Fixture after = Fixture.target(
                        4,
                        p -> -Arrays.stream(p).map(x -> square((x - 3) / 0.1)).sum() / 2)
                .then(new FirstDraws(), new AnnealMixture());
        assertThat(after.logMass()).isCloseTo(2 * LOG_2PI + 4 * Math.log(0.1), within(1.0));
    }

    @Test
    void refittingComesNearTheOptimalProposal() {
        Fixture after =
                peak().then(new FirstDraws(), new StartMixture(), new Refit(new MixtureFamily()), new AcceptFit());
        assertThat(after.logMass()).isCloseTo(Math.log(Math.PI / 200), within(0.01));
        assertThat(after.state().candidates().get(0).variance()).isLessThan(0.2);
        assertThat(after.state().result()).isInstanceOf(WarmUpResult.Learned.class);
    }

    /** The optimal map for x·y³ is the inverse of each factor's integral: √u, and the fourth root of u. */
    @Test
    void theVegasMapOfAProductIsItsQuantileFunction() {
        Fixture after =
                Fixture.integral(2, p -> p[0] * Math.pow(p[1], 3)).then(new FirstDraws(), new Refit(new VegasFamily()));
        VegasMap map = (VegasMap) after.state().candidates().get(0).proposal();
        for (double u = 0.125; u < 1; u += 0.125) {
            assertThat(map.splines().get(0).at(u)).isCloseTo(Math.sqrt(u), within(0.01));
            assertThat(map.splines().get(1).at(u)).isCloseTo(Math.pow(u, 0.25), within(0.01));
        }
    }

    @Test
    void aRidgeThatNoProductFitsSelectsTheMixture() {
        Fixture after = Fixture.integral(
                        3,
                        p -> Math.exp(
                                -2000 * square(p[0] - p[1]) - 200 * square(p[1] - p[2]) - 50 * square(p[2] - 0.5)))
                .then(
                        new FirstDraws(),
                        new FindModes(),
                        Stage.reserving(SelectProposal::reserve, new Refit(new MixtureFamily(), new VegasFamily())),
                        new SelectProposal());
        assertThat(((WarmUpResult.Learned) after.state().result()).proposal()).isInstanceOf(MixtureProposal.class);
    }

    @Test
    void theTailSearchFollowsACurvedRidgePastTheMixture() {
        Fixture fitted = Fixture.target(2, p -> -square(p[0]) / 2 - 50 * square(p[1] - square(p[0])))
                .then(
                        new FirstDraws(),
                        new FindModes(),
                        Stage.reserving(SearchTails::reserve, new Refit(new MixtureFamily())));
        WarmUpState state = fitted.state();
        List<MixtureComponent> beyond = TailSearch.beyond(
                state.mixture(),
                state.candidates().get(0).proposal(),
                state.pool(),
                state.optimal().logIntegrand(),
                fitted.budget().warmUp());
        assertThat(beyond).isNotEmpty().allSatisfy(each -> {
            double[] z = each.shape().centre();
            assertThat(Math.abs(z[0])).isGreaterThan(2.5);
            assertThat(z[1]).isCloseTo(square(z[0]), within(0.2));
        });
        assertThat(fitted.then(new SearchTails()).logMass()).isCloseTo(LOG_2PI + Math.log(0.1), within(0.03));
    }

    private static Fixture located(int d, PointFunction score) {
        return Fixture.event(d, score)
                .then(new FirstDraws(), new IdentifyRareEvents(), new WidenPrior(), new FindRareEvents(false));
    }

    @Test
    void onlyAnEventThatIsSeldomHitIsRare() {
        assertThat(Fixture.event(2, p -> p[0])
                        .then(new FirstDraws(), new IdentifyRareEvents())
                        .state()
                        .rareEvents())
                .isEmpty();
        assertThat(Fixture.event(2, p -> p[0] - 3)
                        .then(new FirstDraws(), new IdentifyRareEvents())
                        .state()
                        .rareEvents())
                .hasSize(1);
    }

    /** Beyond a threshold b a normal's mean is about b + 1/b. */
    @Test
    void eachBranchOfAUnionGetsItsDesignPoint() {
        List<MixtureComponent> regions =
                located(5, p -> Math.max(p[0] - 4, -p[3] - 4.2)).components();
        for (double[] point : new double[][] {{4.25, 0, 0, 0, 0}, {0, 0, 0, -4.44, 0}}) {
            assertThat(MixtureComponent.nearest(regions, point).shape().centre())
                    .containsExactly(point, within(0.1));
        }
    }

    @Test
    void crossEntropyLevelsReachAnEventThatNoDrawHits() {
        Fixture first = Fixture.event(10, p -> Arrays.stream(p).sum() / Math.sqrt(10) - 7)
                .then(new FirstDraws());
        WarmUpState state = CrossEntropy.approach(
                first.state().problem().thresholds().get(0), first.state(), 20_000, first.budget());
        assertThat(new Fixture(state, first.budget()).logMass()).isCloseTo(Math.log(1.2798e-12), within(0.7));
    }

    @Test
    void subsetSimulationTakesOverOnlyWhereNoMixtureFits() {
        assertThat(located(10, p -> p[0] - 4)
                        .then(new Refit(new MixtureFamily()), new FallBackOnSubsets())
                        .state()
                        .result())
                .isNull();
        assertThat(Fixture.event(10, p -> -1)
                        .then(new FirstDraws(), new FallBackOnSubsets())
                        .state()
                        .result())
                .isInstanceOf(WarmUpResult.Subset.class);
    }
}
