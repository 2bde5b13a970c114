package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A mixture in the making: components fitted to the aim, patches fitted to what they leave uncovered, and defensive parts.
 * Immutable. EM matches the bulk, but it is where a mixture is too thin that weights grow large; hence the patches.
 */
public record DefensiveMixtureBuilder(
        Problem problem, MixtureFit fit, List<MixtureComponent> components, List<MixtureComponent> patches) {
    /** The weight, against the mean, from which a draw counts as uncovered. */
    private static final double THIN = 2.5;

    private static final int MAX_PATCHES = 6;
    private static final double PATCH_SHARE = 0.15;
    private static final double EXPLORING_PATCH_SHARE = 0.45;

    public static DefensiveMixtureBuilder of(Problem problem, MixtureFit fit) {
        return new DefensiveMixtureBuilder(problem, fit, List.of(), List.of()).startedFrom(List.of());
    }

    /** With just these components; or, given none, with one on the prior. */
    public DefensiveMixtureBuilder startedFrom(List<MixtureComponent> these) {
        List<MixtureComponent> start =
                these.isEmpty() ? List.of(new MixtureComponent(Ellipsoid.ball(dimension(), 1), 1)) : these;
        return new DefensiveMixtureBuilder(problem, fit, start, List.of());
    }

    private int dimension() {
        return problem.dimension(Space.FREE);
    }

    public DefensiveMixtureBuilder refitted(WeightedPoints sample) {
        return new DefensiveMixtureBuilder(
                problem, fit, fit.improve(components, sample, MixtureFit.MAX_COMPONENTS), patches);
    }

    /** Moved towards a tempered sample. Its tails are the last proposal's and not the aim's, so they teach nothing. */
    public DefensiveMixtureBuilder temperedEmStep(WeightedPoints sample) {
        List<MixtureComponent> moved = new EmStep(components, sample, fit.isFull()).improved();
        return moved.size() < components.size()
                ? refitted(sample)
                : startedFrom(moved.stream()
                        .map(component -> new MixtureComponent(component.shape(), Math.max(1e-3, component.weight())))
                        .toList());
    }

    /** With a component at the point, if none reaches it. */
    public DefensiveMixtureBuilder covering(double[] point) {
        double reach = Math.sqrt(point.length) + 3;
        if (components.stream().anyMatch(component -> component.shape().distanceSquared(point) < reach * reach)) {
            return this;
        }
        Ellipsoid like = problem.isStandardNormal()
                ? Ellipsoid.ball(point.length, 0.7)
                : heaviest().shape();
        List<MixtureComponent> more = new ArrayList<>(components);
        more.add(new MixtureComponent(like.movedTo(point), 0.25));
        return new DefensiveMixtureBuilder(problem, fit, more, patches);
    }

    /** With patches on the draws whose weights under the {@link #bare} mixture are large, the largest counting most. */
    public DefensiveMixtureBuilder patched(PooledSample pool, double[] aimed, double[] under) {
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
            return new DefensiveMixtureBuilder(problem, fit, components, List.of());
        }
        WeightedPoints sample = WeightedPoints.of(pool.draws().points(), uncovered);
        List<MixtureComponent> start = patches.isEmpty()
                ? components.stream()
                        .sorted(Comparator.comparingDouble(component -> -component.weight()))
                        .limit(MAX_PATCHES)
                        .map(component -> new MixtureComponent(component.shape().scaled(1.3), component.weight()))
                        .toList()
                : patches;
        List<MixtureComponent> fitted = fit.improve(start, sample, MAX_PATCHES);
        return new DefensiveMixtureBuilder(
                problem,
                fit,
                components,
                fitted.stream().filter(patch -> patch.weight() > 0.01).toList());
    }

    /** The weighted geometric mean of the ratios. */
    private static double typical(double[] ratios, double[] weights) {
        double[] logs = new double[ratios.length];
        Arrays.setAll(logs, i -> Math.max(Double.MIN_NORMAL, ratios[i]));
        Columns.log(logs, logs, logs.length);
        return StrictMath.exp(Reductions.dot(logs, weights, logs.length) / Reductions.sum(weights, weights.length));
    }

    public boolean isPatched() {
        return !patches.isEmpty();
    }

    /** The mixture without its patches. */
    public MixtureProposal bare() {
        return MixtureProposal.of(components, 0.08, defensive());
    }

    /** The mixture for the main run. */
    public MixtureProposal blend() {
        // On a box nothing can stretch far beyond what has been seen, and patches need less of a share and no more
        // reach.
        boolean box = problem.kind() == Problem.Kind.INTEGRAL && problem.hasPrior();
        List<MixtureComponent> all = box
                ? joined(components, patches, PATCH_SHARE / 3)
                : joined(components, reaching(patches, 1.1), PATCH_SHARE);
        return MixtureProposal.of(all, 0.08, defensive());
    }

    /** The mixture for a round of the warm-up: heavier in the tails and the patches, and flattened to small components. */
    public MixtureProposal exploring() {
        return MixtureProposal.of(
                joined(flattened(components), reaching(flattened(patches), 1.3), EXPLORING_PATCH_SHARE),
                0.25,
                defensive());
    }

    /** The mixture for a round on the way to a rare event. Components that hug one level would never reach the next. */
    public MixtureProposal advancing() {
        List<MixtureProposal.Part> reaching = defensive();
        weighing(flattened(components), 0.3).forEach(component -> {
            Ellipsoid wide = problem.isStandardNormal()
                    ? Ellipsoid.ball(dimension(), 1).movedTo(component.shape().centre())
                    : component.shape().scaled(2.5);
            reaching.add(new MixtureProposal.Part(wide, EllipticalFamily.NORMAL, component.weight()));
        });
        return MixtureProposal.of(flattened(components), 0.2, reaching);
    }

    /** Patches sit at the edge of what has been seen, so they are the ones to reach beyond it. */
    private static List<MixtureComponent> reaching(List<MixtureComponent> patches, double factor) {
        return patches.stream()
                .map(patch ->
                        new MixtureComponent(patch.shape().scaled(factor), patch.weight(), Math.max(0.4, patch.tail())))
                .toList();
    }

    private static List<MixtureComponent> flattened(List<MixtureComponent> components) {
        return components.stream()
                .map(component -> component.weighing(Math.sqrt(component.weight())))
                .toList();
    }

    private static List<MixtureComponent> joined(
            List<MixtureComponent> main, List<MixtureComponent> extra, double share) {
        return Stream.concat(weighing(main, 1 - share), weighing(extra, share)).toList();
    }

    private static Stream<MixtureComponent> weighing(List<MixtureComponent> components, double together) {
        double total = components.stream().mapToDouble(MixtureComponent::weight).sum();
        return components.stream().map(component -> component.weighing(together * component.weight() / total));
    }

    private MixtureComponent heaviest() {
        return components.stream()
                .max(Comparator.comparingDouble(MixtureComponent::weight))
                .orElseThrow();
    }

    /** The prior bounds the weights if the likelihood is bounded; a Cauchy over all the components does if anything does. */
    private List<MixtureProposal.Part> defensive() {
        Ellipsoid prior = Ellipsoid.ball(dimension(), 1);
        List<MixtureProposal.Part> parts = new ArrayList<>();
        if (!problem.isStandardNormal()) {
            parts.add(new MixtureProposal.Part(envelope().scaled(1.5), EllipticalFamily.CAUCHY, 0.035));
        }
        if (problem.hasPrior()) {
            // A summary also reports the variables, which without data live where the prior does.
            double share =
                    !problem.isStandardNormal() ? 0.016 : problem.layout().keepsDraws() ? 0.1 : 0.06;
            parts.add(new MixtureProposal.Part(prior, EllipticalFamily.NORMAL, share));
        }
        if (problem.kind() == Problem.Kind.EXPECTATION) {
            // Beyond a threshold the aim falls off as the prior does, however narrow it is at first.
            weighing(components, 0.1)
                    .forEach(component -> parts.add(new MixtureProposal.Part(
                            prior.movedTo(component.shape().centre()), EllipticalFamily.NORMAL, component.weight())));
        }
        return parts;
    }

    /** The ellipsoid of all the components together. */
    public Ellipsoid envelope() {
        if (components.size() == 1 || !fit.isFull()) {
            return heaviest().shape();
        }
        List<MixtureComponent> shares = weighing(components, 1).toList();
        double[] centre = new double[dimension()];
        for (MixtureComponent component : shares) {
            double[] own = component.shape().centre();
            Arrays.setAll(centre, j -> centre[j] + component.weight() * own[j]);
        }
        List<double[]> axes = new ArrayList<>();
        for (MixtureComponent component : shares) {
            double root = Math.sqrt(component.weight());
            double[] offset = component.shape().centre();
            Arrays.setAll(offset, j -> root * (offset[j] - centre[j]));
            axes.add(offset);
            axes.addAll(List.of(component.shape().scaled(root).axes()));
        }
        return Ellipsoid.spannedBy(centre, axes.toArray(double[][]::new));
    }
}
