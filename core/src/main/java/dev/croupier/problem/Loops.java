package dev.croupier.problem;

import java.lang.invoke.MethodHandles;
import java.util.List;

/** Gives each class of user function a private copy of the loop that calls it. */
final class Loops {
    private static final Copies<Loop> COPIES = new Copies<>(MethodHandles.lookup(), Loop.class, LoopTemplate.class);

    private Loops() {}

    static Loop over(Object function, int dimension) {
        return COPIES.create(List.of(function), function, dimension);
    }
}
