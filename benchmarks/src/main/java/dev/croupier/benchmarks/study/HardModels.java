package dev.croupier.benchmarks.study;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.croupier.ArrayVariable;
import dev.croupier.Model;
import dev.croupier.ModelBuilder;
import dev.croupier.Variable;
import dev.croupier.benchmarks.study.Posteriors.Posterior;
import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.HalfCauchy;
import dev.croupier.distribution.HalfNormal;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.InverseGamma;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Eight hard models of posteriordb, written plainly, with no reparameterisation beyond the reference's own. */
final class HardModels {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private HardModels() {}

    static List<Posterior> all() {
        return List.of(
                of("schools", "eight_schools-eight_schools_centered", HardModels::schools),
                of("gp_pois_regr", "gp_pois_regr-gp_pois_regr", HardModels::poissonProcess),
                of("lotka_volterra", "hudson_lynx_hare-lotka_volterra", HardModels::lynxAndHare),
                of("seeds", "seeds_data-seeds_model", HardModels::seeds),
                of("rats", "rats_data-rats_model", HardModels::rats),
                of("radon", "radon_mn-radon_variable_intercept_centered", HardModels::radon),
                of("irt_2pl", "irt_2pl-irt_2pl", HardModels::itemResponse),
                of("accel_gp", "mcycle_gp-accel_gp", HardModels::motorcycle));
    }

    private static Posterior of(String name, String file, BiConsumer<ModelBuilder, JsonObject> definition) {
        JsonObject json = ReferenceData.read("hard-posteriors/" + file + ".json");
        Model model = Model.of(m -> definition.accept(m, json.getAsJsonObject("data")));
        return new Posterior(name, model, json.getAsJsonObject("reference"));
    }

    private static long[] counts(JsonObject data, String name) {
        return new Gson().fromJson(data.get(name), long[].class);
    }

    private static int[] indices(JsonObject data, String name) {
        return Arrays.stream(counts(data, name)).mapToInt(k -> (int) k - 1).toArray();
    }

    private static double[][] table(JsonObject data, String name) {
        return new Gson().fromJson(data.get(name), double[][].class);
    }

    private static void schools(ModelBuilder m, JsonObject data) {
        double[] sigma = ReferenceData.numbers(data, "sigma");
        Variable mu = m.variable("mu", Normal.of(0, 5));
        Variable tau = m.variable("tau", HalfCauchy.of(5));
        ArrayVariable theta =
                m.arrayGiven("theta", () -> Normal.of(mu.get(), tau.get()).repeated(sigma.length));
        m.observe(ReferenceData.numbers(data, "y"), j -> Normal.of(theta.get(j), sigma[j]));
    }

    private static void poissonProcess(ModelBuilder m, JsonObject data) {
        double[] x = ReferenceData.numbers(data, "x");
        int n = x.length;
        double[][] factor = new double[n][n];
        Variable rho = m.variable("rho", Gamma.of(25, 0.25));
        Variable alpha = m.variable("alpha", HalfNormal.of(2));
        ArrayVariable z = m.array("f_tilde", Normal.of(0, 1).repeated(n));
        ArrayVariable f = m.arrayDerived("f", () -> {
            double[] values = new double[n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                    double gap = (x[i] - x[j]) / rho.get();
                    double entry = alpha.get() * alpha.get() * Math.exp(-gap * gap / 2) + (i == j ? 1e-10 : 0);
                    for (int k = 0; k < j; k++) {
                        entry -= factor[i][k] * factor[j][k];
                    }
                    factor[i][j] = i == j ? Math.sqrt(entry) : entry / factor[j][j];
                    values[i] += factor[i][j] * z.get(j);
                }
            }
            return values;
        });
        m.observe(counts(data, "k"), i -> Poisson.ofLogMean(f.get(i)));
    }

    private static void lynxAndHare(ModelBuilder m, JsonObject data) {
        double[] y =
                Arrays.stream(table(data, "y")).flatMapToDouble(Arrays::stream).toArray();
        var rate = Normal.of(1, 0.5).truncated(0, INFINITY);
        var contact = Normal.of(0.05, 0.05).truncated(0, INFINITY);
        ArrayVariable theta = m.array("theta", Independent.of(rate, contact, rate, contact));
        ArrayVariable start = m.array("z_init", LogNormal.of(Math.log(10), 1).repeated(2));
        ArrayVariable sigma = m.array("sigma", LogNormal.of(-1, 1).repeated(2));
        ArrayVariable z = m.arrayDerived("z", () -> solve(theta.get(), start.get(0), start.get(1), y.length / 2));
        m.observe(ReferenceData.numbers(data, "y_init"), k -> LogNormal.of(Math.log(start.get(k)), sigma.get(k)));
        m.observe(y, i -> LogNormal.of(Math.log(z.get(i)), sigma.get(i % 2)));
    }

    /** The populations after each year, by Runge-Kutta steps of a tenth. */
    private static double[] solve(double[] theta, double hares, double lynxes, int years) {
        double[] path = new double[2 * years];
        double[] reach = {0, 0.05, 0.05, 0.1};
        double u = hares;
        double v = lynxes;
        for (int step = 0; step < 10 * years; step++) {
            double du = 0;
            double dv = 0;
            double nextU = u;
            double nextV = v;
            for (int stage = 0; stage < reach.length; stage++) {
                double atU = u + reach[stage] * du;
                double atV = v + reach[stage] * dv;
                du = (theta[0] - theta[1] * atV) * atU;
                dv = (theta[3] * atU - theta[2]) * atV;
                double share = (stage % 3 == 0 ? 1 : 2) / 60.0;
                nextU += share * du;
                nextV += share * dv;
            }
            u = nextU;
            v = nextV;
            path[step / 10 * 2] = u;
            path[step / 10 * 2 + 1] = v;
        }
        return path;
    }

    private static void seeds(ModelBuilder m, JsonObject data) {
        long[] sown = counts(data, "N");
        double[] x1 = ReferenceData.numbers(data, "x1");
        double[] x2 = ReferenceData.numbers(data, "x2");
        Variable a0 = m.variable("alpha0", Normal.of(0, 1000));
        Variable a1 = m.variable("alpha1", Normal.of(0, 1000));
        Variable a2 = m.variable("alpha2", Normal.of(0, 1000));
        Variable a12 = m.variable("alpha12", Normal.of(0, 1000));
        Variable tau = m.variable("tau", Gamma.of(0.001, 1000));
        Variable sigma = m.derived("sigma", () -> 1 / Math.sqrt(tau.get()));
        ArrayVariable b = m.arrayGiven("b", () -> Normal.of(0, sigma.get()).repeated(sown.length));
        m.observe(
                counts(data, "n"),
                i -> Binomial.ofLogit(
                        sown[i],
                        a0.get() + a1.get() * x1[i] + a2.get() * x2[i] + a12.get() * x1[i] * x2[i] + b.get(i)));
    }

    private static void rats(ModelBuilder m, JsonObject data) {
        int n = data.get("N").getAsInt();
        int[] rat = indices(data, "rat");
        double[] x = ReferenceData.numbers(data, "x");
        double middle = data.get("xbar").getAsDouble();
        Variable muAlpha = m.variable("mu_alpha", Normal.of(0, 100));
        Variable muBeta = m.variable("mu_beta", Normal.of(0, 100));
        Variable sigmaY = m.variable("sigma_y", Model.flat(Support.positive()));
        Variable sigmaAlpha = m.variable("sigma_alpha", Model.flat(Support.positive()));
        Variable sigmaBeta = m.variable("sigma_beta", Model.flat(Support.positive()));
        ArrayVariable alpha = m.arrayGiven(
                "alpha", () -> Normal.of(muAlpha.get(), sigmaAlpha.get()).repeated(n));
        ArrayVariable beta = m.arrayGiven(
                "beta", () -> Normal.of(muBeta.get(), sigmaBeta.get()).repeated(n));
        m.observe(
                ReferenceData.numbers(data, "y"),
                i -> Normal.of(alpha.get(rat[i]) + beta.get(rat[i]) * (x[i] - middle), sigmaY.get()));
    }

    private static void radon(ModelBuilder m, JsonObject data) {
        randomEffects(
                m,
                data.get("J").getAsInt(),
                indices(data, "county_idx"),
                ReferenceData.numbers(data, "floor_measure"),
                ReferenceData.numbers(data, "log_radon"));
    }

    /** An intercept for each group, and one slope. */
    static void randomEffects(ModelBuilder m, int groups, int[] group, double[] x, double[] y) {
        Variable beta = m.variable("beta", Normal.of(0, 10));
        Variable mu = m.variable("mu_alpha", Normal.of(0, 10));
        Variable sigmaAlpha = m.variable("sigma_alpha", HalfNormal.of(1));
        Variable sigmaY = m.variable("sigma_y", HalfNormal.of(1));
        ArrayVariable alpha = m.arrayGiven(
                "alpha", () -> Normal.of(mu.get(), sigmaAlpha.get()).repeated(groups));
        m.observe(y, i -> Normal.of(alpha.get(group[i]) + beta.get() * x[i], sigmaY.get()));
    }

    private static void itemResponse(ModelBuilder m, JsonObject data) {
        int items = data.get("I").getAsInt();
        int people = data.get("J").getAsInt();
        long[] y = Arrays.stream(table(data, "y"))
                .flatMapToDouble(Arrays::stream)
                .mapToLong(Math::round)
                .toArray();
        Variable sigmaTheta = m.variable("sigma_theta", HalfCauchy.of(2));
        Variable sigmaA = m.variable("sigma_a", HalfCauchy.of(2));
        Variable sigmaB = m.variable("sigma_b", HalfCauchy.of(2));
        Variable muB = m.variable("mu_b", Normal.of(0, 5));
        ArrayVariable theta =
                m.arrayGiven("theta", () -> Normal.of(0, sigmaTheta.get()).repeated(people));
        ArrayVariable a = m.arrayGiven("a", () -> LogNormal.of(0, sigmaA.get()).repeated(items));
        ArrayVariable b =
                m.arrayGiven("b", () -> Normal.of(muB.get(), sigmaB.get()).repeated(items));
        int[] item = IntStream.range(0, y.length).map(k -> k / people).toArray();
        int[] person = IntStream.range(0, y.length).map(k -> k % people).toArray();
        m.observe(y, k -> Bernoulli.ofLogit(a.get(item[k]) * (theta.get(person[k]) - b.get(item[k]))));
    }

    private static void motorcycle(ModelBuilder m, JsonObject data) {
        Variable intercept = m.variable("Intercept", StudentT.of(3, -13, 36));
        ArrayVariable mean = basisFunctions(m, data, "1");
        Variable logLevel = m.variable("Intercept_sigma", StudentT.of(3, 0, 10));
        ArrayVariable logSd = basisFunctions(m, data, "sigma_1");
        m.observe(
                ReferenceData.numbers(data, "Y"),
                n -> Normal.of(intercept.get() + mean.get(n), Math.exp(logLevel.get() + logSd.get(n))));
    }

    private static ArrayVariable basisFunctions(ModelBuilder m, JsonObject data, String suffix) {
        double[][] basis = table(data, "Xgp_" + suffix);
        double[][] frequencies = table(data, "slambda_" + suffix);
        Variable sd = m.variable("sdgp_" + suffix, StudentT.of(3, 0, 36).truncated(0, INFINITY));
        Variable length = m.variable("lscale_" + suffix, InverseGamma.of(1.124909, 0.0177));
        ArrayVariable z = m.array("zgp_" + suffix, Normal.of(0, 1).repeated(frequencies.length));
        return m.arrayDerived("g_" + suffix, () -> {
            double[] values = new double[basis.length];
            double size = sd.get() * Math.sqrt(Math.sqrt(2 * Math.PI) * length.get());
            for (int k = 0; k < frequencies.length; k++) {
                double weight = z.get(k) * size * Math.exp(-Math.pow(length.get() * frequencies[k][0], 2) / 4);
                for (int n = 0; n < values.length; n++) {
                    values[n] += basis[n][k] * weight;
                }
            }
            return values;
        });
    }
}
