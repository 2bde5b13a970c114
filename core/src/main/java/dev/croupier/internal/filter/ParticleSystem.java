package dev.croupier.internal.filter;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.statistics.Resampler;
import dev.croupier.random.RandomStream;

/**
 * A run's particles, under sequential importance resampling (Gordon, Salmond and Smith, 1993): propagate, multiply the
 * weights by the likelihood, and resample when ESS = (Σw)² / Σw² is low. A step is computed into a spare generation and
 * then accepted, so one that fails changes nothing.
 */
public final class ParticleSystem<Y> {
    /** A step shorter than this is over before other threads could wake. */
    private static final long MIN_PARALLEL_NANOS = 400_000;

    private final FilterModel<Y> model;
    private final long seed;
    private final int threads;
    private final CancellationToken cancellation;
    private final OrderedExecutor executor;
    private final FixedLagVariance genealogy;
    private final WeightedSums sums;
    private final ChunkWorker<Y> localWorker;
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
            OrderedExecutor executor,
            CancellationToken cancellation) {
        this.model = model;
        this.seed = seed;
        this.threads = threads;
        this.cancellation = cancellation;
        this.executor = executor;
        genealogy = new FixedLagVariance(particles);
        current = new Generation(particles, model.dimension());
        spare = new Generation(particles, model.dimension());
        parents = new int[particles];
        sums = new WeightedSums(current, model.estimands().size(), genealogy.groups());
        localWorker = new ChunkWorker<>(model, seed, current.chunkSize, cancellation);
        genealogy.segment(sums);
    }

    public FixedLagVariance genealogy() {
        return genealogy;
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
        FilterStep<Y> next = new FilterStep<>(step + 1, observation, current, resampled ? parents : null, spare);
        int chunks = current.chunks();
        int tasks = Math.min(chunks, 4 * threads);
        boolean parallel = threads > 1 && chunks > 1 && workNanos > MIN_PARALLEL_NANOS;
        workNanos = 0;
        if (parallel) {
            executor.run(
                    (task, workspace) -> work(
                            workspace.keep(this, () -> new ChunkWorker<>(model, seed, current.chunkSize, cancellation)),
                            next,
                            (int) (task * chunks / tasks),
                            (int) ((task + 1) * chunks / tasks)),
                    0,
                    tasks,
                    nanos -> workNanos += nanos);
        } else {
            workNanos = work(localWorker, next, 0, chunks);
        }
        spare.logTotal = sums.merge();
        return next;
    }

    private long work(ChunkWorker<Y> worker, FilterStep<Y> next, int from, int to) {
        long began = System.nanoTime();
        for (int chunk = from; chunk < to; chunk++) {
            if (Thread.currentThread().isInterrupted()) {
                cancellation.cancel();
            }
            cancellation.check();
            worker.run(next, chunk, sums);
        }
        return System.nanoTime() - began;
    }

    /** Makes the step last attempted the current one, and returns the log likelihood that it adds. */
    public double accept(FilterStep<Y> next) {
        spare = current;
        current = next.after;
        resampled = false;
        step++;
        return next.observation == null
                ? 0
                : current.logTotal - (next.startsWithEqualWeights() ? Scalars.log(current.size) : 0);
    }

    /** Whether the current weights call for resampling. Equal ones never do, however their sums have rounded. */
    boolean needsResampling() {
        return sums.effectiveSize() < model.threshold() * current.size * (1 - 1e-12);
    }

    /** Chooses the next generation's parents if the weights call for it, and tells the analysis. */
    public void resampleIfNeeded(FilterErrorAnalysis analysis) {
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
        analysis.followResampling(parents);
        genealogy.segment(sums);
    }
}
