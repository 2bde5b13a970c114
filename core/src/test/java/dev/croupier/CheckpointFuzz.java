package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;

import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.CheckpointException;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;

/**
 * Opens checkpoints that have been altered and given a right checksum again. It is a program, so that a test can give
 * it a small heap. Its arguments are a folder, a seed and the number of trials on each file; it prints each failure.
 */
final class CheckpointFuzz {
    private static final long[] WHOLES = {
        0,
        1,
        -1,
        2,
        3,
        1000,
        1 << 16,
        1 << 20,
        1 << 24,
        1 << 30,
        Integer.MAX_VALUE,
        1L << 40,
        Long.MAX_VALUE,
        Long.MIN_VALUE
    };
    private static final double[] REALS = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300, -1e300, 1e-300, -1, 0.5, 1e9, 1e18
    };

    private static final AtomicLong CALLS = new AtomicLong();

    private final Path file;
    private final SplittableRandom random;
    private int refused;
    private int continued;
    private int failed;
    private long slowest;

    /** A stored run, and the budget to which it is continued. */
    private record Sample(String name, Estimator<?> estimator, byte[] bytes, long budget) {}

    private CheckpointFuzz(Path file, long seed) {
        this.file = file;
        this.random = new SplittableRandom(seed);
    }

    public static void main(String[] args) throws IOException {
        CheckpointFuzz fuzz = new CheckpointFuzz(Path.of(args[0], "fuzz"), Long.parseLong(args[1]));
        List<Sample> samples = fuzz.samples();
        fuzz.openHuge(samples.get(0).estimator());
        for (Sample sample : samples) {
            for (int trial = Integer.parseInt(args[2]); trial > 0; trial--) {
                fuzz.alterAndOpen(sample);
            }
        }
        System.out.printf(
                "%d refused, %d continued, %d failed; the slowest took %d ms%n",
                fuzz.refused, fuzz.continued, fuzz.failed, fuzz.slowest / 1_000_000);
    }

    /** The stored files of both versions, and what this release makes of each. */
    private List<Sample> samples() throws IOException {
        List<Sample> samples = new ArrayList<>();
        List<Estimator<?>> kinds = CheckpointTest.everyKind(value -> {
            if (CALLS.incrementAndGet() > 1_000_000) {
                throw new AssertionError("far more evaluations than the budget");
            }
            return value;
        });
        for (int k = 0; k < kinds.size(); k++) {
            samples.add(new Sample("1-" + k, kinds.get(k), resource("1-" + k), 2500));
            samples.add(fresh("new-" + k, kinds.get(k), 2000));
        }
        for (CheckpointVersionTwoTest.Stored stored :
                CheckpointVersionTwoTest.files().toList()) {
            String name = "2-" + stored.name();
            samples.add(new Sample(name, stored.estimator(), resource(name), stored.evaluations() * 5 / 4));
            samples.add(fresh("new-" + stored.name(), stored.estimator(), stored.evaluations()));
        }
        return samples;
    }

    private Sample fresh(String name, Estimator<?> estimator, long evaluations) throws IOException {
        Files.deleteIfExists(file);
        estimator.continuing(Checkpoint.at(file)).estimate(1, evaluations(evaluations), 1);
        return new Sample(name, estimator, Files.readAllBytes(file), evaluations * 5 / 4);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = CheckpointFuzz.class.getResourceAsStream("checkpoints/version-" + name + ".checkpoint")) {
            return in.readAllBytes();
        }
    }

    /** Files of 100 MB, with and without the magic number. */
    private void openHuge(Estimator<?> estimator) throws IOException {
        for (String head : List.of("", "CROUPIER")) {
            Files.writeString(file, head, StandardCharsets.US_ASCII);
            try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
                sparse.setLength(100 << 20);
            }
            try {
                estimator.continuing(Checkpoint.at(file)).estimate(1, evaluations(10));
                fail("a huge file was opened");
            } catch (CheckpointException expected) {
                refused++;
            }
        }
    }

    private void alterAndOpen(Sample sample) throws IOException {
        StringBuilder change = new StringBuilder(sample.name());
        byte[] bytes = sample.bytes();
        for (int left = random.nextInt(4) == 0 ? 3 : 1; left > 0; left--) {
            bytes = altered(bytes, change);
        }
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue());
        Files.write(file, bytes);
        CALLS.set(0);
        long began = System.nanoTime();
        try {
            Object result =
                    sample.estimator().continuing(Checkpoint.at(file)).estimate(1, evaluations(sample.budget()), 1);
            List<Estimate> all =
                    result instanceof Summary summary ? summary.getEstimates() : List.of((Estimate) result);
            if (result.toString().isEmpty() || !all.stream().allMatch(CheckpointFuzz::isSound)) {
                fail(change + " gave " + result);
            }
            continued++;
        } catch (CheckpointException refusal) {
            refused++;
            if (!Arrays.equals(bytes, Files.readAllBytes(file)) || refusal.getCause() instanceof OutOfMemoryError) {
                fail(change + " was changed, or filled the heap: " + top(refusal.getCause()));
            }
        } catch (RuntimeException | Error other) {
            fail(change + " threw " + top(other));
        }
        slowest = Math.max(slowest, System.nanoTime() - began);
    }

    private static boolean isSound(Estimate estimate) {
        boolean finite = Double.isFinite(estimate.getValue()) && estimate.getStandardError() >= 0;
        return (finite || !estimate.isReliable())
                && estimate.getWarmUpEvaluations() >= 0
                && estimate.getWarmUpEvaluations() <= estimate.getEvaluations();
    }

    private byte[] altered(byte[] original, StringBuilder change) {
        byte[] bytes = original.clone();
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int end = bytes.length - 12;
        // Most of a file is draws and tails, and most of its structure is near its two ends.
        int near = random.nextInt(Math.min(end - 12, 2000));
        int at =
                switch (random.nextInt(4)) {
                    case 0 -> random.nextInt(12, end);
                    case 1 -> end - 1 - near;
                    default -> 12 + near;
                };
        int kind = random.nextInt(8);
        if (kind < 3) {
            at = seek(buffer, at, end, true);
            buffer.putLong(
                    at, kind == 0 ? buffer.getLong(at) + random.nextInt(-2, 3) : WHOLES[random.nextInt(WHOLES.length)]);
        } else if (kind < 6) {
            at = seek(buffer, at, end, false);
            buffer.putDouble(at, REALS[random.nextInt(REALS.length)]);
        } else if (kind == 6) {
            bytes[at] ^= (byte) (1 << random.nextInt(8));
        } else {
            int cut = Math.min(end - at, 8 * random.nextInt(1, 4));
            System.arraycopy(original, at + cut, bytes, at, bytes.length - at - cut);
            bytes = Arrays.copyOf(bytes, bytes.length - cut);
        }
        change.append(", at ").append(at).append(kind < 6 ? " to " + Long.toHexString(buffer.getLong(at)) : "");
        return bytes;
    }

    /** The next place that seems to hold a small whole number, or else a real of ordinary size. */
    private static int seek(ByteBuffer buffer, int from, int end, boolean whole) {
        for (int at = from; at < end; at++) {
            long word = buffer.getLong(at);
            boolean small = word > 0 && word < 1 << 16 && (word & 0xff) != 0 && buffer.get(at + 8) <= 0x40;
            if (whole ? small : Math.abs(Math.getExponent(buffer.getDouble(at))) < 20) {
                return at;
            }
        }
        return from;
    }

    private static String top(Throwable thrown) {
        return thrown == null
                ? ""
                : thrown + " " + Arrays.stream(thrown.getStackTrace()).limit(4).toList();
    }

    private void fail(String what) {
        failed++;
        System.out.println(what);
    }
}
