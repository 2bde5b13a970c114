package dev.croupier.internal.problem;

import dev.croupier.Solver;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.problem.PointFunctions.Term;
import dev.croupier.internal.run.Layout;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.solver.Gathering;
import dev.croupier.internal.solver.Solving;
import dev.croupier.internal.statistics.TailMeasure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A problem stated by functions of a point, built up a quantity at a time. Immutable. */
public final class ProblemBuilder {
    /** Each output takes a column and sums of its own. */
    private static final int MAX_OUTPUTS = 10_000;

    private final Setting setting;
    private final List<Asked> asked;
    private final List<Known> controls;

    private record Setting(Problem.Kind kind, List<Factor> factors, Serializable density, boolean logScale)
            implements Serializable {}

    private record Asked(String name, Quantity.Kind kind, Term term, TailMeasure tail) {}

    private record Known(Term term, double mean) {}

    private ProblemBuilder(Setting setting, List<Asked> asked, List<Known> controls) {
        this.setting = setting;
        this.asked = asked;
        this.controls = controls;
    }

    private static ProblemBuilder in(Problem.Kind kind, List<Factor> factors, Serializable density, boolean logScale) {
        return new ProblemBuilder(new Setting(kind, factors, density, logScale), List.of(), List.of());
    }

    /** Under a distribution. */
    public static ProblemBuilder under(Distribution distribution) {
        Flat.refuse("distribution", distribution);
        return in(Problem.Kind.EXPECTATION, Factor.of(distribution, false), null, false);
    }

    /** Under a density, or a log density, that is known up to a constant. */
    public static ProblemBuilder under(List<Support> ranges, Serializable density, boolean logScale) {
        withOutputs(1, Check.notNull(logScale ? "logDensity" : "density", density));
        return in(Problem.Kind.UNNORMALISED, flat(ranges), density, logScale);
    }

    /** Integrals over a box. */
    public static ProblemBuilder over(List<Support> ranges) {
        return overFactors(flat(ranges));
    }

    /** Integrals over the region that factors of density 1 make. */
    public static ProblemBuilder overFactors(List<Factor> factors) {
        return in(Problem.Kind.INTEGRAL, factors, null, false);
    }

    /** With no point at all: the functions are simulations. */
    public static ProblemBuilder simulated() {
        return in(Problem.Kind.EXPECTATION, List.of(), null, false);
    }

    /** A box's factors. */
    public static List<Factor> flat(List<Support> ranges) {
        for (Support range : ranges) {
            boolean held = !range.isBounded() || Double.isFinite(range.getUpper() - range.getLower());
            Check.that(held, "a range", "be infinite, or have a width that a double can hold", range);
        }
        return ranges.stream().<Factor>map(FlatFactor::new).toList();
    }

    /** With the mean, or the integral, of a function too. */
    public ProblemBuilder mean(String name, Serializable function) {
        return with(name, kindOfMean(), term(name, Check.notNull("function", function)));
    }

    /** With the means, or the integrals, of all one function's outputs, in place of anything else. */
    public ProblemBuilder means(List<String> names, Serializable function) {
        Check.between("the number of names", Check.notNull("names", names).size(), 1, MAX_OUTPUTS);
        withOutputs(names.size(), Check.notNull("function", function));
        Set<String> used = new HashSet<>();
        List<Asked> all = new ArrayList<>();
        for (String name : names) {
            used.add(Check.unused(name, used));
            all.add(new Asked(name, kindOfMean(), new Term("the output \"" + name + "\"", function, all.size()), null));
        }
        return new ProblemBuilder(setting, List.copyOf(all), List.of());
    }

    private Quantity.Kind kindOfMean() {
        return setting.kind() == Problem.Kind.INTEGRAL ? Quantity.Kind.INTEGRAL : Quantity.Kind.MEAN;
    }

    public ProblemBuilder probability(String name, Serializable event) {
        return with(name, Quantity.Kind.PROBABILITY, term(name, Check.notNull("event", event)));
    }

    /** With a quantile or a shortfall of a function too. */
    public ProblemBuilder tail(String name, TailMeasure measure, Serializable function) {
        return with(new Asked(name, Quantity.Kind.TAIL, term(name, Check.notNull("function", function)), measure));
    }

    public ProblemBuilder coordinate(String name, int index) {
        return with(name, Quantity.Kind.MEAN, new Term(name, null, index));
    }

    public ProblemBuilder mass(String name, boolean logScale) {
        return with(name, logScale ? Quantity.Kind.LOG_MASS : Quantity.Kind.MASS, null);
    }

    public ProblemBuilder control(Serializable function, double mean) {
        Term term =
                new Term("control " + (controls.size() + 1), withOutputs(1, Check.notNull("control", function)), -1);
        return new ProblemBuilder(setting, asked, append(controls, new Known(term, Check.finite("mean", mean))));
    }

    private static Term term(String name, Serializable function) {
        return new Term("the function for \"" + name + "\"", withOutputs(1, function), -1);
    }

    private static Serializable withOutputs(int outputs, Serializable function) {
        if (function instanceof Solver solver) {
            solver.withOutputs(outputs);
        }
        return function;
    }

    private ProblemBuilder with(String name, Quantity.Kind kind, Term term) {
        return with(new Asked(name, kind, term, null));
    }

    private ProblemBuilder with(Asked more) {
        Check.unused(more.name(), asked.stream().map(Asked::name).toList());
        return new ProblemBuilder(setting, append(asked, more), controls);
    }

    private static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    public int dimension() {
        return setting.factors().stream()
                .mapToInt(factor -> factor.dimension(Space.POINT))
                .sum();
    }

    /** The problem; {@code keepsDraws} for one whose result is a summary. */
    public Problem problem(boolean keepsDraws) {
        List<Term> terms = new ArrayList<>();
        List<Quantity> quantities = new ArrayList<>();
        for (Asked each : asked) {
            quantities.add(
                    new Quantity(each.name(), each.kind(), each.term() == null ? -1 : terms.size(), true, each.tail()));
            if (each.term() != null) {
                terms.add(each.term());
            }
        }
        List<Control> known = new ArrayList<>();
        for (Known control : controls) {
            known.add(new Control(terms.size(), control.mean()));
            terms.add(control.term());
        }
        int dimension = dimension();
        int capacity = Problem.capacityFor(dimension + terms.size());
        Setting where = setting;
        boolean integral = where.kind() == Problem.Kind.INTEGRAL;
        List<Solving> solvers = Stream.concat(
                        Stream.of(where.density()), terms.stream().map(Term::function))
                .filter(Solver.class::isInstance)
                .map(solver -> ((Solver) solver).solving())
                .toList();
        Gathering gathering = Gathering.of(solvers, dimension + terms.size(), capacity);
        return new Problem(
                where.kind(),
                where.factors(),
                List.of(),
                cancellation ->
                        new PointFunctions(where.density(), where.logScale(), terms, dimension, capacity, cancellation),
                new Layout(
                        List.copyOf(quantities), terms.size(), capacity, keepsDraws && !integral, !integral, gathering),
                List.copyOf(known),
                List.of());
    }
}
