package dev.croupier.benchmarks.study;

import com.google.gson.JsonObject;
import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.distribution.Support;
import dev.croupier.result.Estimate;
import java.io.Serializable;
import java.util.List;

/** One integrand of Genz's families, on the unit cube. */
record Genz(String family, double[] a, double[] u, double exact) implements Serializable {
    static List<Genz> all() {
        return ReferenceData.read("genz.json").getAsJsonArray("cases").asList().stream()
                .map(element -> {
                    JsonObject each = element.getAsJsonObject();
                    return new Genz(
                            each.get("family").getAsString(),
                            ReferenceData.numbers(each, "a"),
                            ReferenceData.numbers(each, "u"),
                            each.get("integral").getAsDouble());
                })
                .toList();
    }

    Estimator<Estimate> estimator() {
        return Integrals.over(Box.cube(a.length, Support.of(0, 1)), this::at);
    }

    private double at(double[] x) {
        double linear = 0;
        double square = 0;
        double absolute = 0;
        double product = 1;
        int firstBeyond = x.length;
        for (int i = x.length - 1; i >= 0; i--) {
            double gap = a[i] * (x[i] - u[i]);
            linear += a[i] * x[i];
            square += gap * gap;
            absolute += Math.abs(gap);
            product *= a[i] * a[i] / (1 + gap * gap);
            firstBeyond = gap > 0 ? i : firstBeyond;
        }
        return switch (family) {
            case "oscillatory" -> Math.cos(2 * Math.PI * u[0] + linear);
            case "product_peak" -> product;
            case "corner_peak" -> Math.pow(1 + linear, -(x.length + 1));
            case "gaussian" -> Math.exp(-square);
            case "continuous" -> Math.exp(-absolute);
            case "discontinuous_all" -> firstBeyond == x.length ? Math.exp(linear) : 0;
            case "discontinuous_first_two" -> firstBeyond >= 2 ? Math.exp(linear) : 0;
            default -> throw new IllegalArgumentException("family must be one of Genz's, but was " + family);
        };
    }
}
