package dev.croupier.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.croupier.internal.kernel.ForcedVectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(ForcedVectors.class)
class RandomStreamTest {
    private static final List<Kind> KINDS = List.of(
            new Kind(RandomStream::nextUniform, RandomStream::fillUniform),
            new Kind(RandomStream::nextGaussian, RandomStream::fillGaussian),
            new Kind(RandomStream::nextExponential, RandomStream::fillExponential),
            gamma(2.5),
            gamma(0.01),
            gamma(1e9),
            logGamma(1),
            logGamma(0.001));

    private interface Fill {
        void into(RandomStream stream, double[] out, int from, int to);
    }

    private record Kind(ToDoubleFunction<RandomStream> single, Fill fill) {}

    @Test
    void fillingEqualsDrawingSinglyHoweverTheCallsAreMixed() {
        assertFillsAsItDraws(RandomStream.of(6, 1), RandomStream.of(6, 1));
        assertFillsAsItDraws(RandomStream.from(new Random(6)), RandomStream.from(new Random(6)));
    }

    @Test
    void drawsArePinned() {
        RandomStream stream = RandomStream.of(42, 7);
        assertThat(stream.nextLong()).isEqualTo(4197089861506676639L);
        assertThat(KINDS.stream().map(kind -> kind.single().applyAsDouble(stream)))
                .containsExactly(
                        0.44113013839646686,
                        -0.6555026338976507,
                        0.947487694505042,
                        3.352913931341223,
                        0.04071055697565593,
                        1.0000129799419531E9,
                        -2.2525460497623033,
                        -161.19517027591527);
        double[] many = new double[100_000];
        long hash = 0;
        for (Kind kind : KINDS) {
            kind.fill().into(stream, many, 0, many.length);
            hash = 31 * hash + Arrays.hashCode(many);
        }
        assertThat(hash).isEqualTo(-1201273491445061595L);
    }

    @Test
    void restartingForgetsEverything() {
        for (RandomStream used : List.of(RandomStream.of(1), RandomStream.from(new Random(1)))) {
            used.fillGaussian(new double[777], 0, 777);
            used.restart(8, 9);
            assertFillsAsItDraws(RandomStream.of(8, 9), used);
        }
    }

    @Test
    void adaptersPassOnTheSourcesBitsAndNeverReadAhead() {
        MersenneTwister twister = new MersenneTwister(7);
        MersenneTwister twin = new MersenneTwister(7);
        RandomStream stream = RandomStream.from(twister);
        assertThat(stream.nextLong()).isEqualTo(twin.nextLong());
        stream.fillGaussian(new double[1500], 0, 1500);
        for (int i = 0; i < 1500; i++) {
            twin.nextLong();
        }
        assertThat(twister.nextLong()).isEqualTo(twin.nextLong());
        assertThat(RandomStream.from(new Random(7)).nextLong()).isEqualTo(new Random(7).nextLong());
        assertThat(RandomStream.from(new JDKRandomGenerator(7)).nextInt()).isEqualTo(new Random(7).nextInt());
        assertThat(RandomStream.from(stream)).isSameAs(stream);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1, Long.MIN_VALUE, Long.MAX_VALUE})
    void constantBitsGiveFiniteDraws(long bits) {
        RandomStream stream = RandomStream.from(() -> bits);
        assertThat(stream.nextDouble()).isStrictlyBetween(0.0, 1.0);
        assertThat(stream.nextExponential()).isPositive();
        assertThat(stream.nextGaussian()).isNotZero();
        double[] out = new double[100];
        for (Kind kind : KINDS) {
            kind.fill().into(stream, out, 0, out.length);
            assertThat(Arrays.stream(out)).allMatch(Double::isFinite);
        }
    }

    @Test
    void constantBitsEndARejectionLoopWithAnError() {
        RandomStream stream = RandomStream.from(() -> -1L);
        assertThatIllegalStateException()
                .isThrownBy(() -> DoubleStream.generate(stream::nextUniform).anyMatch(u -> u < 0.5))
                .withMessageContaining("source must give random bits");
    }

    @Test
    void theScaledGaussianUsesTheSameDraw() {
        assertThat(RandomStream.of(3).nextGaussian(1, 2))
                .isEqualTo(1 + 2 * RandomStream.of(3).nextGaussian());
    }

    @Test
    void badArgumentsAreRefusedAndCostNoDraw() {
        RandomStream stream = RandomStream.of(1);
        double[] out = new double[4];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stream.fillUniform(out, 0, 5))
                .withMessage("to must be between 0 and 4, but was 5");
        assertThatIllegalArgumentException().isThrownBy(() -> stream.fillGaussian(out, 3, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> stream.fillGamma(0, out, 0, 4));
        assertThatIllegalArgumentException().isThrownBy(() -> stream.nextLogGamma(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> stream.nextGaussian(0, -1));
        assertThatNullPointerException().isThrownBy(() -> RandomStream.from((RandomGenerator) null));
        assertThat(stream.nextLong()).isEqualTo(RandomStream.of(1).nextLong());
    }

    private static void assertFillsAsItDraws(RandomStream singly, RandomStream inBulk) {
        SplittableRandom random = new SplittableRandom(6);
        for (int call = 0; call < 1000; call++) {
            Kind kind = KINDS.get(random.nextInt(KINDS.size()));
            int from = random.nextInt(10);
            int to = from + random.nextInt(1 << random.nextInt(13));
            double[] expected = new double[to + 3];
            Arrays.setAll(expected, i -> i >= from && i < to ? kind.single().applyAsDouble(singly) : 0);
            double[] filled = new double[to + 3];
            kind.fill().into(inBulk, filled, from, to);
            assertArrayEquals(expected, filled);
        }
    }

    private static Kind gamma(double shape) {
        return new Kind(s -> s.nextGamma(shape), (s, out, from, to) -> s.fillGamma(shape, out, from, to));
    }

    private static Kind logGamma(double shape) {
        return new Kind(s -> s.nextLogGamma(shape), (s, out, from, to) -> s.fillLogGamma(shape, out, from, to));
    }
}
