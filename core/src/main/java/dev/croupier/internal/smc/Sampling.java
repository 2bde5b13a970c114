package dev.croupier.internal.smc;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.move.Tuning;
import java.io.Serializable;
import java.util.List;

/**
 * The chains that a population runs on the posterior, for its means and its draws.
 *
 * @param states that each chain measures, one after every {@code thinning} moves; a measurement is an evaluation too
 * @param logUnit NaN if the means are weighed by the populations' masses. Chains that mix need no weights, and the
 *     masses are then tallied in units of exp of this
 * @param starts the pilot's states, from which an unweighted chain starts if it has no population
 * @param variances of each quantity under the posterior, as the pilot saw them
 */
record Sampling(
        int chains,
        int burnIn,
        int states,
        int thinning,
        Tuning tuning,
        double logUnit,
        List<Particle> starts,
        double[] variances)
        implements Serializable {
    /** For a run that wants no mean. */
    static final Sampling NONE = new Sampling(0, 0, 0, 0, Tuning.initial(1), Double.NaN, List.of(), new double[0]);

    boolean isWeighted() {
        return Double.isNaN(logUnit);
    }

    long cost() {
        return chains * (burnIn + states * (thinning + 1L));
    }

    void write(Writer out) {
        tuning.write(out.whole(chains).whole(burnIn).whole(states).whole(thinning));
        out.real(logUnit)
                .list(
                        starts,
                        (start, to) ->
                                to.reals(start.point()).real(start.logPrior()).real(start.logLikelihood()));
        out.reals(variances);
    }

    static Sampling read(Reader in) {
        return new Sampling(
                in.small(),
                in.small(),
                in.small(),
                in.small(),
                Tuning.read(in),
                in.real(),
                in.list(from -> new Particle(from.reals(), from.real(), from.real(), 0, 0)),
                in.reals());
    }
}
