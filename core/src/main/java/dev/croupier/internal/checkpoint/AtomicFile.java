package dev.croupier.internal.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** Replaces a file so that, whatever happens, it is the old one or the new one, whole. */
final class AtomicFile {
    private static final int MAX_LINKS = 40;

    private AtomicFile() {}

    /** Where an absolute path leads once every symbolic link is followed. The file need not exist. */
    static Path realPath(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemLoopException(file.toString());
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return Files.exists(target)
                ? target.toRealPath()
                : target.getParent().toRealPath().resolve(target.getFileName());
    }

    /** Writes the parts to where the path leads, keeping that file's mode, and if allowed its owner and group. */
    static void replace(Path path, byte[]... parts) throws IOException {
        Path file = realPath(path);
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        PosixFileAttributes old = view != null && Files.exists(file) ? view.readAttributes() : null;
        Files.deleteIfExists(draft);
        try {
            if (old != null) {
                Files.createFile(
                        draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            // A stream and not a channel, which would close itself if the run had been ended by an interrupt.
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                for (byte[] part : parts) {
                    out.write(part);
                }
                if (old != null) {
                    copyAttributes(old, Files.getFileAttributeView(draft, PosixFileAttributeView.class));
                }
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
        sync(file.getParent());
    }

    private static void copyAttributes(PosixFileAttributes from, PosixFileAttributeView to) {
        try {
            to.setPermissions(from.permissions());
            to.setGroup(from.group());
            to.setOwner(from.owner());
        } catch (IOException notAllowed) {
            // Each takes more privilege than the one before, and some file systems have none of them.
        }
    }

    /** Until its folder is synced, a power cut may undo a move. */
    private static void sync(Path folder) {
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
