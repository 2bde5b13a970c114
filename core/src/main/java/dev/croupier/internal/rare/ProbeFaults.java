package dev.croupier.internal.rare;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.optimise.BudgetedObjective;
import dev.croupier.internal.optimise.NearestFault;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.reliability.LimitState;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Probes go far beyond where a solver need work. Its failures matter only if they begin about as near as the event. */
final class ProbeFaults {
    /** The share of the probability that they may hide without a warning. */
    private static final double EXCUSABLE = 0.01;

    /** The calls that it takes to find their edge along one direction, and to choose that direction. */
    private static final int EDGE_CALLS = 26;

    private static final int DIRECTION_CALLS = 10;

    private ProbeFaults() {}

    /** So many calls, or as many more as a judgement takes. */
    static long calls(double wanted) {
        return Math.max(EDGE_CALLS + DIRECTION_CALLS, (long) wanted);
    }

    /** The warning, or null, for the failures that the warm-up met beside events of at least that probability. */
    static Warning judge(Problem problem, List<Threshold> events, double probability, long calls, WarmUp warmUp) {
        double[] site = warmUp.takeFaultSites().stream()
                .min(Comparator.comparingDouble(z -> Vectors.dot(z, z)))
                .orElse(null);
        if (site == null) {
            return null;
        }
        if (calls < EDGE_CALLS) {
            return warning("and there were too few calls to find how near that begins", warmUp);
        }
        long seed = warmUp.nextSeed();
        double distance = BudgetedObjective.run(
                problem,
                (z, log, values) -> events.stream()
                        .mapToDouble(event -> LimitState.margin(event, values[event.scoreColumn()][0]))
                        .min()
                        .orElseThrow(),
                margin -> NearestFault.from(
                                culprits(site, margin),
                                Ellipsoid.ball(site.length, 1),
                                margin,
                                LimitState::isFailure,
                                RandomStream.of(seed))
                        .distance(),
                calls,
                warmUp);
        warmUp.takeFaultSites();
        String where = Digits.rough(distance) + " standard deviations out";
        warmUp.report("judge faults", Double.isInfinite(distance) ? "an isolated point" : "they begin " + where);
        return Scalars.normalCdf(-distance) < EXCUSABLE * probability
                ? null
                : warning("from " + where + ", where there may be mass enough to matter", warmUp);
    }

    /**
     * The site with every coordinate that the failure can do without set to zero, by ever shorter runs of them (Zeller
     * and Hildebrandt, 2002). As a rule a solver fails for the sake of a few variables.
     */
    private static double[] culprits(double[] site, BudgetedObjective margin) {
        double[] z = site;
        for (int run = Integer.highestOneBit(site.length - 1); run > 0; run /= 2) {
            for (int from = 0; from < z.length && margin.affords(EDGE_CALLS + 1); from += run) {
                double[] fewer = z.clone();
                Arrays.fill(fewer, from, Math.min(z.length, from + run), 0);
                boolean untried = !Arrays.equals(fewer, z) && Vectors.dot(fewer, fewer) > 0;
                z = untried && LimitState.isFailure(margin.at(fewer)) ? fewer : z;
            }
        }
        return z;
    }

    private static Warning warning(String where, WarmUp warmUp) {
        return warmUp.faults().count() > 0
                ? new Warning(
                        Warning.Kind.FAULTY_REGION,
                        "the function fails, " + where + "; first, "
                                + warmUp.faults().message(),
                        "Mend the function there")
                : new Warning(
                        Warning.Kind.POOR_WARM_UP,
                        "part of the event has no finite score to follow, " + where,
                        "Start again with ten times the budget");
    }
}
