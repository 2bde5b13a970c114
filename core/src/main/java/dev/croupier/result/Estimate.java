package dev.croupier.result;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.function.PointFunction;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.propagation.Expansion;
import dev.croupier.internal.propagation.Operand;
import dev.croupier.internal.propagation.Primary;
import dev.croupier.internal.propagation.Propagation;
import dev.croupier.internal.report.Export;
import dev.croupier.internal.text.Digits;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * One quantity's value with its error, as known at one report of a run. Immutable.
 *
 * <p>Arithmetic on estimates carries their errors and warnings along. Estimates from one run keep their covariance,
 * however they are composed. Runs with different seeds are taken as independent. Runs with the same seed are not: where
 * their covariance cannot be measured, the error is the largest that any correlation could give.
 */
public final class Estimate {
    private static final double USUAL_LEVEL = 0.95;

    /** A combination whose formula is longer than this is not named by it. */
    private static final int MAX_NAME = 100;

    private static final int MAX_ARGUMENTS = 100;

    private final String name;
    private final RawEstimate raw;
    private final RunFacts facts;
    private final Expansion expansion;

    /** Whether it was made by arithmetic, so that no stop rule has judged it. */
    private final boolean combined;

    /** Null unless it is the probability of a scored event. */
    private final Lazy<List<DesignPoint>> designPoints;

    /** For Croupier's own use. */
    @Internal
    public Estimate(String name, RawEstimate raw, RunFacts facts) {
        this(name, new Primary(raw, facts, null, () -> null));
    }

    /** For Croupier's own use. */
    @Internal
    public Estimate(String name, Primary primary) {
        this(name, Operand.of(primary), primary.facts(), false);
    }

    private Estimate(String name, Operand operand, RunFacts facts, boolean combined) {
        this(name, operand, facts, combined, null);
    }

    private Estimate(
            String name, Operand operand, RunFacts facts, boolean combined, Lazy<List<DesignPoint>> designPoints) {
        this.designPoints = designPoints;
        this.name = name;
        this.raw = operand.raw();
        this.expansion = operand.expansion();
        this.facts = facts;
        this.combined = combined;
    }

    /** The quantity's name. */
    public String getName() {
        return name;
    }

    /** The estimate itself; NaN when no number can be claimed, and a warning then says why. */
    public double getValue() {
        return raw.value();
    }

    /** The estimated standard deviation of the value. Prefer {@link #interval}, which also allows for skew. */
    public double getStandardError() {
        return raw.standardError();
    }

    /** An interval that, if the estimate is reliable, holds the truth with probability {@code level}. */
    public Interval interval(double level) {
        return missing(1 - Check.openProbability("level", level));
    }

    /**
     * An interval for those who watch a run and stop when they like: with probability {@code level}, the intervals of
     * all its reliable reports hold the truth together. Report k is allowed the share 10/((k + 9)(k + 10)) of
     * the misses, and these add up to 1, so it assumes no more than {@link #interval} does at a higher level.
     */
    public Interval anytimeInterval(double level) {
        double k = (double) facts.report();
        return missing((1 - Check.openProbability("level", level)) * 10 / ((k + 9) * (k + 10)));
    }

    private Interval missing(double probability) {
        double[] limits = raw.bar().limits(probability);
        return new Interval(limits[0], limits[1]);
    }

    /** The seed that repeats the run. For a combination of several runs, it is that of the first. */
    public long getSeed() {
        return facts.seed();
    }

    /** How many points were evaluated, warm-up included. */
    public long getEvaluations() {
        return facts.evaluations();
    }

    /** How many of the evaluations went on the warm-up, and so are not in the estimate. */
    public long getWarmUpEvaluations() {
        return facts.warmUpEvaluations();
    }

    /**
     * Roughly how many more evaluations would bring the 95% interval's half-width down to {@code absoluteError}, at the
     * 1/√n rate; Sobol points usually need fewer. {@link Long#MAX_VALUE} if there is no telling.
     */
    public long evaluationsNeeded(double absoluteError) {
        double ratio = interval(USUAL_LEVEL).getHalfWidth() / Check.positive("absoluteError", absoluteError);
        double more = (double) (getEvaluations() - getWarmUpEvaluations()) * (ratio * ratio - 1);
        return Double.isNaN(more) ? Long.MAX_VALUE : (long) Math.ceil(Math.max(0, more));
    }

    /** (Σw)²/Σw²: how many equally weighted draws these are worth. A weighted integral's terms count as its weights. */
    public double getEffectiveSampleSize() {
        return raw.diagnostics().effectiveSampleSize();
    }

    /**
     * The shape of the weights' tail, or of the values' where the weights are equal or the problem is an integral.
     * Variance is infinite from 0.5, and from 0.7 no practical run is long enough. Minus infinity means no tail.
     */
    public double getParetoK() {
        return raw.paretoK();
    }

    /** More figures on the weights and values. */
    public Diagnostics getDiagnostics() {
        return raw.diagnostics();
    }

    /** Whether there are no warnings. */
    public boolean isReliable() {
        return raw.warnings().isEmpty();
    }

    /** The reasons for doubt, each with its remedy. */
    public List<Warning> getWarnings() {
        return raw.warnings();
    }

    /** Why the run stopped here, or {@link StopReason#RUNNING}. */
    public StopReason getStopReason() {
        return facts.stopReason();
    }

    /** The method in words, with whatever the warm-up chose. */
    public String getMethod() {
        return facts.method();
    }

    /** What each stage of the run spent and found, in a few lines for people to read. The words may change. */
    public String explain() {
        return facts.explain();
    }

    /** How many evaluations failed, and were counted as zero weight. A warning says if that could matter. */
    public long getExcusedFaults() {
        return facts.faults().count();
    }

    /** The first of {@link #getExcusedFaults}, with its point; null if there was none. */
    public @Nullable EvaluationException getFirstExcusedFault() {
        return facts.faults().first();
    }

    /** What the policies of the problem's solvers did: retries, and points counted as failures. */
    public SolverFailures getSolverFailures() {
        return new SolverFailures(facts.faults().solvers());
    }

    /** The proposal that the warm-up learned, to look at or to use again; null if it learned none. */
    @NullUnmarked
    public MultivariateDistribution getLearnedProposal() {
        return facts.proposal();
    }

    /**
     * The likeliest ways for a model's {@code tailProbability} to happen, nearest first; empty if none can be found, as
     * for a score that moves in steps. A run on a small budget has as a rule found them already. Otherwise the first
     * call searches for them, and so evaluates the model again, on this thread.
     *
     * @throws IllegalStateException unless this is a tail probability, of a model with no likelihood
     */
    public List<DesignPoint> designPoints() {
        if (designPoints == null) {
            throw new IllegalStateException(
                    "only a model's tailProbability has design points, and \"" + name + "\" is not one");
        }
        return designPoints.get();
    }

    /** The sum of the two. */
    public Estimate plus(Estimate other) {
        return with(" + ", other, Propagation.linear(operands(other), new double[] {1, 1}, 0));
    }

    /** The difference. Between two scenarios of one run, whatever noise they share cancels. */
    public Estimate minus(Estimate other) {
        return with(" - ", other, Propagation.linear(operands(other), new double[] {1, -1}, 0));
    }

    /** The product. */
    public Estimate times(Estimate other) {
        return with(" * ", other, Propagation.product(operand(), operands(other).get(1)));
    }

    /** The ratio, with Fieller's (1954) interval. If the denominator may be 0, that is unbounded. */
    public Estimate div(Estimate other) {
        return with(" / ", other, Propagation.ratio(operand(), operands(other).get(1)));
    }

    /** This plus a number that has no error. */
    public Estimate plus(double constant) {
        return affine(" + ", constant, 1, constant);
    }

    /** This less a number that has no error. */
    public Estimate minus(double constant) {
        return affine(" - ", constant, 1, -constant);
    }

    /** This times a number that has no error. */
    public Estimate times(double constant) {
        return affine(" * ", constant, constant, 0);
    }

    /** This over a number that has no error, and is not 0. */
    public Estimate div(double constant) {
        Check.that(constant != 0, "constant", "not be 0", constant);
        return affine(" / ", constant, 1 / constant, 0);
    }

    /** One over this. If this may be 0, the interval is unbounded. */
    public Estimate reciprocal() {
        return combined("1 / " + term(), Propagation.reciprocal(operand()));
    }

    /** A smooth function of this estimate. The interval is the function's range over this one's. */
    public Estimate map(RealFunction function) {
        Check.notNull("function", function);
        return combine(List.of(this), x -> function.apply(x[0]));
    }

    /**
     * A smooth function of 1 to 100 estimates, which it gets in order. It is called at many points within their errors,
     * now and whenever an interval is asked for, and should return NaN where it is not defined.
     */
    public static Estimate combine(List<Estimate> estimates, PointFunction function) {
        Check.between(
                "the number of estimates", Check.notNull("estimates", estimates).size(), 1, MAX_ARGUMENTS);
        List<Operand> operands = estimates.stream()
                .map(each -> Check.notNull("each estimate", each).operand())
                .toList();
        String formula = estimates.stream().map(Estimate::getName).collect(Collectors.joining(", ", "f(", ")"));
        return estimates.get(0).combined(formula, Propagation.smooth(Check.notNull("function", function), operands));
    }

    /** The same estimate under another name. */
    public Estimate named(String newName) {
        return new Estimate(Check.notNull("name", newName), operand(), facts, combined, designPoints);
    }

    private List<Operand> operands(Estimate other) {
        return List.of(operand(), Check.notNull("other", other).operand());
    }

    private Estimate with(String sign, Estimate other, Operand result) {
        return combined(term() + sign + other.term(), result);
    }

    private Estimate affine(String sign, double constant, double slope, double shift) {
        String formula = term() + sign + Digits.format(Check.finite("constant", constant), 0);
        return combined(formula, Propagation.linear(List.of(operand()), new double[] {slope}, shift));
    }

    private String term() {
        return combined ? "(" + name + ")" : name;
    }

    private Estimate combined(String formula, Operand result) {
        return new Estimate(formula.length() > MAX_NAME ? "combination" : formula, result, result.facts(facts), true);
    }

    /** This estimate as JSON, in the versioned format that the manual lays out. */
    public String toJson() {
        return Export.json(this);
    }

    @Internal
    public Operand operand() {
        return new Operand(raw, expansion);
    }

    /** What the run reports under this name in its place. */
    @Internal
    public Estimate replacedBy(Operand other) {
        return new Estimate(name, other, facts, false);
    }

    /** This estimate as the last of its run, with any further warnings. */
    @Internal
    public Estimate stopped(StopReason reason, List<Warning> more) {
        Operand warned = new Operand(raw.withWarnings(more), expansion);
        return new Estimate(name, warned, facts.stopped(reason), combined, designPoints);
    }

    /** This estimate with those design points, unless it has some already. */
    @Internal
    public Estimate withDesignPoints(Lazy<List<DesignPoint>> points) {
        return designPoints == null ? new Estimate(name, operand(), facts, combined, points) : this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that && key().equals(that.key());
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(key());
    }

    private List<Object> key() {
        return List.of(
                name,
                getValue(),
                getStandardError(),
                getEvaluations(),
                getEffectiveSampleSize(),
                getParetoK(),
                getWarnings(),
                getStopReason());
    }

    /** The value and its error, to the digits that the error supports. */
    @Internal
    public String brief() {
        return Digits.withError(getValue(), getStandardError());
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(brief());
        if (!Double.isNaN(getValue())) {
            text.append(", 95% interval ").append(interval(USUAL_LEVEL).format(getStandardError()));
        }
        text.append(", ")
                .append(
                        combined
                                ? facts.stopped(StopReason.RUNNING).describe()
                                        + operand().assumption()
                                : facts.describe(name));
        getWarnings().forEach(warning -> text.append("\n  UNRELIABLE, ").append(warning));
        return text.toString();
    }
}
