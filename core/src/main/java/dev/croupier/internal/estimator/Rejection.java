package dev.croupier.internal.estimator;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.LearnedProposal;
import dev.croupier.internal.rejection.MultivariateBoundSearch;
import dev.croupier.internal.rejection.RejectionErrors;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import java.util.Arrays;

/**
 * Rejection sampling: each importance weight w becomes the bound M with probability w / M, and otherwise 0. For an
 * integral the target is the integrand's magnitude, and an accepted point counts with the integrand's sign.
 */
public final class Rejection extends Method {
    /** The fewest evaluations with which a search is worth starting. */
    private static final int MIN_SEARCH = 100;

    private final Distribution proposal;
    private final double logBound;

    /** A null proposal is the problem's own prior or box, and a bound of NaN is to be found. */
    public Rejection(Distribution proposal, double logBound) {
        this.proposal = proposal;
        this.logBound = logBound;
    }

    private Method weighing(Problem problem) {
        return proposal == null
                ? new Crude(Points.pseudoRandom())
                : new Importance(proposal, Points.pseudoRandom(), !isIntegral(problem));
    }

    private static boolean isIntegral(Problem problem) {
        return problem.kind() == Problem.Kind.INTEGRAL;
    }

    @Override
    public void check(Problem problem) {
        if (proposal == null && !problem.hasPrior()) {
            throw unsuitable("cannot draw uniformly from an unbounded range: give it a proposal");
        }
        weighing(problem).check(problem);
        if (proposal instanceof LearnedProposal learned
                && learned.isFor(problem)
                && !learned.formOf(problem).equals(problem)) {
            throw unsuitable("cannot use a proposal that was learned in a hierarchy's centred form");
        }
        if (isIntegral(problem) && problem.layout().columns() != 1) {
            throw unsuitable("needs a single integral, with no controls");
        }
        if (Double.isNaN(logBound) && !isOwnTarget(problem) && !canSearch(problem)) {
            throw unsuitable("cannot search for a bound under a prior that uniforms cannot drive: give it one");
        }
    }

    /** Draws from the target itself are all accepted. */
    private boolean isOwnTarget(Problem problem) {
        return proposal == null && problem.kind() == Problem.Kind.EXPECTATION;
    }

    private boolean canSearch(Problem problem) {
        return proposal != null || problem.dimension(Space.CUBE) > 0;
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        if (isOwnTarget(problem)) {
            return weighing(problem).plan(problem, warmUp);
        }
        double bound =
                warmUp.decide("bound", () -> settleBound(problem, warmUp), (log, out) -> out.real(log), Reader::real);
        Plan weighed = weighing(problem).plan(problem, warmUp);
        Space space = proposal == null ? Space.PRIOR : Space.POINT;
        if (proposal instanceof LearnedProposal learned && learned.isFor(problem)) {
            space = learned.inner().space();
        }
        String from = proposal != null ? proposal.toString() : isIntegral(problem) ? "the box" : "the prior";
        String words = "rejection from " + from + " under the bound " + RejectionErrors.describe(bound);
        boolean controlled = !problem.controls().isEmpty();
        return weighed.drawingFrom(new Thinned(problem, space, weighed.source(), bound), words)
                .reviewed((quantity, estimate, sums) -> counted(quantity, estimate, sums, bound, controlled));
    }

    /** Finds the bound; or checks a given one, since trials alone seldom reach where a light tail breaks it. */
    private double settleBound(Problem problem, WarmUp warmUp) {
        boolean given = !Double.isNaN(logBound);
        long allowance = warmUp.budget() / (given ? 50 : 4);
        if (given && (allowance < MIN_SEARCH || !canSearch(problem))) {
            return logBound;
        }
        if (allowance < MIN_SEARCH) {
            throw unsuitable("needs at least " + 4 * MIN_SEARCH + " evaluations to find a bound: give it one");
        }
        PointLogDensity weight = new PointLogDensity(problem, proposal == null ? Space.CUBE : Space.POINT);
        PointFunction logTarget = point -> {
            if (proposal == null && !Arrays.stream(point).allMatch(u -> u > 0 && u < 1)) {
                return Double.NEGATIVE_INFINITY;
            }
            double log = weight.at(point);
            return isIntegral(problem) ? log + Scalars.log(Math.abs(weight.value())) : log;
        };
        MultivariateBoundSearch search = new MultivariateBoundSearch(
                logTarget,
                proposal == null ? cube(problem.dimension(Space.CUBE)) : proposal,
                weight::locate,
                allowance,
                () -> {
                    warmUp.check();
                    return warmUp.isShortOfTime();
                });
        double bound = given ? search.confirm(logBound) : search.bound();
        warmUp.spend(search.evaluations());
        warmUp.report("bound", (given ? "confirmed " : "found ") + RejectionErrors.describe(bound));
        return bound;
    }

    private static Distribution cube(int dimension) {
        Distribution[] sides = new Distribution[dimension];
        Arrays.fill(sides, Uniform.of(0, 1));
        return Independent.of(sides);
    }

    private record Thinned(Problem problem, Space space, Source weighed, double logBound) implements Source {
        @Override
        public Filler open(Workspace workspace) {
            Filler filler = weighed.open(workspace);
            EvaluationErrors faults = problem.evaluator(space, workspace).faults();
            double[] exponentials = new double[problem.layout().capacity()];
            return batch -> {
                filler.fill(batch);
                batch.random().fillExponential(exponentials, 0, batch.size());
                thin(batch, exponentials, faults);
            };
        }

        private void thin(Batch batch, double[] exponentials, EvaluationErrors faults) {
            double[] logWeights = batch.logWeights();
            double[] integrand = isIntegral(problem) ? batch.values()[0] : null;
            double ceiling = logBound - batch.logFactor();
            for (int i = 0; i < batch.size(); i++) {
                double log = logWeights[i];
                if (integrand != null) {
                    log += Scalars.log(Math.abs(integrand[i]));
                    integrand[i] = Math.signum(integrand[i]);
                }
                if (log > ceiling + RejectionErrors.SLACK) {
                    violated(faults, i, log + batch.logFactor());
                }
                logWeights[i] = exponentials[i] > ceiling - log ? ceiling : Double.NEGATIVE_INFINITY;
            }
        }

        private void violated(EvaluationErrors faults, int row, double logRatio) {
            boolean plain = Math.abs(logRatio) < 700 && Math.abs(logBound) < 700;
            faults.returned(
                    row,
                    (plain ? "the ratio" : "the log ratio") + " of target to proposal",
                    plain ? Scalars.exp(logRatio) : logRatio,
                    "not exceed the bound " + (plain ? RejectionErrors.describe(logBound) : logBound));
        }
    }

    /** Restates what is a count of trials with a count's exact interval, which holds even if all were accepted. */
    private static RawEstimate counted(
            Quantity quantity, RawEstimate estimate, Accumulator sums, double logBound, boolean controlled) {
        if (Double.isNaN(estimate.value()) || estimate.bar() == ErrorBar.UNKNOWN) {
            return estimate;
        }
        double trials = (double) sums.count();
        double accepted = Math.rint(sums.weights().moments().effectiveCount());
        double bound = Scalars.exp(logBound);
        boolean inRange = bound > 0 && bound < Double.POSITIVE_INFINITY;
        return switch (quantity.kind()) {
            case MEAN, TAIL -> estimate;
            case PROBABILITY ->
                controlled || quantity.tail() != null
                        ? estimate
                        : count(Math.rint(estimate.value() * accepted), accepted, 0, 1, estimate);
            case MASS -> inRange ? count(accepted, trials, 0, bound, estimate) : estimate;
            case LOG_MASS -> {
                RawEstimate share = count(accepted, trials, 0, 1, estimate);
                yield share.mapped(
                        logBound + Scalars.log(share.value()),
                        share.standardError() / share.value(),
                        new ErrorBar.Logarithm(share.bar(), logBound));
            }
            case INTEGRAL -> {
                double net = inRange ? Math.rint(estimate.value() / bound * trials) : 0;
                if (net == -accepted) {
                    yield count(trials - accepted, trials, -bound, 0, estimate);
                }
                yield net == accepted ? count(accepted, trials, 0, bound, estimate) : estimate;
            }
        };
    }

    private static RawEstimate count(double hits, double trials, double low, double high, RawEstimate like) {
        return ErrorAnalysis.ofCount(new ErrorBar.Binomial(hits, trials, low, high), like)
                .withWarnings(like.warnings());
    }

    @Override
    public String toString() {
        return "rejection(" + (proposal == null ? "" : proposal)
                + (Double.isNaN(logBound) ? "" : ", log bound " + logBound) + ")";
    }
}
