package dev.croupier.internal.sensitivity;

import dev.croupier.internal.Check;
import dev.croupier.internal.adapt.recipe.Adaptive;
import dev.croupier.internal.estimator.Crude;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Layout;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.sensitivity.Inputs.Input;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import java.util.ArrayList;
import java.util.List;

/** The method of a sensitivity analysis: {@link PickFreeze} on a model, driven by some kind of points. */
public final class SobolMethod extends Method {
    private final Problem model;
    private final Quantity output;
    private final List<Input> inputs;
    private final Points points;

    private SobolMethod(Problem model, Quantity output, List<Input> inputs, Points points) {
        this.model = model;
        this.output = output;
        this.inputs = inputs;
        this.points = points;
    }

    /** For the model's output of that name, on Sobol points. */
    public static SobolMethod of(Problem model, String output, List<Input> inputs) {
        List<Quantity> outputs = model.layout().quantities().stream()
                .filter(each -> each.kind() == Quantity.Kind.MEAN || each.kind() == Quantity.Kind.PROBABILITY)
                .toList();
        List<String> names = outputs.stream().map(Quantity::name).toList();
        int at = names.indexOf(Check.notNull("output", output));
        if (at < 0) {
            List<String> likely = names.subList(Math.min(model.names().size(), names.size() - 1), names.size());
            String rule = "name a variable, a derived value, an expectation or a probability, such as "
                    + ArrayText.list(likely.size(), likely::get);
            throw Check.failure("output", rule, '"' + output + '"');
        }
        return new SobolMethod(model, outputs.get(at), inputs, Points.sobol());
    }

    /** The model, with the indices and the output's variance for its quantities. */
    public Problem problem() {
        List<Quantity> quantities = new ArrayList<>();
        for (Input input : inputs) {
            for (String name : List.of(SobolIndices.firstOrder(input.name()), SobolIndices.total(input.name()))) {
                quantities.add(new Quantity(name, Quantity.Kind.MEAN, quantities.size(), true));
            }
        }
        quantities.add(new Quantity(SobolIndices.VARIANCE, Quantity.Kind.MEAN, quantities.size(), false));
        Layout layout = new Layout(
                List.copyOf(quantities),
                quantities.size(),
                model.layout().capacity(),
                false,
                true,
                model.layout().gathering());
        return new Problem(
                model.kind(), model.factors(), model.names(), model.functions(), layout, List.of(), List.of());
    }

    /** The same analysis on another method's points. */
    public Method drivenBy(Method other) {
        if (other instanceof Crude crude) {
            return new SobolMethod(model, output, inputs, crude.points());
        }
        if (other instanceof Adaptive && other.toString().equals("automatic()")) {
            return new SobolMethod(model, output, inputs, Points.sobol());
        }
        throw other.unsuitable("cannot give Sobol indices: use crude(points), or no method");
    }

    @Override
    public void check(Problem problem) {
        // The model was checked when its inputs were found.
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        long cost = inputs.size() + 2L;
        String words = "pick and freeze, " + points;
        if (points.arePseudoRandom()) {
            return Plan.of(new PickFreeze(model, output.column(), inputs, null), words, false)
                    .costing(cost);
        }
        Scramble scramble = warmUp.decide(
                "points",
                () -> scramble(cost, warmUp),
                (decided, out) -> out.whole(decided.draws()).whole(decided.seed()),
                in -> new Scramble(in.whole(), in.whole()));
        PointSet set = points.randomise(2 * model.dimension(Space.CUBE), scramble.draws(), scramble.seed());
        return Plan.of(new PickFreeze(model, output.column(), inputs, set), words, false)
                .costing(cost)
                .in(set.replicates());
    }

    private record Scramble(long draws, long seed) {}

    private Scramble scramble(long cost, WarmUp warmUp) {
        long draws = warmUp.isBudgetFixed() ? warmUp.budget() / cost : 0;
        long spare = points.equals(Points.sobol()) ? SobolPoints.leftOver(draws) : 0;
        if (spare > 0) {
            // As for any estimate, a ragged end would cost more accuracy than its few draws add.
            WeightedSample.discard(
                    new ImportanceSampler(model, new Proposal.Prior(Space.PRIOR, 0), null), spare * cost, warmUp);
            warmUp.report("left over", "too few to give each replicate of Sobol points a power of two");
        }
        return new Scramble(draws - spare, warmUp.nextSeed());
    }

    public String brief() {
        return "pick and freeze on " + output.name() + ", " + points;
    }

    /** In full, since checkpoints tell one analysis from another by it. */
    @Override
    public String toString() {
        List<String> members = inputs.stream()
                .map(input -> input.uniforms() + (input.stream() ? " and random" : ""))
                .toList();
        return "sensitivity(" + output.name() + " to uniforms " + members + ", " + points + ")";
    }
}
