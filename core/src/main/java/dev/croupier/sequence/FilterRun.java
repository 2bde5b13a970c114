package dev.croupier.sequence;

import dev.croupier.engine.Workers;
import dev.croupier.internal.Check;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.filter.FilterErrorAnalysis;
import dev.croupier.internal.filter.FilterModel;
import dev.croupier.internal.filter.FilterStep;
import dev.croupier.internal.filter.Generation;
import dev.croupier.internal.filter.ParticleSystem;
import dev.croupier.internal.filter.WeightedSums;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullUnmarked;

/**
 * A filter at work, one observation at a time. Its memory does not grow with the series, and it has nothing to close.
 * Only {@link #cancel} may be called while another thread is using it.
 *
 * <p>If a user's function fails, the step ends with a {@link dev.croupier.result.EvaluationException} and is not taken:
 * the run can go on with another observation, or skip this one.
 *
 * @param <Y> the type of an observation
 */
@NullUnmarked
public final class FilterRun<Y> {
    private static final int MAX_PARTICLES = 1 << 27;

    private final FilterModel<Y> model;
    private final int particles;
    private final long seed;
    private final int threads;
    private final Workers workers;
    private final CancellationToken cancellation = new CancellationToken();
    // Made at the first step, so that starting a run costs nothing.
    private ParticleSystem<Y> system;
    private FilterErrorAnalysis analysis;

    FilterRun(FilterModel<Y> model, int particles, long seed, int threads) {
        this.model = model;
        this.particles = Check.between("particles", particles, 2, MAX_PARTICLES);
        long room = Runtime.getRuntime().maxMemory() / (16L * model.dimension() + 28);
        Check.that(particles <= room, "particles", "fit in the heap, which has room for " + room, particles);
        this.seed = seed;
        this.threads = threads;
        this.workers = Workers.threads(threads);
    }

    /**
     * Takes one step. An observation is missing if it is null, NaN, or a {@code double[]} of nothing but NaN. If no
     * particle can explain it, the step claims no number, a warning names the step, and the run goes on without it.
     *
     * @throws CancellationException if the run is cancelled or the thread interrupted, which ends the run
     */
    public Filtered update(Y observation) {
        if (system == null) {
            system = new ParticleSystem<>(
                    model, particles, seed, threads, workers.openExecutor(cancellation), cancellation);
            analysis = new FilterErrorAnalysis(model, particles, system.genealogy());
        }
        try {
            return step(isMissing(observation) ? null : observation);
        } catch (CancellationToken.Abandoned e) {
            throw new CancellationException("the filter was cancelled at step " + (system.step() + 1));
        }
    }

    /** Takes one step with no observation: the state moves, and nothing is learned. */
    public Filtered skip() {
        return update(null);
    }

    /** Stops the step in hand, and refuses any more. Any thread may call this. */
    public void cancel() {
        cancellation.cancel();
    }

    /** A copy of the latest step's particles, a state to a row. Those of weight zero mean nothing. */
    public double[][] getParticles() {
        return IntStream.range(0, particles).mapToObj(latest()::state).toArray(double[][]::new);
    }

    /** The weights of {@link #getParticles}. */
    public Weights getWeights() {
        return Weights.ofLogs(
                IntStream.range(0, particles).mapToDouble(latest()::logWeight).toArray());
    }

    private Generation latest() {
        if (system == null || system.step() == 0) {
            throw new IllegalStateException("there are no particles before the first step");
        }
        return system.current();
    }

    private static boolean isMissing(Object y) {
        if (y instanceof double[] values) {
            return values.length > 0 && Arrays.stream(values).allMatch(Double::isNaN);
        }
        return y == null || (y instanceof Double d && d.isNaN()) || (y instanceof Float f && f.isNaN());
    }

    private Filtered step(Y observation) {
        FilterStep<Y> step = system.attempt(observation);
        boolean impossible = step.after.logTotal == Double.NEGATIVE_INFINITY;
        if (impossible) {
            step = system.attempt(null);
        }
        analysis.observe(step, system, system.accept(step));
        if (impossible) {
            analysis.observeImpossible(step.time);
        }
        Filtered filtered = report(step.time, observation != null, impossible);
        system.resampleIfNeeded(analysis);
        return filtered;
    }

    private Filtered report(long step, boolean observed, boolean impossible) {
        WeightedSums sums = system.sums();
        RunFacts facts = new RunFacts(seed, step * particles, 0, step, StopReason.RUNNING, model.describe(), null);
        Estimate[] estimates = new Estimate[model.estimands().size()];
        double[] deviations = new double[estimates.length];
        for (int q = 0; q < estimates.length; q++) {
            String name = model.estimands().get(q).name();
            estimates[q] = new Estimate(name, impossible ? analysis.none() : analysis.mean(sums, q), facts);
            deviations[q] = impossible ? Double.NaN : Math.sqrt(sums.variance(q));
        }
        Estimate logLikelihood = new Estimate("logLikelihood", analysis.logLikelihood(), facts);
        double effective = impossible ? 0 : sums.effectiveSize();
        return new Filtered(step, observed, effective, List.of(estimates), deviations, logLikelihood);
    }
}
