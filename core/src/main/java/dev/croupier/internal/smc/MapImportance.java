package dev.croupier.internal.smc;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.JointDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.result.EvaluationException;

/**
 * Importance sampling from a transport map that fits so well that no tempering is needed. The pilot has found that no
 * fault of the density borders the target, so those far out in the map's tails are given no weight.
 *
 * @param logMass roughly, of the target
 */
record MapImportance(Problem problem, TransportMap map, PointSet points, double logMass) implements Source {
    /** A quantity may fail only where the log weight is this far below the usual. */
    private static final double NEGLIGIBLE = 20;

    @Override
    public Filler open(Workspace workspace) {
        JointDensity density = JointDensity.of(problem, workspace);
        int d = map.dimension();
        double[][] z = new double[d][problem.layout().capacity()];
        TransportMap.Scores scores = new TransportMap.Scores(d);
        double[] point = new double[d];
        double[] terms = new double[d];
        return batch -> {
            density.takeFaults();
            points.fill(batch.start(), batch.size(), z, batch.random());
            for (double[] column : z) {
                Columns.normalQuantile(column, column, batch.size());
            }
            double[] logWeights = batch.logWeights();
            for (int i = 0; i < batch.size(); i++) {
                for (int j = 0; j < d; j++) {
                    scores.z[j] = z[j][i];
                }
                map.toPoint(scores, point);
                double logWeight = logPrior(density, point, terms) - scores.logDensity;
                logWeights[i] = logWeight < Double.POSITIVE_INFINITY ? logWeight : Double.NEGATIVE_INFINITY;
                density.stage(i);
            }
            density.measure(batch, Evaluator.LENIENT);
            if (batch.faultTally().logWeight() > logMass - NEGLIGIBLE) {
                throw batch.faultTally().first();
            }
            batch.excuse(density.takeFaults());
        };
    }

    private static double logPrior(JointDensity density, double[] point, double[] terms) {
        try {
            return density.logPrior(point, terms, null);
        } catch (EvaluationException fault) {
            density.excuse(fault);
            return Double.NEGATIVE_INFINITY;
        }
    }
}
