package dev.croupier.internal.checkpoint;

import dev.croupier.engine.CheckpointException;
import dev.croupier.internal.execution.CancellationToken;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** A checkpoint's bytes, in memory or in a file, inside an envelope of magic number, version and checksum. */
public final class CheckpointStore {
    private static final byte[] MAGIC = "CROUPIER".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 2;
    private static final int HEADER = MAGIC.length + Integer.BYTES;
    private static final long LARGEST = 1L << 30;

    /** A body is held beside the state that is read from it, and needs room to spare. */
    private static final int HEAP_OVER_BODY = 3;

    private final Path file;
    private final long intervalNanos;
    private volatile byte[] held;
    private volatile CheckpointException saveFailure;

    /** A body, and the version of the format that it is in. */
    public record Stored(int version, byte[] body) {}

    /** In memory if {@code file} is null. */
    public CheckpointStore(Path file, long intervalNanos) {
        this.file = file;
        this.intervalNanos = intervalNanos;
    }

    public long intervalNanos() {
        return intervalNanos;
    }

    /** Takes the checkpoint for one run, or refuses. */
    public Claim claim(CancellationToken run) {
        Claim claim;
        try {
            claim = file == null ? Claim.on(this, run) : Claim.onFile(AtomicFile.realPath(file), run);
        } catch (IOException e) {
            throw refusal("cannot be locked: " + e, e);
        }
        if (claim == null) {
            throw refusal("is in use by another run, which must first end or be cancelled", null);
        }
        return claim;
    }

    /** The stored body, once its envelope has been checked; null if nothing is stored. */
    public Stored load() {
        if (file == null) {
            byte[] body = held;
            return body == null ? null : new Stored(VERSION, body);
        }
        if (!Files.exists(file)) {
            return null;
        }
        if (!Files.isRegularFile(file)) {
            throw refusal("is no ordinary file", null);
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            return read(in);
        } catch (IOException e) {
            throw refusal("cannot be read: " + e, e);
        }
    }

    private Stored read(RandomAccessFile in) throws IOException {
        byte[] head = new byte[HEADER];
        in.readFully(head, 0, (int) Math.min(HEADER, in.length()));
        if (!Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw refusal("is damaged, or is no Croupier checkpoint: it does not begin with CROUPIER", null);
        }
        long size = in.length() - HEADER - Integer.BYTES;
        if (size > LARGEST) {
            throw refusal("is over 1 GB, which no checkpoint is", null);
        }
        if (size > Runtime.getRuntime().maxMemory() / HEAP_OVER_BODY) {
            throw tooLarge(null);
        }
        byte[] body = new byte[(int) Math.max(0, size)];
        in.readFully(body);
        if (size < 0 || in.readInt() != checksum(head, body)) {
            throw refusal("is damaged: its checksum does not match", null);
        }
        int version = ByteBuffer.wrap(head).getInt(MAGIC.length);
        if (version < 1 || version > VERSION) {
            throw refusal(
                    "has format version " + version + ", and needs a newer Croupier: this one reads up to " + VERSION,
                    null);
        }
        return new Stored(version, body);
    }

    /** Stores a body, for the run that has the {@link #claim}. */
    public void save(byte[] body) throws IOException {
        if (file == null) {
            held = body;
        } else {
            byte[] head = ByteBuffer.allocate(HEADER).put(MAGIC).putInt(VERSION).array();
            byte[] foot = ByteBuffer.allocate(Integer.BYTES)
                    .putInt(checksum(head, body))
                    .array();
            AtomicFile.replace(file, head, body, foot);
        }
        saveFailure = null;
    }

    /** Notes why a save failed, until one succeeds. */
    public CheckpointException saveFailed(Throwable cause) {
        CheckpointException failure = refusal("could not be saved: " + cause, cause);
        saveFailure = failure;
        return failure;
    }

    public CheckpointException saveFailure() {
        return saveFailure;
    }

    private static int checksum(byte[] head, byte[] body) {
        CRC32C crc = new CRC32C();
        crc.update(head);
        crc.update(body);
        return (int) crc.getValue();
    }

    public CheckpointException tooLarge(Throwable cause) {
        return refusal(
                "is damaged, or needs a larger heap than "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                cause);
    }

    public CheckpointException refusal(String why, Throwable cause) {
        return new CheckpointException(this + " " + why, cause);
    }

    @Override
    public String toString() {
        return file == null ? "the checkpoint in memory" : "the checkpoint " + file;
    }
}
