package dev.croupier.internal.smc;

import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.move.Path;
import dev.croupier.internal.smc.transport.ChainSample;
import dev.croupier.internal.smc.transport.HessianAxes;
import dev.croupier.internal.smc.transport.MapFitter;
import dev.croupier.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Takes a target's Hessians at some of a pilot's states, for {@link HessianAxes}. */
final class ProductSearch {
    private static final int MIN_POINTS = 12;
    private static final int MAX_POINTS = 48;

    /** The most of the pilot's budget that it may take. */
    private static final double SHARE = 0.1;

    private ProductSearch() {}

    /** The axes; null if there are none, if they are the coordinates' own, or if they cannot be afforded. */
    static double[][] run(PilotChains chains, Particles states) {
        int d = chains.dimension();
        long affordable =
                (long) Math.min((double) chains.left(), SHARE * (double) chains.budget()) / HessianAxes.cost(d);
        if (d < 2
                || d > MapFitter.MAX_ROTATED
                || affordable < MIN_POINTS
                || chains.coordinates().hierarchical()
                || !Arrays.stream(chains.coordinates().counts()).allMatch(Objects::isNull)) {
            return null;
        }
        double[] scale = Arrays.stream(ChainSample.ofRows(states.points(), 1).columns())
                .mapToDouble(PilotChains::interquartileRange)
                .toArray();
        List<Particle> points = states.some((int) Math.min(MAX_POINTS, affordable));
        List<double[][]> all = new ArrayList<>(curvatures(chains, points.subList(0, 1), scale));
        if (all.isEmpty() || HessianAxes.isDiagonal(all.get(0))) {
            return null;
        }
        all.addAll(curvatures(chains, points.subList(1, points.size()), scale));
        double[][] axes = all.size() < MIN_POINTS ? null : HessianAxes.of(all, scale, chains.warmUp()::check);
        chains.warmUp()
                .report(
                        "find axes",
                        Digits.counted(all.size(), "Hessian") + " show " + (axes == null ? "no" : "a") + " product");
        return axes;
    }

    /** But none that a difference outside the support spoiled. */
    private static List<double[][]> curvatures(PilotChains chains, List<Particle> points, double[] scale) {
        Path path = chains.path(null);
        List<double[]> shipped = points.stream().map(Particle::point).toList();
        chains.spend(points.size() * HessianAxes.cost(scale.length));
        return chains
                .<double[][]>run(
                        shipped.size(),
                        (task, workspace) -> HessianAxes.curvature(
                                path.explorer(workspace)::logDensity, shipped.get((int) task), scale))
                .stream()
                .filter(each ->
                        Arrays.stream(each).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite))
                .toList();
    }
}
