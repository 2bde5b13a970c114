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
 * Builds a defensive mixture (Hesterberg, 1995): q = (1 − α)·fit + α·wide, which bounds each weight by 1/α times what
 * the wide part alone would give it. Immutable.
 *
 * <p>The fit is components and, by our own device, patches. EM matches the bulk, but weights grow large where a
 * mixture is too thin, so patches are a second mixture fitted to the draws with the largest weights.
 */
public record DefensiveMixtureBuilder(
        Problem problem,
        MixtureFit fit,
        List<MixtureComponent> components,
        List<MixtureComponent> patches,
        List<MixtureComponent> anchors) {
    /** The weight, against the mean, from which a draw counts as uncovered. */
    private static final double THIN = 2.5;

    private static final int MAX_PATCHES = 6;
    private static final double MIN_PATCH_WEIGHT = 0.01;

    /** Patches lie at the edge of what has been seen, so they are wide and heavy-tailed; while exploring, more so. */
    private static final double PATCH_WIDTH = 1.1;

    private static final double EXPLORING_PATCH_WIDTH = 1.3;
    private static final double PATCH_TAIL = 0.4;
    private static final double PATCH_SHARE = 0.15;
    private static final double EXPLORING_PATCH_SHARE = 0.45;

    /** The least share of each component in its t: in the main run, while exploring, and between levels. */
    private static final double MIN_TAIL = 0.08;

    private static final double EXPLORING_TAIL = 0.25;
    private static final double ADVANCING_TAIL = 0.2;

    /** Between levels, this share is drawn at the prior's width, or at so many times a component's own. */
    private static final double ADVANCING_SHARE = 0.3;

    private static final double ADVANCING_WIDTH = 2.5;

    /** Defensive shares. Each bounds the weights at its reciprocal, and costs about as much in variance as it is. */
    private static final double CAUCHY_SHARE = 0.035;

    private static final double CAUCHY_WIDTH = 1.5;
    private static final double PRIOR_SHARE = 0.06;
    private static final double PRIOR_SHARE_UNDER_LIKELIHOOD = 0.016;
    private static final double PRIOR_SHARE_IN_SUMMARY = 0.1;

    /** How far the fit may fall below an anchor's own log density, besides what unlike widths explain. */
    private static final double MAX_LOG_SHORTFALL = 3;

    /** No component may fade away while the target is still tempered. */
    private static final double MIN_TEMPERED_WEIGHT = 1e-3;

    public static DefensiveMixtureBuilder of(Problem problem, MixtureFit fit) {
        return new DefensiveMixtureBuilder(problem, fit, List.of(), List.of(), List.of()).startedFrom(List.of());
    }

    /** With just these components; or, given none, with one on the prior. */
    public DefensiveMixtureBuilder startedFrom(List<MixtureComponent> these) {
        List<MixtureComponent> start =
                these.isEmpty() ? List.of(new MixtureComponent(Ellipsoid.ball(dimension(), 1), 1)) : these;
        return new DefensiveMixtureBuilder(problem, fit, start, List.of(), anchors);
    }

    /** With these modes or branches kept covered, whatever EM makes of them. A single one needs no such care. */
    public DefensiveMixtureBuilder anchoredAt(List<MixtureComponent> found) {
        return new DefensiveMixtureBuilder(
                problem,
                fit,
                components,
                patches,
                found.size() < 2 ? List.of() : weighing(found, 1).toList());
    }

    /** The fitted components, and any anchor at which they have far less density than it should have itself. */
    private List<MixtureComponent> anchored(List<MixtureComponent> fitted) {
        List<MixtureComponent> all = new ArrayList<>(weighing(fitted, 1).toList());
        double slack = MAX_LOG_SHORTFALL + dimension() / 4.0;
        for (MixtureComponent anchor : anchors) {
            double[] centre = anchor.shape().centre();
            MixtureComponent modest = anchor.weighing(Math.min(anchor.weight(), 0.5 / anchors.size()));
            double least = modest.logPeak() - slack;
            if (all.stream().noneMatch(each -> each.logPeak() - each.shape().distanceSquared(centre) / 2 > least)) {
                all.add(modest);
            }
        }
        return anchors.isEmpty() ? fitted : all;
    }

    private int dimension() {
        return problem.dimension(Space.FREE);
    }

    public DefensiveMixtureBuilder refitted(WeightedPoints sample) {
        return new DefensiveMixtureBuilder(
                problem, fit, anchored(fit.improve(components, sample, MixtureFit.MAX_COMPONENTS)), patches, anchors);
    }

    /** Moved towards a tempered sample. Its tails are the last proposal's and so teach nothing. */
    public DefensiveMixtureBuilder temperedEmStep(WeightedPoints sample) {
        List<MixtureComponent> moved = new EmStep(components, sample, fit.isFull()).improved();
        return moved.size() < components.size()
                ? refitted(sample)
                : startedFrom(moved.stream()
                        .map(component -> new MixtureComponent(
                                component.shape(), Math.max(MIN_TEMPERED_WEIGHT, component.weight())))
                        .toList());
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
            return new DefensiveMixtureBuilder(problem, fit, components, List.of(), anchors);
        }
        WeightedPoints sample = WeightedPoints.of(pool.draws().points(), uncovered);
        List<MixtureComponent> start = patches.isEmpty()
                ? components.stream()
                        .sorted(Comparator.comparingDouble(component -> -component.weight()))
                        .limit(MAX_PATCHES)
                        .map(component -> new MixtureComponent(
                                component.shape().scaled(EXPLORING_PATCH_WIDTH), component.weight()))
                        .toList()
                : patches;
        List<MixtureComponent> fitted = fit.improve(start, sample, MAX_PATCHES);
        return new DefensiveMixtureBuilder(
                problem,
                fit,
                components,
                fitted.stream()
                        .filter(patch -> patch.weight() > MIN_PATCH_WEIGHT)
                        .toList(),
                anchors);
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
        return MixtureProposal.of(components, MIN_TAIL, defensive());
    }

    /** The mixture for the main run. */
    public MixtureProposal build() {
        return MixtureProposal.of(
                joined(components, reaching(patches, PATCH_WIDTH), PATCH_SHARE), MIN_TAIL, defensive());
    }

    /** The mixture for a round of the warm-up: heavier in the tails and the patches, with weights flattened to √w. */
    public MixtureProposal exploring() {
        return MixtureProposal.of(
                joined(
                        flattened(components),
                        reaching(flattened(patches), EXPLORING_PATCH_WIDTH),
                        EXPLORING_PATCH_SHARE),
                EXPLORING_TAIL,
                defensive());
    }

    /** The mixture for a round on the way to a rare event. Components that hug one level would never reach the next. */
    public MixtureProposal advancing() {
        List<MixtureProposal.Part> reaching = defensive();
        weighing(flattened(components), ADVANCING_SHARE).forEach(component -> {
            Ellipsoid wide = problem.isStandardNormal()
                    ? Ellipsoid.ball(dimension(), 1).movedTo(component.shape().centre())
                    : component.shape().scaled(ADVANCING_WIDTH);
            reaching.add(new MixtureProposal.Part(wide, EllipticalFamily.NORMAL, component.weight()));
        });
        return MixtureProposal.of(flattened(components), ADVANCING_TAIL, reaching);
    }

    private static List<MixtureComponent> reaching(List<MixtureComponent> patches, double factor) {
        return patches.stream()
                .map(patch -> new MixtureComponent(
                        patch.shape().scaled(factor), patch.weight(), Math.max(PATCH_TAIL, patch.tail())))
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

    public MixtureComponent heaviest() {
        return components.stream()
                .max(Comparator.comparingDouble(MixtureComponent::weight))
                .orElseThrow();
    }

    /** The prior bounds the weights if the likelihood is bounded, and a wide Cauchy does if anything can. */
    private List<MixtureProposal.Part> defensive() {
        Ellipsoid prior = Ellipsoid.ball(dimension(), 1);
        List<MixtureProposal.Part> parts = new ArrayList<>();
        if (!problem.isStandardNormal()) {
            parts.add(new MixtureProposal.Part(envelope().scaled(CAUCHY_WIDTH), EllipticalFamily.CAUCHY, CAUCHY_SHARE));
        }
        if (problem.hasPrior()) {
            // A summary also reports the variables, which without data live where the prior does.
            double share = !problem.isStandardNormal()
                    ? PRIOR_SHARE_UNDER_LIKELIHOOD
                    : problem.layout().keepsDraws() ? PRIOR_SHARE_IN_SUMMARY : PRIOR_SHARE;
            parts.add(new MixtureProposal.Part(prior, EllipticalFamily.NORMAL, share));
        }

        return parts;
    }

    /** The ellipsoid of the whole mixture's mean and covariance. */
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
