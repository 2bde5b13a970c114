package dev.croupier.result;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.diagnostics.Marginal;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.ReliabilityChecks;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.propagation.Primary;
import dev.croupier.internal.reliability.DesignPointReport;
import dev.croupier.internal.report.Csv;
import dev.croupier.internal.report.Export;
import dev.croupier.internal.report.SummaryTable;
import dev.croupier.internal.validation.PsisLeaveOneOut;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * Several quantities estimated from one set of draws, at one report. Immutable; prints as a table.
 *
 * <p>Means use every draw. Standard deviations and quantiles use those of {@link #getDraws}, and their errors say so.
 */
public final class Summary {
    private static final double[] USUAL_QUANTILES = {0.05, 0.5, 0.95};
    private static final int MAX_QUANTILES = 100;

    private final Map<String, Estimate> estimates = new LinkedHashMap<>();
    private final Estimate logEvidence;
    private final Supplier<WeightedDraws> draws;
    private final RunFacts facts;
    /** Null unless the summary is of a model. */
    private final @Nullable Problem model;

    /** Of the quantiles that are printed and exported. */
    private final double[] probabilities;

    /** A table asks for the draws at every row. Held weakly, so that a list of reports does not keep a copy each. */
    private volatile WeakReference<WeightedDraws> joined = new WeakReference<>(null);

    /** For Croupier's own use. */
    @Internal
    public Summary(List<Estimate> estimates, Estimate logEvidence, Supplier<WeightedDraws> draws, RunFacts facts) {
        this(estimates, logEvidence, draws, facts, null, USUAL_QUANTILES);
    }

    private Summary(
            List<Estimate> estimates,
            Estimate logEvidence,
            Supplier<WeightedDraws> draws,
            RunFacts facts,
            @Nullable Problem model,
            double[] probabilities) {
        this.probabilities = probabilities;
        this.model = model;
        estimates.forEach(estimate -> this.estimates.put(estimate.getName(), estimate));
        this.logEvidence = logEvidence;
        this.draws = draws;
        this.facts = facts;
    }

    /** The mean of the variable or quantity of that name; an array's elements are {@code "z[0]"} and so on. */
    @NullUnmarked
    public Estimate get(String name) {
        return estimates.get(Check.oneOf("name", name, estimates.keySet()));
    }

    /** The seed that repeats the run. */
    public long getSeed() {
        return facts.seed();
    }

    /** Every mean, in the order declared. */
    public List<Estimate> getEstimates() {
        return List.copyOf(estimates.values());
    }

    /** The standard deviation of a variable or quantity under the target, with its Monte Carlo error. */
    @NullUnmarked
    public Estimate standardDeviation(String name) {
        return standardDeviation(name, marginal(name));
    }

    private Estimate standardDeviation(String name, Marginal marginal) {
        RawEstimate sd = marginal.standardDeviation();
        double mean = get(name).getValue();
        return fromKept("sd of ", name, sd, x -> (x - mean) / sd.value() * ((x - mean) / sd.value()));
    }

    /** The {@code p} quantile of a variable or quantity under the target, with its Monte Carlo error. */
    @NullUnmarked
    public Estimate quantile(String name, double p) {
        return quantile(name, marginal(name), Check.openProbability("p", p));
    }

    @Internal
    public Estimate quantile(String name, Marginal marginal, double p) {
        RawEstimate quantile = marginal.quantile(p);
        return fromKept(p + " quantile of ", name, quantile, x -> x > quantile.value() ? 1 : 0);
    }

    private Estimate fromKept(String what, String name, RawEstimate raw, DoubleUnaryOperator influence) {
        return new Estimate(
                what + name, get(name).operand().primary().fromKept(inherit(name, raw), facts, draws, name, influence));
    }

    /** The standard deviation and then those quantiles; nothing for an event, or a declared quantile or shortfall. */
    @Internal
    public List<Estimate> spread(String name, double[] wanted) {
        Marginal marginal = marginal(name);
        return marginal.isEvent() || facts.roles().tails().contains(name)
                ? List.of()
                : Stream.concat(
                                Stream.of(standardDeviation(name, marginal)),
                                Arrays.stream(wanted).mapToObj(p -> quantile(name, marginal, p)))
                        .toList();
    }

    /** The same summary, printing and exporting the quantiles at these probabilities, up to 100 of them. */
    public Summary withQuantiles(double... p) {
        Check.between("the number of quantiles", Check.notNull("p", p).length, 0, MAX_QUANTILES);
        double[] wanted =
                Arrays.stream(p).map(each -> Check.openProbability("p", each)).toArray();
        return new Summary(getEstimates(), logEvidence, draws, facts, model, wanted);
    }

    @Internal
    public Marginal marginal(String name) {
        return new Marginal(getDraws(), get(name).getName(), facts.defended());
    }

    /** Faults of the run as a whole hold for whatever is worked out from its draws. */
    private RawEstimate inherit(String name, RawEstimate raw) {
        long drawn = facts.evaluations() - facts.warmUpEvaluations();
        return Marginal.withWorkingRemedies(raw, getDraws(), drawn)
                .withWarnings(get(name).getWarnings().stream()
                        .filter(ReliabilityChecks::concernsTheWholeRun)
                        .toList());
    }

    /**
     * The log of the target's normalising constant: for a model, of the marginal likelihood. NaN under a flat prior.
     */
    public Estimate getLogEvidence() {
        return logEvidence;
    }

    /** {@code n} equally weighted draws, chosen from those of {@link #getDraws}; see {@link WeightedDraws#sample}. */
    public Draws sample(int n, long seed) {
        return getDraws().sample(n, seed);
    }

    /** {@link #sample(int, long)} with the seed 0. */
    public Draws sample(int n) {
        return sample(n, 0);
    }

    /**
     * The run's first draws, with their weights: up to 131,072, or as many as fit in 16 MB. The weights may differ even
     * without data, so for plain averages and histograms take a {@link #sample}.
     */
    public WeightedDraws getDraws() {
        WeightedDraws known = joined.get();
        if (known == null) {
            known = draws.get();
            joined = new WeakReference<>(known);
        }
        return known;
    }

    /**
     * Cross-validates a model's observed data. It calls the likelihood again at the draws of {@link #getDraws}, on this
     * thread.
     *
     * @throws IllegalStateException unless this is the summary of a model that observes data
     */
    public LeaveOneOut leaveOneOut() {
        return PsisLeaveOneOut.of(this, model);
    }

    /** The {@link Estimate#designPoints} of the {@code tailProbability} of that name. */
    public List<DesignPoint> designPoints(String name) {
        return get(name).designPoints();
    }

    /**
     * The histogram of a variable or quantity, from {@link #getDraws}, in at most that many equal bins, up to 1,000.
     * Their edges are round, and take in the 0.1% and 99.9% quantiles.
     */
    public Histogram histogram(String name, int bins) {
        return histogram(name, marginal(name).edges(bins));
    }

    /** The histogram with these edges, which must ascend. */
    public Histogram histogram(String name, double[] edges) {
        Marginal marginal = marginal(name);
        Primary mean = get(name).operand().primary();
        return new Histogram(name, edges, (bin, lower, upper) -> {
            DoubleUnaryOperator inside = x -> x >= lower && x < upper ? 1 : 0;
            return new Estimate(
                    bin, mean.fromKept(inherit(name, marginal.probability(inside)), facts, draws, name, inside));
        });
    }

    /** How many points were evaluated, warm-up included. */
    public long getEvaluations() {
        return facts.evaluations();
    }

    /** (Σw)²/Σw²: how many equally weighted draws these are worth. */
    public double getEffectiveSampleSize() {
        return estimates.values().iterator().next().getEffectiveSampleSize();
    }

    /** Whether every mean is reliable. */
    public boolean isReliable() {
        return estimates.values().stream().allMatch(Estimate::isReliable);
    }

    /** The means' warnings, each once. */
    public List<Warning> getWarnings() {
        return estimates.values().stream()
                .map(Estimate::getWarnings)
                .flatMap(List::stream)
                .distinct()
                .toList();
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
     * A row for each of {@link #getEstimates}, as columns for a data frame: {@code name}, {@code value}, {@code
     * standardError}, {@code lower95}, {@code upper95} and {@code reliable}.
     */
    public Map<String, List<Object>> toMap() {
        return Export.columns(getEstimates());
    }

    /** Writes {@link #toMap} as {@link Draws#writeCsv(Path)} does. */
    public void writeCsv(Path file) {
        Csv.write(toMap(), file);
    }

    /** {@link #writeCsv(Path)}, to the file of that name. */
    public void writeCsv(String file) {
        writeCsv(Path.of(Check.notNull("file", file)));
    }

    /** Every figure of the table, with its error, as JSON in the versioned format that the manual lays out. */
    public String toJson() {
        return Export.json(this, probabilities, hasData());
    }

    /** The table with every row. {@link #toString} abridges arrays of more than 12 elements. */
    public String toFullString() {
        return SummaryTable.of(this, facts, hasData(), probabilities, false);
    }

    /** The printed table as an HTML {@code table}, for a notebook or a page. Names stay text. */
    public String toHtml() {
        return SummaryTable.html(this, facts, hasData(), probabilities);
    }

    private boolean hasData() {
        return model == null || model.isSelfNormalised();
    }

    RunFacts facts() {
        return facts;
    }

    /** This summary as the last of its run, with any further warnings on each mean. */
    @Internal
    public Summary stopped(StopReason reason, Function<Estimate, List<Warning>> more) {
        Stream<Estimate> last = estimates.values().stream().map(each -> each.stopped(reason, more.apply(each)));
        return new Summary(
                last.toList(),
                logEvidence.stopped(reason, List.of()),
                draws,
                facts.stopped(reason),
                model,
                probabilities);
    }

    /** This summary, knowing the model that it is of. */
    @Internal
    public Summary of(Problem problem) {
        Map<String, Estimate> all = new LinkedHashMap<>(estimates);
        for (Threshold event : problem.thresholds()) {
            all.put(event.name(), get(event.name()).withDesignPoints(DesignPointReport.bySearch(problem, event)));
        }
        return new Summary(List.copyOf(all.values()), logEvidence, draws, facts, problem, probabilities);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Summary that
                && estimates.equals(that.estimates)
                && logEvidence.equals(that.logEvidence);
    }

    @Override
    public int hashCode() {
        return Objects.hash(estimates, logEvidence);
    }

    @Override
    public String toString() {
        return SummaryTable.of(this, facts, hasData(), probabilities, true);
    }
}
