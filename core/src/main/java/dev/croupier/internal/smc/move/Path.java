package dev.croupier.internal.smc.move;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.smc.transport.TransportMap;
import java.io.Serializable;

/**
 * The densities reference^(1 − β) · target^β, and what moves among them are made from.
 *
 * @param reference null for the prior
 * @param map whose scores the moves work in; null for random walks alone
 */
public record Path(Problem problem, Goal goal, Structure structure, TransportMap reference, TransportMap map)
        implements Serializable {
    public MarkovChain chain(Workspace workspace) {
        return new MarkovChain(this, workspace);
    }

    public Explorer explorer(Workspace workspace) {
        return new Explorer(this, workspace);
    }
}
