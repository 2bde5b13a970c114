package dev.croupier.engine;

import dev.croupier.statistics.Reader;
import dev.croupier.statistics.Writer;
import java.util.Map;
import java.util.TreeMap;

/** What a warm-up decided, by name: enough to freeze the same plan again without its evaluations. */
final class Notes {
    private final Map<String, byte[]> entries = new TreeMap<>();

    byte[] get(String name) {
        return entries.get(name);
    }

    void put(String name, byte[] value) {
        entries.put(name, value);
    }

    void write(Writer out) {
        out.list(entries.entrySet(), (entry, to) -> to.text(entry.getKey()).bytes(entry.getValue()));
    }

    static Notes read(Reader in) {
        Notes notes = new Notes();
        in.list(from -> notes.entries.put(from.text(), from.bytes()));
        return notes;
    }
}
