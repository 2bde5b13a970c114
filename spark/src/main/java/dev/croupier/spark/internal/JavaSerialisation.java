package dev.croupier.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/** Objects as bytes. Always by Java serialisation, which lambdas need, whichever serialiser Spark is set to use. */
public final class JavaSerialisation {
    private JavaSerialisation() {}

    public static void checkSerialisable(Object value) {
        write(value, UnaryOperator.identity(), OutputStream.nullOutputStream());
    }

    /** Writes {@code value}, with each object in it replaced by what {@code substitute} gives for it. */
    static byte[] serialise(Object value, UnaryOperator<Object> substitute) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(value, substitute, bytes);
        return bytes.toByteArray();
    }

    static byte[] serialise(Object value) {
        return serialise(value, UnaryOperator.identity());
    }

    /** A user's exception may hold anything. Its fields that cannot travel arrive as null, and the rest is kept. */
    static byte[] serialiseFailure(Throwable fault) {
        return serialise(fault, part -> part instanceof Serializable ? part : null);
    }

    static Object deserialise(byte[] bytes) {
        try (ObjectInputStream in = new Reader(bytes)) {
            return in.readObject();
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException(
                    "the class " + missing.getMessage() + " must reach Spark's executors, but was not found: put it in"
                            + " the application's jar, or in one named by --jars",
                    missing);
        } catch (IOException failure) {
            throw new IllegalStateException("what was sent through Spark could not be read: " + failure, failure);
        }
    }

    private static void write(Object value, UnaryOperator<Object> substitute, OutputStream to) {
        try (ObjectOutputStream out = new Writer(to, substitute)) {
            out.writeObject(value);
        } catch (NotSerializableException refusal) {
            throw new IllegalArgumentException(
                    "a function that runs on Spark must be serialisable, but one holds an instance of "
                            + refusal.getMessage() + ". A lambda that reads a field, calls a method or uses a"
                            + " script's top-level value captures the whole object or script: copy what it needs to"
                            + " local variables first, or make that class Serializable",
                    refusal);
        } catch (IOException failure) {
            throw new IllegalArgumentException(
                    "a function that runs on Spark must be serialisable, but writing one threw " + failure, failure);
        }
    }

    private static final class Writer extends ObjectOutputStream {
        private final UnaryOperator<Object> substitute;

        Writer(OutputStream to, UnaryOperator<Object> substitute) throws IOException {
            super(to);
            this.substitute = substitute;
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object part) {
            return substitute.apply(part);
        }
    }

    /** Spark makes the application's classes known through the thread's class loader. */
    private static final class Reader extends ObjectInputStream {
        Reader(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException elsewhere) {
                return super.resolveClass(type);
            }
        }
    }
}
