package dev.croupier.internal.paths;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Functions;
import dev.croupier.internal.run.Batch;
import dev.croupier.random.RandomStream;
import dev.croupier.result.EvaluationException;
import dev.croupier.sequence.Trajectory;

/** Draws and weighs one worker's paths. It is copied for each problem, so it must not use lambdas or nested classes. */
final class PathLoopTemplate implements Functions {
    private static final int STEPS_BETWEEN_CHECKS = 16;
    /** Adding this again and again picks one step in 16 to probe, without falling in with any path length. */
    private static final int GOLDEN = 0x9E3779B9;

    private final PathModel model;
    private final Object function;
    private final boolean event;
    private final CancellationToken cancellation;
    private final Trajectory path;
    private final double[] state;

    /** The log ratios of small counts under the pair last seen; bit k of {@link #known} says if count k's is here. */
    private final double[] ratios = new double[Long.SIZE];

    private long known;
    private Distribution target;
    private Distribution proposal;
    private int phase;
    private double logWeight;

    PathLoopTemplate(PathModel model, Object function, boolean event, CancellationToken cancellation) {
        this.model = model;
        this.function = function;
        this.event = event;
        this.cancellation = cancellation;
        this.path = new Trajectory(model.start.length);
        this.state = model.start.clone();
    }

    @Override
    public void evaluate(double[][] x, Batch batch, EvaluationErrors errors) {
        double[] logWeights = batch.logWeights();
        double[] values = batch.values()[0];
        phase = (int) batch.start() * GOLDEN;
        for (int i = 0; i < batch.size(); i++) {
            boolean finished;
            try {
                finished = simulate(batch.random());
                values[i] = finished && logWeight > NEGATIVE_INFINITY ? value() : 0;
            } catch (CancellationToken.Abandoned e) {
                throw e;
            } catch (StepSupportCheck.Mismatch e) {
                throw failure(e.getMessage(), null);
            } catch (Exception e) {
                throw failure("one of the path's functions threw " + e, e);
            }
            check(finished, values[i]);
            logWeights[i] += logWeight;
        }
    }

    private void check(boolean finished, double value) {
        if (Double.isNaN(logWeight) || logWeight == Double.POSITIVE_INFINITY) {
            throw failure("the density of " + target + " over that of " + proposal + " must be finite", null);
        }
        if (!finished) {
            throw new EvaluationException(
                    "a path must end within the stepLimit of " + model.limit + ", but there was " + path
                            + ". Check that the condition is sure to be met under the proposal, or raise the limit",
                    path.lastState(),
                    null);
        }
        if (!Double.isFinite(value)) {
            throw failure("the function of the path must be finite, but was " + value, null);
        }
    }

    /** Draws one path, and returns false if it met the limit. A step that the target cannot take ends it at once. */
    private boolean simulate(RandomStream random) {
        System.arraycopy(model.start, 0, state, 0, state.length);
        path.restart(state);
        logWeight = 0;
        cancellation.check();
        while (!model.ended.test(path)) {
            if (path.getLength() == model.limit) {
                return false;
            }
            double step = draw(random);
            if (!Double.isFinite(logWeight)) {
                break;
            }
            if (model.move instanceof Trajectory.Move move && state.length == 1) {
                state[0] = move.next(state[0], step);
            } else {
                ((Trajectory.VectorMove) model.move).apply(state, step);
            }
            path.add(state);
            checkState();
            if (path.getLength() % STEPS_BETWEEN_CHECKS == 0 || cancellation.seemsCancelled()) {
                cancellation.check();
            }
        }
        return true;
    }

    /** NaN fails every comparison, so it would end a path, or prolong it, without a word. */
    private void checkState() {
        for (double x : state) {
            if (Double.isNaN(x)) {
                throw new StepSupportCheck.Mismatch("the state", "be a number", x);
            }
        }
    }

    /** The next step, whose ratio joins the weight. */
    @SuppressWarnings("ReferenceEquality") // Identity only saves work.
    private double draw(RandomStream random) {
        Distribution f = model.target.given(path);
        Distribution g = model.proposal.given(path);
        if (f != target || g != proposal || f == null) {
            StepSupportCheck.check(f, g);
            target = f;
            proposal = g;
            known = 0;
        }
        phase += GOLDEN;
        if (phase >>> 28 == 0) {
            StepSupportCheck.probe(f, g, random);
        }
        if (f instanceof DiscreteDistribution counts) {
            long k = ((DiscreteDistribution) g).draw(random);
            logWeight += logRatio(counts, (DiscreteDistribution) g, k);
            return (double) k;
        }
        double x = ((ContinuousDistribution) g).draw(random);
        if (f != g) {
            double logProposal = ((ContinuousDistribution) g).logDensity(x);
            // Rounding can put a draw where its own density is zero.
            logWeight += logProposal == NEGATIVE_INFINITY
                    ? NEGATIVE_INFINITY
                    : ((ContinuousDistribution) f).logDensity(x) - logProposal;
        }
        return x;
    }

    private double logRatio(DiscreteDistribution f, DiscreteDistribution g, long k) {
        if (k < 0 || k >= ratios.length) {
            return f.logDensity(k) - g.logDensity(k);
        }
        if ((known >>> k & 1) == 0) {
            ratios[(int) k] = f.logDensity(k) - g.logDensity(k);
            known |= 1L << k;
        }
        return ratios[(int) k];
    }

    private double value() {
        if (event) {
            return ((Trajectory.Event) function).test(path) ? 1 : 0;
        }
        return ((Trajectory.Value) function).of(path);
    }

    private EvaluationException failure(String what, Exception cause) {
        return new EvaluationException(what + ", on " + path, path.lastState(), cause);
    }
}
