package dev.croupier.benchmarks.study;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The outside data that some studies read. It is not kept with the sources. */
final class ReferenceData {
    private ReferenceData() {}

    static Path path(String file) {
        String beside = System.getProperty("croupier.root", ".") + "/../shared/reference";
        return Path.of(System.getProperty("croupier.reference", beside), file);
    }

    static JsonObject read(String file) {
        Path path = path(file);
        try {
            return JsonParser.parseString(Files.readString(path)).getAsJsonObject();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "no reference data at " + path + ": set croupier.reference to its folder", e);
        }
    }

    static double[] numbers(JsonObject object, String name) {
        return new Gson().fromJson(object.get(name), double[].class);
    }
}
