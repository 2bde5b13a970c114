package dev.croupier.internal.optimise;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.roots.Roots;
import dev.croupier.random.RandomStream;
import java.io.Serializable;
import java.util.function.BiPredicate;
import java.util.function.DoublePredicate;

/**
 * The point of a region of faults that is nearest to a centre, in an ellipsoid's own units. Nothing can be measured
 * inside the region, so this is a (1 + 1) evolution strategy (Rechenberg, 1973) on the direction, with bisection along
 * it.
 *
 * @param distance to the edge; infinite if the start proved to be an isolated point, as a pole is
 * @param inside a point just within the region
 * @param value the objective just outside it
 * @param valueFurtherIn the objective a tenth of the way back to the centre
 */
public record NearestFault(double distance, double[] inside, double value, double valueFurtherIn)
        implements Serializable {
    /** A direction is better if it still fails at this share of the distance. */
    private static final double NEARER = 0.98;

    /** Enough for 0.3% over six decades, and for 1% of the range from a quarter of the distance. */
    private static final int FIRST_HALVINGS = 12;

    private static final int HALVINGS = 5;
    private static final double LOG_RANGE = 14;

    /** Turns in a row that fail before the search ends: so many, and four for each dimension. */
    private static final int PATIENCE = 8;

    /** Searches from a point at which the user's code failed. */
    public static NearestFault from(double[] site, Ellipsoid centre, BudgetedObjective objective, RandomStream random) {
        return from(site, centre, objective, value -> objective.failed(), random);
    }

    /** The same, for a region that is known by the objective's values. */
    public static NearestFault from(
            double[] site, Ellipsoid centre, BudgetedObjective objective, DoublePredicate failed, RandomStream random) {
        double[] y = centre.standardised(site);
        double distance = Math.sqrt(Vectors.dot(y, y));
        double[] direction = Vectors.unit(y);
        BiPredicate<double[], Double> fails =
                (towards, r) -> failed.test(objective.at(centre.place(Vectors.times(r, towards))));
        if (!fails.test(direction, distance * 1.001) && !fails.test(direction, distance / 1.001)) {
            return new NearestFault(Double.POSITIVE_INFINITY, site, Double.NEGATIVE_INFINITY, 0);
        }
        Roots.Bracket edge =
                edge(fails, direction, distance, Math.max(LOG_RANGE, StrictMath.log(distance)), FIRST_HALVINGS);
        double turn = 0.5;
        int d = y.length;
        for (int idle = 0;
                d > 1 && idle < PATIENCE + 4 * d && objective.affords(HALVINGS + FIRST_HALVINGS + 3);
                idle++) {
            double[] next = direction.clone();
            for (int j = 0; j < d; j++) {
                next[j] += turn * random.nextGaussian() / Math.sqrt(d);
            }
            next = Vectors.unit(next);
            boolean better = fails.test(next, NEARER * edge.high());
            turn = Numerics.clamp(turn * (better ? 1.5 : 0.9), 0.15, 1);
            if (better) {
                direction = next;
                edge = edge(fails, direction, NEARER * edge.high(), 0.5, HALVINGS);
                idle = 0;
            }
        }
        edge = edge(fails, direction, edge.high(), 0.5, FIRST_HALVINGS - 4);
        return new NearestFault(
                edge.high(),
                centre.place(Vectors.times(edge.high(), direction)),
                objective.at(centre.place(Vectors.times(edge.low(), direction))),
                objective.at(centre.place(Vectors.times(0.9 * edge.low(), direction))));
    }

    /** Bisects in log distance, within {@code range} below a distance that fails. */
    private static Roots.Bracket edge(
            BiPredicate<double[], Double> fails, double[] direction, double failing, double range, int halvings) {
        Roots.Bracket logs =
                Roots.bisect(log -> fails.test(direction, failing * Scalars.exp(log)), -range, 0, halvings);
        return new Roots.Bracket(failing * Scalars.exp(logs.low()), failing * Scalars.exp(logs.high()));
    }
}
