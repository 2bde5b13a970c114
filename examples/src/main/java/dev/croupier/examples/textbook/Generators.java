// Good and bad generators
// One seed gives one sequence, but is it a good one? Successive triples should fill the cube.
// Those of RANDU, once in wide use, all make 9x − 6y + z a whole number.
package dev.croupier.examples.textbook;

import dev.croupier.dsl.Plots;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.random.MersenneTwister;

/** Three generators side by side. */
public class Generators {
    public static void main(String[] args) {
        RandomStream first = RandomStream.of(1);
        RandomStream again = RandomStream.of(1);
        boolean same = first.nextLong() == again.nextLong();
        System.out.println("one seed, one sequence: " + same);

        long[] state = {1};
        Map<String, DoubleSupplier> generators = new LinkedHashMap<>();
        generators.put("Croupier", RandomStream.of(1)::nextUniform);
        generators.put("Mersenne Twister", new MersenneTwister(1)::nextDouble);
        generators.put("RANDU", () -> {
            state[0] = 65_539 * state[0] % (1L << 31);
            return state[0] * 0x1p-31;
        });

        Map<String, double[][]> views = new LinkedHashMap<>();
        generators.forEach((name, u) -> {
            double[][] view = new double[5000][];
            Arrays.setAll(view, i -> edgeOn(u.getAsDouble(), u.getAsDouble(), u.getAsDouble()));
            views.put(name, view);
            long planes = Arrays.stream(view).map(p -> p[1]).distinct().count();
            System.out.println(name + " planes: " + planes + (name.equals("RANDU") ? ", exact 15" : ", one a triple"));
        });
        generators.forEach((name, u) -> System.out.printf("%s takes roughly %.1f ns a call%n", name, nanosPerCall(u)));
        Plots.plotPoints("generators.png", views, "Successive triples, seen along RANDU's planes");
    }

    /** The best of many short rounds, since the first are slow while the JVM compiles. */
    private static double nanosPerCall(DoubleSupplier u) {
        double[] out = new double[100_000];
        long best = Long.MAX_VALUE;
        for (int round = 0; round < 100; round++) {
            long began = System.nanoTime();
            for (int i = 0; i < out.length; i++) {
                out[i] = u.getAsDouble();
            }
            best = Math.min(best, System.nanoTime() - began);
        }
        return (double) best / out.length;
    }

    private static double[] edgeOn(double x, double y, double z) {
        return new double[] {2 * x + 3 * y, 9 * x - 6 * y + z};
    }
}
