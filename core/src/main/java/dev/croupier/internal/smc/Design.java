package dev.croupier.internal.smc;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.smc.move.Goal;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/**
 * All that the pilots decided. Each of the engine's draws is one independent run of it.
 *
 * @param bridges one for each goal
 * @param priorDraws plain draws, for the quantities beside a model's scored events
 * @param kept how many states of each run go to the summary's draws
 * @param doubts that no longer run can remove
 */
record Design(List<Bridge> bridges, Sampling sampling, int priorDraws, int kept, List<Warning> doubts)
        implements Serializable {
    long cost() {
        return bridges.stream().mapToLong(Bridge::cost).sum() + sampling.cost() + priorDraws;
    }

    /** Whether a run is one chain from a state of the pilot's, which gives no evidence. */
    boolean isChains() {
        return bridges.get(0).draws() == 0;
    }

    String describe() {
        if (isChains()) {
            return "tempering's Markov chains, " + cost() + " evaluations long";
        }
        int temperatures = bridges.stream()
                .mapToInt(bridge -> bridge.steps().size() + 1)
                .max()
                .orElseThrow();
        return "tempering from a fitted map in " + temperatures + (temperatures == 1 ? " step" : " steps")
                + ", in populations of " + cost() + " evaluations";
    }

    void write(Writer out) {
        sampling.write(out.list(bridges, Bridge::write));
        out.whole(priorDraws).whole(kept);
        out.list(
                doubts,
                (doubt, to) ->
                        to.text(doubt.getKind().name()).text(doubt.getCause()).text(doubt.getRemedy()));
    }

    static Design read(Reader in, Problem problem) {
        Iterator<Goal> goals = Goal.of(problem).iterator();
        return new Design(
                in.list(from -> Bridge.read(from, problem, goals.next())),
                Sampling.read(in),
                in.small(),
                in.small(),
                in.list(from -> new Warning(Warning.Kind.valueOf(from.text()), from.text(), from.text())));
    }
}
