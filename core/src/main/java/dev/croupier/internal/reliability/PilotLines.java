package dev.croupier.internal.reliability;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures a branch's boundary on lines parallel to its direction, as line sampling does (Koutsourelakis, Pradlwarter
 * and Schuëller, 2004). A line is evaluated where the latest fit puts the boundary, and one Newton step gives its root;
 * or a secant, if that step is long. Each round draws its lines where the latest fit has its mass.
 */
public final class PilotLines {
    private static final int ROUNDS = 4;
    private static final int MIN_ROUND = 4;

    /** So many lines are enough, if the fit has no error to speak of. */
    private static final int ENOUGH_IF_SHARP = 16;

    /** A Newton step longer than this is checked by a second call. */
    private static final double LONG_STEP = 0.25;

    private static final double MAX_STEP = 2;

    /** Lines are evaluated no further than this beyond the half-space of equal mass. */
    private static final double BEYOND = 3;

    /** Lines spread more widely than the mass, by this over the root of their dimension. */
    private static final double WIDENING = 1;

    /** Beyond the design point, in units of 1/β. */
    private static final List<Double> DEPTHS = List.of(0.8, 1.8, 3.5);

    private final LimitState limitState;
    private final Branch branch;
    private final List<Branch> others;
    private final List<SurfaceFit.Line> lines = new ArrayList<>();

    /** A line, by the point at which it is evaluated, with the standard normal's density over its own. */
    private record Start(double[] point, double logWeight) {}

    private PilotLines(LimitState limitState, Branch branch, List<Branch> all) {
        this.limitState = limitState;
        this.branch = branch;
        this.others = all.stream().filter(other -> !other.equals(branch)).toList();
    }

    /** The calls beyond which more lines gain little. */
    public static long useful(int dimension) {
        return 3L * SurfaceFit.mostTerms(dimension) + 80;
    }

    /** The paraboloid of one of {@code all} the branches, from at most that many calls. */
    public static Paraboloid fit(
            LimitState limitState, Branch branch, List<Branch> all, long calls, RandomStream random) {
        PilotLines pilot = new PilotLines(limitState, branch, all);
        long end = limitState.spent() + calls;
        boolean ends = calls >= 4L * DEPTHS.size() && pilot.endsFurtherOn();
        Paraboloid surface = SurfaceFit.of(branch, List.of());
        for (int rounds = ROUNDS; rounds > 0 && limitState.spent() < end && limitState.dimension() > 1; rounds--) {
            if (pilot.lines.size() >= ENOUGH_IF_SHARP && SurfaceFit.isSharp(surface, branch)) {
                break;
            }
            long left = end - limitState.spent();
            pilot.measure(surface, (int) Math.min(left, Math.max(MIN_ROUND, left / rounds)), end, random);
            surface = SurfaceFit.of(branch, pilot.lines);
        }
        return ends ? surface.blurredTo(1) : surface;
    }

    /** Whether the line through the design point leaves the event again, which no paraboloid allows for. */
    private boolean endsFurtherOn() {
        double rate = SurfaceFit.rate(branch.index());
        return Arrays.stream(limitState.at(DEPTHS, depth -> branch.moved(branch.point(), depth / rate)))
                .anyMatch(margin -> margin > 0);
    }

    private void measure(Paraboloid surface, int count, long end, RandomStream random) {
        List<Start> starts = new ArrayList<>();
        for (int tries = 0; tries < 4 * count && starts.size() < count; tries++) {
            Start start = draw(surface, random);
            // Nearer to another branch, the score would be that one's.
            if (others.stream()
                    .allMatch(other -> other.depth(start.point()) < Math.min(0, branch.depth(start.point())))) {
                starts.add(start);
            }
        }
        double[] margins = limitState.at(starts, Start::point);
        double[] steps = new double[margins.length];
        List<Integer> unsure = new ArrayList<>();
        for (int i = 0; i < steps.length; i++) {
            steps[i] = margins[i] / branch.slope();
            if (Math.abs(steps[i]) > LONG_STEP && limitState.spent() + unsure.size() < end) {
                unsure.add(i);
            }
        }
        double[] again = limitState.at(unsure, i -> branch.moved(starts.get(i).point(), bounded(steps[i])));
        for (int k = 0; k < again.length; k++) {
            int i = unsure.get(k);
            double first = bounded(steps[i]);
            double slope = (margins[i] - again[k]) / first;
            steps[i] = first + bounded(again[k] / (slope > 0 ? slope : branch.slope()));
        }
        for (int i = 0; i < steps.length; i++) {
            double[] z = starts.get(i).point();
            double root =
                    steps[i] >= 2 * MAX_STEP ? Double.POSITIVE_INFINITY : Vectors.dot(z, branch.direction()) + steps[i];
            // An event that goes on so far back is another branch's.
            if (steps[i] > -2 * MAX_STEP) {
                lines.add(new SurfaceFit.Line(
                        Points.across(z, branch.direction()),
                        root,
                        Scalars.exp(starts.get(i).logWeight())));
            }
        }
    }

    private static double bounded(double step) {
        return Numerics.clamp(step, -MAX_STEP, MAX_STEP);
    }

    private Start draw(Paraboloid surface, RandomStream random) {
        double[] local = Points.normal(branch.direction().length, random);
        double widening = 1 + WIDENING / Math.sqrt(local.length - 1);
        double logWeight = 0;
        for (int j = 1; j < local.length; j++) {
            double sd = Math.sqrt(widening * surface.variance(j - 1));
            double y = surface.mean(j - 1) + sd * local[j];
            logWeight += (local[j] * local[j] - y * y) / 2 + Scalars.log(sd);
            local[j] = y;
        }
        local[0] = Math.min(surface.height(local), surface.equivalentIndex() + BEYOND);
        return new Start(surface.global(local), logWeight);
    }
}
