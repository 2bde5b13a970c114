package dev.croupier.internal.filter;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.statistics.Resampler;
import dev.croupier.random.RandomStream;

/** A run's particles. A step is worked out beside them and then accepted, so that one that fails changes nothing. */
public final class ParticleSystem<Y> {
    /** A step shorter than this is over before other threads could wake. */
    private static final long WORTH_SHARING_NANOS = 400_000;

    private final FilterModel<Y> model;
    private final long seed;
    private final int threads;
    private final CancellationToken signal;
    private final OrderedExecutor crew;
    private final FixedLagVariance ancestry;
    private final WeightedSums sums;
    private final ChunkWorker<Y> own;
    private final RandomStream random = RandomStream.of(0);
    private final int[] parents;
    private Generation current;
    private Generation spare;
    private boolean resampled;
    private long step;
    private long workNanos;

    public ParticleSystem(
            FilterModel<Y> model,
            int particles,
            long seed,
            int threads,
            OrderedExecutor crew,
            CancellationToken signal) {
        this.model = model;
        this.seed = seed;
        this.threads = threads;
        this.signal = signal;
        this.crew = crew;
        ancestry = new FixedLagVariance(particles);
        current = new Generation(particles, model.dimension());
        spare = new Generation(particles, model.dimension());
        parents = new int[particles];
        sums = new WeightedSums(current, model.asked().size(), ancestry.groups());
        own = new ChunkWorker<>(model, seed, current.chunkSize, signal);
        ancestry.cut(sums);
    }

    public FixedLagVariance ancestry() {
        return ancestry;
    }

    public WeightedSums sums() {
        return sums;
    }

    public Generation current() {
        return current;
    }

    /** As chosen by the latest resampling. */
    int[] parents() {
        return parents;
    }

    public long step() {
        return step;
    }

    /** Works out the next step, with null for no observation. */
    public FilterStep<Y> attempt(Y observation) {
        FilterStep<Y> passage = new FilterStep<>(step + 1, observation, current, resampled ? parents : null, spare);
        int chunks = current.chunks();
        int tasks = Math.min(chunks, 4 * threads);
        boolean shared = threads > 1 && chunks > 1 && workNanos > WORTH_SHARING_NANOS;
        workNanos = 0;
        if (shared) {
            crew.run(
                    (task, workspace) -> work(
                            workspace.keep(this, () -> new ChunkWorker<>(model, seed, current.chunkSize, signal)),
                            passage,
                            (int) (task * chunks / tasks),
                            (int) ((task + 1) * chunks / tasks)),
                    0,
                    tasks,
                    nanos -> workNanos += nanos);
        } else {
            workNanos = work(own, passage, 0, chunks);
        }
        spare.logTotal = sums.merge();
        return passage;
    }

    private long work(ChunkWorker<Y> worker, FilterStep<Y> passage, int from, int to) {
        long began = System.nanoTime();
        for (int chunk = from; chunk < to; chunk++) {
            if (Thread.currentThread().isInterrupted()) {
                signal.cancel();
            }
            signal.check();
            worker.run(passage, chunk, sums);
        }
        return System.nanoTime() - began;
    }

    /** Makes the step last attempted the current one, and returns the log likelihood that it adds. */
    public double accept(FilterStep<Y> passage) {
        spare = current;
        current = passage.after;
        resampled = false;
        step++;
        return passage.observation == null ? 0 : current.logTotal - (passage.isLevel() ? Scalars.log(current.size) : 0);
    }

    /** Whether the current weights call for resampling. Equal ones never do, however their sums have rounded. */
    boolean needsResampling() {
        return sums.effectiveSize() < model.threshold() * current.size * (1 - 1e-12);
    }

    /** Chooses the next generation's parents if the weights call for it, and tells the assessor. */
    public void resampleIfNeeded(FilterErrorAnalysis assessor) {
        int n = current.size;
        if (!needsResampling()) {
            return;
        }
        random.restart(seed, (step + 1) * ChunkWorker.STREAMS - 1);
        switch (model.scheme()) {
            case SYSTEMATIC -> sums.choose(random.nextUniform(), parents);
            case STRATIFIED -> Resampler.stratified(sums.takeWeights(), n, random, spare.states[0], parents, n);
            case MULTINOMIAL -> Resampler.multinomial(sums.takeWeights(), n, random, spare.states[0], parents, n);
        }
        resampled = true;
        assessor.descend(parents);
        ancestry.cut(sums);
    }
}
