package dev.croupier.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Uniform;
import dev.croupier.internal.sampling.Density;
import dev.croupier.random.RandomStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransformsTest {
    private static final Density NORMAL = Density.plain(Fit.REAL, Fit::bell);

    private static List<ContinuousDistribution> direct() {
        return List.of(
                Samplers.boxMuller(),
                Samplers.uniformFromCoinFlips(),
                Samplers.fromQuantile(u -> Math.log(u / (1 - u))),
                Samplers.fromCdf(Fit.REAL, Fit::phi),
                NORMAL.inverted(1e-10),
                Density.plain(Fit.REAL, x -> 1 / (1 + x * x)).inverted(1e-10));
    }

    private static List<ContinuousDistribution> rejecting() {
        return List.of(
                Samplers.polarMethod(),
                Density.plain(Fit.UNIT, x -> x * (1 - x)).byRejection(Uniform.of(0, 1)),
                NORMAL.byAdaptiveRejection());
    }

    @Test
    void classicTransformsGiveTheirDistributions() {
        Fit.assertFollows(Samplers.boxMuller().draws(300_000, 1), Fit::phi);
        Fit.assertFollows(Samplers.uniformFromCoinFlips().draws(300_000, 2), u -> u);
        RejectionRun<double[]> polar = Samplers.polarMethod().sample(300_000, 3);
        Fit.assertFollows(polar.getDraws(), Fit::phi);
        Fit.assertRate(polar, Math.PI / 4);
    }

    @Test
    void aStuckGeneratorGivesFiniteDrawsOrAnError() {
        for (long bits : new long[] {0, -1}) {
            RandomStream stuck = RandomStream.from(() -> bits);
            for (ContinuousDistribution d : direct()) {
                double[] out = new double[3];
                d.fill(stuck, out, 0, 3);
                assertThat(out[2]).as("%s", d).isFinite().isEqualTo(d.draw(stuck));
            }
            for (ContinuousDistribution d : rejecting()) {
                try {
                    assertThat(d.draw(RandomStream.from(() -> bits))).isFinite();
                } catch (IllegalStateException e) {
                    assertThat(e).hasMessageMatching(".*(generator is stuck|must give random bits).*");
                }
            }
        }
        assertThatIllegalStateException()
                .isThrownBy(() -> Samplers.polarMethod().fill(RandomStream.from(() -> 0), new double[2], 0, 2));
    }

    @Test
    void everySamplerSurvivesSerialisation() throws IOException, ClassNotFoundException {
        for (List<ContinuousDistribution> samplers : List.of(direct(), rejecting())) {
            for (ContinuousDistribution d : samplers) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                    out.writeObject(d);
                }
                try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                    ContinuousDistribution copy = (ContinuousDistribution) in.readObject();
                    assertThat(copy.draws(100, 1)).containsExactly(d.draws(100, 1));
                    assertThat(copy.quantile(1e-20)).isEqualTo(d.quantile(1e-20));
                }
            }
        }
    }
}
