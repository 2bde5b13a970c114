package dev.croupier.internal.proposal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.distribution.Normal;
import dev.croupier.internal.adapt.Fixture;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.mixture.EllipticalFamily;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.proposal.mixture.SearchProposals;
import dev.croupier.internal.proposal.vegas.VegasMap;
import dev.croupier.method.Points;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProposalTest {
    private static final int N = 1 << 14;

    private static MixtureProposal mixture(int d) {
        double[] centre = new double[d];
        Arrays.fill(centre, 1.5);
        return MixtureProposal.of(
                List.of(
                        new MixtureComponent(Ellipsoid.ball(d, 0.5).movedTo(centre), 1),
                        new MixtureComponent(Ellipsoid.ball(d, 1.2), 2)),
                0.1,
                List.of(new MixtureProposal.Part(Ellipsoid.ball(d, 2), EllipticalFamily.CAUCHY, 0.1)));
    }

    static Stream<Proposal> proposals() {
        SearchProposals search = Fixture.target(2, p -> 0).state().searchProposals();
        RationalSpline spline = new RationalSpline(new double[] {0, 0.1, 0.25, 0.6, 1});
        return Stream.of(
                mixture(1),
                mixture(3),
                mixture(1).drivenBy(Points.sobol()),
                new VegasMap(List.of(spline, spline), Space.FREE),
                search.start(),
                search.softened(),
                search.widened(),
                search.nearOrigin());
    }

    /** If q is the draws' density, g/q has the mean 1 for any density g. Each check is at 4.5 sd: one in 100,000. */
    @ParameterizedTest
    @MethodSource("proposals")
    void theDensityIsThatOfTheDraws(Proposal proposal) {
        int d = proposal.uniforms() - (proposal instanceof MixtureProposal && proposal.uniforms() > 1 ? 1 : 0);
        d = proposal.toString().startsWith("a widened") ? proposal.uniforms() : d;
        double[][] z = new double[d][N];
        double[] logs = proposal.open(N).draw(RandomStream.of(1), new double[proposal.uniforms()][N], z, N);
        assertThat(PooledSample.logDensities(proposal, z)).containsExactly(logs, within(1e-6));
        for (double centre : new double[] {-0.5, 0.7}) {
            double[] ratios = new double[N];
            Arrays.setAll(
                    ratios,
                    i -> Math.exp(Arrays.stream(z)
                                    .mapToDouble(x -> Normal.logDensity(x[i], centre, 0.6))
                                    .sum()
                            - logs[i]));
            double mean = Arrays.stream(ratios).average().orElseThrow();
            double error = Math.sqrt(Arrays.stream(ratios)
                            .map(r -> (r - mean) * (r - mean))
                            .sum())
                    / N;
            assertThat(error).isLessThan(0.06);
            assertThat(mean).isCloseTo(1, within(4.5 * error));
        }
    }

    @Test
    void pooledWeightsAreThoseOfTheBalanceHeuristic() {
        Fixture fixture = Fixture.target(1, p -> -p[0] * p[0] / 8);
        SearchProposals search = fixture.state().searchProposals();
        PooledSample pool = fixture.state()
                .draw(MixtureProposal.standardNormal(1), 32, 1, fixture.budget())
                .draw(search.softened(), 64, 1, fixture.budget())
                .pool();
        double[] expected = Arrays.stream(pool.draws().points()[0])
                .map(z -> -z * z / 8
                        - Math.log(32 * Math.exp(Normal.logDensity(z, 0, 1))
                                + 64 * Math.exp(Normal.logDensity(z, 0, 1.5))))
                .toArray();
        assertThat(pool.logWeights()).hasSize(96).containsExactly(expected, within(1e-12));
    }

    /** For f = N(0, 1) and q = N(0, s²), the weights' variance is s²/√(2s² − 1) − 1. */
    @Test
    void thePoolRatesAProposalThatItNeverDrewFrom() {
        Fixture fixture = Fixture.target(1, p -> -p[0] * p[0] / 2);
        SearchProposals search = fixture.state().searchProposals();
        WarmUpState state = fixture.state().draw(search.widened(), 4096, 1, fixture.budget());
        double variance =
                state.optimal().weights().variance(state.rate(search.softened()).under());
        assertThat(variance).isCloseTo(2.25 / Math.sqrt(3.5) - 1, withinPercentage(1));
    }
}
