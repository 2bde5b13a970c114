package dev.croupier.internal.checkpoint;

import dev.croupier.internal.execution.CancellationToken;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * One run's sole use of a checkpoint. Other processes are kept out by the operating system's lock on NAME.lock, which
 * dies with its holder; the file itself cannot carry it, since each save replaces that. Runs in this JVM are kept out
 * first, because on POSIX systems closing any channel to a file drops the process's lock on it.
 */
public final class Claim {
    private static final int POLL_MILLIS = 20;

    /** Weak, so that a run which is dropped without being cancelled does not hold its checkpoint for ever. */
    private static final Set<Claim> HELD = Collections.newSetFromMap(new WeakHashMap<>());

    private final Object subject;
    private final CancellationToken run;
    private Path lockFile;
    private Object lockKey;
    private FileChannel channel;

    private Claim(Object subject, CancellationToken run) {
        this.subject = subject;
        this.run = run;
    }

    /** Null if another run in this JVM has the subject. One that has been cancelled is waited for. */
    static Claim on(Object subject, CancellationToken run) {
        synchronized (HELD) {
            for (Claim rival = holder(subject); rival != null; rival = holder(subject)) {
                if (!rival.run.seemsCancelled()) {
                    return null;
                }
                run.check();
                try {
                    HELD.wait(POLL_MILLIS);
                } catch (InterruptedException interrupt) {
                    Thread.currentThread().interrupt();
                }
            }
            Claim claim = new Claim(subject, run);
            HELD.add(claim);
            return claim;
        }
    }

    private static Claim holder(Object subject) {
        return HELD.stream()
                .filter(claim -> claim.subject.equals(subject))
                .findAny()
                .orElse(null);
    }

    /** Null if another run, in any process, has the file, which must be given by its real path. */
    static Claim onFile(Path file, CancellationToken run) throws IOException {
        Claim claim = on(file, run);
        boolean locked = false;
        try {
            locked = claim != null && claim.lock(file.resolveSibling(file.getFileName() + ".lock"));
            return locked ? claim : null;
        } finally {
            if (claim != null && !locked) {
                claim.release();
            }
        }
    }

    private boolean lock(Path path) throws IOException {
        while (true) {
            run.check();
            create(path);
            try {
                Object key = keyOf(path);
                channel = FileChannel.open(path, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                if (isTaken()) {
                    return false;
                }
                // The last holder deletes the file as it leaves, and a lock on a deleted file keeps nobody out.
                if (Objects.equals(key, keyOf(path))) {
                    lockFile = path;
                    lockKey = key;
                    return true;
                }
                close();
            } catch (NoSuchFileException deleted) {
                close();
            }
        }
    }

    private static void create(Path path) throws IOException {
        try {
            Files.createFile(path);
        } catch (FileAlreadyExistsException there) {
            // A holder's, or one left by a run that was killed.
        }
    }

    private static Object keyOf(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .fileKey();
    }

    private boolean isTaken() {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException byAnotherClassLoader) {
            return true;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    /** Lets the next run in. */
    public void release() {
        try {
            if (lockFile != null && Objects.equals(lockKey, keyOf(lockFile))) {
                Files.delete(lockFile);
            }
        } catch (IOException leftBehind) {
            // Once closed it locks nothing.
        }
        close();
        synchronized (HELD) {
            HELD.remove(this);
            HELD.notifyAll();
        }
    }

    private void close() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException nothingWasWritten) {
            // The descriptor is gone all the same.
        }
        channel = null;
    }
}
