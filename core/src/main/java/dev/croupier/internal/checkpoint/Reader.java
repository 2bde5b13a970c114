package dev.croupier.internal.checkpoint;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads what a {@link Writer} wrote. A length that runs past the end throws before anything is allocated for it. */
public final class Reader {
    private final ByteBuffer buffer;

    public Reader(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    /** Refuses contents that no writer could have left. */
    public static void require(boolean holds, String what) {
        if (!holds) {
            throw new IllegalArgumentException(what + " cannot be as stored");
        }
    }

    public boolean isAtEnd() {
        return !buffer.hasRemaining();
    }

    public long whole() {
        return buffer.getLong();
    }

    public int small() {
        return Math.toIntExact(whole());
    }

    public boolean flag() {
        long value = whole();
        require(value == 0 || value == 1, "a flag");
        return value == 1;
    }

    public double real() {
        return buffer.getDouble();
    }

    private int length(int bytesEach) {
        long length = whole();
        if (length < 0 || length > buffer.remaining() / bytesEach) {
            throw new BufferUnderflowException();
        }
        return (int) length;
    }

    public double[] reals() {
        double[] values = new double[length(Double.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = real();
        }
        return values;
    }

    /** Reads reals into an array, which they must just fill. */
    public void realsInto(double[] target) {
        double[] values = reals();
        if (values.length != target.length) {
            throw new BufferUnderflowException();
        }
        System.arraycopy(values, 0, target, 0, values.length);
    }

    public int[] smalls() {
        return list(Reader::small).stream().mapToInt(Integer::intValue).toArray();
    }

    public double[][] table() {
        return list(Reader::reals).toArray(double[][]::new);
    }

    public byte[] bytes() {
        byte[] bytes = new byte[length(1)];
        buffer.get(bytes);
        return bytes;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <T> List<T> list(Function<Reader, T> each) {
        List<T> items = new ArrayList<>();
        for (int left = length(Long.BYTES); left > 0; left--) {
            items.add(each.apply(this));
        }
        return items;
    }
}
