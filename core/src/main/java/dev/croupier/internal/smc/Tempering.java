package dev.croupier.internal.smc;

import dev.croupier.internal.estimator.Crude;
import dev.croupier.internal.problem.ChainCoordinates;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.smc.move.Explorer;
import dev.croupier.internal.smc.move.Goal;
import dev.croupier.internal.smc.move.Path;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.random.RandomStream;
import java.util.List;

/**
 * Tempered sequential Monte Carlo. A {@link Pilot} finds the target and fits a map to it; each of the engine's draws is
 * then one independent population that is tempered from the map. docs/tempering.md has the method.
 */
public final class Tempering extends Method {
    private static final int TASKS = 8;

    @Override
    public void check(Problem problem) {
        refuseTails(problem);
        if (!ChainCoordinates.of(problem).complete()) {
            throw unsuitable(
                    "needs variables to move, and a simulation, a rejection sampler or a Domain has none", problem);
        }
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        if (Goal.of(problem).isEmpty()) {
            // The target is the prior, so there is nothing to temper.
            return new Crude(Points.pseudoRandom()).plan(problem, warmUp);
        }
        Design design = warmUp.decide(
                "tempering",
                () -> spendingTheRest(new Designer(problem, warmUp, List.of()).design(), warmUp),
                Design::write,
                in -> Design.read(in, problem));
        return plan(problem, design, List.of());
    }

    static Plan plan(Problem problem, Design design, List<FirstEstimate> earlier) {
        return Plan.of(new Populations(problem, design), design.describe(), problem.isSelfNormalised())
                .costing(design.cost())
                .withWarnings(design.doubts())
                .reviewed(new PopulationChecks(
                        design, problem.layout().accumulated().size(), List.copyOf(earlier)));
    }

    /** A fixed budget is to be met exactly, so what is too little for another population goes on idle draws. */
    static Design spendingTheRest(Design design, WarmUp warmUp) {
        if (warmUp.isBudgetFixed()) {
            idle(design.bridges().get(0).path(), (warmUp.budget() - warmUp.spent()) % design.cost(), warmUp);
        }
        return design;
    }

    static void idle(Path path, long evaluations, WarmUp warmUp) {
        long seed = warmUp.nextSeed();
        List<Long> done = warmUp.run(TASKS, (task, workspace) -> {
            Explorer explorer = path.explorer(workspace);
            RandomStream random = RandomStream.of(seed, task);
            long share = evaluations * (task + 1) / TASKS - evaluations * task / TASKS;
            for (long i = 0; i < share; i++) {
                explorer.draw(random);
            }
            return share;
        });
        done.forEach(warmUp::spend);
        if (evaluations > 0) {
            warmUp.report("left over", "too few for another population or replicate");
        }
    }

    @Override
    public String toString() {
        return "tempering()";
    }
}
