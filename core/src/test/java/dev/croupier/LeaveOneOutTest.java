package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Uniform;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.LeaveOneOut;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against exact refits. Five Monte Carlo errors from 16 or more replicates is a false alarm under once in 5,000. */
class LeaveOneOutTest {
    private static final double[] Y = Normal.of(1, 1).draws(20, 1);

    /** mu ~ N(0, 2²) and each datum ~ N(mu, sd²). */
    private static Model normal(double[] y, double sd) {
        return Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 2));
            m.observe(y, i -> Normal.of(mu.get(), sd));
        });
    }

    /** Each datum's log predictive density under the conjugate posterior, with that datum or without it. */
    private static double[] exact(double[] y, double sd, boolean without) {
        double total = Arrays.stream(y).sum();
        double precision = 0.25 + (y.length - (without ? 1 : 0)) / (sd * sd);
        return Arrays.stream(y)
                .map(each -> Normal.logDensity(
                        each,
                        (total - (without ? each : 0)) / (sd * sd) / precision,
                        Math.sqrt(sd * sd + 1 / precision)))
                .toArray();
    }

    private static double sum(double[] terms) {
        return Arrays.stream(terms).sum();
    }

    private static double errorOfSum(double[] terms) {
        int n = terms.length;
        return Math.sqrt((n * Arrays.stream(terms).map(t -> t * t).sum() - sum(terms) * sum(terms)) / (n - 1));
    }

    private static LeaveOneOut of(Estimator<Summary> model) {
        return model.estimate(1, evaluations(10_000)).leaveOneOut();
    }

    private static void agrees(LeaveOneOut found, double elpd) {
        assertThat(found.getWarnings()).isEmpty();
        assertThat(found.getMonteCarloError()).isLessThan(0.1);
        assertThat(found.getElpd()).isCloseTo(elpd, within(5 * found.getMonteCarloError()));
    }

    static List<Method> methods() {
        return List.of(
                Methods.automatic(),
                Methods.crude(),
                Methods.crude(Points.sobol()),
                Methods.importance(Normal.of(1, 1)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void agreesWithExactRefitsFromAnyMethodsDraws(Method method) {
        LeaveOneOut found = of(normal(Y, 1).using(method));
        double[] exact = exact(Y, 1, true);
        agrees(found, sum(exact));
        assertThat(found.getPointwise()).containsExactly(exact, within(0.05));
        assertThat(found.getStandardError()).isCloseTo(errorOfSum(exact), within(0.05));
        assertThat(found.getEffectiveParameters()).isCloseTo(sum(exact(Y, 1, false)) - sum(exact), within(0.1));
        assertThat(found.toString().lines()).hasSize(4).anyMatch(line -> line.startsWith("p_loo"));
    }

    /** The mean of 60 squared standard errors is outside (0.4, 2) with probability under 0.0001. */
    @Test
    void theMonteCarloErrorIsTheSpreadBetweenRuns() {
        Estimator<Summary> model = normal(Y, 1).using(Methods.importance(Normal.of(1, 0.5)));
        double squares = 0;
        for (int seed = 0; seed < 60; seed++) {
            LeaveOneOut found = model.estimate(seed, evaluations(1000), 1).leaveOneOut();
            double z = (found.getElpd() - sum(exact(Y, 1, true))) / found.getMonteCarloError();
            squares += z * z;
        }
        assertThat(squares / 60).isBetween(0.4, 2.0);
    }

    /** A gamma(2, scale 1) rate: without one count, the predictive is negative binomial. */
    @Test
    void countsInSeveralDeclarationsAreLeftOutAndOtherTermsAreNot() {
        long[] counts = {3, 1, 4, 2, 2, 5};
        LeaveOneOut found = of(Model.of(m -> {
            Variable rate = m.variable("rate", Gamma.of(1, 1));
            m.observe(Arrays.copyOf(counts, 2), i -> Poisson.of(rate.get()));
            m.logLikelihood(() -> StrictMath.log(rate.get()));
            m.observe(Arrays.copyOfRange(counts, 2, 6), i -> Poisson.of(rate.get()));
        }));
        double exact = 0;
        for (long k : counts) {
            double shape = 2.0 + 17 - k;
            exact += shape * StrictMath.log(6.0 / 7);
            for (int j = 0; j < k; j++) {
                exact += StrictMath.log((shape + j) / (j + 1) / 7);
            }
        }
        assertThat(found.getParetoK()).hasSize(6);
        agrees(found, exact);
    }

    @Test
    void aVectorIsOneDatum() {
        double[][] pairs = {{0.5, 1}, {1.5, 0}, {-1, 2}, {1, 1}};
        LeaveOneOut found = of(Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 2));
            m.observe(pairs, i -> Normal.of(mu.get(), 1).repeated(2));
        }));
        double v = 1 / 6.25;
        agrees(
                found,
                Arrays.stream(pairs)
                        .mapToDouble(pair -> {
                            double mean = (6 - sum(pair)) * v;
                            return MultivariateNormal.of(new double[] {mean, mean}, new double[][] {
                                        {1 + v, v}, {v, 1 + v}
                                    })
                                    .logDensity(pair);
                        })
                        .sum());
    }

    /** These take two blocks, and the second block's lambdas need what the first datum's left for them. */
    @Test
    void blocksOfDataGiveTheSameWhetherOrNotLambdasShareTheirWorking() {
        double[] y = Normal.of(1, 1).draws(300, 2);
        Method method = Methods.importance(Normal.of(1, 0.15));
        LeaveOneOut plain = of(normal(y, 1).using(method));
        LeaveOneOut shared = of(Model.of(m -> {
                    Variable mu = m.variable("mu", Normal.of(0, 2));
                    double[] working = new double[1];
                    m.observe(y, i -> {
                        working[0] = i == 0 ? mu.get() : working[0];
                        return Normal.of(working[0], 1);
                    });
                })
                .using(method));
        agrees(plain, sum(exact(y, 1, true)));
        assertThat(shared.getPointwise()).containsExactly(plain.getPointwise());
    }

    @Test
    void aDatumThatAloneInformsAVariableIsFlagged() {
        LeaveOneOut found = of(Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 2));
            Variable own = m.variable("own", Normal.of(0, 100));
            m.observe(Y, i -> Normal.of(i == 7 ? own.get() : mu.get(), 1));
        }));
        assertThat(found.getParetoK()[7]).isGreaterThan(0.7);
        assertThat(found.isReliable()).isFalse();
        assertThat(found.toString()).contains("UNRELIABLE", "for datum 7,");
    }

    @Test
    void aRangeThatMovesIsFlagged() {
        LeaveOneOut found = of(Model.of(m -> {
            Variable end = m.variable("end", Gamma.of(2, 2));
            m.observe(new double[] {0.2, 0.5, 3}, i -> Uniform.of(0, end.get()));
        }));
        assertThat(found.getWarnings()).extracting(Warning::getKind).contains(Warning.Kind.NARROW_PROPOSAL);
        LeaveOneOut rounded = of(Model.of(m -> {
            Variable slope = m.variable("slope", Normal.of(37, 1));
            m.observe(new long[] {1}, i -> Bernoulli.of(1 / (1 + StrictMath.exp(-slope.get()))));
        }));
        assertThat(rounded.getWarnings()).extracting(Warning::getKind).doesNotContain(Warning.Kind.NARROW_PROPOSAL);
    }

    @Test
    void twoModelsAreComparedDatumByDatum() {
        LeaveOneOut narrow = of(normal(Y, 1));
        LeaveOneOut.Difference difference = narrow.minus(of(normal(Y, 2)));
        double[] exact = IntStream.range(0, Y.length)
                .mapToDouble(i -> exact(Y, 1, true)[i] - exact(Y, 2, true)[i])
                .toArray();
        assertThat(difference.getValue()).isCloseTo(sum(exact), within(5 * difference.getMonteCarloError()));
        assertThat(difference.getStandardError()).isCloseTo(errorOfSum(exact), within(0.02));
        assertThat(difference.isReliable()).isTrue();
        assertThat(difference.toString()).contains("elpd difference");

        double[] changed = Y.clone();
        changed[3]++;
        assertThatThrownBy(() -> narrow.minus(of(normal(changed, 1)))).hasMessageContaining("observed number 3");
        assertThatThrownBy(() -> narrow.minus(of(normal(new double[2], 1)))).hasMessageContaining("same 20 data");
    }

    @Test
    void withoutDataThereIsNothingToLeaveOutAndNoEvidenceToPrint() {
        Summary forecast = Model.of(m -> m.variable("x", Normal.of(0, 1)))
                .using(Methods.importance(Normal.of(0, 2)))
                .estimate(1, evaluations(1000));
        assertThat(forecast.toString()).doesNotContain("evidence");
        assertThatThrownBy(forecast::leaveOneOut).hasMessageContaining("data given to observe");
        Summary written = Model.of(m -> {
                    Variable x = m.variable("x", Normal.of(0, 1));
                    m.logLikelihood(x::get);
                })
                .estimate(1, evaluations(1000));
        assertThat(written.toString()).contains("log evidence");
        assertThatThrownBy(written::leaveOneOut).hasMessageContaining("data given to observe");
    }
}
