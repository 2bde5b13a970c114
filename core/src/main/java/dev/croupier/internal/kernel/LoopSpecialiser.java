package dev.croupier.internal.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives each combination of user functions a private copy of the loop that calls them. One shared loop would see many
 * classes, and the compiler would stop inlining any of them; a copy has its own profile, from Java and Kotlin alike.
 *
 * @param <T> the interface that the loop implements
 */
public final class LoopSpecialiser<T> {
    private final MethodHandles.Lookup lookup;
    private final Class<T> type;
    private final Class<? extends T> template;

    /** Held by the first function's class, and naming the others, so that no class is kept from being unloaded. */
    private final ClassValue<Map<List<String>, Constructor<?>>> made = new ClassValue<>() {
        @Override
        protected Map<List<String>, Constructor<?>> computeValue(Class<?> first) {
            return new ConcurrentHashMap<>();
        }
    };

    /** The template is in the lookup's package, and has one constructor and neither lambdas nor nested classes. */
    public LoopSpecialiser(MethodHandles.Lookup lookup, Class<T> type, Class<? extends T> template) {
        this.lookup = lookup;
        this.type = type;
        this.template = template;
    }

    /** A new instance of the copy that belongs to the classes of these functions. */
    public T create(List<?> functions, Object... arguments) {
        List<String> key = functions.stream().map(f -> f.getClass().getName()).toList();
        Constructor<?> copy = made.get(functions.get(0).getClass()).computeIfAbsent(key, unused -> copy());
        try {
            return type.cast(copy.newInstance(arguments));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a loop could not be started with " + Arrays.toString(arguments), e);
        }
    }

    private Constructor<?> copy() {
        Constructor<?> constructor = define().getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return constructor;
    }

    /** The template itself where classes cannot be defined at run time, as in a native image. That is only slower. */
    private Class<?> define() {
        try (InputStream code = template.getResourceAsStream(template.getSimpleName() + ".class")) {
            return code == null
                    ? template
                    : lookup.defineHiddenClass(code.readAllBytes(), true).lookupClass();
        } catch (IOException | IllegalAccessException | UnsupportedOperationException | LinkageError e) {
            return template;
        }
    }
}
