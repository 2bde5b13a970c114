package dev.croupier.internal.proposal;

import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.problem.Problem;
import dev.croupier.method.Points;

/** A proposal in free coordinates that a warm-up can choose, and a checkpoint hold. */
public interface FittedProposal extends Proposal {
    /** Writes the family's name, and then its parameters. */
    void write(Writer out);

    /** A few words for a plan's description. */
    String summary();

    /** The work of one draw beyond that of the prior's, in units of drawing one coordinate. */
    default long work() {
        return uniforms();
    }

    /** The same distribution, in the space in which a main run of this problem draws it fastest. */
    default FittedProposal frozenFor(Problem problem) {
        return this;
    }

    /** This proposal, or a close one that gains more from those points. */
    default Proposal drivenBy(Points points) {
        return this;
    }
}
