package dev.croupier.internal.estimator;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Evaluates the problem where a user's proposal never draws, to see whether anything is lost there. The probes are
 * draws from the widened prior, and the proposal's own draws moved just past each end of its support.
 */
final class GapProbe {
    private static final int MAX_PROBES = 512;
    private static final int MIN_PROBES = 32;

    /** At most one evaluation in this many is a probe. */
    private static final int RARITY = 16;

    /** Candidates for each probe that is wanted, since most of the prior's may fall where the proposal draws. */
    private static final int CANDIDATES = 16;

    private static final double WIDEST = 4;

    /** Past an end, probes lie from 2⁻²⁰ to 2¹⁰ of the proposal's spread away. */
    private static final double NEAREST = -20;

    private static final double FURTHEST = 10;

    private GapProbe() {}

    /** Whether every quantity that counts is zero at every probe; false if there are too few probes to say. */
    static boolean findsNothing(Problem problem, Distribution proposal, WarmUp warmUp) {
        int wanted = (int) Math.min(MAX_PROBES, warmUp.budget() / RARITY);
        List<double[]> probes =
                wanted < MIN_PROBES ? List.of() : probes(problem, proposal, wanted, RandomStream.of(warmUp.nextSeed()));
        if (probes.size() < MIN_PROBES) {
            return false;
        }
        int zeros = warmUp.run(1, (task, workspace) -> leadingZeros(problem, probes, workspace))
                .get(0);
        warmUp.spend(Math.min(probes.size(), zeros + 1));
        warmUp.report(
                "support",
                zeros == probes.size()
                        ? "only zeros where the proposal never draws"
                        : "not zero at " + Digits.point(probes.get(zeros)) + ", where the proposal never draws");
        return zeros == probes.size();
    }

    private static int leadingZeros(Problem problem, List<double[]> probes, Workspace workspace) {
        Evaluator evaluator = problem.evaluator(Space.POINT, workspace);
        Batch batch = new Batch(problem.layout().columns(), 1);
        for (int k = 0; k < probes.size(); k++) {
            for (int j = 0; j < evaluator.input().length; j++) {
                evaluator.input()[j][0] = probes.get(k)[j];
            }
            batch.begin(0, 1);
            evaluator.evaluate(batch, Evaluator.LENIENT);
            boolean weightless = batch.logWeights()[0] == Double.NEGATIVE_INFINITY;
            boolean zero = weightless
                    || (!problem.isSelfNormalised()
                            && problem.aims(List.of()).stream()
                                    .allMatch(quantity ->
                                            quantity.column() >= 0 && batch.values()[quantity.column()][0] == 0));
            if (!zero || !batch.faults().isEmpty()) {
                return k;
            }
        }
        return probes.size();
    }

    private static List<double[]> probes(Problem problem, Distribution proposal, int wanted, RandomStream random) {
        int d = proposal.getDimension();
        Proposal.Drawer drawer = new Proposal.Given(proposal).open(2);
        PointLogDensity prior = new PointLogDensity(problem, Space.FREE);
        List<Support> supports = problem.supports();
        double[][] own = new double[d][2];
        List<double[]> probes = new ArrayList<>();
        for (int k = 0; k < CANDIDATES * wanted && probes.size() < wanted; k++) {
            double[] x;
            if (k % 2 == 0) {
                double width = 1 + (WIDEST - 1) * random.nextUniform();
                x = prior.locate(DoubleStream.generate(() -> width * random.nextGaussian())
                        .limit(problem.dimension(Space.FREE))
                        .toArray());
            } else {
                drawer.draw(random, null, own, 2);
                x = pastAnEnd(own, proposal, random);
            }
            double[] point = x;
            boolean supported = IntStream.range(0, d)
                    .allMatch(j -> Double.isFinite(point[j])
                            && (supports.get(j) == null || supports.get(j).contains(point[j])));
            IntStream.range(0, d).forEach(j -> own[j][0] = point[j]);
            if (supported && drawer.logDensity(own, 1)[0] == Double.NEGATIVE_INFINITY) {
                probes.add(point);
            }
        }
        return probes;
    }

    /** The first of two draws, with one coordinate moved past an end of the support, or else towards the second. */
    private static double[] pastAnEnd(double[][] own, Distribution proposal, RandomStream random) {
        double[] x = Vectors.row(own, 0);
        int j = random.nextInt(x.length);
        boolean upper = random.nextBoolean();
        double end =
                upper ? proposal.support(j).getUpper() : proposal.support(j).getLower();
        double gap = Math.abs(own[j][1] - x[j])
                * Scalars.exp(Numerics.LOG_2 * (NEAREST + (FURTHEST - NEAREST) * random.nextUniform()));
        gap = proposal.isDiscrete(j) ? Math.floor(gap) + 1 : gap;
        double between = x[j] + random.nextUniform() * (own[j][1] - x[j]);
        x[j] = Double.isFinite(end)
                ? end + (upper ? gap : -gap)
                : proposal.isDiscrete(j) ? Math.rint(between) : between;
        return x;
    }
}
