package dev.croupier.internal.smc.move;

import dev.croupier.internal.smc.transport.TransportMap.Scores;

/** A chain's place, or a proposal for it, with all that is known there. */
final class State {
    final double[] point;
    final double[] priorTerms;
    final double[] likelihoodTerms;

    /** Under the reference; the same object as {@link #onMap} if that is the map of the moves. */
    final Scores onReference;

    final Scores onMap;
    boolean isOnMap;
    double logPrior;
    double logLikelihood;
    double mark;

    State(int dimension, int terms, boolean oneMap) {
        point = new double[dimension];
        priorTerms = new double[dimension];
        likelihoodTerms = new double[terms];
        onMap = new Scores(dimension);
        onReference = oneMap ? onMap : new Scores(dimension);
    }
}
