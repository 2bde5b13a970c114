package dev.croupier.benchmarks.study;

import com.google.gson.JsonObject;
import dev.croupier.ArrayVariable;
import dev.croupier.Model;
import dev.croupier.ModelBuilder;
import dev.croupier.Variable;
import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.HalfCauchy;
import dev.croupier.distribution.HalfNormal;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Seven models of posteriordb, written as a user would write them. */
final class Posteriors {
    private static final Pattern INDEX = Pattern.compile("\\d+(?=])");

    /** A model, with the reference's mean, sd and mcse_mean for each parameter. */
    record Posterior(String name, Model model, JsonObject reference) {}

    private Posteriors() {}

    static List<Posterior> all() {
        return List.of(
                of("arma-arma11", Posteriors::arma),
                of("eight_schools-eight_schools_noncentered", Posteriors::schools),
                of("garch-garch11", Posteriors::garch),
                of("gp_pois_regr-gp_regr", Posteriors::gaussianProcess),
                of("kidiq-kidscore_momiq", Posteriors::kidScore),
                of("low_dim_gauss_mix-low_dim_gauss_mix", Posteriors::twoNormals),
                of("nes1972-nes", Posteriors::election));
    }

    /** Our name for a parameter: the reference counts from 1. */
    static String ours(String theirs) {
        return INDEX.matcher(theirs).replaceAll(index -> Integer.toString(Integer.parseInt(index.group()) - 1));
    }

    private static Posterior of(String name, BiConsumer<ModelBuilder, JsonObject> definition) {
        JsonObject file = ReferenceData.read("posteriors/" + name + ".json");
        Model model = Model.of(m -> definition.accept(m, file.getAsJsonObject("data")));
        return new Posterior(name.substring(0, name.indexOf('-')), model, file.getAsJsonObject("reference"));
    }

    private static void arma(ModelBuilder m, JsonObject data) {
        double[] y = ReferenceData.numbers(data, "y");
        Variable mu = m.variable("mu", Normal.of(0, 10));
        Variable phi = m.variable("phi", Normal.of(0, 2));
        Variable theta = m.variable("theta", Normal.of(0, 2));
        Variable sigma = m.variable("sigma", HalfCauchy.of(2.5));
        m.logLikelihood(() -> {
            double error = y[0] - mu.get() * (1 + phi.get());
            double squares = error * error;
            for (int t = 1; t < y.length; t++) {
                error = y[t] - mu.get() - phi.get() * y[t - 1] - theta.get() * error;
                squares += error * error;
            }
            return normalErrors(squares, y.length, sigma.get());
        });
    }

    private static double normalErrors(double squares, int n, double sigma) {
        return -squares / (2 * sigma * sigma) - n * Math.log(sigma * Math.sqrt(2 * Math.PI));
    }

    private static void schools(ModelBuilder m, JsonObject data) {
        double[] sigma = ReferenceData.numbers(data, "sigma");
        Variable mu = m.variable("mu", Normal.of(0, 5));
        Variable tau = m.variable("tau", HalfCauchy.of(5));
        ArrayVariable theta =
                m.arrayGiven("theta", () -> Normal.of(mu.get(), tau.get()).repeated(8));
        m.observe(ReferenceData.numbers(data, "y"), j -> Normal.of(theta.get(j), sigma[j]));
    }

    private static void garch(ModelBuilder m, JsonObject data) {
        double[] y = ReferenceData.numbers(data, "y");
        double first = data.get("sigma1").getAsDouble();
        Variable mu = m.variable("mu", Model.flat());
        Variable alpha0 = m.variable("alpha0", Model.flat(Support.positive()));
        Variable alpha1 = m.variable("alpha1", Model.flat(Support.of(0, 1)));
        Variable beta1 = m.given("beta1", () -> Model.flat(Support.of(0, 1 - alpha1.get())));
        m.logLikelihood(() -> {
            double variance = first * first;
            double sum = 0;
            for (double observed : y) {
                double square = (observed - mu.get()) * (observed - mu.get());
                sum -= (square / variance + Math.log(variance)) / 2;
                variance = alpha0.get() + alpha1.get() * square + beta1.get() * variance;
            }
            return sum;
        });
    }

    private static void gaussianProcess(ModelBuilder m, JsonObject data) {
        double[] x = ReferenceData.numbers(data, "x");
        double[] y = ReferenceData.numbers(data, "y");
        double[][] covariance = new double[x.length][x.length];
        Variable rho = m.variable("rho", Gamma.of(25, 0.25));
        Variable alpha = m.variable("alpha", HalfNormal.of(2));
        Variable sigma = m.variable("sigma", HalfNormal.of(1));
        m.logLikelihood(() -> {
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j <= i; j++) {
                    double gap = (x[i] - x[j]) / rho.get();
                    covariance[i][j] =
                            alpha.get() * alpha.get() * Math.exp(-gap * gap / 2) + (i == j ? sigma.get() : 0);
                    covariance[j][i] = covariance[i][j];
                }
            }
            return MultivariateNormal.of(new double[x.length], covariance).logDensity(y);
        });
    }

    private static void kidScore(ModelBuilder m, JsonObject data) {
        double[] iq = ReferenceData.numbers(data, "mom_iq");
        ArrayVariable beta = m.array("beta", Model.flat().repeated(2));
        Variable sigma = m.variable("sigma", HalfCauchy.of(2.5));
        m.observe(
                ReferenceData.numbers(data, "kid_score"),
                n -> Normal.of(beta.get(0) + beta.get(1) * iq[n], sigma.get()));
    }

    private static void twoNormals(ModelBuilder m, JsonObject data) {
        double[] y = ReferenceData.numbers(data, "y");
        ArrayVariable mu = m.array("mu", Normal.of(0, 2).repeated(2));
        ArrayVariable sigma = m.array("sigma", HalfNormal.of(2).repeated(2));
        Variable theta = m.variable("theta", Beta.of(5, 5));
        m.logLikelihood(() -> mu.get(0) < mu.get(1) ? Math.log(2) : Double.NEGATIVE_INFINITY);
        m.logLikelihood(() -> {
            double first = theta.get() / sigma.get(0);
            double second = (1 - theta.get()) / sigma.get(1);
            double sum = 0;
            for (double observed : y) {
                double a = (observed - mu.get(0)) / sigma.get(0);
                double b = (observed - mu.get(1)) / sigma.get(1);
                sum += Math.log(first * Math.exp(-a * a / 2) + second * Math.exp(-b * b / 2));
            }
            return sum;
        });
    }

    private static void election(ModelBuilder m, JsonObject data) {
        double[] party = ReferenceData.numbers(data, "partyid7");
        double[] age = ReferenceData.numbers(data, "age_discrete");
        double[][] x = {
            Arrays.stream(age).map(any -> 1).toArray(),
            ReferenceData.numbers(data, "real_ideo"),
            ReferenceData.numbers(data, "race_adj"),
            Arrays.stream(age).map(group -> group == 2 ? 1 : 0).toArray(),
            Arrays.stream(age).map(group -> group == 3 ? 1 : 0).toArray(),
            Arrays.stream(age).map(group -> group == 4 ? 1 : 0).toArray(),
            ReferenceData.numbers(data, "educ1"),
            ReferenceData.numbers(data, "gender"),
            ReferenceData.numbers(data, "income")
        };
        double[] residuals = new double[party.length];
        ArrayVariable beta = m.array("beta", Model.flat().repeated(x.length));
        Variable sigma = m.variable("sigma", Model.flat(Support.positive()));
        m.logLikelihood(() -> {
            System.arraycopy(party, 0, residuals, 0, party.length);
            for (int k = 0; k < x.length; k++) {
                double slope = beta.get(k);
                double[] column = x[k];
                for (int n = 0; n < residuals.length; n++) {
                    residuals[n] -= slope * column[n];
                }
            }
            return normalErrors(VegasIntegrals.squaredDistance(residuals, 0), party.length, sigma.get());
        });
    }
}
