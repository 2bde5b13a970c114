// Importance sampling
// Can draws from one distribution answer a question about another? Weight each by the ratio of
// the densities. A proposal shaped like the integrand leaves no variance at all.
package dev.croupier.examples.textbook;

import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Triangular;
import dev.croupier.distribution.Uniform;
import dev.croupier.dsl.Plots;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.result.Estimate;
import java.util.ArrayList;
import java.util.List;

/** Three small problems, each with its own proposal. */
public class ImportanceSampling {
    public static void main(String[] args) {
        var flat = Uniform.of(0, 1);
        var ramp = Beta.of(2, 1); // The density 2x.
        var budget = Stop.evaluations(100_000);

        var rampMean = Targets.of(ramp).expectation(x -> x).using(Methods.importance(flat));
        System.out.println("mean of density 2x: " + rampMean.estimate(1, budget) + "\n  exact 0.666667");

        var flatMean = Targets.of(flat).expectation(x -> x).using(Methods.importance(ramp));
        System.out.println("mean of a uniform: " + flatMean.estimate(2, budget) + "\n  exact 0.5, with no variance");

        List<Estimate> running = new ArrayList<>();
        Estimate wave = Integrals.over(Support.of(0, Math.PI), x -> x * Math.sin(x))
                .using(Methods.importance(Triangular.of(0, 2, Math.PI)))
                .estimate(3, budget, Workers.allCores(), running::add);
        System.out.println("integral of x sin x: " + wave + "\n  exact 3.141593");

        Plots.plotRunning(running, "importance-sampling.png", Math.PI, "The integral of x sin x from 0 to π");
    }
}
