package dev.croupier.random;

import java.io.Serializable;

/** One run of a random experiment. It must take all its randomness from the stream that it is given. */
@FunctionalInterface
public interface Simulation extends Serializable {
    /** The experiment's outcome. */
    double run(RandomStream random);

    /** An experiment with several outcomes, such as scenarios that share their random numbers. */
    @FunctionalInterface
    interface Outputs extends Serializable {
        /** Writes the outcomes to {@code out}, which holds zeros and must not be kept. */
        void run(RandomStream random, double[] out);
    }

    /** An experiment that succeeds or fails. */
    @FunctionalInterface
    interface Trial extends Serializable {
        /** Whether it succeeded. */
        boolean run(RandomStream random);
    }
}
