package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Independent;
import dev.croupier.internal.Check;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Layout;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.solver.Gathering;
import dev.croupier.internal.solver.Lockstep;
import dev.croupier.internal.solver.SolvedValue;
import dev.croupier.internal.solver.Solving;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.random.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** What one run of a model's definition declares. Each worker has its own, and with it its own variables. */
public final class Declarations {
    private static final int MAX_LENGTH = 1 << 20;
    /** A value within this factor of 1 leaves room for a square or an exponential. */
    private static final double MODERATE = 10;

    private final Frame frame = new Frame();
    private final Set<String> names = new LinkedHashSet<>();
    private final List<String> coordinates = new ArrayList<>();
    private final List<Prior> priors = new ArrayList<>();
    private final List<Likelihood> likelihoods = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<Output> controls = new ArrayList<>();
    private final Dependence dependence = new Dependence(priors, coordinates, this::requireOpen);
    private final Map<String, TailMeasure> tails = new HashMap<>();
    private final List<Solved> solved = new ArrayList<>();
    private final Map<String, SolvedValue.Shared> shared;
    private boolean built;

    /** Runs a model's definition on some declarations. */
    @FunctionalInterface
    public interface Script extends Serializable {
        void run(Declarations declarations);
    }

    /** The distribution of a Markov chain's element, given the one before. */
    @FunctionalInterface
    public interface Step {
        Distribution next(int index, double previous);
    }

    /** A function of the variables. For a scored event it is the score, and for a control the limits are its mean. */
    record Output(String name, Role role, DoubleSupplier function, double above, double below) {
        /** The same, with a value where it reads a solved one at a point that counts as a failure. */
        Output countingFailures() {
            DoubleSupplier onFailure =
                    switch (role) {
                        case EVENT -> () -> 1;
                        case SCORED_EVENT -> () -> Threshold.scoreOfFailure(above, below);
                        default ->
                            () -> {
                                Lockstep.noteZeroed(name);
                                return 0;
                            };
                    };
            return new Output(name, role, () -> SolvedValue.orElse(function, onFailure), above, below);
        }
    }

    /** A solved value, and how many likelihoods come before it. */
    record Solved(SolvedValue value, int likelihoods) {}

    enum Role {
        DERIVED,
        MEAN,
        EVENT,
        SCORED_EVENT,
        CONTROL
    }

    private Declarations(Map<String, SolvedValue.Shared> shared) {
        this.shared = new HashMap<>(shared);
    }

    private static Declarations by(Script script, Map<String, SolvedValue.Shared> shared) {
        Declarations declarations = new Declarations(shared);
        try {
            script.run(declarations);
            declarations.dependence.join(declarations.frame);
        } finally {
            declarations.built = true;
        }
        return declarations;
    }

    /** The problem that a definition states. */
    public static Problem problem(Script script) {
        Declarations first = by(script, Map.of());
        Check.that(!first.priors.isEmpty(), "a model", "declare at least one variable", "empty");
        List<String> shape = first.shape();
        Map<String, SolvedValue.Shared> shared = first.shared;
        return first.toProblem(cancellation -> by(script, shared).functions(shape, cancellation));
    }

    /** Declares a variable; {@code array} if it is to be read as one. */
    public Frame.Cell variable(String name, Distribution prior, boolean array) {
        return declare(name, Check.notNull("distribution", prior), array, null, null);
    }

    /** Declares a variable whose distribution depends on earlier ones. */
    public Frame.Cell given(String name, Supplier<? extends Distribution> prior, boolean array) {
        Distribution example = example(Check.notNull("distribution", prior), null);
        return declare(name, Check.notNull("distribution", example), array, prior, null);
    }

    /** Declares an array each of whose elements depends on the one before. */
    public Frame.Cell chain(String name, int length, Supplier<? extends Distribution> first, Step step) {
        Distribution[] elements = new Distribution[Check.between("length", length, 1, MAX_LENGTH)];
        elements[0] = example(first, null);
        for (int k = 1; k < length; k++) {
            int index = k;
            double previous = typical(elements[k - 1])[0];
            elements[k] = example(() -> step.next(index, previous), null);
        }
        return declare(name, Independent.of(elements), true, first, step);
    }

    private Frame.Cell declare(
            String name, Distribution example, boolean array, Supplier<? extends Distribution> given, Step step) {
        claim(name);
        Frame.Cell cell = frame.new Cell(name, coordinates.size(), typical(example), null);
        for (int j = 0; j < cell.values().length; j++) {
            coordinates.add(array ? claim(name + "[" + j + "]") : name);
        }
        priors.add(new Prior(List.of(cell), example, given, step));
        return cell;
    }

    /** Declares a value, which {@code rule} writes; {@code array} if it is to be read as one. */
    public Frame.Cell derived(String name, int length, boolean array, Consumer<double[]> rule) {
        double[] values = new double[Check.between("length", length, 1, MAX_LENGTH)];
        int slot = coordinates.size();
        Frame.Cell cell = frame.new Cell(claim(name), slot, values, new Derivation(rule, slot));
        for (int j = 0; j < length; j++) {
            int index = j;
            String element = array ? claim(name + "[" + j + "]") : name;
            outputs.add(new Output(element, Role.DERIVED, () -> cell.read()[index], 0, 0));
        }
        return cell;
    }

    /** Declares a derived array, whose length is learned by calling {@code function} once. */
    public Frame.Cell derived(String name, Supplier<double[]> function) {
        int length = lengthOf(name, function);
        return derived(name, length, true, values -> {
            double[] made = function.get();
            if (made.length != length) {
                throw new Frame.Misuse("the derived array \"" + name + "\" must have the same length every time, but"
                        + " had " + length + " and then " + made.length);
            }
            System.arraycopy(made, 0, values, 0, length);
        });
    }

    /** Declares a value that a solver works out from some inputs. The summary does not report it. */
    public Frame.Cell solved(String name, Solving solver, Supplier<double[]> inputs) {
        SolvedValue value = new SolvedValue(
                claim(name), solver, inputs, shared.computeIfAbsent(name, key -> new SolvedValue.Shared(solver)));
        solved.add(new Solved(value, likelihoods.size()));
        int slot = coordinates.size();
        Derivation rule = new Derivation(values -> frame.fill(value, values), slot);
        return frame.new Cell(name, slot, new double[solver.outputs()], rule);
    }

    private boolean countsFailures() {
        return solved.stream().anyMatch(each -> each.value().solver().counted());
    }

    /** A vague prior's median can be 1e-300, where correct code overflows; so the second try has 1 for such values. */
    private int lengthOf(String name, Supplier<double[]> function) {
        requireOpen();
        try {
            return example(function, RandomStream.of(0)).length;
        } catch (RuntimeException atMedians) {
            List<double[]> medians =
                    priors.stream().map(prior -> prior.cell().values().clone()).toList();
            priors.forEach(Declarations::moderate);
            try {
                return example(function, RandomStream.of(0)).length;
            } catch (RuntimeException again) {
                throw new IllegalArgumentException(
                        "the derived array \"" + name + "\" must have a value at typical values of the variables, to"
                                + " show its length, but threw " + atMedians + ". Declare it with its length",
                        again);
            } finally {
                for (int k = 0; k < priors.size(); k++) {
                    System.arraycopy(medians.get(k), 0, priors.get(k).cell().values(), 0, medians.get(k).length);
                }
            }
        }
    }

    private static void moderate(Prior prior) {
        double[] values = prior.cell().values();
        for (int j = 0; j < values.length; j++) {
            boolean extreme = values[j] != 0 && (Math.abs(values[j]) > MODERATE || Math.abs(values[j]) < 1 / MODERATE);
            values[j] = extreme && prior.example().support(j).contains(1) ? 1 : values[j];
        }
    }

    /**
     * What a lambda gives at typical values of the variables so far, which is how its shape is learned.
     *
     * @param random null for a prior
     */
    private <T> T example(Supplier<T> lambda, RandomStream random) {
        requireOpen();
        frame.moveTo(null, 0, random == null);
        frame.allow(random);
        frame.setLive(true);
        try {
            return lambda.get();
        } finally {
            frame.setLive(false);
        }
    }

    public Dependence dependence() {
        return dependence;
    }

    /** The stream for the draw in hand. */
    public RandomStream random() {
        return frame.random();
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
        observe(Likelihood.of(Check.notNull("logLikelihood", term)));
    }

    public void observe(Likelihood likelihood) {
        requireOpen();
        likelihoods.add(countsFailures() ? likelihood.zeroOnFailure() : likelihood);
    }

    public void mean(String name, DoubleSupplier function) {
        outputs.add(new Output(claim(name), Role.MEAN, function, 0, 0));
    }

    public void tail(String name, TailMeasure measure, DoubleSupplier function) {
        mean(name, function);
        tails.put(name, measure);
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

    /** Columns hold the variables, the outputs (derived values among them), the controls and the scores, in order. */
    private Problem toProblem(Functions.Maker functions) {
        boolean flat = priors.stream().map(Prior::example).anyMatch(Flat::isIn);
        boolean unnormalised = flat || !likelihoods.isEmpty();
        List<Factor> factors = new ArrayList<>();
        for (Prior prior : priors) {
            factors.addAll(
                    prior.isConditional()
                            ? List.of(Factor.conditional(prior.example()))
                            : Factor.of(prior.example(), unnormalised));
        }
        // Without data, variables and derived values are only steps on the way to any quantities.
        boolean judgesAll = unnormalised || outputs.stream().allMatch(output -> output.role() == Role.DERIVED);
        List<Quantity> quantities = new ArrayList<>();
        for (String name : coordinates) {
            quantities.add(new Quantity(name, Quantity.Kind.MEAN, quantities.size(), judgesAll));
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
            boolean derived = output.role() == Role.DERIVED;
            Quantity.Kind kind = derived || output.role() == Role.MEAN ? Quantity.Kind.MEAN : Quantity.Kind.PROBABILITY;
            TailMeasure tail = tails.get(output.name());
            quantities.add(new Quantity(
                    output.name(),
                    tail == null ? kind : Quantity.Kind.TAIL,
                    quantities.size(),
                    judgesAll || !derived,
                    tail));
        }
        int capacity = Problem.capacityFor(2 * columns);
        List<Solving> solvers =
                solved.stream().map(each -> each.value().solver()).toList();
        return new Problem(
                unnormalised ? Problem.Kind.UNNORMALISED : Problem.Kind.EXPECTATION,
                List.copyOf(factors),
                List.copyOf(coordinates),
                functions,
                new Layout(
                        List.copyOf(quantities),
                        columns,
                        capacity,
                        true,
                        !flat,
                        Gathering.of(solvers, 2 * columns, capacity)),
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
        if (countsFailures()) {
            all.replaceAll(Output::countingFailures);
        }
        return new ModelFunctions(frame, priors, likelihoods, all, solved, cancellation);
    }
}
