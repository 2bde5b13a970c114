package dev.croupier.sampler;

import static dev.croupier.sampler.Fit.POSITIVE;
import static dev.croupier.sampler.Fit.REAL;
import static dev.croupier.sampler.Fit.UNIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Contract;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.GoodnessOfFit;
import dev.croupier.internal.sampling.Density;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The samplers keep the promises of the named distributions, to within their u-error. */
class SamplerContractTest {
    static List<ContinuousDistribution> samplers() {
        Density gamma = Density.logarithmic(POSITIVE, x -> 2 * StrictMath.log(x) - x);
        return List.of(
                Samplers.fromQuantile(Math::sqrt),
                Samplers.fromCdf(UNIT, x -> x * x),
                Density.plain(REAL, x -> 1 / (1 + x * x)).inverted(1e-10),
                gamma.byRejection(Exponential.of(1 / 3.0)),
                gamma.byAdaptiveRejection(),
                Samplers.boxMuller(),
                Samplers.polarMethod(),
                Samplers.uniformFromCoinFlips());
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void keepsTheContract(ContinuousDistribution d) {
        Contract.assertRoundTrips(d, 1e-6, 0.5, 0.41, 0.1, 1e-3, 1e-6);
        Contract.assertDensityMatchesCdf(d, 1e-6);
        Contract.assertSameSinglyAndInBulk(d);
        assertThat(d.quantile(0)).isEqualTo(d.getSupport().getLower());
        assertThat(d.quantile(1)).isEqualTo(d.getSupport().getUpper());
        assertThat(d.logDensity(Double.NaN)).isNaN();
        for (double x : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}) {
            assertThat(d.logDensity(x)).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(d.cdf(x)).isEqualTo(x < 0 ? 0 : 1);
            assertThat(d.survival(x)).isEqualTo(x < 0 ? 1 : 0);
        }
        GoodnessOfFit.assertFits(d.draws(1_000_000, 1), d);
    }

    @Test
    void drawsArePinned() {
        assertThat(samplers().stream().mapToDouble(d -> d.draws(3, 42)[2]).toArray())
                .containsExactly(
                        0.33186159127189946,
                        0.33186159126869796,
                        -2.7739937828607077,
                        2.6596701420581104,
                        2.5671380522507308,
                        2.0372879907583146,
                        -1.1399196754444536,
                        0.03408185578245593);
    }
}
