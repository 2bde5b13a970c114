package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The proposals with which a warm-up looks around before it has anything to fit. */
public final class SearchProposals {
    /** Past this, exp overflows. */
    private static final double FURTHEST = 700;

    /** A survey reaches this many of a mode's standard deviations, in so many steps. */
    private static final double FURTHEST_NEIGHBOUR = 40;

    private static final int SHELLS = 6;

    private final Problem problem;
    private final int d;

    public SearchProposals(Problem problem) {
        this.problem = problem;
        this.d = problem.dimension(Space.FREE);
    }

    /** Where to look first: the prior, or where that is improper or may be far off, every scale from tiny to vast. */
    public MixtureProposal start() {
        if (problem.isStandardNormal()) {
            return MixtureProposal.standardNormal(d);
        }
        List<MixtureProposal.Part> parts =
                new ArrayList<>(List.of(ball(1, EllipticalFamily.NORMAL, 6), ball(3, EllipticalFamily.CAUCHY, 4)));
        if (!problem.hasPrior()) {
            DoubleStream.of(1e-6, 1e-3, 0.1, 10, 30, 100, 1e3, 1e4, 1e6)
                    .forEach(r -> parts.add(ball(r, EllipticalFamily.NORMAL, 1)));
        }
        return new MixtureProposal(parts, List.of());
    }

    private MixtureProposal.Part ball(double radius, EllipticalFamily family, double weight) {
        return new MixtureProposal.Part(Ellipsoid.ball(d, radius), family, weight);
    }

    /**
     * The prior, half as wide again. On a box this crowds the faces, which tames a pole there and makes the integrand
     * fade smoothly to nothing, as Sobol points like.
     */
    public MixtureProposal softened() {
        return new MixtureProposal(List.of(ball(1.5, EllipticalFamily.NORMAL, 1)), List.of());
    }

    /** The prior, widened, so that every direction in which the aim could lie is tried whatever the slopes say. */
    public MixtureProposal widened() {
        double most = 1 + 5 / Math.sqrt(d + 1);
        return new MixtureProposal(
                DoubleStream.of(0, 0.3, 0.6, 1)
                        .mapToObj(t -> ball(1 + t * (most - 1), EllipticalFamily.NORMAL, 1))
                        .toList(),
                List.of());
    }

    /**
     * Ever smaller balls about the user's origin: a range is often made vast only to be sure of holding what is there.
     */
    public MixtureProposal nearOrigin() {
        double[] origin = new double[d];
        double limit = problem.hasPrior() ? EvaluationErrors.REMOTE : FURTHEST;
        if (problem.factors().stream().allMatch(Factor::isInvertible)) {
            Arrays.setAll(origin, j -> {
                double z = problem.factors().get(j).invert(Space.FREE, 0);
                return Double.isNaN(z) ? 0 : Numerics.clamp(z, -limit, limit);
            });
        }
        return near(List.of(origin));
    }

    /** Ever smaller balls about each of some points. */
    public MixtureProposal near(List<double[]> points) {
        return new MixtureProposal(
                points.stream()
                        .flatMap(point -> IntStream.range(0, 16)
                                .mapToObj(k ->
                                        Ellipsoid.ball(d, StrictMath.pow(8, -k)).movedTo(point)))
                        .map(ball -> new MixtureProposal.Part(ball, EllipticalFamily.NORMAL, 1))
                        .toList(),
                List.of());
    }

    /** Some way around each of the modes, at its own scale. */
    public MixtureProposal around(List<MixtureComponent> modes) {
        return around(modes, 2.5, 4, 6.5);
    }

    /** Around each of the modes, at distances spread evenly in logs from just beyond its own draws. */
    public MixtureProposal farAround(List<MixtureComponent> modes) {
        double nearest = 1 + 2 / Math.sqrt(d);
        double ratio = Math.max(4, FURTHEST_NEIGHBOUR / (nearest * Math.sqrt(d)));
        return around(
                modes,
                IntStream.range(0, SHELLS)
                        .mapToDouble(k -> nearest * StrictMath.pow(ratio, k / (SHELLS - 1.0)))
                        .toArray());
    }

    private static MixtureProposal around(List<MixtureComponent> modes, double... widths) {
        List<MixtureProposal.Part> parts = modes.stream()
                .flatMap(mode -> DoubleStream.of(widths).mapToObj(mode.shape()::scaled))
                .map(shape -> new MixtureProposal.Part(shape, EllipticalFamily.NORMAL, 1))
                .toList();
        return new MixtureProposal(parts, List.of());
    }
}
