package dev.croupier.internal.problem;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.kernel.Scalars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The unconstrained coordinates in which Markov chains move. Unlike {@link Space#FREE}, they are centred: moving one
 * changes no other variable's value. A count is the whole part of its coordinate.
 *
 * @param counts a typical prior of each coordinate that is a count; null for the others
 * @param variables for each coordinate, a number for the array that it belongs to; 0 for all that belong to none
 * @param reaches for each coordinate, the value at which its variable is {@link #FAR} from 0
 * @param logPriorMass the log of the prior's total mass; NaN if it cannot be drawn from
 * @param complete whether every variable has coordinates: one that can only draw from itself has none, and nor has a
 *     domain that is no box
 * @param hierarchical whether some variable's prior depends on another
 */
public record ChainCoordinates(
        DiscreteDistribution[] counts,
        int[] variables,
        double[] reaches,
        double logPriorMass,
        boolean complete,
        boolean hierarchical) {
    /** Not far past this, squares overflow and users' functions turn to 0. */
    private static final double FAR = 1e100;

    public static ChainCoordinates of(Problem problem) {
        List<DiscreteDistribution> counts = new ArrayList<>();
        List<Integer> variables = new ArrayList<>();
        List<Double> reaches = new ArrayList<>();
        Map<String, Integer> numbers = new HashMap<>(Map.of("", 0));
        double logMass = 0;
        boolean complete = true;
        int slot = 0;
        for (Factor factor : problem.factors()) {
            if (!(factor instanceof ProperFactor
                    || factor instanceof FlatFactor
                    || factor instanceof ConditionalFactor)) {
                complete = false;
                continue;
            }
            for (PriorPart part : PriorPart.of(factor)) {
                String name = problem.names().isEmpty() ? "" : problem.names().get(slot);
                int number = numbers.computeIfAbsent(
                        name.substring(0, Math.max(0, name.lastIndexOf('['))), array -> numbers.size());
                Support range = part.example().support(0);
                counts.addAll(Collections.nCopies(
                        part.dimension(),
                        part.form() == PriorPart.Form.COUNT ? (DiscreteDistribution) part.example() : null));
                variables.addAll(Collections.nCopies(part.dimension(), number));
                boolean byLog =
                        part.form() == PriorPart.Form.LINE && !range.isBounded() && !PriorPart.isWholeLine(range);
                reaches.addAll(Collections.nCopies(part.dimension(), byLog ? Scalars.log(FAR) : FAR));
                if (part.example() instanceof Flat) {
                    boolean box = factor instanceof FlatFactor && range.isBounded();
                    logMass += box ? Scalars.log(range.getUpper() - range.getLower()) : Double.NaN;
                }
                complete &= part.dimension() > 0;
                slot += part.example().getDimension();
            }
        }
        return new ChainCoordinates(
                counts.toArray(DiscreteDistribution[]::new),
                variables.stream().mapToInt(Integer::intValue).toArray(),
                reaches.stream().mapToDouble(Double::doubleValue).toArray(),
                logMass,
                complete && slot > 0,
                problem.factors().stream().anyMatch(ConditionalFactor.class::isInstance));
    }

    public int dimension() {
        return counts.length;
    }

    /** Whether a chain at this point is following mass that does not end. */
    public boolean isAstray(double[] u) {
        return IntStream.range(0, u.length).anyMatch(j -> u[j] > reaches[j] || u[j] < -FAR);
    }

    public boolean hasPrior() {
        return !Double.isNaN(logPriorMass);
    }
}
