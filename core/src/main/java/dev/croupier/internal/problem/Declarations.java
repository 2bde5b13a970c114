package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Layout;
import dev.croupier.internal.run.Quantity;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** What one run of a model's definition declares. Each worker has its own, and with it its own variables. */
public final class Declarations {
    private final Frame frame = new Frame();
    private final Set<String> names = new LinkedHashSet<>();
    private final List<String> coordinates = new ArrayList<>();
    private final List<Frame.Cell> cells = new ArrayList<>();
    private final List<Distribution> priors = new ArrayList<>();
    private final Map<Integer, Supplier<? extends Distribution>> conditionals = new HashMap<>();
    private final List<DoubleSupplier> likelihoods = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<Output> controls = new ArrayList<>();
    private boolean built;

    /** Runs a model's definition on some declarations. */
    @FunctionalInterface
    public interface Script extends Serializable {
        void run(Declarations declarations);
    }

    /** A function of the variables. For a scored event it is the score, and for a control the limits are its mean. */
    record Output(String name, Role role, DoubleSupplier function, double above, double below) {}

    enum Role {
        MEAN,
        EVENT,
        SCORED_EVENT,
        CONTROL
    }

    private Declarations() {}

    private static Declarations by(Script script) {
        Declarations declarations = new Declarations();
        try {
            script.run(declarations);
        } finally {
            declarations.built = true;
        }
        return declarations;
    }

    /** The problem that a definition states. */
    public static Problem problem(Script script) {
        Declarations first = by(script);
        Check.that(!first.cells.isEmpty(), "a model", "declare at least one variable", "empty");
        List<String> shape = first.shape();
        return first.toProblem(cancellation -> by(script).functions(shape, cancellation));
    }

    /** Declares a variable; {@code array} if it is to be read as one. */
    public Frame.Cell variable(String name, Distribution prior, boolean array) {
        claim(name);
        double[] typical = typical(Check.notNull("distribution", prior));
        Frame.Cell cell = frame.new Cell(name, coordinates.size(), typical);
        for (int j = 0; j < typical.length; j++) {
            coordinates.add(array ? claim(name + "[" + j + "]") : name);
        }
        cells.add(cell);
        priors.add(prior);
        return cell;
    }

    /** Declares a variable whose distribution depends on earlier ones. */
    public Frame.Cell given(String name, Supplier<? extends Distribution> prior, boolean array) {
        Distribution example = example(prior);
        Frame.Cell cell = variable(name, example, array);
        conditionals.put(cell.slot(), prior);
        return cell;
    }

    /** What {@code prior} gives at typical values of the variables so far, which is how its shape is learned. */
    private Distribution example(Supplier<? extends Distribution> prior) {
        requireOpen();
        frame.setLive(true);
        try {
            return Check.notNull("distribution", prior).get();
        } finally {
            frame.setLive(false);
        }
    }

    private static double[] typical(Distribution prior) {
        double[][] x = new double[prior.getDimension()][1];
        Batch single = new Batch(0, 1);
        single.begin(0, 1);
        int slot = 0;
        for (Factor factor : Factor.of(prior, false)) {
            int end = slot + factor.dimension(Space.POINT);
            double[][] origin = new double[factor.dimension(Space.FREE)][1];
            factor.open(new Factor.Wiring(
                            Space.FREE, origin, Arrays.copyOfRange(x, slot, end), new double[1], null, null))
                    .map(single);
            slot = end;
        }
        return Arrays.stream(x).mapToDouble(column -> column[0]).toArray();
    }

    public void logLikelihood(DoubleSupplier term) {
        requireOpen();
        likelihoods.add(Check.notNull("logLikelihood", term));
    }

    public void mean(String name, DoubleSupplier function) {
        outputs.add(new Output(claim(name), Role.MEAN, function, 0, 0));
    }

    public void event(String name, DoubleSupplier indicator) {
        outputs.add(new Output(claim(name), Role.EVENT, indicator, 0, 0));
    }

    public void scoredEvent(String name, double above, double below, DoubleSupplier score) {
        outputs.add(new Output(claim(name), Role.SCORED_EVENT, score, above, below));
    }

    public void control(DoubleSupplier function, double mean) {
        requireOpen();
        controls.add(new Output("control " + (controls.size() + 1), Role.CONTROL, function, mean, mean));
    }

    private String claim(String name) {
        requireOpen();
        names.add(Check.unused(name, names));
        return name;
    }

    private void requireOpen() {
        if (built) {
            throw new IllegalStateException(
                    "the model is already built: declare everything inside its block, and" + " outside its lambdas");
        }
    }

    private List<String> shape() {
        List<String> shape = new ArrayList<>(names);
        shape.add(likelihoods.size() + " likelihoods and " + controls.size() + " controls");
        return shape;
    }

    /** Columns hold the variables, the outputs, the controls and the scores, in that order. */
    private Problem toProblem(Functions.Maker functions) {
        boolean flat = priors.stream().anyMatch(Flat::isIn);
        boolean unnormalised = flat || !likelihoods.isEmpty();
        List<Factor> factors = new ArrayList<>();
        for (int k = 0; k < cells.size(); k++) {
            factors.addAll(
                    conditionals.containsKey(cells.get(k).slot())
                            ? List.of(Factor.conditional(priors.get(k)))
                            : Factor.of(priors.get(k), unnormalised));
        }
        List<Quantity> quantities = new ArrayList<>();
        for (String name : coordinates) {
            quantities.add(
                    new Quantity(name, Quantity.Kind.MEAN, quantities.size(), unnormalised || outputs.isEmpty()));
        }
        int columns = coordinates.size() + outputs.size();
        List<Control> known = new ArrayList<>();
        for (Output control : controls) {
            known.add(new Control(columns++, control.above()));
        }
        List<Threshold> thresholds = new ArrayList<>();
        for (Output output : outputs) {
            if (output.role() == Role.SCORED_EVENT) {
                thresholds.add(
                        new Threshold(output.name(), quantities.size(), columns++, output.above(), output.below()));
            }
            Quantity.Kind kind = output.role() == Role.MEAN ? Quantity.Kind.MEAN : Quantity.Kind.PROBABILITY;
            quantities.add(new Quantity(output.name(), kind, quantities.size(), true));
        }
        return new Problem(
                unnormalised ? Problem.Kind.UNNORMALISED : Problem.Kind.EXPECTATION,
                List.copyOf(factors),
                List.copyOf(coordinates),
                functions,
                new Layout(List.copyOf(quantities), columns, Problem.capacityFor(2 * columns), true, !flat),
                List.copyOf(known),
                List.copyOf(thresholds));
    }

    private Functions functions(List<String> expected, CancellationToken cancellation) {
        if (!shape().equals(expected)) {
            throw new IllegalStateException("a model's block runs once for each worker and must declare the same things"
                    + " every time, but declared " + expected + " and then " + shape());
        }
        List<Output> all = new ArrayList<>(outputs);
        all.addAll(controls);
        return new ModelFunctions(frame, cells, conditionals, likelihoods, all, cancellation);
    }
}
