package dev.croupier.method;

import dev.croupier.engine.Quantity;
import dev.croupier.engine.WarmUp;
import dev.croupier.kernel.Reductions;
import dev.croupier.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the best proposal would be, as some draws show it. For one plain mean that is |h|·f; for a self-normalised one
 * |h − mean|·f, blended with f itself; for several, the root of the sum of their squares, each to its own scale.
 */
final class Aim {
    private static final Quantity MASS = new Quantity("", Quantity.Kind.MASS, -1, false);
    /** From fewer effective draws, a mean is too rough to centre on. */
    private static final double ENOUGH_TO_CENTRE = 50;

    private final Problem problem;
    private final Terms weights;
    private final List<Terms> terms = new ArrayList<>();
    private final List<Terms> guides = new ArrayList<>();

    Aim(Problem problem, List<Quantity> quantities, double[] logWeights, double[][] values) {
        this.problem = problem;
        this.weights = Terms.ofWeights(MASS, logWeights);
        for (Quantity quantity : quantities) {
            if (quantity.column() < 0) {
                terms.add(new Terms(quantity, weights.shares(), weights.logMass(), 0));
            } else {
                double[] h = values[quantity.column()];
                double centre = problem.isSelfNormalised() ? Reductions.dot(weights.shares(), h, h.length) : 0;
                terms.add(Terms.of(quantity, logWeights, h, centre));
            }
        }
        if (!problem.isSelfNormalised() || weights.effectiveSize() >= ENOUGH_TO_CENTRE) {
            terms.stream().filter(each -> !each.isZero()).forEach(guides::add);
        }
    }

    List<Terms> terms() {
        return terms;
    }

    Terms weights() {
        return weights;
    }

    /** Whether the draws have shown nothing to aim at. */
    boolean isBlank() {
        return problem.isSelfNormalised() ? weights.isZero() : guides.isEmpty();
    }

    /** Each draw's weight under the best proposal. */
    double[] magnitudes() {
        double[] squares = new double[weights.shares().length];
        for (Terms each : guides) {
            addSquares(each.shares(), 1.0 / guides.size(), squares);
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
    double effectiveSize() {
        return problem.isSelfNormalised()
                ? weights.effectiveSize()
                : guides.stream().mapToDouble(Terms::effectiveSize).min().orElse(0);
    }

    /** Whether the draws are enough to fit to as they are. */
    boolean isFittable(Pool pool) {
        return Cloud.effectiveSize(magnitudes()) >= leastToFit(pool.draws());
    }

    private static double leastToFit(Pilot draws) {
        return Math.min(draws.size() / 8.0, 3.0 * draws.points().length + 20);
    }

    /** The pool as a cloud to fit, tempered if it has too few effective draws for the dimension. */
    Cloud cloud(Pool pool) {
        return isFittable(pool)
                ? Cloud.of(pool.draws().points(), magnitudes())
                : tempered(pool.draws(), pool.logWeights());
    }

    /** From the logs, since what tempering brings back may have underflowed. Null if nothing has any weight. */
    Cloud tempered(Pilot draws, double[] logWeights) {
        Height height = height();
        double[] logs = new double[logWeights.length];
        Arrays.setAll(logs, i -> height.at(logWeights[i], draws.values(), i));
        return Arrays.stream(logs).anyMatch(Double::isFinite)
                ? Cloud.tempered(draws.points(), logs, leastToFit(draws))
                : null;
    }

    /** The mean relative variance of one draw from a proposal, given {@link Pool#weightsUnder} it. */
    double variance(double[] under) {
        double mean = guides.stream()
                .mapToDouble(each -> each.variance(under))
                .average()
                .orElse(0);
        return problem.isSelfNormalised() ? mean + weights.variance(under) : mean;
    }

    /** The least that {@link #variance} could be, which is more than 0 where the integrand changes sign. */
    double leastVariance() {
        return guides.stream()
                .mapToDouble(each -> 1 - each.net() * each.net())
                .average()
                .orElse(0);
    }

    /** Roughly how many independent draws from a proposal would meet the stop rule's goals. */
    double drawsNeeded(double[] under, WarmUp warmUp) {
        double most = 0;
        for (Terms each : terms) {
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

    /** The surface on which to look for modes: the target's density, times |h| unless it is self-normalised. */
    Height height() {
        List<Terms> used = problem.isSelfNormalised()
                ? List.of()
                : guides.stream().filter(each -> each.quantity().column() >= 0).toList();
        return new Height(
                used.stream().mapToInt(each -> each.quantity().column()).toArray(),
                used.stream().mapToDouble(Terms::logMass).toArray());
    }
}
