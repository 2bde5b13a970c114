package dev.croupier.internal.propagation;

import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.result.WeightedDraws;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** An estimate that came straight from a run. Two are the same variable only if they are the same object. */
public final class Primary {
    private final RawEstimate raw;
    private final RunFacts facts;
    private final Long seed;
    private Supplier<Residuals> pending;
    private Residuals residuals;

    /**
     * An estimate, and what is known of its dependence on others.
     *
     * @param seed its run's, or null if that is not known
     * @param residuals asked at most once, and may give null
     */
    public Primary(RawEstimate raw, RunFacts facts, Long seed, Supplier<Residuals> residuals) {
        this.raw = raw;
        this.facts = facts;
        this.seed = seed;
        this.pending = residuals;
    }

    /**
     * Another figure of the same run, worked out from its kept draws, that moves with the weighted mean of an influence
     * function of their values. The run may have stopped since this one was made, so its facts are given again.
     */
    public Primary fromKept(
            RawEstimate figure,
            RunFacts now,
            Supplier<WeightedDraws> kept,
            String name,
            DoubleUnaryOperator influence) {
        return new Primary(figure, now, seed, () -> {
            if (residuals() == null) {
                return null;
            }
            WeightedDraws draws = kept.get();
            return Residuals.ofKept(
                    residuals().batching(),
                    Arrays.stream(draws.get(name)).map(influence).toArray(),
                    draws.getWeights().getNormalised(),
                    figure.standardError());
        });
    }

    public RawEstimate raw() {
        return raw;
    }

    public RunFacts facts() {
        return facts;
    }

    public Long seed() {
        return seed;
    }

    /** Null if they are not known, or the error is unbounded. */
    public synchronized Residuals residuals() {
        if (pending != null) {
            Residuals found = Double.isFinite(raw.standardError()) ? pending.get() : null;
            residuals = found != null && found.reached() > 1 ? found : null;
            pending = null;
        }
        return residuals;
    }
}
