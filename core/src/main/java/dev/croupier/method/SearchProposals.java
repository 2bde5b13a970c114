package dev.croupier.method;

import dev.croupier.problem.Factor;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The proposals with which a warm-up looks around before it has anything to fit. */
final class SearchProposals {
    private final Problem problem;
    private final int d;

    SearchProposals(Problem problem) {
        this.problem = problem;
        this.d = problem.dimension(Space.FREE);
    }

    /** Where to look first: the prior, or where that is improper or may be far off, every scale from tiny to vast. */
    MixtureProposal start() {
        if (problem.isStandardNormal()) {
            return MixtureProposal.standardNormal(d);
        }
        List<MixtureProposal.Part> parts =
                new ArrayList<>(List.of(ball(1, Falloff.NORMAL, 6), ball(3, Falloff.CAUCHY, 4)));
        if (!problem.hasPrior()) {
            DoubleStream.of(1e-6, 1e-3, 0.1, 10, 30, 100, 1e3, 1e4, 1e6)
                    .forEach(r -> parts.add(ball(r, Falloff.NORMAL, 1)));
        }
        return new MixtureProposal(parts, List.of());
    }

    private MixtureProposal.Part ball(double radius, Falloff falloff, double weight) {
        return new MixtureProposal.Part(Ellipsoid.ball(d, radius), falloff, weight);
    }

    /**
     * The prior, half as wide again. On a box this crowds the faces, which tames a pole there and makes the integrand
     * fade smoothly to nothing, as Sobol points like.
     */
    MixtureProposal softened() {
        return new MixtureProposal(List.of(ball(1.5, Falloff.NORMAL, 1)), List.of());
    }

    /** The prior, widened, so that every direction in which the aim could lie is tried whatever the slopes say. */
    MixtureProposal widened() {
        double most = 1 + 5 / Math.sqrt(d + 1);
        return new MixtureProposal(
                DoubleStream.of(0, 0.3, 0.6, 1)
                        .mapToObj(t -> ball(1 + t * (most - 1), Falloff.NORMAL, 1))
                        .toList(),
                List.of());
    }

    /**
     * Ever smaller balls about the user's origin: a range is often made vast only to be sure of holding what is there.
     */
    MixtureProposal focused() {
        double[] origin = new double[d];
        if (problem.factors().stream().allMatch(Factor::isInvertible)) {
            Arrays.setAll(origin, j -> {
                double z = problem.factors().get(j).invert(Space.FREE, 0);
                return Double.isNaN(z) ? 0 : Math.max(-Pilot.REMOTE, Math.min(Pilot.REMOTE, z));
            });
        }
        return new MixtureProposal(
                IntStream.range(0, 16)
                        .mapToObj(k -> new MixtureProposal.Part(
                                Ellipsoid.ball(d, StrictMath.pow(8, -k)).movedTo(origin), Falloff.NORMAL, 1))
                        .toList(),
                List.of());
    }

    /** Some way around each of the modes, at its own scale. */
    MixtureProposal around(List<Bump> modes) {
        List<MixtureProposal.Part> around = new ArrayList<>();
        for (Bump mode : modes) {
            DoubleStream.of(2.5, 4, 6.5)
                    .forEach(r ->
                            around.add(new MixtureProposal.Part(mode.shape().scaled(r), Falloff.NORMAL, 1)));
        }
        return new MixtureProposal(around, List.of());
    }
}
