package dev.croupier.internal.problem;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.likelihood.TermWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's log density, term by term, at a row of some points in the user's coordinates. It belongs to one worker.
 * Whatever the user's code throws passes through, and what it returns is not checked.
 */
public final class ModelTerms {
    private final ModelFunctions functions;
    private final Frame frame;
    private final List<Prior> priors;
    private final List<Likelihood> likelihoods;

    ModelTerms(ModelFunctions functions, Frame frame, List<Prior> priors, List<Likelihood> likelihoods) {
        this.functions = functions;
        this.frame = frame;
        this.priors = priors;
        this.likelihoods = likelihoods;
    }

    /** The worker's terms of a problem, if that is a model. */
    public static Optional<ModelTerms> of(Problem problem, Workspace workspace) {
        Functions.Maker maker = problem.functions();
        return workspace.keep(maker, () -> maker.open(workspace.cancellation())) instanceof ModelFunctions model
                ? Optional.of(model.terms())
                : Optional.empty();
    }

    /** One for each observed datum and each {@code logLikelihood}, in the order declared. */
    public int likelihoodCount() {
        return likelihoods.stream().mapToInt(Likelihood::size).sum();
    }

    /** The declarations that the likelihood's terms come from. */
    public List<Likelihood> likelihoods() {
        return likelihoods;
    }

    /** Writes every term of the log likelihood. Declarations after one that rules the point out also read −∞. */
    public void logLikelihoods(double[][] x, int row, double[] out) {
        logLikelihoods(x, row, 0, Integer.MAX_VALUE, out);
    }

    /**
     * The same, but passing over the data outside terms {@code from} up to {@code to}. Each term keeps its place in
     * {@code out}. The results differ only if one datum's lambda leaves its working for another's.
     */
    public void logLikelihoods(double[][] x, int row, int from, int to, double[] out) {
        functions.load(x, row);
        frame.setLive(true);
        try {
            int start = 0;
            boolean possible = true;
            for (int k = 0; k < likelihoods.size() && start < to; k++) {
                Likelihood each = likelihoods.get(k);
                int first = each.isObserved() ? Math.max(0, from - start) : 0;
                if (possible && first == 0 && to - start >= each.size() && each.sum() instanceof TermWriter all) {
                    possible = all.write(out, start) != Double.NEGATIVE_INFINITY;
                    start += each.size();
                    continue;
                }
                boolean called = possible;
                for (int i = first, end = Math.min(each.size(), to - start); i < end; i++) {
                    out[start + i] = called ? each.term().applyAsDouble(i) : Double.NEGATIVE_INFINITY;
                    possible &= out[start + i] != Double.NEGATIVE_INFINITY;
                }
                start += each.size();
            }
        } finally {
            frame.setLive(false);
        }
    }

    /** The range of every observed number, at a point that the likelihood does not rule out. */
    public List<Support> supports(double[][] x, int row) {
        List<Support> supports = new ArrayList<>();
        functions.load(x, row);
        frame.setLive(true);
        try {
            for (Likelihood each : likelihoods) {
                if (!each.isObserved()) {
                    // For the working that it may leave.
                    double unused = each.sum().getAsDouble();
                    continue;
                }
                for (int i = 0; i < each.size(); i++) {
                    Distribution law = each.law().apply(i);
                    IntStream.range(0, law.getDimension()).forEach(j -> supports.add(law.support(j)));
                }
            }
            return supports;
        } finally {
            frame.setLive(false);
        }
    }

    /**
     * The first coordinate of each of the prior's terms, and then the dimension. There is a term for each independent
     * part of each variable, and for each element of a chain.
     */
    public int[] priorStarts() {
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (Prior prior : priors) {
            prior.example().factors().forEach(part -> starts.add(starts.get(starts.size() - 1) + part.getDimension()));
        }
        return starts.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Writes every term of the log prior, which must have densities. Terms after one of −∞ also read −∞. */
    public void logPriors(double[][] x, int row, double[] out) {
        int term = 0;
        for (Prior prior : priors) {
            int slot = prior.cell().slot();
            Distribution law = prior.isConditional() ? functions.given(slot, x, row) : prior.example();
            for (Distribution part : law.factors()) {
                out[term] = logDensity(part, x, slot, row);
                if (out[term++] == Double.NEGATIVE_INFINITY) {
                    Arrays.fill(out, term, priorStarts().length - 1, Double.NEGATIVE_INFINITY);
                    return;
                }
                slot += part.getDimension();
            }
        }
    }

    private static double logDensity(Distribution part, double[][] x, int slot, int row) {
        double first = x[slot][row];
        if (part instanceof ContinuousDistribution line) {
            return line.logDensity(first);
        }
        if (part instanceof DiscreteDistribution counts) {
            return first == Math.rint(first) ? counts.logDensity((long) first) : Double.NEGATIVE_INFINITY;
        }
        double[] point = new double[part.getDimension()];
        Arrays.setAll(point, j -> x[slot + j][row]);
        return ((MultivariateDistribution) part).logDensity(point);
    }
}
