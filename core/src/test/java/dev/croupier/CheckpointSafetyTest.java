package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.croupier.distribution.Normal;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.CheckpointException;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.checkpoint.CheckpointStore;
import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.run.Run;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What keeps a checkpoint from blending two problems, and from costing its user a result or a file. */
class CheckpointSafetyTest {
    private static final Estimator<Estimate> MEAN = meanOf(x -> x);

    @TempDir
    private Path folder;

    private static Estimator<Estimate> meanOf(RealFunction function) {
        return Targets.of(Normal.of(0, 1)).expectation(function).using(Methods.crude());
    }

    private static void assertRefused(Estimator<?> estimator, Checkpoint checkpoint, long seed, String why) {
        assertThatThrownBy(() -> estimator.continuing(checkpoint).estimate(seed, evaluations(20_000), 1))
                .isInstanceOf(CheckpointException.class)
                .hasMessageContaining(why);
    }

    @Test
    void aRunWithNoSeedTakesThatOfItsCheckpoint() {
        Estimator<Estimate> kept = MEAN.continuing(Checkpoint.at(folder.resolve("run")));
        long seed = kept.estimate(evaluations(1024)).getSeed();
        assertThat(kept.estimate(evaluations(2048))).isEqualTo(MEAN.estimate(seed, evaluations(2048)));
    }

    /** The two texts are those of JDK 17 and JDK 25, so one of them is foreign to whichever runs this. */
    @Test
    void aProblemIsKnownByItsNumbersAndNotByHowTheyArePrinted() throws IOException {
        Path file = folder.resolve("run");
        Estimator<Estimate> huge = Targets.of(Normal.of(2e23, 1e21)).expectation(x -> x);
        for (String printed : List.of("1.9999999999999998E23", "2.0E23")) {
            huge.continuing(Checkpoint.at(file)).estimate(1, evaluations(2000));
            reword(file, printed);
            assertThat(huge.continuing(Checkpoint.at(file))
                            .estimate(1, evaluations(3000))
                            .getEvaluations())
                    .isEqualTo(3000);
        }
        reword(file, Double.toString(Math.nextUp(2e23)));
        assertRefused(huge, Checkpoint.at(file), 1, "is from another problem");
    }

    private static void reword(Path file, String mean) throws IOException {
        CheckpointStore store = new CheckpointStore(file, 0);
        byte[] body = store.load().body();
        Reader in = new Reader(body);
        long seed = in.whole();
        String text = in.text();
        assertThat(text).containsPattern("normal\\([^,]*E23,");
        int rest = 16 + text.getBytes(StandardCharsets.UTF_8).length;
        byte[] head = new Writer()
                .whole(seed)
                .text(text.replaceFirst("[.\\d]+E23", mean))
                .toBytes();
        store.save(ByteBuffer.allocate(head.length + body.length - rest)
                .put(head)
                .put(body, rest, body.length - rest)
                .array());
    }

    @Test
    void dataThatChangeInPlaceAreNoticed() {
        double[] data = {1};
        Estimator<Estimate> shifted = meanOf(x -> x + data[0]);
        for (Checkpoint checkpoint : List.of(Checkpoint.inMemory(), Checkpoint.at(folder.resolve("run")))) {
            shifted.continuing(checkpoint).estimate(1, evaluations(1000));
            data[0]++;
            assertRefused(shifted, checkpoint, 1, "give other values now");
        }
    }

    /** A change of an event's threshold is missed if all of 16 hits pass both, which has a chance below 1e-9 here. */
    @Test
    void aChangeThatOnlyRareDrawsShowIsNoticed() {
        List<List<RealFunction>> pairs = List.of(
                List.of(z -> Math.max(z - 2, 0), z -> Math.max(z - 2.5, 0)),
                List.of(z -> Math.max(z - 2.5, 0), z -> Math.max(z - 2, 0)),
                List.of(z -> Math.min(z, -2), z -> Math.min(1.1 * z + 0.2, -2)),
                List.of(z -> z > 2 ? 1 : 0, z -> z > 2.6 ? 1 : 0));
        for (List<RealFunction> pair : pairs) {
            for (int seed = 0; seed < 40; seed++) {
                Checkpoint checkpoint = Checkpoint.inMemory();
                meanOf(pair.get(0)).continuing(checkpoint).estimate(seed, evaluations(8192), 1);
                assertRefused(meanOf(pair.get(1)), checkpoint, seed, "give other values now");
            }
        }
    }

    @Test
    void theReplayOfARareEventIsASmallPartOfTheRun() {
        AtomicLong calls = new AtomicLong();
        Estimator<Estimate> rare = meanOf(z -> calls.incrementAndGet() > 0 && z > 3 ? 1 : 0);
        Estimator<Estimate> kept = rare.continuing(Checkpoint.inMemory());
        Estimate first = kept.estimate(1, evaluations(16_384));
        calls.set(0);
        assertThat(kept.estimate(1, evaluations(16_384))).isEqualTo(first);
        assertThat(calls.get()).isBetween(33L, 32 + 16_384L / 8);
    }

    @Test
    void aKeyTellsDataApart() {
        Checkpoint checkpoint = Checkpoint.at(folder.resolve("run"));
        MEAN.continuing(checkpoint.withKey("May")).estimate(1, evaluations(1024));
        assertRefused(MEAN, checkpoint.withKey("June"), 1, "its key is \"May\", not \"June\"");
        assertRefused(MEAN, checkpoint, 1, "its key is \"May\", not none");
        assertThat(MEAN.continuing(checkpoint.withKey("May")).estimate(1, evaluations(2048)))
                .isEqualTo(MEAN.estimate(1, evaluations(2048)));
    }

    /** No file can be written where a folder that is not empty has its name. */
    private Path blockSaves() {
        try {
            return Files.createDirectories(folder.resolve("run.part/obstacle"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aFailedSaveCostsNeitherTheResultNorTheLastGoodFile() throws IOException {
        Path file = folder.resolve("run");
        Checkpoint checkpoint = Checkpoint.at(file, Duration.ZERO);
        MEAN.continuing(checkpoint).estimate(1, evaluations(8));
        byte[] good = Files.readAllBytes(file);
        Path obstacle = blockSaves();
        assertThat(MEAN.continuing(checkpoint).estimate(1, evaluations(20)))
                .isEqualTo(MEAN.estimate(1, evaluations(20)));
        assertThat(checkpoint.getSaveFailure()).hasMessageContaining(file + " could not be saved");
        assertThat(file).hasBinaryContent(good);
        Files.delete(obstacle);
        MEAN.continuing(checkpoint).estimate(1, evaluations(10));
        assertThat(checkpoint.getSaveFailure()).isNull();
    }

    @Test
    void aFailedSaveHidesNoExceptionAndCancellingThrowsNone() {
        blockSaves();
        Checkpoint checkpoint = Checkpoint.at(folder.resolve("run"));
        Throwable fault = catchThrowable(
                () -> meanOf(z -> z > 2 ? Double.NaN : z).continuing(checkpoint).estimate(1, Stop.never()));
        assertThat(fault).isInstanceOf(EvaluationException.class).hasSuppressedException(checkpoint.getSaveFailure());
        Run run = MEAN.continuing(checkpoint).start(1, Stop.never(), Workers.threads(1));
        run.next();
        run.cancel();
        assertThatThrownBy(() -> MEAN.continuing(checkpoint).estimate(1, Stop.never(), Workers.threads(1), report -> {
                    throw new IllegalStateException("the listener's");
                }))
                .hasMessage("the listener's");
    }

    @Test
    void aCheckpointServesOneRunAtATime() {
        Checkpoint memory = Checkpoint.inMemory();
        Path file = folder.resolve("run");
        for (List<Checkpoint> same : List.of(
                List.of(memory, memory), List.of(Checkpoint.at(file), Checkpoint.at(folder.resolve("./run"))))) {
            Estimate first = MEAN.continuing(same.get(0)).estimate(1, evaluations(32), Workers.threads(1), report -> {
                if (report.getEvaluations() < 32) {
                    assertRefused(MEAN, same.get(1), 1, "is in use by another run");
                }
            });
            assertThat(MEAN.continuing(same.get(1)).estimate(1, evaluations(32)))
                    .isEqualTo(first);
        }
        assertThat(folder.toFile().list()).containsExactly("run");
    }

    /** Holds the checkpoint, having been refused it once itself, until it is killed. */
    public static void main(String[] args) {
        Checkpoint checkpoint = Checkpoint.at(Path.of(args[0]));
        MEAN.continuing(checkpoint).estimate(1, Stop.never(), Workers.threads(1), report -> {
            try {
                MEAN.continuing(checkpoint).estimate(1, evaluations(1));
            } catch (CheckpointException inUse) {
                System.out.println("holding");
            }
            try {
                System.exit(System.in.read());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Test
    void anotherProcessHoldsTheLockUntilItDies() throws IOException, InterruptedException {
        Path file = folder.resolve("run");
        Process holder = ChildJvm.start(CheckpointSafetyTest.class, file.toString());
        try (BufferedReader out = holder.inputReader(StandardCharsets.UTF_8)) {
            assertThat(out.lines().anyMatch("holding"::equals)).isTrue();
            assertRefused(MEAN, Checkpoint.at(file), 1, "is in use by another run");
        } finally {
            holder.destroyForcibly().waitFor();
        }
        assertThat(MEAN.continuing(Checkpoint.at(file)).estimate(1, evaluations(64)))
                .isEqualTo(MEAN.estimate(1, evaluations(64)));
        assertThat(folder.toFile().list()).containsExactly("run");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void savingKeepsAFilesModeAndFollowsLinks() throws IOException {
        Path file = Files.createDirectory(folder.resolve("store")).resolve("run");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("store/run"));
        MEAN.continuing(Checkpoint.at(link)).estimate(1, evaluations(16));
        long budget = 16;
        for (String mode : List.of("rw-------", "rw-rw-rw-")) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
            byte[] before = Files.readAllBytes(file);
            budget *= 2;
            MEAN.continuing(Checkpoint.at(link)).estimate(1, evaluations(budget));
            assertThat(link).isSymbolicLink();
            assertThat(Files.readAllBytes(file)).isNotEqualTo(before);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo(mode);
        }
        try (Run run = MEAN.continuing(Checkpoint.at(link)).start(1, Stop.never(), Workers.threads(1))) {
            run.next();
            assertRefused(MEAN, Checkpoint.at(file), 1, "is in use");
        }
    }

    @Test
    void alteredFilesAreRefusedOrRunSoundlyInASmallHeap() throws IOException {
        Process fuzz = ChildJvm.start(CheckpointFuzz.class, folder.toString(), "1", "4");
        String report = new String(fuzz.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(report).containsPattern("[1-9]\\d+ refused, [1-9]\\d+ continued, 0 failed");
    }
}
