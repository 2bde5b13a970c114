package dev.croupier.internal.validation;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.ModelTerms;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.statistics.ParetoFit;
import dev.croupier.internal.statistics.ParetoSmoothing;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.LeaveOneOut;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import dev.croupier.result.WeightedDraws;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Leave-one-out cross-validation by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry, 2017), from draws
 * that have weights w already. Without datum i, a draw's weight is r = w / p(yᵢ | θ); with r smoothed, elpdᵢ = log(Σ r
 * p(yᵢ | θ) / Σ r).
 */
public final class PsisLeaveOneOut {
    /** The log likelihoods held at once: 16 MB. */
    private static final int MAX_HELD = 1 << 21;
    /** Pairs of datum and draw that take a few seconds. With more data than that allows, fewer draws are used... */
    private static final double USUAL_WORK = 1 << 26;
    /** ...but still this many effective ones, which is what the method is commonly given. */
    private static final double MIN_EFFECTIVE_USED = 4096;
    /** A log weight this far below the largest has too few digits left to take a term from. */
    private static final double HOPELESS = 1e12;
    /** With fewer effective draws a tail's shape cannot be judged. */
    private static final double MIN_EFFECTIVE = 100;
    /** These are about one quantity, and not about the draws. */
    private static final Set<Warning.Kind> NOT_INHERITED = EnumSet.of(
            Warning.Kind.NO_HITS, Warning.Kind.HEAVY_VALUES, Warning.Kind.TOLERANCE_NOT_MET, Warning.Kind.OUT_OF_RANGE);

    private final int used;
    private final int[] rows;
    private final double[] logWeights;
    private final double logTotal;
    private final double[] elpd;
    private final double[] shapes;
    private final boolean[] heavy;
    private final boolean[] sparse;
    /** Each draw's part in the error of the sum of elpdᵢ, to first order. */
    private final double[] influence;

    private final double[] ratios;
    private final double[] shares;
    private double fitted;
    private double smoothingShift;

    private PsisLeaveOneOut(WeightedDraws draws, int data) {
        double[] all = draws.getWeights().getLogs();
        double effective = draws.getWeights().getEffectiveSampleSize();
        if (effective == 0) {
            throw new IllegalStateException("leaveOneOut() needs draws of positive weight, but the run kept none");
        }
        double wanted = Math.max(USUAL_WORK / data, MIN_EFFECTIVE_USED * all.length / effective);
        // A power of two, as Sobol points like.
        used = wanted >= all.length ? all.length : Math.min(all.length, Integer.highestOneBit(2 * (int) wanted - 1));
        double largest = Reductions.max(all, used);
        rows = IntStream.range(0, used).filter(s -> largest - all[s] < HOPELESS).toArray();
        logWeights = IntStream.of(rows).mapToDouble(s -> all[s] - largest).toArray();
        elpd = new double[data];
        shapes = new double[data];
        heavy = new boolean[data];
        sparse = new boolean[data];
        influence = new double[rows.length];
        ratios = new double[rows.length];
        shares = new double[rows.length];
        logTotal = normalise(logWeights);
    }

    /** From a summary of that model, which is null if the summary is of something else. */
    public static LeaveOneOut of(Summary summary, Problem model) {
        ModelTerms terms = model == null
                ? null
                : ModelTerms.of(model, new Workspace(new CancellationToken())).orElseThrow();
        int data = terms == null ? 0 : PointwiseLikelihood.places(terms).length;
        if (data == 0) {
            throw new IllegalStateException("leaveOneOut() needs the summary of a model with data given to observe,"
                    + " but this has none. A logLikelihood does not say what its data are");
        }
        WeightedDraws draws = summary.getDraws();
        PsisLeaveOneOut psis = new PsisLeaveOneOut(draws, data);
        double[][] x = model.names().stream().map(draws::get).toArray(double[][]::new);
        PointwiseLikelihood likelihood = new PointwiseLikelihood(terms, x, psis.rows);
        double[][] block = new double[Math.min(data, MAX_HELD / psis.rows.length)][psis.rows.length];
        for (int first = 0; first < data; first += block.length) {
            int n = Math.min(block.length, data - first);
            likelihood.fill(first, n, block);
            for (int i = 0; i < n; i++) {
                psis.leaveOut(first + i, block[i]);
            }
        }
        boolean discrete = model.factors().stream()
                .anyMatch(factor ->
                        IntStream.range(0, factor.dimension(Space.POINT)).anyMatch(factor::isDiscrete));
        List<Warning> warnings = psis.warnings(likelihood.hasMovingSupport(discrete));
        model.names().stream()
                .flatMap(name -> summary.get(name).getWarnings().stream())
                .filter(warning -> !NOT_INHERITED.contains(warning.getKind()))
                .distinct()
                .forEach(warnings::add);
        return new LeaveOneOut(
                psis.elpd,
                psis.shapes,
                psis.fitted,
                psis.monteCarloError(draws.replicates()),
                psis.used,
                likelihood.data(),
                warnings);
    }

    private void leaveOut(int datum, double[] logLikelihoods) {
        int n = rows.length;
        for (int s = 0; s < n; s++) {
            ratios[s] = logWeights[s] + logLikelihoods[s];
        }
        fitted += normalise(ratios) - logTotal;
        for (int s = 0; s < n; s++) {
            ratios[s] = logWeights[s] - logLikelihoods[s];
        }
        double unsmoothed = logTotal - normalise(ratios);
        ParetoFit tail = ParetoSmoothing.smooth(ratios);
        double logBelow = normalise(ratios);
        double effective = 1 / Reductions.dot(shares, shares, n);
        for (int s = 0; s < n; s++) {
            influence[s] -= shares[s];
            ratios[s] += logLikelihoods[s];
        }
        elpd[datum] = normalise(ratios) - logBelow;
        for (int s = 0; s < n; s++) {
            influence[s] += shares[s];
        }
        smoothingShift += elpd[datum] - unsmoothed;
        shapes[datum] = tail.k();
        heavy[datum] = tail.k() > ParetoFit.limit(Math.max(n, MIN_EFFECTIVE));
        sparse[datum] = !heavy[datum] && effective < MIN_EFFECTIVE;
    }

    /** Sets the shares to exp(logs) over its sum, and returns the log of that sum. */
    private double normalise(double[] logs) {
        int n = logs.length;
        double largest = Reductions.max(logs, n);
        Columns.exp(logs, largest, shares, n);
        double total = Reductions.sum(shares, n);
        double scale = 1 / total;
        for (int s = 0; s < n; s++) {
            shares[s] *= scale;
        }
        return largest + Scalars.log(total);
    }

    /**
     * By the delta method, over independent draws or replicates. All the data share the draws, so their errors are
     * added before squaring. As our own allowance for bias, what smoothing changed is counted in too.
     */
    private double monteCarloError(Replicates replicates) {
        boolean independent = replicates.count() == 0;
        int units = independent ? used : Math.min(replicates.count(), (used - 1) / replicates.group() + 1);
        double[] sums = new double[units];
        for (int s = 0; s < rows.length; s++) {
            sums[independent ? rows[s] : rows[s] / replicates.group() % units] += influence[s];
        }
        double variance = Reductions.dot(sums, sums, units) * units / (units - 1);
        return units < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(variance + smoothingShift * smoothingShift);
    }

    private List<Warning> warnings(boolean movingSupport) {
        List<Warning> warnings = new ArrayList<>();
        String limit = Digits.twoPlaces(ParetoFit.limit(Math.max(rows.length, MIN_EFFECTIVE)));
        if (count(heavy) > 0) {
            warnings.add(new Warning(
                    Warning.Kind.HEAVY_WEIGHTS,
                    "Pareto k is above " + limit + " for " + listed(heavy) + ", so elpd is probably too high",
                    "Refit without each of those, or integrate out any variable that only one datum informs"));
        }
        if (count(sparse) > 0) {
            warnings.add(new Warning(
                    Warning.Kind.TOO_FEW_DRAWS,
                    "fewer than " + Digits.count(MIN_EFFECTIVE) + " effective draws predict " + listed(sparse),
                    "Run for longer if the run was short, and otherwise refit without each of those"));
        }
        if (movingSupport) {
            warnings.add(new Warning(
                    Warning.Kind.NARROW_PROPOSAL,
                    "the range of the data depends on the variables, so no draw lies where a datum left out would"
                            + " have ruled it out, and elpd is probably too high",
                    "Refit without each datum that lies near an end of the range"));
        }
        return warnings;
    }

    private static int[] where(boolean[] flags) {
        return IntStream.range(0, flags.length).filter(i -> flags[i]).toArray();
    }

    private static int count(boolean[] flags) {
        return where(flags).length;
    }

    private static String listed(boolean[] flags) {
        int[] data = where(flags);
        return (data.length == 1 ? "datum " : "data ") + ArrayText.list(data.length, k -> data[k]);
    }
}
