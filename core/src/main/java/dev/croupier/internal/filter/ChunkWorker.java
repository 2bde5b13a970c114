package dev.croupier.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.filter.FilterModel.Estimand;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.LoopSpecialiser;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.random.RandomStream;
import dev.croupier.result.EvaluationException;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes chunks of particles through a step. What it does to one depends only on the seed, the step and the chunk. */
final class ChunkWorker<Y> {
    /** A step has this many streams: one for each chunk, and the last for resampling. */
    static final long STREAMS = 1 << 18;

    private static final LoopSpecialiser<?> LOOPS =
            new LoopSpecialiser<>(MethodHandles.lookup(), ParticleLoop.class, ParticleLoopTemplate.class);

    private final FilterModel<Y> model;
    private final long seed;
    private final CancellationToken cancellation;
    private final ParticleLoop<Y> propagator;
    private final List<ParticleLoop<Y>> evaluators = new ArrayList<>();
    private final RandomStream random = RandomStream.of(0);
    private final double[] weights;
    private final double[] values;

    ChunkWorker(FilterModel<Y> model, long seed, int chunkSize, CancellationToken cancellation) {
        this.model = model;
        this.seed = seed;
        this.cancellation = cancellation;
        this.propagator = loop(model.hotFunctions(), chunkSize);
        for (Estimand estimand : model.estimands()) {
            evaluators.add(estimand.function() == null ? null : loop(List.of(estimand.function()), 0));
        }
        this.weights = new double[chunkSize];
        this.values = new double[chunkSize];
    }

    @SuppressWarnings("unchecked") // The loop is built from the model, and so takes its observations.
    private ParticleLoop<Y> loop(List<?> functions, int capacity) {
        return (ParticleLoop<Y>) LOOPS.create(functions, model, capacity, cancellation);
    }

    void run(FilterStep<Y> step, int chunk, WeightedSums sums) {
        Generation after = step.after;
        int from = after.from(chunk);
        int n = after.count(chunk);
        double[] logWeights = after.logWeights[chunk];
        random.restart(seed, step.time * STREAMS + chunk);
        if (!propagator.advance(step, chunk, random)) {
            throw threw("the filter's model", propagator, step);
        }
        double largest = Reductions.max(logWeights, n);
        for (int i = 0; !(largest < Double.POSITIVE_INFINITY) && i < n; i++) {
            if (!(logWeights[i] < Double.POSITIVE_INFINITY)) {
                boolean guided = (step.time == 1 ? model.firstGuide() : model.guide()) != null;
                String what = guided ? "the proposal's log ratio and the log likelihood" : "the log likelihood";
                String rule = " must be finite or minus infinity, but was " + logWeights[i];
                throw failure(what + rule, step, after.state(from + i), null);
            }
        }
        Columns.exp(logWeights, largest == NEGATIVE_INFINITY ? 0 : largest, weights, n);
        sums.setLogScale(chunk, largest);
        for (int q = 0; q < evaluators.size(); q++) {
            accumulate(step, chunk, q, sums);
        }
    }

    private void accumulate(FilterStep<Y> step, int chunk, int q, WeightedSums sums) {
        Generation after = step.after;
        int from = after.from(chunk);
        int n = after.count(chunk);
        double[] logWeights = after.logWeights[chunk];
        Estimand estimand = model.estimands().get(q);
        ParticleLoop<Y> evaluator = evaluators.get(q);
        if (evaluator == null) {
            if (sums.add(chunk, q, weights, after.states[q], from)) {
                return;
            }
            System.arraycopy(after.states[q], from, values, 0, n);
        } else if (!evaluator.evaluate(estimand, after.states, from, n, logWeights, values)) {
            throw threw("the function for \"" + estimand.name() + "\"", evaluator, step);
        } else if (sums.add(chunk, q, weights, values, 0)) {
            return;
        }
        // The sums show a NaN or an infinity anywhere; only then are the rows looked at.
        for (int i = 0; i < n; i++) {
            if (logWeights[i] == NEGATIVE_INFINITY) {
                values[i] = 0;
            } else if (!Double.isFinite(values[i])) {
                String what = "\"" + estimand.name() + "\" must be finite, but was " + values[i];
                throw failure(what, step, after.state(from + i), null);
            }
        }
        sums.add(chunk, q, weights, values, 0);
    }

    private EvaluationException threw(String what, ParticleLoop<Y> loop, FilterStep<Y> step) {
        if (loop.thrown() instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        cancellation.check();
        return failure(what + " threw " + loop.thrown(), step, loop.point(), loop.thrown());
    }

    private static EvaluationException failure(String what, FilterStep<?> step, double[] state, Exception cause) {
        String shown = Arrays.toString(Arrays.copyOf(state, Math.min(state.length, 12)));
        return new EvaluationException(what + " at step " + step.time + ", in the state " + shown, state, cause);
    }
}
