package dev.croupier.internal.checkpoint;

import dev.croupier.engine.CheckpointException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** A checkpoint's bytes, in memory or in a file, inside an envelope of magic number, version and checksum. */
public final class CheckpointStore {
    private static final byte[] MAGIC = "CROUPIER".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 2;
    private static final int HEADER = MAGIC.length + Integer.BYTES;
    private static final long LARGEST = 1L << 30;

    private final Path file;
    private final long intervalNanos;
    private byte[] held;
    private Object owner;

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

    /** Whether these bytes are the last that this very object saved, for that very problem. */
    public synchronized boolean isOwnedBy(Object problem, byte[] body) {
        return problem.equals(owner) && Arrays.equals(body, held);
    }

    /** The stored body, once its envelope has been checked; null if nothing is stored. */
    public synchronized Stored load() {
        if (file == null || !Files.exists(file)) {
            return file == null && held != null ? new Stored(VERSION, held) : null;
        }
        byte[] bytes;
        try {
            if (Files.size(file) > LARGEST) {
                throw refusal("is over 1 GB, which no checkpoint is", null);
            }
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw refusal("cannot be read: " + e, e);
        }
        if (bytes.length < MAGIC.length || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw refusal("is damaged, or is no Croupier checkpoint: it does not begin with CROUPIER", null);
        }
        int end = bytes.length - Integer.BYTES;
        if (end < HEADER || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
            throw refusal("is damaged: its checksum does not match", null);
        }
        int version = ByteBuffer.wrap(bytes).getInt(MAGIC.length);
        if (version < 1 || version > VERSION) {
            throw refusal(
                    "has format version " + version + ", and needs a newer Croupier: this one reads up to " + VERSION,
                    null);
        }
        return new Stored(version, Arrays.copyOfRange(bytes, HEADER, end));
    }

    public synchronized void save(byte[] body, Object problem) {
        if (file != null) {
            ByteBuffer bytes = ByteBuffer.allocate(HEADER + body.length + Integer.BYTES);
            bytes.put(MAGIC).putInt(VERSION).put(body).putInt(checksum(bytes.array(), HEADER + body.length));
            replaceFile(bytes.array());
        }
        held = body;
        owner = problem;
    }

    /** Whatever happens, the file is the old one or the new one, whole. */
    private void replaceFile(byte[] bytes) {
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        try {
            // A stream and not a channel, which would close itself if the run had been ended by an interrupt.
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(bytes);
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw refusal("could not be saved: " + e, e);
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    public CheckpointException refusal(String why, Throwable cause) {
        return new CheckpointException(this + " " + why, cause);
    }

    @Override
    public String toString() {
        return file == null ? "the checkpoint in memory" : "the checkpoint " + file;
    }
}
