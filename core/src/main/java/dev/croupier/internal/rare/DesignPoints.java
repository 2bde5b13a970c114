package dev.croupier.internal.rare;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.optimise.BudgetedObjective;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.roots.Roots;
import dev.croupier.internal.run.WarmUp;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nearest point of each separate region of a rare event, as in first-order reliability. A union of many margins has
 * too few hits in each for EM to tell them apart, but from any draw near one, the score's gradient points straight at
 * it.
 */
public final class DesignPoints {
    private static final int MOST = 32;
    private static final int CANDIDATES = 300;
    private static final int MAX_TURNS = 6;
    private static final int PATIENCE = 8;
    private static final int MAX_FAILURES = 3;
    private static final double FURTHEST = 38;
    private static final double STEP = 1e-3;

    private DesignPoints() {}

    /** A unit direction, and how far along it the event begins; or no direction, if the search did not settle. */
    private record Ray(double[] direction, double reach, long evaluations) implements Serializable {
        /** Whether a draw lies about as far this way as one that had come near this region would. */
        boolean explains(double[] z) {
            double usual = Math.sqrt(Vectors.dot(z, z) / z.length);
            return Vectors.dot(direction, z) >= 0.8 * Math.min(reach, 2 * usual);
        }
    }

    /** A shifted prior on each region; or none, unless there are several and they account for all the nearest draws. */
    public static List<MixtureComponent> find(
            Problem problem, Threshold event, PooledSample pool, WarmUp warmUp, long budget) {
        if (Double.isFinite(event.above()) && Double.isFinite(event.below())) {
            return List.of();
        }
        double[] scores = pool.draws().values()[event.scoreColumn()];
        int d = pool.draws().points().length;
        long end = warmUp.spent() + budget;
        List<Ray> rays = new ArrayList<>();
        int idle = 0;
        int failures = 0;
        for (int row : nearest(event, scores)) {
            double[] start = pool.draws().point(row);
            if (rays.stream().anyMatch(ray -> ray.explains(start))) {
                continue;
            }
            long left = end - warmUp.spent();
            if (left < 2L * d + 40 || rays.size() == MOST || failures == MAX_FAILURES || warmUp.isShortOfTime()) {
                return List.of();
            }
            long seed = warmUp.nextSeed();
            Ray ray = warmUp.run(
                            1,
                            (task, workspace) -> follow(
                                    new BudgetedObjective(
                                            problem,
                                            (z, log, values) -> -event.distance(values[event.scoreColumn()][0]),
                                            seed,
                                            left,
                                            workspace),
                                    start))
                    .get(0);
            warmUp.spend(ray.evaluations());
            if (ray.direction() == null) {
                failures++;
            } else if (rays.stream().noneMatch(old -> Vectors.dot(old.direction(), ray.direction()) > 0.95)) {
                rays.add(ray);
                idle = 0;
            } else if (++idle == PATIENCE) {
                break;
            }
        }
        return rays.size() < 2 || failures > 0 ? List.of() : components(rays, d);
    }

    /** The hits, in the order drawn, and then the draws that came nearest. */
    private static List<Integer> nearest(Threshold event, double[] scores) {
        long hits =
                Arrays.stream(scores).filter(score -> event.distance(score) < 0).count();
        return IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.max(0, event.distance(scores[i]))))
                .limit(Math.max(hits, Math.min(CANDIDATES, scores.length / 25)))
                .toList();
    }

    private static List<MixtureComponent> components(List<Ray> rays, int d) {
        double nearest = rays.stream().mapToDouble(Ray::reach).min().orElseThrow();
        return rays.stream()
                .map(ray -> new MixtureComponent(
                        Ellipsoid.ball(d, 1)
                                .movedTo(Vectors.times(ray.reach() + 1 / (1 + ray.reach()), ray.direction())),
                        Math.max(1e-3, Scalars.exp((nearest * nearest - ray.reach() * ray.reach()) / 2))))
                .toList();
    }

    /** Turns towards the gradient, and goes out along it to the event, until the direction stays put. */
    private static Ray follow(BudgetedObjective objective, double[] start) {
        int d = start.length;
        double[] z = start;
        double[] direction = new double[d];
        double reach = Double.NaN;
        for (int turn = 0; turn < MAX_TURNS && objective.affords(d + 20L); turn++) {
            double[] from = z;
            double here = objective.at(from, 0, direction);
            double[] gradient = new double[d];
            Arrays.setAll(gradient, j -> objective.at(from, STEP, Vectors.axis(d, j)) - here);
            double[] next = Vectors.unit(gradient);
            if (Vectors.dot(next, direction) > 0.995) {
                return new Ray(direction, reach, objective.spent());
            }
            direction = next;
            reach = Vectors.dot(next, next) > 0 ? reach(objective, next) : Double.NaN;
            if (Double.isNaN(reach)) {
                break;
            }
            z = Vectors.times(reach, next);
        }
        return new Ray(null, Double.NaN, objective.spent());
    }

    /** How far from the origin the event begins along a direction; NaN if it does not. */
    private static double reach(BudgetedObjective objective, double[] direction) {
        double[] origin = new double[direction.length];
        double low = 0;
        double high = 3;
        while (!(objective.at(origin, high, direction) > 0)) {
            low = high;
            high *= 1.5;
            if (high > FURTHEST) {
                return Double.NaN;
            }
        }
        return Roots.bisect(r -> objective.at(origin, r, direction) > 0, low, high, Roots.halvings(high - low, 0.02))
                .high();
    }
}
