package dev.croupier;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The outside data that tests tagged "reference" read. */
public final class ReferenceFiles {
    private ReferenceFiles() {}

    /** Fails the test, rather than skip it, when the file is not there. */
    public static Path named(String name) {
        Path file = Path.of(System.getProperty("croupier.reference", "."), name);
        assertTrue(Files.isReadable(file), () -> "no reference data at " + file + ": set -Dcroupier.reference=FOLDER");
        return file;
    }
}
