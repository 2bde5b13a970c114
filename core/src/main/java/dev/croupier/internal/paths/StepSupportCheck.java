package dev.croupier.internal.paths;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.random.RandomStream;

/** Checks that a step's proposal covers the support of its target; if not, the estimate would be biased. */
final class StepSupportCheck {
    private static final int FULL_CHECK_SIZE = 4096;
    private static final int PROBE_SIZE = 64;

    private StepSupportCheck() {}

    /** A pair that does not match, as opposed to a failure of the user's own code. */
    static final class Mismatch extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        Mismatch(String name, String rule, Object value) {
            super(Check.failure(name, rule, value).getMessage());
        }
    }

    /** Checks the kinds, and the ends of the supports. */
    static void check(Distribution target, Distribution proposal) {
        if (target instanceof DiscreteDistribution f) {
            if (!(proposal instanceof DiscreteDistribution g)) {
                throw new Mismatch("proposal", "be discrete, like the target " + target, proposal);
            }
            checkEnds(f.getSupport(), g.getSupport(), target, proposal);
        } else if (target instanceof ContinuousDistribution f) {
            if (!(proposal instanceof ContinuousDistribution g)) {
                throw new Mismatch("proposal", "be continuous, like the target " + target, proposal);
            }
            checkEnds(f.getSupport(), g.getSupport(), target, proposal);
        } else {
            throw new Mismatch("target", "be a discrete or continuous distribution of one variable", target);
        }
    }

    private static void checkEnds(Support wanted, Support offered, Distribution target, Distribution proposal) {
        if (offered.getLower() > wanted.getLower() || offered.getUpper() < wanted.getUpper()) {
            throw new Mismatch("proposal", "cover the support " + wanted + " of the target " + target, proposal);
        }
    }

    /** For a pair that is known in advance, and so is checked only once. */
    static void checkThoroughly(Distribution target, Distribution proposal) {
        check(target, proposal);
        checkCounts(target, proposal, FULL_CHECK_SIZE);
        RandomStream random = RandomStream.of(0);
        for (int i = 0; i < FULL_CHECK_SIZE; i++) {
            checkDraw(target, proposal, random);
        }
    }

    /** Looks for a gap inside the proposal's support. */
    static void probe(Distribution target, Distribution proposal, RandomStream random) {
        checkCounts(target, proposal, PROBE_SIZE);
        checkDraw(target, proposal, random);
    }

    private static void checkCounts(Distribution target, Distribution proposal, int maxRange) {
        if (target instanceof DiscreteDistribution f && proposal instanceof DiscreteDistribution g) {
            Support support = f.getSupport();
            if (support.getUpper() - support.getLower() <= maxRange) {
                for (long k = (long) support.getLower() + 1; k < (long) support.getUpper(); k++) {
                    checkCount(f, g, k);
                }
            }
        }
    }

    private static void checkDraw(Distribution target, Distribution proposal, RandomStream random) {
        if (target instanceof DiscreteDistribution f) {
            checkCount(f, (DiscreteDistribution) proposal, f.draw(random));
        } else {
            ContinuousDistribution g = (ContinuousDistribution) proposal;
            double x = ((ContinuousDistribution) target).draw(random);
            // A draw may round to an end of the support, where a density of zero leaves nothing out.
            if (g.logDensity(x) == NEGATIVE_INFINITY
                    && x > g.getSupport().getLower()
                    && x < g.getSupport().getUpper()) {
                throw gap(String.valueOf(x), target, proposal);
            }
        }
    }

    private static void checkCount(DiscreteDistribution target, DiscreteDistribution proposal, long k) {
        if (proposal.logDensity(k) == NEGATIVE_INFINITY && target.logDensity(k) > NEGATIVE_INFINITY) {
            throw gap(String.valueOf(k), target, proposal);
        }
    }

    private static Mismatch gap(String at, Distribution target, Distribution proposal) {
        return new Mismatch("proposal", "cover " + at + ", which the target " + target + " can draw", proposal);
    }
}
