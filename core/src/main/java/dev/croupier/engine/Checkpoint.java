package dev.croupier.engine;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.checkpoint.CheckpointStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * Where a run keeps its progress, so that a later run can go on from there: to a tighter tolerance, or after a crash.
 * It holds one run of one problem, and is locked while a run uses it. See {@code Estimator.continuing}.
 */
public final class Checkpoint {
    private static final Duration USUAL_INTERVAL = Duration.ofSeconds(10);

    private final CheckpointStore store;
    private final @Nullable String key;

    private Checkpoint(@Nullable Path file, long intervalNanos) {
        this(new CheckpointStore(file, intervalNanos), null);
    }

    private Checkpoint(CheckpointStore store, @Nullable String key) {
        this.store = store;
        this.key = key;
    }

    /** A checkpoint that lasts as long as this object. */
    public static Checkpoint inMemory() {
        return new Checkpoint(null, Long.MAX_VALUE);
    }

    /** A checkpoint in a file, which need not exist yet. It is saved every ten seconds, and when a run ends. */
    @NullUnmarked
    public static Checkpoint at(Path file) {
        return at(file, USUAL_INTERVAL);
    }

    /** A checkpoint in a file, saved after the first block to end each {@code interval}, and when a run ends. */
    @NullUnmarked
    public static Checkpoint at(Path file, Duration interval) {
        Path folder = Check.notNull("file", file).toAbsolutePath().getParent();
        boolean usable =
                folder != null && Files.isDirectory(folder) && Files.isWritable(folder) && !Files.isDirectory(file);
        Check.that(usable, "file", "be a file in a folder that exists and can be written to", file);
        Check.that(!Check.notNull("interval", interval).isNegative(), "interval", "not be negative", interval);
        return new Checkpoint(file.toAbsolutePath(), TimeUnit.NANOSECONDS.convert(interval));
    }

    /**
     * The same checkpoint, for data that you know by this key: a version, say, or a hash of their file. A run that was
     * stored under another key, or none, is refused. It catches changes that a replay of a few draws does not show.
     */
    public Checkpoint withKey(String key) {
        return new Checkpoint(store, Check.notNull("key", key));
    }

    /** Why the latest save failed, or null if it did not. A failed save is logged, and the run goes on. */
    public @Nullable CheckpointException getSaveFailure() {
        return store.saveFailure();
    }

    /** The user's key, or null. */
    @Internal
    public @Nullable String key() {
        return key;
    }

    /** Where the bytes are kept. */
    @Internal
    public CheckpointStore store() {
        return store;
    }

    @Override
    public String toString() {
        return store.toString();
    }
}
