package dev.croupier.internal.problem;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One independent part of a variable, and how a Markov chain's unconstrained coordinates u stand for it.
 *
 * @param example its distribution, or for a conditional part one of the same shape
 */
record PriorPart(Distribution example, Form form) {
    private static final double NEGLIGIBLE = 1e-9;

    enum Form {
        /** x is u, an end ± exp(u), or Φ(u) of the way across the support. */
        LINE,
        /** x = ⌊u⌋, so that the density is a histogram. */
        COUNT,
        /** Each coordinate as for a line, under one density. */
        VECTOR,
        /** u are the normal scores of the uniforms that make x. */
        SCORES
    }

    static List<PriorPart> of(Factor factor) {
        return factor instanceof ConditionalFactor conditional
                ? conditional.shape().stream().map(part -> of(part, false)).toList()
                : List.of(of(factor, true));
    }

    private static PriorPart of(Factor factor, boolean fixed) {
        if (factor instanceof FlatFactor flat) {
            return new PriorPart(new Flat(flat.range()), Form.LINE);
        }
        Distribution law = ((ProperFactor) factor).distribution();
        int uniforms = law.uniformDimension();
        if (law.densityKind() != DensityKind.NORMALISED || (uniforms > 0 && uniforms < law.getDimension())) {
            return new PriorPart(law, Form.SCORES);
        }
        if (law instanceof ContinuousDistribution line) {
            return new PriorPart(law, fixed && roundsToAnEnd(line) ? Form.SCORES : Form.LINE);
        }
        boolean mixed = IntStream.range(0, law.getDimension()).anyMatch(law::isDiscrete);
        return new PriorPart(law, law instanceof DiscreteDistribution ? Form.COUNT : mixed ? Form.SCORES : Form.VECTOR);
    }

    /** Such mass is out of a link's reach. An end at 0 is spared: there a double holds 700 units of u. */
    private static boolean roundsToAnEnd(ContinuousDistribution line) {
        Support range = line.getSupport();
        return (range.getLower() != 0 && line.quantile(NEGLIGIBLE) <= range.getLower())
                || (range.getUpper() != 0 && line.inverseSurvival(NEGLIGIBLE) >= range.getUpper());
    }

    /** How many coordinates of u it takes; 0 if it can only draw from itself. */
    int dimension() {
        return form == Form.SCORES ? example.uniformDimension() : example.getDimension();
    }

    static boolean isWholeLine(Support range) {
        return range.getLower() == Double.NEGATIVE_INFINITY && range.getUpper() == Double.POSITIVE_INFINITY;
    }

    static double constrained(Support range, double u) {
        double lower = range.getLower();
        double upper = range.getUpper();
        if (range.isBounded()) {
            double depth = (upper - lower) * Scalars.normalCdf(-Math.abs(u));
            return u < 0 ? lower + depth : upper - depth;
        }
        return isWholeLine(range) ? u : Double.isFinite(lower) ? lower + Scalars.exp(u) : upper - Scalars.exp(u);
    }

    /** log |dx/du|. */
    static double logSlope(Support range, double u) {
        if (range.isBounded()) {
            return Scalars.log(range.getUpper() - range.getLower()) - 0.5 * u * u - Numerics.LOG_ROOT_2PI;
        }
        return isWholeLine(range) ? 0 : u;
    }

    static double unconstrained(Support range, double x) {
        return new Link(range, 0, 1).invert(x);
    }
}
