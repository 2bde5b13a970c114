package dev.croupier.internal.interop;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Another library's classes, each with a way to make something of an instance. */
final class Converters<R> {
    private final Map<Class<?>, Function<Object, R>> makers = new HashMap<>();

    <T> Converters<R> add(Class<T> type, Function<T, R> maker) {
        makers.put(type, original -> maker.apply(type.cast(original)));
        return this;
    }

    /** Matches the exact class, or the one that it is a hidden, nested variant of. */
    Optional<R> find(Object original) {
        Class<?> type = original.getClass();
        Class<?> outer = type.getDeclaringClass();
        Class<?> named = outer != null && outer.isInstance(original) ? outer : type;
        return Optional.ofNullable(makers.get(named)).map(maker -> maker.apply(original));
    }
}
