package dev.croupier.internal.reliability;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * All the design points of an event that a few calls can find. The first {@link Descent} is from the origin. Further
 * ones are from probes, by deflation (Der Kiureghian and Dakessian, 1998) in a form of our own. Probes come in opposite
 * pairs, so far out that one in six falls in any half-space with a hundredth of the nearest's probability, whatever the
 * dimension. They are kept out of the known half-spaces, so a hit shows a new branch or a curved one.
 */
public final class BranchSearch {
    /** So many probes all miss a half-space as likely as the nearest about once in a thousand searches. */
    private static final int MIN_PROBES = 26;

    /** The more branches there are, the likelier is another: so many more probes for each, up to a limit. */
    private static final int PROBES_PER_BRANCH = 4;

    private static final int MAX_NEEDED = 48;

    /** The first gradient is taken about this far from the origin in each coordinate, to break any symmetry. */
    private static final double JITTER = 0.05;

    /** A point this near to a nearer one's tangent plane is on that branch, and was only stationary. */
    private static final double ON_PLANE = 0.1;

    /** Probes beyond so many are nearer in, where they may meet a branch that curves away. */
    private static final int FAR_PROBES = 24;

    private static final int ROUND = 8;
    private static final int MAX_ROUND = 32;

    /** Probes beyond those needed are made only within this share of the calls. */
    private static final double OPTIONAL_SHARE = 0.6;

    /** Probes come in by this factor while the user's code fails at them, or a known branch curves round to them. */
    private static final double PULL = 0.85;

    /** 2 ln 100: what β² gains where the probability is a hundredth. */
    private static final double HUNDREDTH = 9.2;

    /** Before any branch is known, rounds of probes have these root mean square coordinates. */
    private static final double[] BLIND_WIDTHS = {3, 4.5, 7};

    /** A probe is kept within this share of the way to each known tangent plane. */
    private static final double SHORT_OF_PLANE = 0.7;

    /** The cosine from which two directions are one. */
    private static final double SAME = 0.95;

    private static final int MAX_BRANCHES = 64;

    /** Hits that lead back to a known branch, after which one is followed only if no such branch explains it. */
    private static final int MAX_REPEATS = 4;

    /** A relative difference that an iterative solver may make between two calls at one point. */
    private static final double REPEATABLE = 1e-9;

    private final LimitState limitState;
    private final long allowed;
    private final RandomStream random;
    private final int d;
    private final List<Branch> branches = new ArrayList<>();
    private final List<double[]> opposites = new ArrayList<>();
    private final List<Branch> concave = new ArrayList<>();
    private double origin;
    private boolean doubtful;

    /** The share of the full distance at which probes now are. */
    private double pull = 1;

    /** The random probes made; and those that showed nothing new, each counted by its {@link #power}. */
    private int made;

    private double evidence;

    /**
     * What a search found.
     *
     * @param branches nearest first; of the event's complement, if the origin is inside it
     * @param finished whether it ended because it was finding no more
     */
    public record Result(List<Branch> branches, boolean finished, boolean originInside) {}

    private record Probe(double[] point, double margin) {}

    /** A search of at most {@code allowed} calls, which has made none yet. */
    public BranchSearch(LimitState limitState, long allowed, RandomStream random) {
        this.limitState = limitState;
        this.allowed = allowed;
        this.random = random;
        this.d = limitState.dimension();
    }

    /** Evaluates the origin twice, as any search must begin. False unless it gives the same finite value. */
    public boolean begin() {
        double[] twice = limitState.twiceAtOrigin();
        origin = twice[0];
        return Double.isFinite(origin) && Math.abs(origin - twice[1]) <= REPEATABLE * Math.abs(origin);
    }

    /** Whether the event holds at the variables' medians, or begins there. */
    public boolean isOriginInside() {
        return origin <= 0;
    }

    /** Searches from the origin and the user's starts, and then with that many probes, or as many as it takes. */
    public Result run(List<double[]> starts, int probes) {
        if (origin == 0) {
            add(new double[d], 0);
            return new Result(List.copyOf(branches), false, false);
        }
        List<double[]> first = new ArrayList<>(List.of(Vectors.times(JITTER, Points.normal(d, random))));
        first.addAll(affords(starts.size() + 1L) ? starts : List.of());
        evaluate(first).forEach(start -> add(start.point(), start.margin()));
        if (branches.isEmpty()) {
            add(new double[d], Math.abs(origin));
        }
        searchBlindly();
        for (int size = ROUND; wantsProbes(probes) && left() > opposites.size(); ) {
            List<Branch> known = List.copyOf(branches);
            double lacking = Math.max(d == 1 ? 0 : probes - made, (needed() - evidence) / power());
            follow((int) Math.min(Numerics.clamp(Math.ceil(lacking), 0, size), (double) (left() - opposites.size())));
            size = branches.equals(known) ? Math.min(MAX_ROUND, 2 * size) : ROUND;
        }
        branches.sort(Comparator.comparingDouble(Branch::index));
        boolean finished = !branches.isEmpty() && !doubtful && opposites.isEmpty() && evidence >= needed();
        return new Result(List.copyOf(branches), finished, origin < 0);
    }

    private boolean wantsProbes(int probes) {
        boolean more = d > 1 && made < probes && limitState.spent() < OPTIONAL_SHARE * (double) allowed;
        return !branches.isEmpty() && !doubtful && (more || evidence < needed() || !opposites.isEmpty());
    }

    /** A probe's chance of falling in a given half-space, over that of one at the full distance. */
    private double power() {
        return Scalars.normalCdf(-1 / pull) / Scalars.normalCdf(-1);
    }

    private double nearest() {
        return branches.stream().mapToDouble(Branch::index).min().orElse(0);
    }

    private int needed() {
        return d == 1 ? 0 : Math.min(MAX_NEEDED, MIN_PROBES + PROBES_PER_BRANCH * (branches.size() - 1));
    }

    /** For a score whose gradient at the origin leads nowhere. */
    private void searchBlindly() {
        for (int k = 0; k < BLIND_WIDTHS.length && branches.isEmpty() && affords(ROUND + Descent.stepCalls(d)); k++) {
            evaluate(pairs(ROUND, BLIND_WIDTHS[k] * Math.sqrt(d))).stream()
                    .filter(probe -> probe.margin() < Math.abs(origin))
                    .min(Comparator.comparingDouble(Probe::margin))
                    .ifPresent(probe -> add(probe.point(), probe.margin()));
        }
    }

    private List<double[]> pairs(int count, double radius) {
        List<double[]> points = new ArrayList<>();
        for (double[] direction : Points.directions((count + 1) / 2, d, random)) {
            points.add(Vectors.times(radius, direction));
            points.add(Vectors.times(-radius, direction));
        }
        return points.subList(0, count);
    }

    /** So many random probes, and one opposite each new branch. */
    private List<double[]> probes(int count) {
        double reach = pull * Math.sqrt(nearest() * nearest() + HUNDREDTH);
        int nearer = evidence >= FAR_PROBES ? count / 2 : 0;
        List<double[]> points = new ArrayList<>(pairs(count - nearer, reach * Math.sqrt(d)));
        points.addAll(pairs(nearer, reach * Math.sqrt(Math.sqrt(d))));
        points.replaceAll(z -> deflated(z, random.nextInt(branches.size()) > 1 ? 1 : Descent.FURTHEST));
        opposites.forEach(direction ->
                points.add(deflated(Vectors.times(-reach * Math.sqrt(Math.min(d, 2)), direction), Descent.FURTHEST)));
        opposites.clear();
        return points;
    }

    /**
     * The point between each tangent plane and {@code back} times as far the other way. With many branches most probes
     * are kept from going far back, where in a sum a known term could cancel an unknown one.
     */
    private double[] deflated(double[] point, double back) {
        double[] z = point;
        // Directions that are not orthogonal undo each other's projections a little.
        for (int sweep = 0; sweep < 3; sweep++) {
            for (Branch branch : branches) {
                double along = Vectors.dot(branch.direction(), z);
                double kept = Numerics.clamp(
                        along,
                        -back * Math.max(1, branch.index()),
                        concave.contains(branch) ? 0 : SHORT_OF_PLANE * branch.index());
                z = branch.moved(z, kept - along);
            }
        }
        return z;
    }

    /** Makes a round of so many random probes, and follows its hits. */
    private void follow(int count) {
        List<Probe> round = evaluate(probes(count));
        double power = power();
        long faults = round.stream().filter(p -> Double.isNaN(p.margin())).count();
        boolean masked = false;
        made += count;
        for (int i = 0; i < round.size() && !doubtful; i++) {
            Probe probe = round.get(i);
            boolean clear = probe.margin() >= 0;
            if (probe.margin() < 0 && isBeyondNoPlane(probe.point())) {
                boolean spare = concave.size() < MAX_REPEATS && 2 * (limitState.spent() + 2L * d) < allowed;
                clear = !spare && isExplained(probe);
                if (!clear && !masked) {
                    clear = !add(probe.point(), probe.margin());
                    masked = clear && !spare;
                }
            }
            evidence += clear && i < count ? power : 0;
        }
        pull *= masked || 4 * faults > round.size() ? PULL : 1;
    }

    private boolean isBeyondNoPlane(double[] z) {
        return branches.stream().allMatch(branch -> branch.depth(z) < 0);
    }

    /**
     * Whether the nearest known branch has had hits lead back to it, and this one ends on stepping back from it by
     * about as much as its slope foretells.
     */
    private boolean isExplained(Probe hit) {
        Branch nearest = branches.stream()
                .max(Comparator.comparingDouble(branch -> branch.depth(hit.point())))
                .orElseThrow();
        double back =
                Math.min(nearest.depth(hit.point()) + 2 * nearest.index(), 0.2 - 2 * hit.margin() / nearest.slope());
        return concave.contains(nearest)
                && back > 0
                && affords(1)
                && at(List.of(nearest.moved(hit.point(), -back)))[0] > 0;
    }

    /** Descends from a start, and returns whether that found a new branch. */
    private boolean add(double[] start, double margin) {
        Descent descent = new Descent(new Descent.Function() {
            @Override
            public double[] at(List<double[]> points) {
                return BranchSearch.this.at(points);
            }

            @Override
            public double atOrigin() {
                return Math.abs(origin);
            }

            @Override
            public boolean affords(long calls) {
                return calls <= left();
            }
        });
        Branch found = descent.from(start, margin, nearest(), this::leadsBack);
        // A hit that leads nowhere is part of the event that no branch accounts for.
        doubtful |= (!descent.isSettled() && (found != null || margin < 0)) || branches.size() == MAX_BRANCHES;
        if (found == null) {
            return false;
        }
        branches.removeIf(old -> old.index() > found.index() && found.depth(old.point()) > -ON_PLANE);
        branches.add(found);
        opposites.add(found.direction());
        return true;
    }

    /** Whether a descent that has come to this direction is at a known branch, which is then noted as concave. */
    private boolean leadsBack(double[] direction) {
        return branches.stream()
                .filter(known -> Vectors.dot(known.direction(), direction) > SAME)
                .findFirst()
                .map(concave::add)
                .orElse(false);
    }

    private List<Probe> evaluate(List<double[]> points) {
        double[] margins = at(points);
        List<Probe> probes = new ArrayList<>();
        for (int i = 0; i < margins.length; i++) {
            probes.add(new Probe(points.get(i), margins[i]));
        }
        return probes;
    }

    /** The limit state, with the sign that makes it positive at the origin. */
    private double[] at(List<double[]> points) {
        return Arrays.stream(limitState.at(points))
                .map(margin -> origin < 0 ? -margin : margin)
                .toArray();
    }

    private long left() {
        return allowed - limitState.spent();
    }

    private boolean affords(long calls) {
        return calls <= left();
    }
}
