package dev.croupier.internal.checkpoint;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;

/** Writes the few types that a checkpoint is made of, as docs/checkpoints.md lays them out. */
public final class Writer {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    private ByteBuffer room(long bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.toIntExact(2 * (buffer.position() + bytes)))
                    .put(buffer.flip());
        }
        return buffer;
    }

    public Writer whole(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Writer flag(boolean value) {
        return whole(value ? 1 : 0);
    }

    public Writer real(double value) {
        return whole(Double.doubleToLongBits(value));
    }

    public Writer reals(double[] values) {
        whole(values.length);
        for (double value : values) {
            real(value);
        }
        return this;
    }

    public Writer smalls(int[] values) {
        whole(values.length);
        for (int value : values) {
            whole(value);
        }
        return this;
    }

    public Writer table(double[][] rows) {
        return list(Arrays.asList(rows), (row, out) -> out.reals(row));
    }

    public Writer bytes(byte[] bytes) {
        whole(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    public Writer text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public <T> Writer list(Collection<T> items, BiConsumer<T, Writer> each) {
        whole(items.size());
        items.forEach(item -> each.accept(item, this));
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
