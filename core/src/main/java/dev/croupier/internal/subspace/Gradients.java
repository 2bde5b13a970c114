package dev.croupier.internal.subspace;

import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gradients of a problem's values in free coordinates, by forward differences that are evaluated many at a time. */
final class Gradients {
    private static final double STEP = 1e-4;

    private Gradients() {}

    /** Each centre, followed by its neighbours along the axes. */
    private record Stencil(List<double[]> centres) implements PointSet {
        @Override
        public Replicates replicates() {
            return Replicates.NONE;
        }

        @Override
        public void fill(long start, int n, double[][] z, RandomStream random) {
            for (int i = 0; i < n; i++) {
                double[] centre = centres.get((int) ((start + i) / (z.length + 1)));
                int moved = (int) ((start + i) % (z.length + 1)) - 1;
                for (int j = 0; j < z.length; j++) {
                    z[j][i] = centre[j] + (j == moved ? STEP : 0);
                }
            }
        }
    }

    /** Those of each column at each centre, for d + 1 evaluations a centre; but not any that is zero or failed. */
    static List<double[]> of(Problem problem, int[] columns, List<double[]> centres, WarmUp warmUp) {
        int d = problem.dimension(Space.FREE);
        ImportanceSampler stencil =
                new ImportanceSampler(problem, new Proposal.Prior(Space.FREE, d), new Stencil(centres));
        WeightedSample sample = WeightedSample.of(stencil, centres.size() * (d + 1), warmUp);
        List<double[]> gradients = new ArrayList<>();
        for (int first = 0; first < sample.size(); first += d + 1) {
            int centre = first;
            if (Arrays.stream(sample.logWeights(), centre, centre + d + 1).allMatch(Double::isFinite)) {
                for (int column : columns) {
                    double[] values = sample.values()[column];
                    double[] gradient = new double[d];
                    Arrays.setAll(gradient, j -> (values[centre + 1 + j] - values[centre]) / STEP);
                    gradients.add(gradient);
                }
            }
        }
        gradients.removeIf(gradient -> !Arrays.stream(gradient).allMatch(Double::isFinite)
                || Arrays.stream(gradient).allMatch(slope -> slope == 0));
        return gradients;
    }
}
