package dev.croupier.sequence;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.NullUnmarked;

/** The states of one random path so far, from its start at time 0. It is reused, so a function must not keep it. */
@NullUnmarked
public final class Trajectory {
    private final int dimension;
    private double[] states;
    private int length;

    @Internal
    public Trajectory(int dimension) {
        this.dimension = dimension;
        this.states = new double[2 * dimension];
    }

    /** The distribution of the next step, given the past. It must be pure. */
    @FunctionalInterface
    public interface Step extends Serializable {
        /** A discrete or continuous distribution of one variable. */
        Distribution given(Trajectory path);
    }

    /** How a step changes a state of one number. It must be pure. */
    @FunctionalInterface
    public interface Move extends Serializable {
        /** The state after {@code x}. */
        double next(double x, double step);
    }

    /** How a step changes a state of several numbers. It must change nothing else. */
    @FunctionalInterface
    public interface VectorMove extends Serializable {
        /** Overwrites {@code x} with the state after it. */
        void apply(double[] x, double step);
    }

    /** A condition on a path. It must be pure. */
    @FunctionalInterface
    public interface Event extends Serializable {
        /** Whether it holds. */
        boolean test(Trajectory path);
    }

    /** A function of a path. It must be pure. */
    @FunctionalInterface
    public interface Value extends Serializable {
        /** Its value. */
        double of(Trajectory path);
    }

    /** How many steps have been taken. */
    public int getLength() {
        return length;
    }

    /** The latest state, or its first coordinate. */
    public double getLast() {
        return states[length * dimension];
    }

    /** One coordinate of the latest state. */
    public double last(int coordinate) {
        return get(length, coordinate);
    }

    /** The state, or its first coordinate, after {@code time} steps: from 0 to the length. */
    public double get(int time) {
        return get(time, 0);
    }

    /** One coordinate of the state after {@code time} steps. */
    public double get(int time, int coordinate) {
        Check.between("time", time, 0, length);
        return states[time * dimension + Check.between("coordinate", coordinate, 0, dimension - 1)];
    }

    @Internal
    public void restart(double[] start) {
        length = -1;
        add(start);
    }

    @Internal
    public void add(double[] state) {
        int at = ++length * dimension;
        if (at == states.length) {
            states = Arrays.copyOf(states, 2 * at);
        }
        states[at] = state[0];
        for (int j = 1; j < dimension; j++) {
            states[at + j] = state[j];
        }
    }

    @Internal
    public double[] lastState() {
        return Arrays.copyOfRange(states, length * dimension, (length + 1) * dimension);
    }

    @Override
    public String toString() {
        return "a path at " + (dimension == 1 ? String.valueOf(getLast()) : Arrays.toString(lastState())) + " after "
                + length + (length == 1 ? " step" : " steps");
    }
}
