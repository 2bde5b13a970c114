package dev.croupier.internal;

import java.io.Serializable;
import java.util.function.Supplier;

/** A value that is computed when first wanted, once, whichever thread asks. */
public final class Lazy<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Recipe<T> recipe;
    private transient volatile T value;

    /** How to compute the value. */
    public interface Recipe<T> extends Supplier<T>, Serializable {}

    public Lazy(Recipe<T> recipe) {
        this.recipe = recipe;
    }

    public T get() {
        T known = value;
        return known == null ? compute() : known;
    }

    private synchronized T compute() {
        if (value == null) {
            value = recipe.get();
        }
        return value;
    }
}
