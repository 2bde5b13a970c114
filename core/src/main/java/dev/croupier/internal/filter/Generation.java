package dev.croupier.internal.filter;

import dev.croupier.internal.linalg.Vectors;
import java.util.Arrays;

/** The particles at one step. They are worked on in chunks, whose size depends on the number of particles alone. */
public final class Generation {
    private static final int MIN_CHUNK = 128;
    private static final int MAX_CHUNK = 1024;

    final int size;
    final int chunkSize;
    /** Coordinate j of particle i is {@code states[j][i]}. */
    final double[][] states;
    /** By chunk, as the kernels want them. */
    final double[][] logWeights;
    /** The log of the weights' sum. */
    public double logTotal;

    Generation(int size, int dimension) {
        this.size = size;
        this.chunkSize = Math.max(MIN_CHUNK, Math.min(MAX_CHUNK, size / 8 + 63 & -64));
        this.states = new double[dimension][size];
        this.logWeights = new double[(size + chunkSize - 1) / chunkSize][chunkSize];
    }

    int chunks() {
        return logWeights.length;
    }

    int from(int chunk) {
        return Math.min(size, chunk * chunkSize);
    }

    int count(int chunk) {
        return from(chunk + 1) - from(chunk);
    }

    public double logWeight(int particle) {
        return logWeights[particle / chunkSize][particle % chunkSize];
    }

    /** Whether the particles, whatever their weights, differ in a coordinate. */
    boolean varies(int coordinate) {
        double[] values = states[coordinate];
        return Arrays.stream(values).anyMatch(x -> x != values[0]);
    }

    public double[] state(int particle) {
        return Vectors.row(states, particle);
    }
}
