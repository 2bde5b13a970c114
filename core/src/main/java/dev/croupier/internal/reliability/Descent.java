package dev.croupier.internal.reliability;

import dev.croupier.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * From one start to a design point, in few calls. The iteration of Hasofer and Lind (1974) and Rackwitz and Fiessler
 * (1978) turns a direction a to the boundary's normal n. Here it goes to a + η(n − a), with the step η of Barzilai and
 * Borwein (1988), and only if the event then begins nearer; so it converges on a curved boundary, whatever the scale of
 * the score. Where a step fails, as at the corner of an intersection, the next is to the nearest point beyond all the
 * latest tangent planes (Kelley, 1960).
 */
final class Descent {
    /** Φ underflows beyond this. */
    static final double FURTHEST = 37;

    /** For differences: long enough for a solver that gives only a few digits. */
    private static final double STEP = 0.02;

    private static final double ROOT_TOLERANCE = 0.01;

    /** Two points further apart than this say too little of the slope to end on. */
    private static final double LOCAL = 0.5;

    /** The calls to allow for one root. */
    private static final int ROOT_CALLS = 8;

    private static final int MAX_ROOT_CALLS = 24;
    private static final double FIRST_GUESS_LIMIT = 8;

    /** Angles between direction and normal: after which one more step is the last, and which needs none. */
    private static final double NEARLY = 0.03;

    private static final double SETTLED = 0.002;

    /** A search cut short is near enough if the design point is within about this distance. */
    private static final double NEAR_ENOUGH = 0.7;

    /** Armijo's (1966) condition: a step must gain about this share of what its slope foretells. */
    private static final double SUFFICIENT = 0.1;

    /** The tangent of the widest turn: a wider one may leave one branch for another. */
    private static final double MAX_TURN = 0.6;

    private static final int MAX_STEPS = 10;
    private static final int PLANES = 3;
    private static final int SWEEPS = 200;

    private final Function limitState;
    private final List<Plane> planes = new ArrayList<>();
    private boolean settled = true;

    /** A limit state that is positive at the origin, and how many calls it has left. */
    interface Function {
        double[] at(List<double[]> points);

        double atOrigin();

        boolean affords(long calls);
    }

    /** The half-space normal·z > offset. */
    private record Plane(double[] normal, double offset) {}

    /** A root, with the last point evaluated beside it. */
    private record Root(Branch branch, double[] beside, double margin) {}

    Descent(Function limitState) {
        this.limitState = limitState;
    }

    /** The calls that one step takes in that many dimensions. */
    static int stepCalls(int dimension) {
        return dimension + ROOT_CALLS;
    }

    /** False if the point that was returned may be far from a design point. */
    boolean isSettled() {
        return settled;
    }

    /**
     * The design point that a start leads to. It is null if the descent comes to a direction that {@code isKnown}, and
     * null and not settled if it finds no way.
     *
     * @param nearest the least index of any known design point, or 0
     */
    Branch from(double[] start, double margin, double nearest, Predicate<double[]> isKnown) {
        Plane plane = tangent(start, margin);
        // On the far side of a bounded region the normal points back past the origin, and may lead to another.
        boolean outward = plane != null && (margin >= 0 || Vectors.dot(plane.normal(), start) > nearest);
        if (outward && isKnown.test(plane.normal())) {
            return null;
        }
        if (plane != null && limitState.atOrigin() == 0) {
            return new Branch(plane.normal(), 0, Double.NaN);
        }
        Root best = outward ? firstRoot(plane, margin < 0 ? Points.length(start) : FURTHEST) : null;
        if (plane != null
                && margin < 0
                && (best == null || Vectors.dot(best.branch().direction(), start) < nearest)) {
            best = root(Vectors.unit(start), Points.length(start), Points.length(start));
        }
        settled = best != null;
        return best == null ? null : descend(best, nearest, isKnown);
    }

    private Root firstRoot(Plane first, double limit) {
        double[] target = Vectors.times(first.offset() > 0 ? first.offset() : 1, first.normal());
        for (int cuts = 1; ; cuts++) {
            double guess = Math.min(Points.length(target), Math.min(limit, FIRST_GUESS_LIMIT));
            double[] direction = Vectors.unit(target);
            Root root = root(direction, guess, limit);
            if (root != null || cuts == PLANES || !cutsAt(Vectors.times(guess, direction))) {
                return root;
            }
            target = nearestBeyondPlanes();
        }
    }

    private Branch descend(Root start, double nearest, Predicate<double[]> isKnown) {
        Root best = start;
        planes.clear();
        double[] earlier = null;
        double[] earlierTurn = null;
        double angle = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MAX_STEPS && angle > NEARLY; steps++) {
            double[] direction = best.branch().direction();
            if (isKnown.test(direction)) {
                return null;
            }
            Plane plane = tangent(best.beside(), best.margin());
            if (plane == null) {
                break;
            }
            if (Vectors.dot(plane.normal(), best.beside()) > nearest && isKnown.test(plane.normal())) {
                return null;
            }
            double[] turn = Points.across(plane.normal(), direction);
            angle = Points.length(turn);
            double step = earlier == null
                    ? 1 / Math.max(0.5, Vectors.dot(plane.normal(), direction))
                    : step(Points.plus(direction, -1, earlier), Points.plus(earlierTurn, -1, turn));
            Root next = angle < SETTLED
                    ? null
                    : nearer(best.branch(), Vectors.times(Math.min(step, MAX_TURN / angle), turn), angle > NEARLY);
            if (next == null) {
                angle = limitState.affords(stepCalls(direction.length)) ? 0 : angle;
                break;
            }
            earlier = direction;
            earlierTurn = turn;
            best = next;
        }
        settled = angle * best.branch().index() < NEAR_ENOUGH;
        return isKnown.test(best.branch().direction()) ? null : best.branch();
    }

    private static double step(double[] moved, double[] turnLost) {
        double curvature = Vectors.dot(moved, turnLost) / Vectors.dot(moved, moved);
        return 1 / Math.max(0.4, Math.min(20, curvature));
    }

    /** A root nearer than the best, by that turn or else, if {@code persistent}, by another; null if none is. */
    private Root nearer(Branch best, double[] turn, boolean persistent) {
        double reach = best.index();
        double[] whole = Vectors.unit(Points.plus(best.direction(), 1, turn));
        if (!persistent) {
            return root(whole, reach, reach);
        }
        double slope = reach * Vectors.dot(turn, turn);
        Root root = null;
        for (double part = 1; root == null && part > 0.05; part *= 0.4) {
            double enough = reach - Math.min(SUFFICIENT * part * slope, SUFFICIENT);
            root = root(Vectors.unit(Points.plus(best.direction(), part, turn)), enough, enough);
        }
        if (root == null && Points.length(turn) * reach > NEAR_ENOUGH) {
            double[] aside = Vectors.unit(Points.plus(best.direction(), 0.3, turn));
            return cutsAt(Vectors.times(reach, aside))
                    ? root(Vectors.unit(nearestBeyondPlanes()), reach, reach - ROOT_TOLERANCE)
                    : null;
        }
        return root;
    }

    private boolean cutsAt(double[] z) {
        return limitState.affords(stepCalls(z.length)) && tangent(z, limitState.at(List.of(z))[0]) != null;
    }

    /** Where the limit state's linear form at a point is negative; null if it has none, or the calls have run out. */
    private Plane tangent(double[] z, double margin) {
        int d = z.length;
        if (!Double.isFinite(margin) || !limitState.affords(d + 1L)) {
            return null;
        }
        double[] fall = limitState.at(IntStream.range(0, d)
                .mapToObj(j -> Points.plus(z, STEP, Vectors.axis(d, j)))
                .toList());
        double largest = 0;
        for (int j = 0; j < d; j++) {
            fall[j] = (margin - fall[j]) / STEP;
            largest = Math.max(largest, Math.abs(fall[j]));
        }
        if (!(largest >= Double.MIN_NORMAL && largest < Double.POSITIVE_INFINITY)) {
            return null;
        }
        double[] scaled = Vectors.times(1 / largest, fall);
        double[] normal = Vectors.unit(scaled);
        planes.add(new Plane(normal, Vectors.dot(normal, z) + margin / largest / Points.length(scaled)));
        return planes.get(planes.size() - 1);
    }

    /** By Hildreth's (1957) ascent on the dual. */
    private double[] nearestBeyondPlanes() {
        List<Plane> latest = planes.subList(Math.max(0, planes.size() - PLANES), planes.size());
        double[] multipliers = new double[latest.size()];
        double[] z = new double[latest.get(0).normal().length];
        for (int visit = 0; visit < SWEEPS * multipliers.length; visit++) {
            int k = visit % multipliers.length;
            Plane plane = latest.get(k);
            double change = Math.max(-multipliers[k], plane.offset() - Vectors.dot(plane.normal(), z));
            multipliers[k] += change;
            z = Points.plus(z, change, plane.normal());
        }
        return z;
    }

    /** Where the event begins along a direction, by secants within a bracket; null if not before the limit. */
    private Root root(double[] direction, double guess, double limit) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double last = 0;
        double lastMargin = limitState.atOrigin();
        double lastStep = Double.POSITIVE_INFINITY;
        double r = guess;
        for (int calls = 0; calls < MAX_ROOT_CALLS && r > 0 && limitState.affords(1); calls++) {
            double[] z = Vectors.times(r, direction);
            double margin = limitState.at(List.of(z))[0];
            // A fault bounds the bracket as the event does, but gives no root.
            low = margin >= 0 ? r : low;
            high = margin >= 0 ? high : r;
            double slope = (lastMargin - margin) / (r - last);
            double next = r + margin / slope;
            boolean falls = slope > 0 && slope < Double.POSITIVE_INFINITY;
            if (falls
                    && Math.abs(next - r) < ROOT_TOLERANCE
                    && Math.abs(r - last) < LOCAL
                    && high - next < 2 * ROOT_TOLERANCE) {
                return next > 0 && next < limit ? new Root(new Branch(direction, next, slope), z, margin) : null;
            }
            if (low >= limit || high - low < ROOT_TOLERANCE / 8) {
                return null;
            }
            if (Double.isInfinite(high)) {
                next = Math.min(limit, falls && next < 2 * r + 1 ? next : 2 * r + 1);
            } else if (!(falls && next >= low && next <= high && Math.abs(next - r) < lastStep / 2)) {
                next = (low + high) / 2;
            }
            lastStep = calls == 0 ? lastStep : Math.abs(r - last);
            last = r;
            lastMargin = margin;
            // A short step goes a little further, so that a change of sign confirms the root.
            r = Math.abs(next - r) < LOCAL / 2 ? next + (margin >= 0 ? 0.25 : -0.25) * ROOT_TOLERANCE : next;
        }
        return null;
    }
}
