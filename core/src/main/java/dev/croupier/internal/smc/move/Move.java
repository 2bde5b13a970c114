package dev.croupier.internal.smc.move;

/** The kinds of Metropolis-Hastings move. Each takes one evaluation. */
enum Move {
    /** A random walk in each coordinate of one colour, each accepted or not by its own terms. */
    SITE(0.32, Double.POSITIVE_INFINITY),
    /** A random walk in a parent, whose descendants keep their standardised values. */
    NON_CENTRED(0.32, Double.POSITIVE_INFINITY),
    /** A Crank-Nicolson step in one of the map's scores, which carries along whatever the map derives from it. */
    AXIS(0.4, 1),
    /** A Crank-Nicolson step in all of them (Cotter, Roberts, Stuart and White, 2013). */
    WHOLE(0.25, 1),
    /** Fresh draws of a few scores, which can cross between modes. Its size is their share of all. */
    REFRESH(0.35, 1),
    /** An independent draw from the map. It has no size to tune. */
    FRESH(0, 1);

    static final Move[] ALL = values();

    /** The share of moves that its size is tuned to have accepted. */
    final double acceptance;

    final double largest;

    Move(double acceptance, double largest) {
        this.acceptance = acceptance;
        this.largest = largest;
    }

    boolean needsMap() {
        return largest == 1;
    }
}
