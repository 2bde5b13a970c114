package dev.croupier.internal.estimator;

import dev.croupier.internal.Check;
import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.method.Method;
import dev.croupier.method.Points;

/** Throws points into a band that holds the function's graph, and counts those that fall under it. */
public final class HitOrMiss extends Method {
    private final double lower;
    private final double upper;

    public HitOrMiss(double lower, double upper) {
        this.lower = Check.finite("lower", lower);
        this.upper = Check.finite("upper", upper);
        Check.that(upper > lower, "upper", "be greater than lower (" + lower + ")", upper);
    }

    @Override
    public void check(Problem problem) {
        refuseTails(problem);
        Crude.requirePrior(this, problem);
        if (problem.isSelfNormalised()
                || problem.layout().columns() != 1
                || problem.layout().keepsDraws()) {
            throw unsuitable("needs a single integral, or a single expectation under a distribution, with no controls");
        }
        if (problem.factors().stream().anyMatch(Factor::hasVaryingWeight)) {
            throw unsuitable("needs uniform points, which dependent limits do not give: use crude(), or no method");
        }
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        ImportanceSampler draws = new ImportanceSampler(problem, Plans.prior(problem, Points.pseudoRandom()), null);
        double low = lower;
        double high = upper;
        String rule = "lie in the hit-or-miss band [" + low + ", " + high + "]";
        Source hits = workspace -> {
            ImportanceSampler.Worker worker = draws.open(workspace);
            return batch -> {
                worker.fill(batch);
                double[] f = batch.values()[0];
                for (int i = 0; i < batch.size(); i++) {
                    if (f[i] < low || f[i] > high) {
                        worker.evaluator().faults().returned(i, "the function", f[i], rule);
                    }
                    f[i] = low + (high - low) * batch.random().nextUniform() < f[i] ? 1 : 0;
                }
            };
        };
        return Plan.of(hits, "hit-or-miss", false)
                .reviewed((quantity, estimate, sums) -> counted(quantity, estimate, sums, low, high));
    }

    /** Restates the share of hits as the integral, with a count's exact interval even if all or none were hits. */
    private static RawEstimate counted(
            Quantity quantity, RawEstimate share, Accumulator sums, double low, double high) {
        if (quantity.column() < 0 || sums.count() == 0) {
            return share;
        }
        double n = (double) sums.count();
        double volume = new ErrorAnalysis(sums, false).mass().value();
        double hits = Math.rint(share.value() / volume * n);
        return ErrorAnalysis.ofCount(new ErrorBar.Binomial(hits, n, low * volume, high * volume), share);
    }

    @Override
    public String toString() {
        return "hitOrMiss(" + lower + ", " + upper + ")";
    }
}
