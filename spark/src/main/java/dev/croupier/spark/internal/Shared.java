package dev.croupier.spark.internal;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.broadcast.Broadcast;

/**
 * An object that is broadcast as bytes, which Kryo sends with no registration, and read once on each executor.
 *
 * @param <T> what the bytes hold
 */
final class Shared<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * A broadcast is one array on each executor until it is destroyed, and arrays are equal only to themselves. A weak
     * map drops its stale values only when it is next used, so they are soft.
     */
    private static final Map<byte[], SoftReference<Object>> OPENED = new WeakHashMap<>();

    private final Broadcast<byte[]> bytes;

    Shared(Broadcast<byte[]> bytes) {
        this.bytes = bytes;
    }

    Broadcast<byte[]> broadcast() {
        return bytes;
    }

    @SuppressWarnings("unchecked") // The bytes are those of a T.
    T open() {
        byte[] key = bytes.value();
        synchronized (key) {
            Object content = opened(key);
            if (content == null) {
                content = JavaSerialisation.deserialise(key);
                synchronized (OPENED) {
                    OPENED.put(key, new SoftReference<>(content));
                }
            }
            return (T) content;
        }
    }

    private static Object opened(byte[] key) {
        synchronized (OPENED) {
            SoftReference<Object> known = OPENED.get(key);
            return known == null ? null : known.get();
        }
    }
}
