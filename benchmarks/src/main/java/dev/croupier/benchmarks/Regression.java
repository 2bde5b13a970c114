package dev.croupier.benchmarks;

import static dev.croupier.benchmarks.RegressionData.BINARY;
import static dev.croupier.benchmarks.RegressionData.COUNT;
import static dev.croupier.benchmarks.RegressionData.LEAST;
import static dev.croupier.benchmarks.RegressionData.LOG_LEAST;
import static dev.croupier.benchmarks.RegressionData.LOG_POSITIVE;
import static dev.croupier.benchmarks.RegressionData.LOG_REST;
import static dev.croupier.benchmarks.RegressionData.LOG_SHARE;
import static dev.croupier.benchmarks.RegressionData.N;
import static dev.croupier.benchmarks.RegressionData.PAIR;
import static dev.croupier.benchmarks.RegressionData.POSITIVE;
import static dev.croupier.benchmarks.RegressionData.REAL;
import static dev.croupier.benchmarks.RegressionData.SHARE;
import static dev.croupier.benchmarks.RegressionData.SHARES;
import static dev.croupier.benchmarks.RegressionData.TRIALS;
import static dev.croupier.benchmarks.RegressionData.X;
import static dev.croupier.benchmarks.RegressionData.distance;

import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.ModelBuilder;
import dev.croupier.Variable;
import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.Categorical;
import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.Dirichlet;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Geometric;
import dev.croupier.distribution.Gumbel;
import dev.croupier.distribution.HalfCauchy;
import dev.croupier.distribution.HalfNormal;
import dev.croupier.distribution.InverseGamma;
import dev.croupier.distribution.Laplace;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Logistic;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.MultivariateT;
import dev.croupier.distribution.NegativeBinomial;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Pareto;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Triangular;
import dev.croupier.distribution.Uniform;
import dev.croupier.distribution.Weibull;
import dev.croupier.result.Summary;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A regression on each named family, with the predictor η = a + bx or μ = 3 + η and one more parameter s, by
 * {@code observe} and by hand. The hand loops drop constants, keep what they can out of the loop,
 * and check nothing.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Regression {
    NORMAL((m, a, b, s) -> m.observe(REAL, i -> Normal.of(a.get() + b.get() * X[i], s.get())), (a, b, s) -> {
        double sum = -N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            double z = (REAL[i] - eta) / s;
            sum += -0.5 * z * z;
        }
        return sum;
    }),
    HALF_NORMAL((m, a, b, s) -> m.observe(POSITIVE, i -> HalfNormal.of(3 + a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double mu = 3 + a + b * X[i];
            double z = POSITIVE[i] / mu;
            sum += -0.5 * z * z - Math.log(mu);
        }
        return sum;
    }),
    LOG_NORMAL((m, a, b, s) -> m.observe(POSITIVE, i -> LogNormal.of(a.get() + b.get() * X[i], s.get())), (a, b, s) -> {
        double sum = -N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            double z = (LOG_POSITIVE[i] - eta) / s;
            sum += -0.5 * z * z;
        }
        return sum;
    }),
    EXPONENTIAL((m, a, b, s) -> m.observe(POSITIVE, i -> Exponential.of(3 + a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double mu = 3 + a + b * X[i];
            sum += Math.log(mu) - mu * POSITIVE[i];
        }
        return sum;
    }),
    GAMMA((m, a, b, s) -> m.observe(POSITIVE, i -> Gamma.of(s.get(), 3 + a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = -N * LogGamma.value(s);
        for (int i = 0; i < N; i++) {
            double mu = 3 + a + b * X[i];
            sum += s * (LOG_POSITIVE[i] - Math.log(mu)) - POSITIVE[i] / mu;
        }
        return sum;
    }),
    INVERSE_GAMMA(
            (m, a, b, s) -> m.observe(POSITIVE, i -> InverseGamma.of(s.get(), 3 + a.get() + b.get() * X[i])),
            (a, b, s) -> {
                double sum = -N * LogGamma.value(s);
                for (int i = 0; i < N; i++) {
                    double mu = 3 + a + b * X[i];
                    sum += s * (Math.log(mu) - LOG_POSITIVE[i]) - mu / POSITIVE[i];
                }
                return sum;
            }),
    BETA((m, a, b, s) -> m.observe(SHARE, i -> Beta.of(Math.exp(a.get() + b.get() * X[i]), s.get())), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            double alpha = Math.exp(eta);
            sum += alpha * LOG_SHARE[i] + s * LOG_REST[i] - LogBeta.value(alpha, s);
        }
        return sum;
    }),
    STUDENT_T((m, a, b, s) -> m.observe(REAL, i -> StudentT.of(4, a.get() + b.get() * X[i], s.get())), (a, b, s) -> {
        double sum = -N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            double z = (REAL[i] - eta) / s;
            sum += -2.5 * Math.log(1 + z * z / 4);
        }
        return sum;
    }),
    CAUCHY((m, a, b, s) -> m.observe(REAL, i -> Cauchy.of(a.get() + b.get() * X[i], s.get())), (a, b, s) -> {
        double sum = -N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            double z = (REAL[i] - eta) / s;
            sum += -Math.log(1 + z * z);
        }
        return sum;
    }),
    HALF_CAUCHY((m, a, b, s) -> m.observe(POSITIVE, i -> HalfCauchy.of(3 + a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double mu = 3 + a + b * X[i];
            sum += -Math.log(mu + POSITIVE[i] * POSITIVE[i] / mu);
        }
        return sum;
    }),
    LAPLACE((m, a, b, s) -> m.observe(REAL, i -> Laplace.of(a.get() + b.get() * X[i], s.get())), (a, b, s) -> {
        double sum = -N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            sum += -Math.abs(REAL[i] - eta) / s;
        }
        return sum;
    }),
    LOGISTIC((m, a, b, s) -> m.observe(REAL, i -> Logistic.of(a.get() + b.get() * X[i], s.get())), (a, b, s) -> {
        double sum = -N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            double z = (REAL[i] - eta) / s;
            sum += -z - 2 * Math.log(1 + Math.exp(-z));
        }
        return sum;
    }),
    GUMBEL((m, a, b, s) -> m.observe(REAL, i -> Gumbel.of(a.get() + b.get() * X[i], s.get())), (a, b, s) -> {
        double sum = -N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            double z = (REAL[i] - eta) / s;
            sum += -z - Math.exp(-z);
        }
        return sum;
    }),
    WEIBULL((m, a, b, s) -> m.observe(POSITIVE, i -> Weibull.of(s.get(), 3 + a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = N * Math.log(s);
        for (int i = 0; i < N; i++) {
            double mu = 3 + a + b * X[i];
            double z = s * (LOG_POSITIVE[i] - Math.log(mu));
            sum += z - Math.exp(z);
        }
        return sum;
    }),
    PARETO((m, a, b, s) -> m.observe(POSITIVE, i -> Pareto.of(LEAST, 3 + a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double mu = 3 + a + b * X[i];
            sum += Math.log(mu) - mu * (LOG_POSITIVE[i] - LOG_LEAST);
        }
        return sum;
    }),
    TRIANGULAR((m, a, b, s) -> m.observe(REAL, i -> Triangular.of(-9, a.get() + b.get() * X[i], 9)), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            sum += Math.log(REAL[i] < eta ? (9 + REAL[i]) / (9 + eta) : (9 - REAL[i]) / (9 - eta));
        }
        return sum;
    }),
    UNIFORM(
            (m, a, b, s) -> m.observe(
                    REAL,
                    i -> Uniform.of(a.get() + b.get() * X[i] - 9 * s.get(), a.get() + b.get() * X[i] + 9 * s.get())),
            (a, b, s) -> {
                double sum = -N * Math.log(s);
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    sum += Math.abs(REAL[i] - eta) <= 9 * s ? 0 : Double.NEGATIVE_INFINITY;
                }
                return sum;
            }),
    BERNOULLI(
            (m, a, b, s) -> m.observe(BINARY, i -> Bernoulli.of(1 / (1 + Math.exp(-(a.get() + b.get() * X[i]))))),
            (a, b, s) -> {
                double sum = 0;
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    double p = 1 / (1 + Math.exp(-eta));
                    sum += Math.log(BINARY[i] == 1 ? p : 1 - p);
                }
                return sum;
            }),
    BERNOULLI_LOGIT((m, a, b, s) -> m.observe(BINARY, i -> Bernoulli.ofLogit(a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            sum += (double) BINARY[i] * eta - Math.log(1 + Math.exp(eta));
        }
        return sum;
    }),
    BINOMIAL(
            (m, a, b, s) -> m.observe(COUNT, i -> Binomial.of(TRIALS, 1 / (1 + Math.exp(-(a.get() + b.get() * X[i]))))),
            (a, b, s) -> {
                double sum = 0;
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    double p = 1 / (1 + Math.exp(-eta));
                    sum += (double) COUNT[i] * Math.log(p) + (double) (TRIALS - COUNT[i]) * Math.log(1 - p);
                }
                return sum;
            }),
    BINOMIAL_LOGIT(
            (m, a, b, s) -> m.observe(COUNT, i -> Binomial.ofLogit(TRIALS, a.get() + b.get() * X[i])), (a, b, s) -> {
                double sum = 0;
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    sum += (double) COUNT[i] * eta - TRIALS * Math.log(1 + Math.exp(eta));
                }
                return sum;
            }),
    POISSON((m, a, b, s) -> m.observe(COUNT, i -> Poisson.of(3 + a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double mu = 3 + a + b * X[i];
            sum += (double) COUNT[i] * Math.log(mu) - mu;
        }
        return sum;
    }),
    POISSON_LOG((m, a, b, s) -> m.observe(COUNT, i -> Poisson.ofLogMean(a.get() + b.get() * X[i])), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            sum += (double) COUNT[i] * eta - Math.exp(eta);
        }
        return sum;
    }),
    POISSON_OF_EXP((m, a, b, s) -> m.observe(COUNT, i -> Poisson.of(Math.exp(a.get() + b.get() * X[i]))), (a, b, s) -> {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double eta = a + b * X[i];
            sum += (double) COUNT[i] * eta - Math.exp(eta);
        }
        return sum;
    }),
    POISSON_ONE_MEAN((m, a, b, s) -> m.observe(COUNT, i -> Poisson.of(s.get())), (a, b, s) -> {
        double log = Math.log(s);
        double sum = 0;
        for (int i = 0; i < N; i++) {
            sum += (double) COUNT[i] * log - s;
        }
        return sum;
    }),
    GEOMETRIC(
            (m, a, b, s) -> m.observe(COUNT, i -> Geometric.of(1 / (1 + Math.exp(-(a.get() + b.get() * X[i]))))),
            (a, b, s) -> {
                double sum = 0;
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    sum += eta - (double) COUNT[i] * Math.log(1 + Math.exp(eta));
                }
                return sum;
            }),
    NEGATIVE_BINOMIAL(
            (m, a, b, s) -> m.observe(COUNT, i -> NegativeBinomial.ofLogMean(a.get() + b.get() * X[i], s.get())),
            (a, b, s) -> {
                double sum = N * (s * Math.log(s) - LogGamma.value(s));
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    double k = (double) COUNT[i];
                    sum += LogGamma.value(k + s) + k * eta - (k + s) * Math.log(s + Math.exp(eta));
                }
                return sum;
            }),
    CATEGORICAL(
            (m, a, b, s) -> m.observe(BINARY, i -> Categorical.of(1, Math.exp(a.get() + b.get() * X[i]), s.get())),
            (a, b, s) -> {
                double sum = 0;
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    double[] weights = {1, Math.exp(eta), s};
                    sum += Math.log(weights[(int) BINARY[i]] / (weights[0] + weights[1] + weights[2]));
                }
                return sum;
            }),
    MULTIVARIATE_NORMAL(
            (m, a, b, s) -> m.observe(
                    PAIR,
                    i -> MultivariateNormal.of(new double[] {a.get() + b.get() * X[i], 0}, new double[][] {
                        {s.get(), 0.5}, {0.5, 1}
                    })),
            (a, b, s) -> {
                double sum = -0.5 * N * Math.log(s - 0.25);
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    sum += -0.5 * distance(PAIR[i], eta, s);
                }
                return sum;
            }),
    MULTIVARIATE_T(
            (m, a, b, s) -> m.observe(
                    PAIR,
                    i -> MultivariateT.of(4, new double[] {a.get() + b.get() * X[i], 0}, new double[][] {
                        {s.get(), 0.5}, {0.5, 1}
                    })),
            (a, b, s) -> {
                double sum = -0.5 * N * Math.log(s - 0.25);
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    sum += -3 * Math.log(1 + distance(PAIR[i], eta, s) / 4);
                }
                return sum;
            }),
    DIRICHLET(
            (m, a, b, s) -> m.observe(SHARES, i -> Dirichlet.of(Math.exp(a.get() + b.get() * X[i]), s.get())),
            (a, b, s) -> {
                double sum = 0;
                for (int i = 0; i < N; i++) {
                    double eta = a + b * X[i];
                    double alpha = Math.exp(eta);
                    sum += alpha * LOG_SHARE[i] + s * LOG_REST[i] - LogBeta.value(alpha, s);
                }
                return sum;
            });

    private final Observed observed;
    private final ByHand byHand;

    Regression(Observed observed, ByHand byHand) {
        this.observed = observed;
        this.byHand = byHand;
    }

    private interface Observed {
        void declare(ModelBuilder m, Variable a, Variable b, Variable s);
    }

    private interface ByHand {
        double logLikelihood(double a, double b, double s);
    }

    /** The model, drawn from its prior. */
    public Estimator<Summary> estimator(boolean handWritten) {
        return Model.of(m -> {
                    Variable a = m.variable("a", Normal.of(0, 0.3));
                    Variable b = m.variable("b", Normal.of(0, 0.3));
                    Variable s = m.variable("s", Uniform.of(1, 2));
                    if (handWritten) {
                        m.logLikelihood(() -> byHand.logLikelihood(a.get(), b.get(), s.get()));
                    } else {
                        observed.declare(m, a, b, s);
                    }
                })
                .using(Methods.crude());
    }
}
