package dev.croupier.internal.checkpoint;

import java.util.Map;
import java.util.TreeMap;

/** What a warm-up decided, by name: enough to freeze the same plan again without its evaluations. */
public final class WarmUpDecisions {

    private final Map<String, byte[]> entries = new TreeMap<>();

    public byte[] get(String name) {
        return entries.get(name);
    }

    public void put(String name, byte[] value) {
        entries.put(name, value);
    }

    public void write(Writer out) {
        out.list(entries.entrySet(), (entry, to) -> to.text(entry.getKey()).bytes(entry.getValue()));
    }

    public static WarmUpDecisions read(Reader in) {
        WarmUpDecisions decisions = new WarmUpDecisions();
        in.list(from -> decisions.entries.put(from.text(), from.bytes()));
        return decisions;
    }
}
