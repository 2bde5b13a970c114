package dev.croupier.internal.validation;

import dev.croupier.distribution.Support;
import dev.croupier.internal.problem.Likelihood;
import dev.croupier.internal.problem.ModelTerms;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Each observed datum's log likelihood at each of some draws, worked out for a block of data at a time. */
final class PointwiseLikelihood {
    /** How many draws, evenly spaced, are compared to see what the user's lambdas depend on. */
    private static final int PROBES = 16;

    private final ModelTerms terms;
    private final double[][] x;
    private final int[] rows;
    /** Each datum's place among the terms. */
    private final int[] places;

    private final double[] out;

    /** For those rows of the points {@code x}, at all of which the likelihood is positive. */
    PointwiseLikelihood(ModelTerms terms, double[][] x, int[] rows) {
        this.terms = terms;
        this.x = x;
        this.rows = rows;
        this.places = places(terms);
        this.out = new double[terms.likelihoodCount()];
    }

    /** Which of the likelihood's terms belong to data. */
    static int[] places(ModelTerms terms) {
        IntStream.Builder places = IntStream.builder();
        int start = 0;
        for (Likelihood each : terms.likelihoods()) {
            IntStream.range(start, each.isObserved() ? start + each.size() : start)
                    .forEach(places);
            start += each.size();
        }
        return places.build().toArray();
    }

    /** The numbers that were observed, in order. */
    double[] data() {
        return terms.likelihoods().stream()
                .filter(Likelihood::isObserved)
                .flatMap(each -> IntStream.range(0, each.size()).mapToObj(each.datum()))
                .flatMapToDouble(DoubleStream::of)
                .map(y -> y + 0.0)
                .toArray();
    }

    /** Sets {@code block[i][s]} to the log likelihood of datum {@code first + i} at draw s, for i below {@code n}. */
    void fill(int first, int n, double[][] block) {
        int to = places[first + n - 1] + 1;
        int from = standsAlone(places[first], to) ? places[first] : 0;
        for (int s = 0; s < rows.length; s++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("leave-one-out was interrupted");
            }
            terms.logLikelihoods(x, rows[s], from, to, out);
            for (int i = 0; i < n; i++) {
                block[i][s] = out[places[first + i]];
                if (!Double.isFinite(block[i][s])) {
                    throw new IllegalStateException("a likelihood must depend on the variables alone, but the log"
                            + " likelihood of datum " + (first + i) + " was finite in the run and is now "
                            + block[i][s]);
                }
            }
        }
    }

    /** Whether those terms need none before them to be called, as they would if they read their scratch arrays. */
    private boolean standsAlone(int from, int to) {
        for (int probe = 0; from > 0 && probe < PROBES; probe++) {
            try {
                terms.logLikelihoods(x, probed(probe), from, to, out);
            } catch (RuntimeException withoutItsWorking) {
                return false;
            }
            double[] alone = Arrays.copyOfRange(out, from, to);
            terms.logLikelihoods(x, probed(probe), 0, to, out);
            if (!Arrays.equals(alone, 0, to - from, out, from, to)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether the range of some datum's distribution differs between draws. A range of one point counts only if the
     * model has {@code discrete} variables: otherwise it is a probability that has rounded to 0 or 1.
     */
    boolean hasMovingSupport(boolean discrete) {
        List<Support> before = terms.supports(x, probed(0));
        for (int probe = 1; probe < PROBES; probe++) {
            List<Support> now = terms.supports(x, probed(probe));
            for (int j = 0; j < now.size(); j++) {
                boolean rounded = !discrete && (isPoint(before.get(j)) || isPoint(now.get(j)));
                if (!rounded && !before.get(j).equals(now.get(j))) {
                    return true;
                }
            }
            before = now;
        }
        return false;
    }

    private static boolean isPoint(Support range) {
        return range.getLower() == range.getUpper();
    }

    private int probed(int probe) {
        return rows[probe * rows.length / PROBES];
    }
}
