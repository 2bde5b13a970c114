package dev.croupier.method;

import dev.croupier.kernel.Columns;
import dev.croupier.kernel.Reductions;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A mixture in the making: bumps fitted to the aim, patches fitted to what they leave uncovered, and defensive parts.
 * Immutable. EM matches the bulk, but it is where a mixture is too thin that weights grow large; hence the patches.
 */
record MixtureDraft(Problem problem, MixtureFit fit, List<Bump> bumps, List<Bump> patches) {
    /** The weight, against the mean, from which a draw counts as uncovered. */
    private static final double THIN = 2.5;

    private static final int MOST_PATCHES = 6;
    private static final double PATCH_SHARE = 0.15;
    private static final double EXPLORING_PATCH_SHARE = 0.45;

    static MixtureDraft of(Problem problem, MixtureFit fit) {
        return new MixtureDraft(problem, fit, List.of(), List.of()).startedFrom(List.of());
    }

    /** With just these bumps; or, given none, with one on the prior. */
    MixtureDraft startedFrom(List<Bump> these) {
        List<Bump> start = these.isEmpty() ? List.of(new Bump(Ellipsoid.ball(dimension(), 1), 1)) : these;
        return new MixtureDraft(problem, fit, start, List.of());
    }

    private int dimension() {
        return problem.dimension(Space.FREE);
    }

    MixtureDraft refitted(Cloud cloud) {
        return new MixtureDraft(problem, fit, fit.improve(bumps, cloud, MixtureFit.MOST_BUMPS), patches);
    }

    /** Moved towards a tempered cloud. Its tails are the last proposal's and not the aim's, so they teach nothing. */
    MixtureDraft nudged(Cloud cloud) {
        List<Bump> moved = new EmStep(bumps, cloud, fit.isFull()).improved();
        return moved.size() < bumps.size()
                ? refitted(cloud)
                : startedFrom(moved.stream()
                        .map(bump -> new Bump(bump.shape(), Math.max(1e-3, bump.weight())))
                        .toList());
    }

    /** With a bump at the point, if none reaches it. */
    MixtureDraft covering(double[] point) {
        double reach = Math.sqrt(point.length) + 3;
        if (bumps.stream().anyMatch(bump -> bump.shape().distanceSquared(point) < reach * reach)) {
            return this;
        }
        Ellipsoid like = problem.isStandardNormal()
                ? Ellipsoid.ball(point.length, 0.7)
                : heaviest().shape();
        List<Bump> more = new ArrayList<>(bumps);
        more.add(new Bump(like.movedTo(point), 0.25));
        return new MixtureDraft(problem, fit, more, patches);
    }

    /** With patches on the draws whose weights under the {@link #bare} mixture are large, the largest counting most. */
    MixtureDraft patched(Pool pool, double[] aimed, double[] under) {
        double total = Reductions.sum(aimed, aimed.length);
        double[] uncovered = new double[aimed.length];
        double[] ratios = new double[aimed.length];
        Arrays.setAll(ratios, i -> Math.min(1e12, aimed[i] / total / Math.max(Double.MIN_NORMAL, under[i])));
        // Where few draws hit at all, as in a thin band, every hit's weight is large and none is a sign of anything.
        double usual = Math.max(1, typical(ratios, aimed));
        Arrays.setAll(
                uncovered,
                i -> ratios[i] > THIN * usual ? aimed[i] * (Math.sqrt(ratios[i] / usual) - Math.sqrt(THIN)) : 0);
        if (!fit.isFull() || Reductions.max(uncovered, uncovered.length) == 0) {
            return new MixtureDraft(problem, fit, bumps, List.of());
        }
        Cloud cloud = Cloud.of(pool.draws().points(), uncovered);
        List<Bump> start = patches.isEmpty()
                ? bumps.stream()
                        .sorted(Comparator.comparingDouble(bump -> -bump.weight()))
                        .limit(MOST_PATCHES)
                        .map(bump -> new Bump(bump.shape().scaled(1.3), bump.weight()))
                        .toList()
                : patches;
        List<Bump> fitted = fit.improve(start, cloud, MOST_PATCHES);
        return new MixtureDraft(
                problem,
                fit,
                bumps,
                fitted.stream().filter(patch -> patch.weight() > 0.01).toList());
    }

    /** The weighted geometric mean of the ratios. */
    private static double typical(double[] ratios, double[] weights) {
        double[] logs = new double[ratios.length];
        Arrays.setAll(logs, i -> Math.max(Double.MIN_NORMAL, ratios[i]));
        Columns.log(logs, logs, logs.length);
        return StrictMath.exp(Reductions.dot(logs, weights, logs.length) / Reductions.sum(weights, weights.length));
    }

    boolean isPatched() {
        return !patches.isEmpty();
    }

    /** The mixture without its patches. */
    MixtureProposal bare() {
        return MixtureProposal.of(bumps, 0.08, defensive());
    }

    /** The mixture for the main run. */
    MixtureProposal blend() {
        // On a box nothing can stretch far beyond what has been seen, and patches need less of a share and no more
        // reach.
        boolean box = problem.kind() == Problem.Kind.INTEGRAL && problem.hasPrior();
        List<Bump> all =
                box ? joined(bumps, patches, PATCH_SHARE / 3) : joined(bumps, reaching(patches, 1.1), PATCH_SHARE);
        return MixtureProposal.of(all, 0.08, defensive());
    }

    /** The mixture for a round of the warm-up: heavier in the tails and the patches, and fairer to small bumps. */
    MixtureProposal exploring() {
        return MixtureProposal.of(
                joined(fairer(bumps), reaching(fairer(patches), 1.3), EXPLORING_PATCH_SHARE), 0.25, defensive());
    }

    /** The mixture for a round on the way to a rare event. Bumps that hug one level would never reach the next. */
    MixtureProposal advancing() {
        List<MixtureProposal.Part> reaching = defensive();
        weighing(fairer(bumps), 0.3).forEach(bump -> {
            Ellipsoid wide = problem.isStandardNormal()
                    ? Ellipsoid.ball(dimension(), 1).movedTo(bump.shape().centre())
                    : bump.shape().scaled(2.5);
            reaching.add(new MixtureProposal.Part(wide, Falloff.NORMAL, bump.weight()));
        });
        return MixtureProposal.of(fairer(bumps), 0.2, reaching);
    }

    /** Patches sit at the edge of what has been seen, so they are the ones to reach beyond it. */
    private static List<Bump> reaching(List<Bump> patches, double factor) {
        return patches.stream()
                .map(patch -> new Bump(patch.shape().scaled(factor), patch.weight(), Math.max(0.4, patch.tail())))
                .toList();
    }

    private static List<Bump> fairer(List<Bump> bumps) {
        return bumps.stream()
                .map(bump -> bump.weighing(Math.sqrt(bump.weight())))
                .toList();
    }

    private static List<Bump> joined(List<Bump> main, List<Bump> extra, double share) {
        return Stream.concat(weighing(main, 1 - share), weighing(extra, share)).toList();
    }

    private static Stream<Bump> weighing(List<Bump> bumps, double together) {
        double total = bumps.stream().mapToDouble(Bump::weight).sum();
        return bumps.stream().map(bump -> bump.weighing(together * bump.weight() / total));
    }

    private Bump heaviest() {
        return bumps.stream().max(Comparator.comparingDouble(Bump::weight)).orElseThrow();
    }

    /** The prior bounds the weights if the likelihood is bounded; a Cauchy over all the bumps does if anything does. */
    private List<MixtureProposal.Part> defensive() {
        Ellipsoid prior = Ellipsoid.ball(dimension(), 1);
        List<MixtureProposal.Part> parts = new ArrayList<>();
        if (!problem.isStandardNormal()) {
            parts.add(new MixtureProposal.Part(hull().scaled(1.5), Falloff.CAUCHY, 0.035));
        }
        if (problem.hasPrior()) {
            // A summary also reports the variables, which without data live where the prior does.
            double share =
                    !problem.isStandardNormal() ? 0.016 : problem.layout().keepsDraws() ? 0.1 : 0.06;
            parts.add(new MixtureProposal.Part(prior, Falloff.NORMAL, share));
        }
        if (problem.kind() == Problem.Kind.EXPECTATION) {
            // Beyond a threshold the aim falls off as the prior does, however narrow it is at first.
            weighing(bumps, 0.1)
                    .forEach(bump -> parts.add(new MixtureProposal.Part(
                            prior.movedTo(bump.shape().centre()), Falloff.NORMAL, bump.weight())));
        }
        return parts;
    }

    /** The ellipsoid of all the bumps together. */
    Ellipsoid hull() {
        if (bumps.size() == 1 || !fit.isFull()) {
            return heaviest().shape();
        }
        List<Bump> shares = weighing(bumps, 1).toList();
        double[] centre = new double[dimension()];
        for (Bump bump : shares) {
            double[] own = bump.shape().centre();
            Arrays.setAll(centre, j -> centre[j] + bump.weight() * own[j]);
        }
        List<double[]> axes = new ArrayList<>();
        for (Bump bump : shares) {
            double root = Math.sqrt(bump.weight());
            double[] offset = bump.shape().centre();
            Arrays.setAll(offset, j -> root * (offset[j] - centre[j]));
            axes.add(offset);
            axes.addAll(List.of(bump.shape().scaled(root).axes()));
        }
        return Ellipsoid.spannedBy(centre, axes.toArray(double[][]::new));
    }
}
