package dev.croupier.internal.paths;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.LoopSpecialiser;
import dev.croupier.internal.problem.Functions;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Layout;
import dev.croupier.internal.run.Quantity;
import dev.croupier.sequence.Trajectory;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.util.List;

/**
 * A process whose steps are drawn from a proposal g in place of the target f, so that a path has the weight Π f(step) /
 * g(step). Immutable, and built up a part at a time.
 */
public final class PathModel implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int DEFAULT_STEP_LIMIT = 1_000_000;
    private static final int MAX_VALUES = 1 << 28;
    private static final LoopSpecialiser<Functions> LOOPS =
            new LoopSpecialiser<>(MethodHandles.lookup(), Functions.class, PathLoopTemplate.class);

    final double[] start;
    /** Of either kind. */
    final Serializable move;

    final Trajectory.Step target;
    final Trajectory.Step proposal;
    final Trajectory.Event ended;
    final int limit;

    private PathModel(
            double[] start,
            Serializable move,
            Trajectory.Step target,
            Trajectory.Step proposal,
            Trajectory.Event ended,
            int limit) {
        this.start = start;
        this.move = move;
        this.target = target;
        this.proposal = proposal;
        this.ended = ended;
        this.limit = limit;
    }

    public static PathModel from(double[] start, Serializable move) {
        double[] own = Check.notNull("start", start).clone();
        Check.between("the length of start", own.length, 1, MAX_VALUES);
        for (double x : own) {
            Check.notNaN("start", x);
        }
        int limit = Math.min(DEFAULT_STEP_LIMIT, MAX_VALUES / own.length);
        return new PathModel(own, Check.notNull("move", move), null, null, null, limit);
    }

    public PathModel steps(Distribution newTarget, Distribution newProposal) {
        StepSupportCheck.checkThoroughly(Check.notNull("target", newTarget), Check.notNull("proposal", newProposal));
        return steps(path -> newTarget, path -> newProposal);
    }

    public PathModel steps(Trajectory.Step newTarget, Trajectory.Step newProposal) {
        return new PathModel(
                start, move, Check.notNull("target", newTarget), Check.notNull("proposal", newProposal), ended, limit);
    }

    public PathModel until(Trajectory.Event condition) {
        return new PathModel(start, move, target, proposal, Check.notNull("until", condition), limit);
    }

    public PathModel limit(int steps) {
        Check.between("stepLimit", steps, 1, MAX_VALUES / start.length);
        return new PathModel(start, move, target, proposal, ended, steps);
    }

    /** A problem with no coordinates, whose functions draw the paths and supply the weights. */
    public Problem problem(String name, Quantity.Kind kind, Serializable function) {
        if (target == null || ended == null) {
            String missing = target == null ? "steps(target, proposal)" : "until(ended)";
            throw new IllegalStateException(missing + " must be given before " + name + " is asked for");
        }
        List<Serializable> functions = List.of(function, move, target, proposal, ended);
        return new Problem(
                Problem.Kind.EXPECTATION,
                List.of(),
                List.of(),
                cancellation ->
                        LOOPS.create(functions, this, function, kind == Quantity.Kind.PROBABILITY, cancellation),
                new Layout(List.of(new Quantity(name, kind, 0, true)), 1, Problem.capacityFor(1), false, true),
                List.of(),
                List.of());
    }
}
