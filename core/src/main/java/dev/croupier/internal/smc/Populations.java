package dev.croupier.internal.smc;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.JointDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.smc.move.Goal;
import dev.croupier.random.RandomStream;
import java.util.List;

/**
 * The main run: each of the engine's draws is an independent run of the design. Its weight is its estimate of the mass,
 * and its values are its means. An event's value is its estimate of the probability, at weight 1; and where the chains
 * mix, the weight is 1 and the mass is a tally.
 */
record Populations(Problem problem, Design design) implements Source {
    // The tallies, counted from the last quantity's column.
    static final int FAULT_SHARE = 0;
    static final int ENTANGLED = 1;
    static final int MASS = 2;

    @Override
    public int keptPerDraw() {
        return design.kept();
    }

    @Override
    public int tallies() {
        return 3;
    }

    @Override
    public Filler open(Workspace workspace) {
        List<Population> populations = design.bridges().stream()
                .map(bridge -> new Population(bridge, workspace))
                .toList();
        Measurements measurements = new Measurements(problem, workspace);
        JointDensity density = JointDensity.of(problem, workspace);
        int quantities = problem.layout().accumulated().size();
        boolean weighs = design.sampling().isWeighted() && design.priorDraws() == 0;
        long keptEnd = problem.layout().keepsDraws() ? problem.layout().keptLimit() / design.kept() : 0;
        return batch -> {
            RandomStream random = batch.random();
            density.takeFaults();
            for (int i = 0; i < batch.size(); i++) {
                boolean keeps = batch.start() + i < keptEnd;
                Sampling sampling = design.sampling();
                measurements.begin(
                        design.priorDraws() + (long) sampling.chains() * sampling.states(),
                        keeps ? design.kept() : 0,
                        random);
                if (design.priorDraws() > 0) {
                    measurements.drawAll(problem.evaluator(Space.PRIOR, workspace));
                }
                double logWeight = run(populations, measurements, batch, i);
                if (weighs) {
                    batch.logWeights()[i] = logWeight;
                }
                batch.values()[quantities + FAULT_SHARE][i] = populations.stream()
                        .mapToDouble(Population::faultShare)
                        .max()
                        .orElseThrow();
                batch.values()[quantities + ENTANGLED][i] =
                        populations.stream().anyMatch(Population::isEntangled) ? 1 : 0;
                batch.values()[quantities + MASS][i] =
                        sampling.isWeighted() ? 0 : Numerics.finite(Scalars.exp(logWeight - sampling.logUnit()));
                if (keeps) {
                    batch.keepInstead(measurements.kept(weighs ? logWeight : 0));
                }
            }
            batch.excuse(density.takeFaults());
        };
    }

    /** Writes a row's values, and returns its log weight. */
    private double run(List<Population> populations, Measurements measurements, Batch batch, int row) {
        double[] logMasses = new double[populations.size()];
        double logWeight = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < logMasses.length; k++) {
            logMasses[k] = populations.get(k).cross(batch.random());
            logWeight = design.priorDraws() > 0 ? 0 : Math.max(logWeight, logMasses[k]);
        }
        boolean alive = logWeight > Double.NEGATIVE_INFINITY;
        if ((alive || !design.sampling().isWeighted()) && design.sampling().chains() > 0) {
            populations.get(0).sample(design.sampling(), measurements, batch.random());
        }
        for (int j = 0; j < measurements.quantities(); j++) {
            batch.values()[j][row] = measurements.mean(j);
        }
        for (int k = 0; k < logMasses.length; k++) {
            Goal goal = design.bridges().get(k).path().goal();
            if (!goal.isPosterior()) {
                batch.values()[goal.column()][row] = alive
                        ? Scalars.exp(logMasses[k] - logWeight)
                                * populations.get(k).meanMark()
                        : 0;
            }
        }
        return logWeight;
    }
}
