package dev.croupier.internal.propagation;

import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.RunFacts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An estimate, with how its error depends on those of primary estimates. */
public record Operand(RawEstimate raw, Expansion expansion) {
    /** A primary estimate as it is. */
    public static Operand of(Primary primary) {
        return new Operand(primary.raw(), Expansion.of(primary));
    }

    /** The primary estimate that this is, if it is one. */
    public Primary primary() {
        return expansion.gradient().keySet().iterator().next();
    }

    /** The facts of the run that it comes from, or {@code otherwise}; of several runs, with their evaluations added. */
    public RunFacts facts(RunFacts otherwise) {
        Map<List<Object>, RunFacts> runs = new LinkedHashMap<>();
        for (Primary each : expansion.gradient().keySet()) {
            RunFacts facts = each.facts();
            runs.putIfAbsent(Arrays.asList(each.seed(), facts.evaluations(), facts.method()), facts);
        }
        if (runs.size() < 2) {
            return otherwise;
        }
        return new RunFacts(
                otherwise.seed(),
                runs.values().stream().mapToLong(RunFacts::evaluations).sum(),
                runs.values().stream().mapToLong(RunFacts::warmUpEvaluations).sum(),
                runs.values().stream().mapToLong(RunFacts::report).max().orElseThrow(),
                otherwise.stopReason(),
                runs.values().stream().map(RunFacts::method).distinct().collect(Collectors.joining("; and ")),
                null);
    }

    /** What was assumed of the primary estimates' dependence, as the end of a sentence; empty if nothing was. */
    public String assumption() {
        return new LinearError(expansion.gradient()).assumption();
    }
}
