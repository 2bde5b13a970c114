package dev.croupier.internal.smc;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.smc.move.Path;
import dev.croupier.internal.smc.transport.ChainSample;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.internal.statistics.Moments;
import java.util.List;

/**
 * Tempering as the default method uses it: it starts from what that has found, is checked against the mass that that
 * has seen, and goes back to Sobol points if the pilot's map fits well enough.
 */
public final class Escalation {
    private static final String NOTE = "escalation";

    /** Importance sampling is far better than chains if log weights spread by less, and have no longer a tail. */
    private static final double MAX_SPREAD = 0.6;

    private static final double MAX_TAIL = 2;

    private Escalation() {}

    /**
     * What was decided.
     *
     * @param design null for importance sampling from the map, by that scramble of that many Sobol points
     * @param earlier estimates of the mass, by other routes
     */
    private record Choice(
            Design design, TransportMap map, double logMass, long draws, long seed, List<FirstEstimate> earlier) {
        void write(Writer out) {
            out.list(earlier, FirstEstimate::write).flag(design != null);
            if (design != null) {
                design.write(out);
            } else {
                map.write(out);
                out.real(logMass).whole(draws).whole(seed);
            }
        }

        static Choice read(Reader in, Problem problem) {
            List<FirstEstimate> earlier = in.list(FirstEstimate::read);
            return in.flag()
                    ? new Choice(Design.read(in, problem), null, 0, 0, 0, earlier)
                    : new Choice(null, TransportMap.read(in), in.real(), in.whole(), in.whole(), earlier);
        }
    }

    /**
     * Runs the pilot, and keeps its decision for {@link #plan}.
     *
     * @param hints points of the target, in the user's coordinates
     * @param seen the mass that another warm-up found
     */
    public static void decide(Problem problem, WarmUp warmUp, List<double[]> hints, FirstEstimate seen) {
        warmUp.decide(NOTE, () -> choose(problem, warmUp, hints, seen), Choice::write, in -> Choice.read(in, problem));
    }

    private static Choice choose(Problem problem, WarmUp warmUp, List<double[]> hints, FirstEstimate seen) {
        Designer designer = new Designer(problem, warmUp, hints);
        Pilot pilot = designer.pilots().size() == 1 ? designer.pilots().get(0) : null;
        if (pilot == null
                || !pilot.chains().goal().isPosterior()
                || !pilot.doubts().isEmpty()
                || !pilot.burnIn().fitsWithin(MAX_SPREAD, MAX_TAIL)) {
            return new Choice(Tempering.spendingTheRest(designer.design(), warmUp), null, 0, 0, 0, List.of(seen));
        }
        long draws = warmUp.isBudgetFixed() ? warmUp.budget() - warmUp.spent() : 0;
        long spare = SobolPoints.leftOver(draws);
        Path path = pilot.chains().path(pilot.map());
        Tempering.idle(path, spare, warmUp);
        double logMass = ChainSample.mean(pilot.burnIn().logWeights());
        return new Choice(
                null, pilot.map(), logMass, draws - spare, warmUp.nextSeed(), List.of(seen, pilot.firstEstimate()));
    }

    /** The plan that {@link #decide} chose. */
    public static Plan plan(Problem problem, WarmUp warmUp) {
        Choice choice = warmUp.decide(
                NOTE,
                () -> {
                    throw new IndexOutOfBoundsException("tempering was chosen, but its decision is missing");
                },
                Choice::write,
                in -> Choice.read(in, problem));
        if (choice.design() != null) {
            return Tempering.plan(problem, choice.design(), choice.earlier());
        }
        PointSet points = SobolPoints.of(choice.map().dimension(), choice.draws(), choice.seed());
        List<FirstEstimate> earlier = List.copyOf(choice.earlier());
        return Plan.of(
                        new MapImportance(problem, choice.map(), points, choice.logMass()),
                        "importance sampling from a map fitted by tempering, Sobol points",
                        true)
                .in(points.replicates())
                .learned(null, true)
                .reviewed((quantity, estimate, draws) -> {
                    Moments weights = draws.weights().moments();
                    double log = weights.logScale() + Scalars.log(weights.mean());
                    return estimate.withWarnings(
                            FirstEstimate.check(earlier, log, weights.standardError() / weights.mean()));
                });
    }
}
