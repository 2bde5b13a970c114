package dev.croupier.internal.solver;

/**
 * What a solver made of one point.
 *
 * @param values null if it threw
 * @param thrown null unless it threw
 * @param retries how many times the point was sent again
 * @param earlier the first failed attempt, if there was a retry
 */
public record Answer(double[] values, Exception thrown, int retries, Answer earlier) {
    static Answer of(double[] values) {
        return new Answer(values, null, 0, null);
    }

    static Answer threw(Exception thrown) {
        return new Answer(null, thrown, 0, null);
    }

    /** This answer, as that of a retry after {@code failed}. */
    Answer after(Answer failed) {
        return new Answer(values, thrown, retries + failed.retries + 1, failed.first());
    }

    /** The first attempt. */
    Answer first() {
        return earlier == null ? this : earlier;
    }

    /** Whether it threw or gave NaN. An infinity is an answer: the log of a zero density, or a very large score. */
    public boolean failed() {
        for (int j = 0; values != null && j < values.length; j++) {
            if (Double.isNaN(values[j])) {
                return true;
            }
        }
        return values == null;
    }

    /** How it failed, in words. */
    String failure() {
        return thrown == null ? "the solver gave NaN" : "the solver threw " + thrown;
    }
}
