package dev.croupier.problem;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;

/**
 * Gives each class of user function a private copy of the loop that calls it. One shared loop would see many classes,
 * and the compiler would stop inlining any of them; a copy has its own profile, from Java and Kotlin alike.
 */
final class Loops {
    private static final ClassValue<Constructor<?>> COPIES = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
            return copy();
        }
    };

    private Loops() {}

    static Loop over(Object function, int dimension) {
        Constructor<?> copy = COPIES.get(function.getClass());
        try {
            return copy == null ? new LoopTemplate(function, dimension) : (Loop) copy.newInstance(function, dimension);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a copy of the loop could not be started", e);
        }
    }

    /** Null where classes cannot be defined at run time, as in a native image. The shared loop is only slower. */
    private static Constructor<?> copy() {
        try (InputStream code = LoopTemplate.class.getResourceAsStream("LoopTemplate.class")) {
            return code == null
                    ? null
                    : MethodHandles.lookup()
                            .defineHiddenClass(code.readAllBytes(), true)
                            .lookupClass()
                            .getDeclaredConstructor(Object.class, int.class);
        } catch (IOException | ReflectiveOperationException | UnsupportedOperationException | LinkageError e) {
            return null;
        }
    }
}
