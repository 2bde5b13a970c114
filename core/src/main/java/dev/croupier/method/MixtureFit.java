package dev.croupier.method;

import dev.croupier.engine.WarmUp;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fits bumps to a cloud by EM, adding more of them while they pay for their parameters (Akaike's criterion). */
final class MixtureFit {
    static final int MOST_BUMPS = 16;

    private static final int FEW_DIMENSIONS = 6;
    private static final int STEPS = 8;
    private static final int GROWTH_TRIES = 3;
    /** A gain in mean log density that is too small to pay for another bump's time. */
    private static final double WORTHWHILE = 0.004;

    private final boolean full;
    private final WarmUp warmUp;

    /** Unless {@code full}, bumps are axis-aligned. */
    MixtureFit(boolean full, WarmUp warmUp) {
        this.full = full;
        this.warmUp = warmUp;
    }

    boolean isFull() {
        return full;
    }

    /** The bumps refined, and added to up to {@code most}. */
    List<Bump> improve(List<Bump> bumps, Cloud cloud, int most) {
        int d = cloud.points().length;
        Cloud thin = cloud.thinned(Math.max(400 * Math.min(d, 8), 150 * d));
        double price = Scatter.parameters(d, full) / thin.effectiveSize();
        EmStep best = refine(bumps, thin, STEPS / 2);
        for (int attempt = 0; attempt < GROWTH_TRIES && price < 2; attempt++) {
            EmStep before = best;
            for (List<Bump> grown : List.of(split(before, thin, most), withBumpAtWorst(before, thin))) {
                int added = grown.size() - before.bumps().size();
                if (added > 0 && grown.size() <= most) {
                    EmStep tried = refine(grown, thin, STEPS);
                    int more = tried.bumps().size() - best.bumps().size();
                    // In many dimensions a bump gains much just by sitting on one point.
                    boolean sound = d <= FEW_DIMENSIONS || handfuls(tried, d) <= handfuls(best, d);
                    if (sound && tried.logLikelihood() - best.logLikelihood() > more * (price + WORTHWHILE)) {
                        best = tried;
                    }
                }
            }
            if (best.bumps().size() <= before.bumps().size()) {
                break;
            }
        }
        return thin.size() == cloud.size()
                ? best.improved()
                : refine(best.bumps(), cloud, 1).improved();
    }

    private static long handfuls(EmStep fit, int dimension) {
        return IntStream.range(0, fit.bumps().size())
                .filter(k -> Scatter.isHandful(fit.effectiveSize(k), dimension))
                .count();
    }

    private EmStep refine(List<Bump> bumps, Cloud cloud, int steps) {
        EmStep step = new EmStep(bumps, cloud, full);
        for (int done = 0; done < steps; done++) {
            warmUp.check();
            double before = step.logLikelihood();
            step = new EmStep(step.improved(), cloud, full);
            if (done >= steps / 2 && step.logLikelihood() - before < WORTHWHILE / 8) {
                break;
            }
        }
        return step;
    }

    /** Each bump that rests on enough points, as two: halves of it on either side of where it is least normal. */
    private List<Bump> split(EmStep fit, Cloud cloud, int most) {
        List<Bump> bumps = fit.bumps();
        List<Bump> halves = new ArrayList<>();
        int room = most - bumps.size();
        for (int k = 0; k < bumps.size(); k++) {
            Bump bump = bumps.get(k);
            int d = bump.shape().dimension();
            if (room <= 0 || bump.weight() < 0.02 || fit.effectiveSize(k) < 30 + 4 * d) {
                halves.add(bump);
                continue;
            }
            room--;
            halves.addAll(BumpSplit.halves(bump, cloud, fit.logDensities(), full));
        }
        return halves;
    }

    /** With one more bump, at the point that adds most to the variance: where the weight is large and the fit thin. */
    private static List<Bump> withBumpAtWorst(EmStep fit, Cloud cloud) {
        int worst = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cloud.size(); i++) {
            double surprise = cloud.weights()[i] * Math.max(0, fit.logLikelihood() - fit.logDensities()[i]);
            if (surprise > most) {
                most = surprise;
                worst = i;
            }
        }
        double[] point = cloud.point(worst);
        Bump nearest = Bump.nearest(fit.bumps(), point);
        List<Bump> more = new ArrayList<>(fit.bumps());
        more.add(new Bump(nearest.shape().movedTo(point), 0.05));
        return more;
    }
}
