package dev.croupier.internal.smc.move;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.JointDensity;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.random.RandomStream;
import dev.croupier.result.EvaluationException;
import java.util.BitSet;

/** One worker's evaluations of a path's target outside any chain. Each method says how many it makes. */
public final class Explorer {
    private final Path path;
    private final JointDensity density;
    private final Target target;
    private final State state;

    Explorer(Path path, Workspace workspace) {
        this.path = path;
        this.density = JointDensity.of(path.problem(), workspace);
        this.target = new Target(density, path.goal());
        this.state = newState();
    }

    private State newState() {
        return new State(density.coordinates().dimension(), target.likelihoodTerms(), true);
    }

    /** A draw from the reference, by one evaluation. */
    public Particle draw(RandomStream random) {
        density.reseed(random.nextLong());
        TransportMap reference = path.reference();
        if (reference == null) {
            target.evaluate(state, () -> density.draw(state.point, state.priorTerms, random));
            return particle(state.logLikelihood);
        }
        random.fillGaussian(state.onReference.z, 0, state.point.length);
        reference.toPoint(state.onReference, state.point);
        boolean alive = target.evaluate(state) && Double.isFinite(state.onReference.logDensity);
        return particle(
                alive ? state.logPrior + state.logLikelihood - state.onReference.logDensity : Double.NEGATIVE_INFINITY);
    }

    /** A place to start a chain from, by one evaluation. See {@link JointDensity#start}. */
    public Particle start(RandomStream random, double shrink) {
        density.reseed(random.nextLong());
        target.evaluate(state, () -> density.start(state.point, state.priorTerms, random, shrink));
        return particle(state.logLikelihood);
    }

    /** The state at a point in the user's coordinates, by one evaluation. */
    public Particle at(double[] x) {
        density.reseed(0);
        target.evaluate(state, () -> density.invert(x, state.point, state.priorTerms));
        return particle(state.logLikelihood);
    }

    private Particle particle(double potential) {
        return new Particle(state.point.clone(), state.logPrior, state.logLikelihood, state.mark, potential);
    }

    /** The target's log density, by one evaluation. */
    public double logDensity(double[] point) {
        System.arraycopy(point, 0, state.point, 0, point.length);
        target.evaluate(state);
        return state.logPrior + state.logLikelihood;
    }

    /** What the user's code did at the last evaluation; null unless it failed. */
    public EvaluationException fault() {
        return target.fault();
    }

    /** Whether the target comes in terms that are worth telling apart. */
    public boolean hasTerms() {
        return target.likelihoodTerms() > 1
                || (path.goal().isPosterior() && density.coordinates().hierarchical());
    }

    /** The path's structure, with what a step in each coordinate changes at this point; by d + 1 evaluations. */
    public Structure probe(double[] point, double[] steps, RandomStream random) {
        Structure structure = path.structure().copy();
        State base = newState();
        System.arraycopy(point, 0, base.point, 0, point.length);
        boolean alive = target.evaluate(base);
        for (int j = 0; j < point.length; j++) {
            System.arraycopy(point, 0, state.point, 0, point.length);
            boolean up = random.nextUniform() < 0.5;
            var counts = density.coordinates().counts()[j];
            if (counts != null) {
                up = up
                        ? counts.getSupport().contains(Math.floor(point[j]) + 1)
                        : !counts.getSupport().contains(Math.floor(point[j]) - 1);
            }
            state.point[j] += (up ? 1 : -1) * (counts == null ? steps[j] / 8 : 1);
            if (target.evaluate(state) && alive) {
                BitSet changed = new BitSet();
                mark(base.priorTerms, state.priorTerms, changed, 0);
                mark(base.likelihoodTerms, state.likelihoodTerms, changed, point.length);
                changed.set(j);
                structure.note(j, changed);
            }
        }
        return structure;
    }

    private static void mark(double[] before, double[] after, BitSet changed, int offset) {
        for (int t = 0; t < before.length; t++) {
            if (before[t] != after[t]) {
                changed.set(offset + t);
            }
        }
    }
}
