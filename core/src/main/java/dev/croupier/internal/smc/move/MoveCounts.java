package dev.croupier.internal.smc.move;

import dev.croupier.result.EvaluationException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/** What some chains' moves came to: how far each kind went, and what went wrong. */
public final class MoveCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Every kind keeps this share, since the distance moved does not show which direction is slow. */
    private static final double LEAST_SHARE = 0.07;

    private static final int SHARING_STEPS = 30;

    /** A squared jump counts for at most this many variances; between independent draws it averages 2. */
    private static final double LONGEST = 6;

    private final double[] attempts = new double[Move.ALL.length];
    private final double[][] jumps;
    private final double[] spreads;
    private final BitSet entangled = new BitSet();
    private long steps;
    private long faults;
    private EvaluationException fault;

    /** Given the spread of each coordinate and then of the log likelihood; or none, to measure no distances. */
    public MoveCounts(double... spreads) {
        this.spreads = spreads;
        this.jumps = new double[Move.ALL.length][spreads.length];
    }

    void attempted(Move move) {
        attempts[move.ordinal()]++;
    }

    boolean measures() {
        return spreads.length > 0;
    }

    void jumped(Move move, int coordinate, double by) {
        double z = by / spreads[coordinate];
        jumps[move.ordinal()][coordinate] += Math.min(LONGEST, z * z);
    }

    /** Notes an ordinary step of a random walk, which stays beside the chain. */
    void stepped(Target target) {
        steps++;
        faults += target.faulted() ? 1 : 0;
        fault = fault == null ? target.fault() : fault;
    }

    void foundEntangled(int[] colour) {
        Arrays.stream(colour).forEach(entangled::set);
    }

    /** The coordinates of each colour whose terms turned out not to be apart. */
    public BitSet entangled() {
        return entangled;
    }

    /** The share of the random walks' ordinary steps that met a fault. */
    public double faultShare() {
        return steps == 0 ? 0 : (double) faults / (double) steps;
    }

    /** One of those faults; null if the user's code made none. */
    public EvaluationException fault() {
        return fault;
    }

    public void add(MoveCounts other) {
        for (int k = 0; k < attempts.length; k++) {
            attempts[k] += other.attempts[k];
            for (int j = 0; j < spreads.length; j++) {
                jumps[k][j] += other.jumps[k][j];
            }
        }
        entangled.or(other.entangled);
        steps += other.steps;
        faults += other.faults;
        fault = fault == null ? other.fault : fault;
    }

    /**
     * The shares p of the kinds that maximise Σ_j log Σ_k p_k J_kj, where J_kj is the mean squared jump of kind k in
     * coordinate j. That rewards a kind for moving what the others do not. The rule is our own.
     */
    public double[] bestShares() {
        double[] shares = Arrays.stream(attempts).map(Math::signum).toArray();
        for (int step = 0; step < SHARING_STEPS; step++) {
            double[] next = new double[shares.length];
            for (int j = 0; j < spreads.length; j++) {
                double total = 0;
                for (int k = 0; k < shares.length; k++) {
                    total += shares[k] * meanJump(k, j);
                }
                double weight = j < spreads.length - 1 ? 1 : Math.max(1, j / 4.0);
                for (int k = 0; k < shares.length && total > 0; k++) {
                    next[k] += weight * shares[k] * meanJump(k, j) / total;
                }
            }
            shares = next;
        }
        double total = Arrays.stream(shares).reduce(0, Double::sum);
        return Arrays.stream(shares)
                .map(share -> LEAST_SHARE + (total > 0 ? share / total : 0) * (1 - LEAST_SHARE * attempts.length))
                .toArray();
    }

    private double meanJump(int kind, int coordinate) {
        return attempts[kind] == 0 ? 0 : jumps[kind][coordinate] / attempts[kind];
    }

    /** Roughly how many moves make an independent draw of a typical coordinate: 4 over its mean squared jump. */
    public double movesPerDraw() {
        double distance = Arrays.stream(jumps).flatMapToDouble(Arrays::stream).reduce(0, Double::sum);
        return 4 * spreads.length * Arrays.stream(attempts).reduce(0, Double::sum) / Math.max(distance, 1e-9);
    }
}
