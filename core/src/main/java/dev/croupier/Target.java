package dev.croupier;

import dev.croupier.function.RealFunction;
import dev.croupier.function.RealPredicate;
import dev.croupier.problem.Question;

/** A distribution on the line, known in full or up to a constant, to ask questions of. Immutable. */
public final class Target extends AbstractTarget<RealFunction, RealPredicate> {
    Target(Question question) {
        super(question, false);
    }
}
