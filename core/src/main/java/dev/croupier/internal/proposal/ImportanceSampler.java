package dev.croupier.internal.proposal;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Source;
import java.util.function.IntPredicate;

/**
 * Importance sampling, of which every method here is a case: points, through a proposal, to the problem's weighted
 * values.
 *
 * @param points null for pseudo-random ones
 */
public record ImportanceSampler(Problem problem, Proposal proposal, PointSet points) implements Source {
    @Override
    public Worker open(Workspace workspace) {
        return new Worker(this, workspace);
    }

    @Override
    public boolean isSimulation() {
        return problem.dimension(Space.POINT) == 0;
    }

    /** One worker's draws. */
    public static final class Worker implements Filler {
        private final PointSet points;
        private final Evaluator evaluator;
        private final Proposal.Drawer drawer;
        private final double[][] uniforms;
        private final IntPredicate remote;
        private double[] logDensities;

        private Worker(ImportanceSampler draws, Workspace workspace) {
            int capacity = draws.problem().layout().capacity();
            points = draws.points();
            evaluator = draws.problem().evaluator(draws.proposal().space(), workspace);
            drawer = draws.proposal().open(capacity);
            uniforms = new double[draws.proposal().uniforms()][capacity];
            // A fit follows a pole on a box's face right up to where rounding makes the integrand infinite.
            boolean box = draws.problem().kind() == Problem.Kind.INTEGRAL
                    && draws.problem().hasPrior();
            remote = box && draws.proposal().space() == Space.FREE
                    ? EvaluationErrors.remote(evaluator.input())
                    : row -> drawer.isRemote(evaluator.input(), row);
        }

        public Evaluator evaluator() {
            return evaluator;
        }

        /** The proposal's log density at the draws of the last batch; null if it is the space's own. */
        double[] logDensities() {
            return logDensities;
        }

        @Override
        public void fill(Batch batch) {
            fill(batch, remote);
        }

        void fill(Batch batch, IntPredicate excused) {
            int n = batch.size();
            if (points == null) {
                logDensities = drawer.draw(batch.random(), uniforms, evaluator.input(), n);
            } else {
                points.fill(batch.start(), n, uniforms, batch.random());
                logDensities = drawer.transform(uniforms, evaluator.input(), n);
            }
            if (logDensities != null) {
                batch.divide(logDensities);
                dropImpossible(batch);
            }
            evaluator.evaluate(batch, excused);
        }

        /** Rounding can put a draw where its own proposal's density is zero: at the end of a range, or at infinity. */
        private static void dropImpossible(Batch batch) {
            if (!batch.hasFiniteLogWeights()) {
                double[] logWeights = batch.logWeights();
                for (int i = 0; i < batch.size(); i++) {
                    if (!(logWeights[i] < Double.POSITIVE_INFINITY)) {
                        logWeights[i] = Double.NEGATIVE_INFINITY;
                    }
                }
            }
        }
    }
}
