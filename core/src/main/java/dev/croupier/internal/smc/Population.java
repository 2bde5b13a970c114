package dev.croupier.internal.smc;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.smc.Particles.Weighted;
import dev.croupier.internal.smc.move.Explorer;
import dev.croupier.internal.smc.move.MarkovChain;
import dev.croupier.internal.smc.move.MoveCounts;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.List;

/** One worker's runs of a {@link Bridge}. A population that has died out is charged for what it would have cost. */
final class Population {
    /** How many of each chain's states are weighed. */
    static final int STATES = 8;

    private final Bridge bridge;
    private final Explorer explorer;
    private final MarkovChain chain;
    private Particles particles;
    private Weighted weights;
    private MoveCounts counts;
    private boolean entangled;

    Population(Bridge bridge, Workspace workspace) {
        this.bridge = bridge;
        this.explorer = bridge.path().explorer(workspace);
        this.chain = bridge.path().chain(workspace);
    }

    /**
     * Takes a new population to the target, and returns the log of its estimate of the mass; 0 if there is no bridge.
     */
    double cross(RandomStream random) {
        counts = new MoveCounts();
        entangled = false;
        if (bridge.draws() == 0) {
            return 0;
        }
        List<Particle> draws = new ArrayList<>();
        for (int i = 0; i < bridge.draws(); i++) {
            draws.add(explorer.draw(random));
        }
        particles = new Particles(draws, 1);
        double beta = 0;
        double logMass = 0;
        for (Bridge.Step step : bridge.steps()) {
            weights = particles.weighted(step.beta() - beta);
            logMass += weights.logMean();
            if (weights.isZero()) {
                return logMass;
            }
            beta = step.beta();
            chain.tune(beta, step.tuning(), 0, newCounts());
            List<Particle> starts = particles.resample(weights, step.chains(), random);
            particles = Particles.walk(chain, starts, step.moves(), Math.min(STATES, step.moves()), random);
        }
        weights = particles.weighted(1 - beta);
        return logMass + weights.logMean();
    }

    private MoveCounts newCounts() {
        entangled = isEntangled();
        counts = new MoveCounts();
        return counts;
    }

    /** Under the target; 0 if the population died out. */
    double meanMark() {
        return weights.isZero()
                ? 0
                : weights.mean(particles.each(each -> bridge.path().goal().value(each.mark())));
    }

    /** Runs chains on the target from the population; or, if none has weight, from the pilot's states. */
    void sample(Sampling sampling, Measurements measurements, RandomStream random) {
        List<Particle> stored = sampling.starts();
        List<Particle> starts = bridge.draws() > 0 && !weights.isZero()
                ? particles.resample(weights, sampling.chains(), random)
                : List.of(stored.get((int) (random.nextUniform() * stored.size()) % stored.size()));
        chain.tune(1, sampling.tuning(), 0, newCounts());
        for (Particle start : starts) {
            chain.start(start, random);
            chain.advance(sampling.burnIn());
            for (int k = 0; k < sampling.states(); k++) {
                chain.advance(sampling.thinning());
                measurements.add(chain.point());
            }
        }
    }

    /** Among the random walks' steps at the last temperature. */
    double faultShare() {
        return counts.faultShare();
    }

    /** Whether a colour's coordinates were found to share a term after all. */
    boolean isEntangled() {
        return entangled || !counts.entangled().isEmpty();
    }
}
