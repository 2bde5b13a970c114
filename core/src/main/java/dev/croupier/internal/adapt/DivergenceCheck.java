package dev.croupier.internal.adapt;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Batch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the part of an integrand that lies where doubles give out, which is how a divergent integral looks once
 * rounding has made it finite. Our own heuristic.
 */
final class DivergenceCheck {
    /** A free coordinate past this may have reached the end of its variable's precision. */
    private static final double FAR_OUT = 6.5;

    private static final int MAX_PROBED = 1024;

    private final int[] atEdge;

    DivergenceCheck(Problem problem, WeightedSample draws, double[] magnitudes) {
        atEdge = atEdge(problem, draws, magnitudes);
    }

    /** The share of an integrand that lies at the edge of precision. */
    double unreachable(double[] shares) {
        return IntStream.of(atEdge).mapToDouble(i -> Math.abs(shares[i])).sum();
    }

    /** The draws that matter and lie so far out that a variable has stopped moving, or is about to overflow. */
    private static int[] atEdge(Problem problem, WeightedSample draws, double[] magnitudes) {
        int[] far = IntStream.range(0, draws.size())
                .filter(i -> magnitudes[i] > 1e-15 && isFarOut(draws, i))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -magnitudes[i]))
                .limit(MAX_PROBED)
                .mapToInt(Integer::intValue)
                .toArray();
        if (far.length == 0) {
            return far;
        }
        List<Boolean> discrete = new ArrayList<>();
        for (Factor factor : problem.factors()) {
            IntStream.range(0, factor.dimension(Space.POINT)).forEach(j -> discrete.add(factor.isDiscrete(j)));
        }
        Evaluator evaluator = problem.evaluator(Space.FREE, new Workspace(new CancellationToken()));
        Batch batch = problem.layout().newBatch();
        return IntStream.of(far)
                .filter(row -> {
                    boolean[] pushed = new boolean[draws.points().length];
                    for (int j = 0; j < pushed.length; j++) {
                        double z = draws.points()[j][row];
                        pushed[j] = Math.abs(z) > FAR_OUT;
                        evaluator.input()[j][0] = z;
                        evaluator.input()[j][1] = pushed[j] ? 1.03 * z : z;
                    }
                    batch.begin(0, 2);
                    evaluator.locate(batch, any -> true);
                    return isStuck(evaluator.points(), discrete, pushed);
                })
                .toArray();
    }

    private static boolean isFarOut(WeightedSample draws, int row) {
        for (double[] column : draws.points()) {
            if (Math.abs(column[row]) > FAR_OUT) {
                return true;
            }
        }
        return false;
    }

    private static boolean isStuck(double[][] x, List<Boolean> discrete, boolean[] pushed) {
        for (int j = 0; j < x.length; j++) {
            double size = Math.abs(x[j][0]);
            boolean own = x.length == pushed.length && pushed[j] && !discrete.get(j);
            if (!(size < 1e100) || (own && (size < 1e-100 || Math.abs(x[j][1] - x[j][0]) <= 4 * Math.ulp(size)))) {
                return true;
            }
        }
        return false;
    }
}
