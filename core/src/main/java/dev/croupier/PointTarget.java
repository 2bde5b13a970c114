package dev.croupier;

import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;
import dev.croupier.problem.Question;

/** A distribution of points, known in full or up to a constant, to ask questions of. Immutable. */
public final class PointTarget extends AbstractTarget<PointFunction, PointPredicate> {
    PointTarget(Question question) {
        super(question, true);
    }
}
