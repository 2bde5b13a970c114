// Crude against hit-or-miss
// To integrate x² over [0, 1], average its values, or count the points that fall under its graph.
// How much does counting throw away? It adds ∫ f(1 − f) / n to the variance.
package dev.croupier.examples.textbook;

import dev.croupier.Comparison;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.distribution.Support;
import dev.croupier.dsl.Plots;
import dev.croupier.engine.Stop;
import java.util.Map;
import java.util.TreeMap;

/** Two methods on one integral. */
public class HitOrMiss {
    public static void main(String[] args) {
        var area = Integrals.over(Support.of(0, 1), x -> x * x);
        var methods = new TreeMap<>(Map.of("crude", Methods.crude(), "hit-or-miss", Methods.hitOrMiss(0, 1)));
        var comparison = Comparison.of(area, methods, 1.0 / 3, 1000, 1, Stop.evaluations(1000));

        double crude = comparison.get("crude").getVarianceTimesEvaluations();
        double counted = comparison.get("hit-or-miss").getVarianceTimesEvaluations();
        System.out.printf("crude variance: %.4f, exact %.4f%n", crude, 4.0 / 45);
        System.out.printf("hit-or-miss variance: %.4f, exact %.4f%n", counted, 2.0 / 9);

        Plots.plotMethods(comparison, "hit-or-miss.png", "Runs of 1,000 evaluations each");
    }
}
