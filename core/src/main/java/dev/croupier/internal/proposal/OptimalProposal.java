package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The proposal of least variance, as weighted draws show it. For a plain mean of h under f it is |h|·f (Kahn and
 * Marshall, 1953); for a self-normalised one |h − mean|·f (Hesterberg, 1988), here blended with f itself; and for
 * several, the root of the sum of their squares, each over its own integral.
 */
public final class OptimalProposal {
    private static final Quantity MASS = new Quantity("", Quantity.Kind.MASS, -1, false);
    /** From fewer effective draws, a mean is too rough to centre on. */
    private static final double MIN_ESS_TO_CENTRE = 50;

    private final Problem problem;
    private final WeightedIntegrand weights;
    private final List<WeightedIntegrand> terms = new ArrayList<>();
    private final List<WeightedIntegrand> informative = new ArrayList<>();

    public OptimalProposal(Problem problem, List<Quantity> quantities, double[] logWeights, double[][] values) {
        this.problem = problem;
        this.weights = WeightedIntegrand.ofWeights(MASS, logWeights);
        for (Quantity quantity : quantities) {
            if (quantity.column() < 0) {
                terms.add(new WeightedIntegrand(quantity, weights.shares(), weights.logMass(), 0));
            } else {
                double[] h = values[quantity.column()];
                double centre = problem.isSelfNormalised() ? Reductions.dot(weights.shares(), h, h.length) : 0;
                terms.add(WeightedIntegrand.of(quantity, logWeights, h, centre));
            }
        }
        if (!problem.isSelfNormalised() || weights.ess() >= MIN_ESS_TO_CENTRE) {
            terms.stream().filter(each -> !each.isZero()).forEach(informative::add);
        }
    }

    public List<WeightedIntegrand> terms() {
        return terms;
    }

    public WeightedIntegrand weights() {
        return weights;
    }

    /** Whether the draws have shown nothing to aim at. */
    public boolean isUnknown() {
        return problem.isSelfNormalised() ? weights.isZero() : informative.isEmpty();
    }

    /** Each draw's weight under the best proposal. */
    public double[] magnitudes() {
        double[] squares = new double[weights.shares().length];
        for (WeightedIntegrand each : informative) {
            addSquares(each.shares(), 1.0 / informative.size(), squares);
        }
        if (problem.isSelfNormalised()) {
            addSquares(weights.shares(), 2, squares);
        }
        for (int i = 0; i < squares.length; i++) {
            squares[i] = Math.sqrt(squares[i]);
        }
        return squares;
    }

    private static void addSquares(double[] shares, double factor, double[] squares) {
        for (int i = 0; i < squares.length; i++) {
            squares[i] += factor * shares[i] * shares[i];
        }
    }

    /** How many draws, in effect, the worst-covered quantity rests on. */
    public double ess() {
        return problem.isSelfNormalised()
                ? weights.ess()
                : informative.stream().mapToDouble(WeightedIntegrand::ess).min().orElse(0);
    }

    /** Whether the draws are enough to fit to as they are. */
    public boolean hasEnoughEssToFit(PooledSample pool) {
        return WeightedPoints.ess(magnitudes()) >= minEssToFit(pool.draws());
    }

    private static double minEssToFit(WeightedSample draws) {
        return Math.min(draws.size() / 8.0, 3.0 * draws.points().length + 20);
    }

    /** The pool as a toFit to fit, tempered if it has too few effective draws for the dimension. */
    public WeightedPoints toFit(PooledSample pool) {
        return hasEnoughEssToFit(pool)
                ? WeightedPoints.of(pool.draws().points(), magnitudes())
                : tempered(pool.draws(), pool.logWeights());
    }

    /** From the logs, since what tempering brings back may have underflowed. Null if nothing has any weight. */
    public WeightedPoints tempered(WeightedSample draws, double[] logWeights) {
        LogIntegrand logIntegrand = logIntegrand();
        double[] logs = new double[logWeights.length];
        Arrays.setAll(logs, i -> logIntegrand.at(logWeights[i], draws.values(), i));
        return Arrays.stream(logs).anyMatch(Double::isFinite)
                ? WeightedPoints.tempered(draws.points(), logs, minEssToFit(draws))
                : null;
    }

    /** The mean relative variance of one draw from a proposal, given {@link PooledSample#weightsUnder} it. */
    public double variance(double[] under) {
        double mean = informative.stream()
                .mapToDouble(each -> each.variance(under))
                .average()
                .orElse(0);
        return problem.isSelfNormalised() ? mean + weights.variance(under) : mean;
    }

    /** The least that {@link #variance} could be, which is more than 0 where the integrand changes sign. */
    public double minVariance() {
        return informative.stream()
                .mapToDouble(each -> 1 - each.net() * each.net())
                .average()
                .orElse(0);
    }

    /** Roughly how many independent draws from a proposal would meet the stop rule's goals. */
    public double drawsNeeded(double[] under, WarmUp warmUp) {
        double most = 0;
        for (WeightedIntegrand each : terms) {
            double sd = Math.sqrt(each.variance(under));
            String name = each.quantity().name();
            if (each.quantity().kind() == Quantity.Kind.LOG_MASS) {
                most = Math.max(most, warmUp.drawsNeeded(name, each.logMass(), sd));
            } else {
                boolean ratio = problem.isSelfNormalised() && each.quantity().column() >= 0;
                double unit = StrictMath.exp(each.logMass() - (ratio ? weights.logMass() : 0));
                most = Math.max(most, warmUp.drawsNeeded(name, each.centre() + unit * each.net(), unit * sd));
            }
        }
        return most;
    }

    /** What a term's share is multiplied by to give its part of the quantity's estimate. */
    public double unit(WeightedIntegrand integrand) {
        Quantity quantity = integrand.quantity();
        boolean relative =
                quantity.kind() == Quantity.Kind.LOG_MASS || (problem.isSelfNormalised() && quantity.column() >= 0);
        return StrictMath.exp(integrand.logMass() - (relative ? weights.logMass() : 0));
    }

    /** The function on which to look for modes: the target's density, times |h| unless it is self-normalised. */
    public LogIntegrand logIntegrand() {
        List<WeightedIntegrand> used = problem.isSelfNormalised()
                ? List.of()
                : informative.stream()
                        .filter(each -> each.quantity().column() >= 0)
                        .toList();
        return new LogIntegrand(
                used.stream().mapToInt(each -> each.quantity().column()).toArray(),
                used.stream().mapToDouble(WeightedIntegrand::logMass).toArray());
    }
}
