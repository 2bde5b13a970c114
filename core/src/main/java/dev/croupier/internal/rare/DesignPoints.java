package dev.croupier.internal.rare;

import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.optimise.BudgetedObjective;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.roots.Roots;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.random.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The nearest point to the origin of each separate region of a rare event, in standard normal space. From any point
 * near one, the iteration of Hasofer and Lind (1974) and Rackwitz and Fiessler (1978) reaches it: turn to the score's
 * gradient, and go out along that to the event.
 *
 * <p>Further regions are found by deflation, after Der Kiureghian and Dakessian (1998), in a form of our own. Probes
 * are drawn so widely that one in ten falls in any half-space as near as the nearest, whatever the dimension, and are
 * projected out of the regions already known. So any that is a hit shows a new one.
 */
public final class DesignPoints {
    private static final int MAX_REGIONS = 128;
    private static final int MAX_TURNS = 6;
    private static final int MAX_FAILURES = 3;

    /** Hits in a row that lead back to a known region, as they do around a curved one, before the search ends. */
    private static final int MAX_REPEATS = 5;

    /** Probes in a row without a hit: enough to have finished, and enough to stop. */
    private static final int MIN_MISSES = 48;

    private static final int MAX_MISSES = 256;

    /** The nearest region is this many of a probe's standard deviations away: Φ(−1.3) is 0.1. */
    private static final double PROBE_DISTANCE = 1.3;

    /** Cosines from which two directions are one: of successive turns, and of two regions. */
    private static final double SETTLED = 0.995;

    private static final double SAME = 0.95;

    /** Φ underflows beyond this. */
    private static final double FURTHEST = 38;

    private static final double STEP = 1e-3;
    private static final double TOLERANCE = 0.02;
    private static final double MIN_WEIGHT = 1e-3;

    private final BudgetedObjective margin;
    private final int d;
    private final List<Ray> rays = new ArrayList<>();
    private int failures;

    /** A unit direction, and how far along it the event begins. */
    private record Ray(double[] direction, double reach) implements Serializable {}

    /**
     * A shifted prior on each region found.
     *
     * @param finished whether the search ended because it was finding no more
     * @param clean whether every iteration settled, so that the regions describe the event well
     */
    public record Regions(List<MixtureComponent> components, boolean finished, boolean clean) implements Serializable {}

    private DesignPoints(BudgetedObjective margin, int d) {
        this.margin = margin;
        this.d = d;
    }

    /** Searches from the user's starting points, the pool's draws nearest to the event, and probes. */
    public static Regions find(WarmUpState state, Threshold event, long evaluations, WarmUp warmUp) {
        if (Double.isFinite(event.above()) && Double.isFinite(event.below())) {
            return new Regions(List.of(), true, false);
        }
        WeightedSample draws = state.pool().draws();
        double[] scores = draws.values()[event.scoreColumn()];
        List<double[]> nearest = IntStream.range(0, draws.size())
                .filter(i -> draws.logWeights()[i] > Double.NEGATIVE_INFINITY)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.max(0, event.distance(scores[i]))))
                .limit(MAX_FAILURES)
                .map(draws::point)
                .toList();
        List<double[]> given = state.startingPoints();
        int d = state.dimension();
        long seed = warmUp.nextSeed();
        return BudgetedObjective.run(
                state.problem(),
                (z, log, values) -> -event.distance(values[event.scoreColumn()][0]),
                margin -> new DesignPoints(margin, d).search(given, nearest, RandomStream.of(seed)),
                evaluations,
                warmUp);
    }

    private Regions search(List<double[]> given, List<double[]> nearest, RandomStream random) {
        given.forEach(this::findsNewRegion);
        for (int k = 0; k < nearest.size() && rays.isEmpty(); k++) {
            findsNewRegion(nearest.get(k));
        }
        int misses = 0;
        int repeats = 0;
        while (!rays.isEmpty()
                && rays.size() <= MAX_REGIONS
                && misses < MAX_MISSES
                && repeats < MAX_REPEATS
                && margin.affords(1)) {
            double[] probe = probe(random);
            if (!(margin.at(probe) > 0)) {
                misses++;
            } else if (!margin.affords(turnCost())) {
                return new Regions(components(), false, failures == 0);
            } else if (findsNewRegion(probe)) {
                misses = 0;
                repeats = 0;
            } else {
                repeats++;
            }
        }
        return new Regions(components(), misses >= MIN_MISSES || repeats == MAX_REPEATS, failures == 0);
    }

    private long turnCost() {
        return d + 20L;
    }

    private double nearest() {
        return rays.stream().mapToDouble(Ray::reach).min().orElse(0);
    }

    private double[] probe(RandomStream random) {
        double[] z = new double[d];
        double width = Math.max(1, nearest() / PROBE_DISTANCE);
        Arrays.setAll(z, j -> width * random.nextGaussian());
        // Directions that are not orthogonal undo each other's projections a little.
        for (int sweep = 0; sweep < 3; sweep++) {
            for (Ray ray : rays) {
                double along = Vectors.dot(ray.direction(), z);
                if (along > ray.reach() / 2) {
                    Arrays.setAll(z, j -> z[j] - along * ray.direction()[j]);
                }
            }
        }
        return z;
    }

    private boolean findsNewRegion(double[] start) {
        double[] z = start;
        Ray ray = new Ray(new double[d], Double.NaN);
        for (int turn = 0; turn < MAX_TURNS && margin.affords(turnCost()); turn++) {
            double[] next = gradientDirection(z);
            if (rays.stream().anyMatch(old -> Vectors.dot(old.direction(), next) > SAME)) {
                return false;
            }
            if (Vectors.dot(next, ray.direction()) > SETTLED) {
                return !isJoinedToAnother(ray) && rays.add(ray);
            }
            ray = new Ray(next, Vectors.dot(next, next) > 0 ? reach(next) : Double.NaN);
            if (Double.isNaN(ray.reach())) {
                break;
            }
            z = Vectors.times(ray.reach(), next);
        }
        failures++;
        return false;
    }

    private double[] gradientDirection(double[] z) {
        double here = margin.at(z);
        double[] gradient = new double[d];
        Arrays.setAll(gradient, j -> margin.at(z, STEP, Vectors.axis(d, j)) - here);
        return Vectors.unit(gradient);
    }

    /** Whether the event is as near halfway to the closest known direction, as it is all over a sphere. */
    private boolean isJoinedToAnother(Ray ray) {
        return rays.stream()
                .max(Comparator.comparingDouble(old -> Vectors.dot(old.direction(), ray.direction())))
                .filter(old -> {
                    double[] between = new double[d];
                    Arrays.setAll(between, j -> old.direction()[j] + ray.direction()[j]);
                    double reach = (old.reach() + ray.reach()) / 2;
                    return Vectors.dot(between, between) > 0.01
                            && Math.abs(old.reach() - ray.reach()) < 1 / reach
                            && margin.at(Vectors.times(reach + 0.5 / reach, Vectors.unit(between))) > 0;
                })
                .isPresent();
    }

    /** How far from the origin the event begins along a direction; NaN if it does not. */
    private double reach(double[] direction) {
        DoublePredicate inside = r -> margin.at(Vectors.times(r, direction)) > 0;
        double low = 0;
        double high = 3;
        while (!inside.test(high)) {
            low = high;
            high *= 1.5;
            if (high > FURTHEST) {
                return Double.NaN;
            }
        }
        return Roots.bisect(inside, low, high, Roots.halvings(high - low, TOLERANCE))
                .high();
    }

    /** Each is centred about on the mean of its half-space, and weighted by the density at its design point. */
    private List<MixtureComponent> components() {
        double nearest = nearest();
        return rays.stream()
                .map(ray -> new MixtureComponent(
                        Ellipsoid.ball(d, 1)
                                .movedTo(Vectors.times(ray.reach() + 1 / (1 + ray.reach()), ray.direction())),
                        Math.max(MIN_WEIGHT, Scalars.exp((nearest * nearest - ray.reach() * ray.reach()) / 2))))
                .toList();
    }
}
