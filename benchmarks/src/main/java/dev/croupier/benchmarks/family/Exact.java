package dev.croupier.benchmarks.family;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The arithmetic behind the known answers. It owes nothing to Croupier. */
final class Exact {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);
    private static final int PANELS = 500;

    private Exact() {}

    /** log ∫ exp(f) by composite Gauss-Legendre: good to rounding if f is smooth, with no peak under 1/2000 wide. */
    static double logIntegral(DoubleUnaryOperator f, double from, double to) {
        int n = RULE.getNumberOfPoints();
        double half = (to - from) / (2 * PANELS);
        return logSum(PANELS * n, i -> {
            int panel = i / n;
            return log(half * RULE.getWeight(i % n))
                    + f.applyAsDouble(from + half * (2 * panel + 1 + RULE.getPoint(i % n)));
        });
    }

    /** The mean of x under exp(f), taken of x − from so that the integrand has a log. */
    static double posteriorMean(DoubleUnaryOperator f, double from, double to) {
        return from + exp(logIntegral(x -> f.applyAsDouble(x) + log(x - from), from, to) - logIntegral(f, from, to));
    }

    /** P(‖Z + c‖² < x) in d dimensions, where ‖c‖² is the noncentrality: a Poisson mixture of central laws. */
    static double noncentralChiSquared(double x, int d, double noncentrality) {
        PoissonDistribution weights = PoissonDistribution.of(noncentrality / 2);
        return sum(200, j -> weights.probability(j) * RegularizedGamma.P.value(d / 2.0 + j, x / 2));
    }

    static double normalTail(double z) {
        return Erfc.value(z / sqrt(2)) / 2;
    }

    /** The log of the normal density. */
    static double logNormal(double x, double mean, double sd) {
        return -square((x - mean) / sd) / 2 - log(sd * sqrt(2 * PI));
    }

    static double logSum(double a, double b) {
        double top = Math.max(a, b);
        return Double.isInfinite(top) ? top : top + log1p(exp(-abs(a - b)));
    }

    static double logSum(int n, IntToDoubleFunction term) {
        double[] terms = tabulate(n, term);
        double top = Double.NEGATIVE_INFINITY;
        for (double each : terms) {
            top = Math.max(top, each);
        }
        double shift = top;
        return Double.isInfinite(top) ? top : top + log(sum(n, i -> exp(terms[i] - shift)));
    }

    static double sum(int n, IntToDoubleFunction term) {
        double total = 0;
        for (int i = 0; i < n; i++) {
            total += term.applyAsDouble(i);
        }
        return total;
    }

    static double product(int n, IntToDoubleFunction factor) {
        double total = 1;
        for (int i = 0; i < n; i++) {
            total *= factor.applyAsDouble(i);
        }
        return total;
    }

    static double[] tabulate(int n, IntToDoubleFunction entry) {
        double[] table = new double[n];
        Arrays.setAll(table, entry);
        return table;
    }

    static double square(double x) {
        return x * x;
    }
}
