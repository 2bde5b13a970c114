package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.CheckpointException;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.function.RealFunction;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    private static final Support UNIT = Support.of(0, 1);

    private final AtomicLong calls = new AtomicLong();

    @TempDir
    private Path folder;

    /** One estimator for each kind of plan. Every evaluation passes through {@code watch}. */
    static List<Estimator<?>> everyKind(DoubleUnaryOperator watch) {
        Model rare = Model.of(m -> {
            ArrayVariable x = m.array("x", Normal.of(0, 1).repeated(2));
            m.tailProbability("far", 4, Double.POSITIVE_INFINITY, () -> watch.applyAsDouble(x.get(0) + x.get(1)));
        });
        // A datum this sharp suits the centred form. By symmetry, mu's mean is 0.
        Model hierarchy = Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 5));
            Variable tau = m.variable("tau", LogNormal.of(0, 1));
            Variable theta = m.given("theta", () -> Normal.of(mu.get(), tau.get()));
            m.logLikelihood(() -> watch.applyAsDouble(Normal.logDensity(0, theta.get(), 0.1)));
        });
        Target quartic = Targets.logDensity(x -> watch.applyAsDouble(-x * x * x * x));
        Expectation<RealFunction> cube = Integrals.over(UNIT, x -> watch.applyAsDouble(x * x * x));
        return List.of(
                quartic.summary(),
                quartic.expectation(x -> x * x).using(Methods.importance(StudentT.of(5))),
                cube.withControl(0.5, x -> x).using(Methods.crude(Points.antithetic())),
                cube.using(Methods.vegas(Points.sobol())),
                cube.using(Methods.rejection()),
                cube,
                Targets.of(Normal.of(0, 1)).probability(x -> watch.applyAsDouble(x) > 9),
                rare,
                rare.using(Methods.subsetSimulation()),
                hierarchy);
    }

    private double count(double value) {
        calls.incrementAndGet();
        return value;
    }

    @Test
    void aFinishedRunGoesOnToATighterToleranceWithoutRepeatingWork() {
        Estimator<Estimate> moment = Targets.logDensity(x -> count(-x * x / 2))
                .expectation(x -> x * x)
                .continuing(Checkpoint.inMemory());
        Estimate rough = moment.estimate(1, evaluations(5001));
        Estimate fine = right(moment.estimate(1, relativeError(2e-4)), 1);
        assertThat(fine.getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        assertThat(fine.getWarmUpEvaluations()).isEqualTo(rough.getWarmUpEvaluations());
        assertThat(moment.estimate(1, relativeError(2e-4))).isEqualTo(fine);
        assertThat(calls.get()).as("with two replays of 32").isEqualTo(fine.getEvaluations() + 64);
    }

    @Test
    void aRunThatItsListenerEndsIsKept() {
        Estimator<Estimate> mean =
                Integrals.over(UNIT, this::count).using(Methods.crude()).continuing(Checkpoint.inMemory());
        assertThatThrownBy(() -> mean.estimate(
                        1,
                        Stop.never(),
                        Workers.threads(2),
                        seen -> assertThat(seen.getEvaluations()).isLessThan(1000)))
                .isInstanceOf(AssertionError.class);
        assertThat(mean.estimate(1, evaluations(3000)).getEvaluations())
                .isEqualTo(3000)
                .isEqualTo(calls.get() - 32);
    }

    /**
     * The function fails at random moments, in the warm-up too, and each time a new checkpoint object reads the file.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfPlanEndsWithTheSameBitsAfterFailures(boolean toTolerance) {
        Stop until = toTolerance ? relativeError(0.02).or(evaluations(6001)) : evaluations(6001);
        AtomicLong fuse = new AtomicLong();
        List<Estimator<?>> estimators = everyKind(value -> {
            if (fuse.decrementAndGet() == 0) {
                throw new AssertionError("the power failed");
            }
            return value;
        });
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < estimators.size(); k++) {
            fuse.set(0);
            Object alone = estimators.get(k).estimate(1, until, 1);
            Object resumed = null;
            while (resumed == null) {
                fuse.set(random.nextInt(1, 4000));
                try {
                    resumed = estimators
                            .get(k)
                            .continuing(Checkpoint.at(folder.resolve("run" + k)))
                            .estimate(1, until, 2);
                } catch (AssertionError failure) {
                    assertThat(failure).hasMessage("the power failed");
                }
            }
            assertThat(resumed).isEqualTo(alone).hasToString(alone.toString());
        }
    }

    @Test
    void aFaultLosesNothing() {
        Path file = folder.resolve("run");
        Estimator<Estimate> faulty = Integrals.over(UNIT, x -> calls.incrementAndGet() == 900 ? Double.NaN : x)
                .using(Methods.crude());
        assertThatThrownBy(() -> faulty.continuing(Checkpoint.at(file)).estimate(1, evaluations(1000), 1))
                .isInstanceOf(EvaluationException.class);
        faulty.continuing(Checkpoint.at(file)).estimate(1, evaluations(1000), 1);
        // The block that failed, of eight draws, and the 32 by which the problem is known.
        assertThat(calls.get()).isBetween(1032L, 1040L);
    }

    @Test
    void whatIsNotThisRunsIsRefusedAndLeftAlone() throws IOException {
        Path file = folder.resolve("run");
        Estimator<Estimate> square = Integrals.over(UNIT, x -> x * x);
        square.continuing(Checkpoint.at(file)).estimate(1, evaluations(3000));
        byte[] good = Files.readAllBytes(file);
        refused(square, 2, good, "is from another seed: 1, not 2");
        refused(Integrals.over(UNIT, x -> x * x + 1e-6), 1, good, "give other values now");
        refused(Integrals.over(Support.of(0, 2), x -> x * x), 1, good, "is from another problem");
        refused(square.using(Methods.crude()), 1, good, "by automatic(), not");
        refused(square, 1, new byte[0], "is no Croupier checkpoint");
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            byte[] flipped = good.clone();
            flipped[random.nextInt(good.length)] ^= (byte) (1 << random.nextInt(8));
            refused(square, 1, flipped, "is damaged");
            refused(square, 1, Arrays.copyOf(good, random.nextInt(good.length)), "is damaged");
        }
        refused(
                square,
                1,
                sealed(good, bytes -> bytes.putInt(8, 3)),
                "has format version 3, and needs a newer Croupier");
        refused(square, 1, sealed(good, bytes -> bytes.putLong(20, Long.MAX_VALUE)), "do not follow the format");
        assertThatThrownBy(() -> Checkpoint.at(folder.resolve("no/such/folder")))
                .hasMessageContaining("file must be a file in a folder that exists");
    }

    private static byte[] sealed(byte[] good, Consumer<ByteBuffer> change) {
        byte[] bytes = good.clone();
        change.accept(ByteBuffer.wrap(bytes));
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue());
        return bytes;
    }

    private void refused(Estimator<Estimate> estimator, long seed, byte[] stored, String why) throws IOException {
        Path file = Files.write(folder.resolve("other"), stored);
        assertThatThrownBy(() -> estimator.continuing(Checkpoint.at(file)).estimate(seed, evaluations(5000)))
                .isInstanceOf(CheckpointException.class)
                .hasMessageContaining(why)
                .hasMessageContaining(file.toString());
        assertThat(file).hasBinaryContent(stored);
    }

    /** These files were written by the first release, and must open in every later one. Never write them again. */
    @Test
    void versionOneFilesOpen() throws IOException {
        List<Estimator<?>> estimators = everyKind(this::count);
        for (int k = 0; k < estimators.size(); k++) {
            Path file = versionOne(Integer.toString(k));
            calls.set(0);
            Object result = estimators.get(k).continuing(Checkpoint.at(file)).estimate(1, evaluations(6000));
            Estimate first = result instanceof Summary summary
                    ? k == 7 || k == 8
                            ? summary.get("far")
                            : summary.getEstimates().get(0)
                    : (Estimate) result;
            // Under exp(−x⁴), the mean of x² is Γ(3/4)/Γ(1/4). The rare event has the probability Φ(−4/√2).
            double far = 2.338867490523633e-3;
            double truth = new double[] {0, 0.33798912003364235, 0.25, 0.25, 0.25, 0.25, 1.13e-19, far, far, 0}[k];
            assertThat(k != 7 && k != 8 || first.getStandardError() < far / 4)
                    .as("%s", first)
                    .isTrue();
            assertThat(first.interval(0.9999).contains(truth)).as("%s", first).isTrue();
            assertThat(first.getMethod().endsWith("centred")).isEqualTo(k == 9);
            assertThat(calls.get()).as("new evaluations, after 2,000 stored").isBetween(3900L, 4100L);
        }
    }

    /** The rare event's model again, from a budget of 1,000. */
    @Test
    void aVersionOneFileOfAHurriedWarmUpKeepsItsWarning() throws IOException {
        Estimator<?> rare = everyKind(this::count).get(7).continuing(Checkpoint.at(versionOne("hurried")));
        Summary summary = (Summary) rare.estimate(1, evaluations(6000));
        assertThat(Expect.kinds(summary.get("far"))).contains(Warning.Kind.POOR_WARM_UP);
        assertThat(calls.get()).as("new evaluations, after 1,000 stored").isBetween(4900L, 5100L);
    }

    private Path versionOne(String name) throws IOException {
        Path file = folder.resolve(name);
        try (InputStream stored =
                CheckpointTest.class.getResourceAsStream("checkpoints/version-1-" + name + ".checkpoint")) {
            Files.copy(stored, file);
        }
        return file;
    }

    /** The run that {@link #aRunKilledAtRandomMomentsEndsWithTheSameBits} kills: it saves after every block. */
    public static void main(String[] args) {
        System.out.println(victim().continuing(Checkpoint.at(Path.of(args[0]), Duration.ZERO))
                .estimate(1, relativeError(4e-4), 2)
                .getValue());
    }

    private static Estimator<Estimate> victim() {
        return Targets.logDensity(x -> -x * x * x * x).expectation(x -> x * x);
    }

    @Test
    void aRunKilledAtRandomMomentsEndsWithTheSameBits() throws IOException, InterruptedException {
        Path file = folder.resolve("run");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        SplittableRandom random = new SplittableRandom(1);
        for (int kill = 0; kill < 3; kill++) {
            byte[] before = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
            Process child = new ProcessBuilder(
                            java,
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            CheckpointTest.class.getName(),
                            file.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            while (child.isAlive() && (!Files.exists(file) || Arrays.equals(before, Files.readAllBytes(file)))) {
                Thread.sleep(2);
            }
            Thread.sleep(random.nextInt(60));
            child.destroyForcibly().waitFor();
        }
        assertThat(file).exists();
        Stop until = relativeError(4e-4);
        assertThat(victim().continuing(Checkpoint.at(file)).estimate(1, until)).isEqualTo(victim().estimate(1, until));
    }
}
