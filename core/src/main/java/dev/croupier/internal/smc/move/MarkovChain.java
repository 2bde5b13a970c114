package dev.croupier.internal.smc.move;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.JointDensity;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One worker's Metropolis-Hastings chain on a {@link Path}: a random mixture of the kinds of {@link Move}. Every step
 * takes one evaluation, so a chain's cost is its length.
 */
public final class MarkovChain {
    /** From this gain on, step sizes are taken to be wrong by orders of magnitude, and follow the log ratio too. */
    public static final double SEARCHING = 0.5;

    /** Bactrian steps (Yang and Rodríguez, 2013) lie near ± their size, which wastes none on going nowhere. */
    private static final double HUMP = 0.95;

    private static final double HUMP_SD = 0.31;

    /** This share of the random walks has a size up to e^WIDEST times smaller or larger, for funnels and gaps. */
    private static final double UNUSUAL = 0.1;

    private static final double WIDEST = 3;

    /** The share of a colour's moves after which the state is evaluated afresh, to check the structure. */
    private static final double AUDITED = 1.0 / 16;

    private static final double AUDIT_TOLERANCE = 1e-7;
    private static final double SMALLEST_STEP = 1e-150;

    private final JointDensity density;
    private final Target target;
    private final TransportMap reference;
    private final TransportMap map;
    private final DiscreteDistribution[] counts;
    private final boolean needsTerms;
    private final Colouring atTarget;
    private final Colouring onTheWay;

    // Coordinates, each as often as it is to be picked.
    private final int[] parents;
    private final int[] axes;

    private final double[] thresholds = new double[Move.ALL.length];
    private State current;
    private State proposed;
    private RandomStream random;
    private double beta;
    private double[][] sizes;
    private double gain;
    private double[][] factors;
    private MoveCounts tally;
    private int colour;
    private boolean stale;
    private int[] audited;

    MarkovChain(Path path, Workspace workspace) {
        density = JointDensity.of(path.problem(), workspace);
        target = new Target(density, path.goal());
        reference = path.reference();
        map = path.map();
        counts = density.coordinates().counts();
        int d = counts.length;
        int[] variables = density.coordinates().variables();
        atTarget = new Colouring(path.structure(), variables, null);
        onTheWay = reference == null ? atTarget : new Colouring(path.structure(), variables, reference);
        needsTerms = Arrays.stream(atTarget.cycle).anyMatch(set -> set.length > 1);
        parents = repeated(path.structure().children());
        axes = map == null
                ? new int[0]
                : repeated(Arrays.stream(Colouring.dependants(map))
                        .mapToInt(terms -> terms.length)
                        .toArray());
        current = new State(d, target.likelihoodTerms(), map == reference);
        proposed = new State(d, target.likelihoodTerms(), map == reference);
    }

    private static int[] repeated(int[] times) {
        return IntStream.range(0, times.length)
                .flatMap(j -> IntStream.generate(() -> j).limit(times[j]))
                .toArray();
    }

    /**
     * Sets the temperature and the moves. With a gain above 0 it adapts the tuning's sizes in place, and is inexact.
     */
    public void tune(double temperature, Tuning tuning, double newGain, MoveCounts into) {
        beta = temperature;
        sizes = tuning.sizes();
        gain = newGain;
        factors = gain > 0 ? Tuning.factors(gain) : null;
        tally = into;
        double sum = 0;
        for (Move move : Move.ALL) {
            boolean possible = move.needsMap() ? map != null : move == Move.SITE || parents.length > 0;
            sum += possible ? tuning.shares()[move.ordinal()] : 0;
            thresholds[move.ordinal()] = sum;
        }
    }

    /** Goes to a particle, which must be alive. */
    public void start(Particle particle, RandomStream stream) {
        random = stream;
        density.reseed(random.nextLong());
        System.arraycopy(particle.point(), 0, current.point, 0, counts.length);
        current.logPrior = particle.logPrior();
        current.logLikelihood = particle.logLikelihood();
        current.mark = particle.mark();
        score(current);
        colour = pick(colouring().cycle.length);
        stale = needsTerms;
        audited = null;
    }

    /** Where it is now. */
    public Particle particle() {
        double potential = usesReference()
                ? current.logPrior + current.logLikelihood - current.onReference.logDensity
                : current.logLikelihood;
        return new Particle(current.point.clone(), current.logPrior, current.logLikelihood, current.mark, potential);
    }

    /** Its point, until it next moves. */
    public double[] point() {
        return current.point;
    }

    public void advance(int evaluations) {
        for (int i = 0; i < evaluations; i++) {
            if (stale) {
                reevaluate();
                continue;
            }
            double mark = random.nextUniform() * thresholds[thresholds.length - 1];
            int kind = 0;
            while (kind < thresholds.length - 1 && mark > thresholds[kind]) {
                kind++;
            }
            Move move = Move.ALL[kind];
            tally.attempted(move);
            switch (move) {
                case SITE -> walk();
                case NON_CENTRED -> carry();
                default -> turn(move);
            }
        }
    }

    private boolean usesReference() {
        return reference != null && beta < 1;
    }

    private Colouring colouring() {
        return usesReference() ? onTheWay : atTarget;
    }

    private int pick(int n) {
        return Math.min(n - 1, (int) (random.nextUniform() * n));
    }

    /** Brings the scores up to date with a new point, as far as the height needs them. */
    private void score(State state) {
        if (usesReference()) {
            reference.toScores(state.point, state.onReference);
        }
        state.isOnMap = usesReference() && map == reference;
    }

    private double height(State state) {
        return usesReference()
                ? beta * (state.logPrior + state.logLikelihood) + (1 - beta) * state.onReference.logDensity
                : state.logPrior + beta * state.logLikelihood;
    }

    /** Fetches the terms of a new start, or checks those that a colour's move pieced together. */
    private void reevaluate() {
        System.arraycopy(current.point, 0, proposed.point, 0, counts.length);
        boolean alive = target.evaluate(proposed);
        double was = current.logPrior + current.logLikelihood;
        double error = Math.abs(proposed.logPrior + proposed.logLikelihood - was);
        if (audited != null && !(error <= AUDIT_TOLERANCE * (1 + Math.abs(was)))) {
            tally.foundEntangled(audited);
        }
        if (alive) {
            score(proposed);
            swap();
        }
        stale = false;
        audited = null;
    }

    private void swap() {
        State old = current;
        current = proposed;
        proposed = old;
    }

    private double bactrian() {
        double size = HUMP + HUMP_SD * random.nextGaussian();
        return random.nextLong() < 0 ? -size : size;
    }

    private void walk() {
        colour = (colour + 1) % colouring().cycle.length;
        int[] set = colouring().cycle[colour];
        boolean usual = random.nextUniform() > UNUSUAL;
        double factor = usual ? 1 : Scalars.exp(WIDEST * (2 * random.nextUniform() - 1));
        double[] steps = sizes[Move.SITE.ordinal()];
        System.arraycopy(current.point, 0, proposed.point, 0, counts.length);
        for (int j : set) {
            proposed.point[j] += factor * (counts[j] == null ? steps[j] : Math.max(1, steps[j])) * bactrian();
        }
        double[] fallback = set.length > 1 ? current.point : null;
        boolean alive =
                target.evaluate(proposed, () -> density.logPrior(proposed.point, proposed.priorTerms, fallback));
        if (usual) {
            tally.stepped(target);
        }
        if (alive) {
            score(proposed);
        }
        if (set.length == 1) {
            decide(Move.SITE, usual ? set[0] : -1, alive ? height(proposed) - height(current) : Double.NaN);
        } else {
            decideEach(set, alive, usual);
        }
    }

    /** A proposal with no density may have terms that were never worked out, so all of it is refused. */
    private void decideEach(int[] set, boolean alive, boolean adapts) {
        Colouring terms = colouring();
        double before = current.logLikelihood;
        for (int j : set) {
            double logRatio = Double.NaN;
            double ofReference = 0;
            if (alive && proposed.point[j] != current.point[j]) {
                ofReference = change(terms.referenceTerms[j], current.onReference.terms, proposed.onReference.terms);
                logRatio = (usesReference() ? beta : 1)
                                * change(terms.priorTerms[j], current.priorTerms, proposed.priorTerms)
                        + beta * change(terms.likelihoodTerms[j], current.likelihoodTerms, proposed.likelihoodTerms)
                        + (1 - beta) * ofReference;
            }
            if (accepts(Move.SITE, adapts ? j : -1, logRatio)) {
                if (tally.measures()) {
                    tally.jumped(Move.SITE, j, proposed.point[j] - current.point[j]);
                }
                current.point[j] = proposed.point[j];
                current.onReference.logDensity += ofReference;
                copy(terms.priorTerms[j], proposed.priorTerms, current.priorTerms);
                copy(terms.likelihoodTerms[j], proposed.likelihoodTerms, current.likelihoodTerms);
                copy(terms.referenceTerms[j], proposed.onReference.terms, current.onReference.terms);
                copy(terms.referenceTerms[j], proposed.onReference.z, current.onReference.z);
            }
        }
        current.logPrior = Reductions.sum(current.priorTerms, counts.length);
        current.logLikelihood = Reductions.sum(current.likelihoodTerms, current.likelihoodTerms.length);
        current.isOnMap = usesReference() && map == reference;
        if (tally.measures()) {
            tally.jumped(Move.SITE, counts.length, current.logLikelihood - before);
        }
        stale = random.nextUniform() < AUDITED;
        audited = set;
    }

    private static double change(int[] terms, double[] before, double[] after) {
        double sum = 0;
        for (int t : terms) {
            sum += after[t] - before[t];
        }
        return sum;
    }

    private static void copy(int[] terms, double[] from, double[] to) {
        for (int t : terms) {
            to[t] = from[t];
        }
    }

    private void carry() {
        int j = parents[pick(parents.length)];
        double step = sizes[Move.NON_CENTRED.ordinal()][j];
        System.arraycopy(current.point, 0, proposed.point, 0, counts.length);
        proposed.point[j] += (counts[j] == null ? step : Math.max(1, step)) * bactrian();
        double logRatio = Double.NaN;
        if (target.evaluate(proposed, () -> density.carry(current.point, proposed.point, proposed.priorTerms))) {
            score(proposed);
            logRatio = height(proposed) - height(current) + density.logJacobian();
        }
        decide(Move.NON_CENTRED, j, logRatio);
    }

    /** The moves that leave the map's own distribution invariant, so that only the height over it matters. */
    private void turn(Move move) {
        if (!current.isOnMap) {
            map.toScores(current.point, current.onMap);
            current.isOnMap = true;
        }
        int d = counts.length;
        double[] z = proposed.onMap.z;
        System.arraycopy(current.onMap.z, 0, z, 0, d);
        int index = move == Move.AXIS ? axes[pick(axes.length)] : 0;
        double size = move == Move.FRESH ? 1 : sizes[move.ordinal()][index];
        if (move == Move.REFRESH) {
            for (int left = Math.max(1, (int) (size * d + random.nextUniform())); left > 0; left--) {
                z[pick(d)] = random.nextGaussian();
            }
        } else {
            double keep = Math.sqrt(1 - size * size);
            for (int j = index; j < (move == Move.AXIS ? index + 1 : d); j++) {
                z[j] = keep * z[j] + size * random.nextGaussian();
            }
        }
        map.toPoint(proposed.onMap, proposed.point);
        double logRatio = Double.NaN;
        if (target.evaluate(proposed)) {
            if (map != reference) {
                score(proposed);
            }
            proposed.isOnMap = true;
            logRatio = height(proposed) - height(current) - (proposed.onMap.logDensity - current.onMap.logDensity);
        }
        decide(move, index, logRatio);
    }

    private void decide(Move move, int index, double logRatio) {
        if (!accepts(move, index, logRatio)) {
            return;
        }
        if (tally.measures()) {
            for (int j = 0; j < counts.length; j++) {
                boolean same = counts[j] != null && Math.floor(proposed.point[j]) == Math.floor(current.point[j]);
                tally.jumped(move, j, same ? 0 : proposed.point[j] - current.point[j]);
            }
            tally.jumped(move, counts.length, proposed.logLikelihood - current.logLikelihood);
        }
        swap();
    }

    /** The Metropolis test, which NaN fails. It also adapts the move's size number {@code index}, unless that is −1. */
    private boolean accepts(Move move, int index, double logRatio) {
        boolean accepted = logRatio >= 0 ? logRatio < Double.POSITIVE_INFINITY : logRatio > -random.nextExponential();
        if (factors != null && index >= 0) {
            double factor = factors[move.ordinal()][accepted ? 1 : 0];
            if (gain >= SEARCHING) {
                // A well-sized step changes the log density by about 1.
                factor *= Math.abs(logRatio) < 1e-2 ? 2 : logRatio < -100 ? 0.3 : 1;
            }
            double[] size = sizes[move.ordinal()];
            double least = move == Move.REFRESH ? 1.0 / counts.length : move.needsMap() ? 1e-3 : SMALLEST_STEP;
            size[index] = Numerics.clamp(size[index] * factor, least, Math.min(move.largest, 1 / SMALLEST_STEP));
        }
        return accepted;
    }
}
