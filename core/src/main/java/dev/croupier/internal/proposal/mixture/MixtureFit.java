package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.proposal.WeightedPoints;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a mixture to weighted points by EM, splitting or adding components while the gain in mean log density exceeds
 * parameters / effective sample size, which is Akaike's (1974) criterion.
 */
public final class MixtureFit {
    /** EM adds none beyond this, though it may be started with more. */
    public static final int MAX_COMPONENTS = 16;

    private static final int FEW_DIMENSIONS = 6;
    private static final int STEPS = 8;
    private static final int GROWTH_TRIES = 3;
    /** A gain in mean log density that is too small to pay for another component's time. */
    private static final double WORTHWHILE = 0.004;

    /** EM works on a thinned sample, which must still leave each component this many points. */
    private static final int POINTS_EACH = 50;

    private final boolean full;
    private final WarmUp warmUp;

    /** Unless {@code full}, components are axis-aligned. */
    public MixtureFit(boolean full, WarmUp warmUp) {
        this.full = full;
        this.warmUp = warmUp;
    }

    public boolean isFull() {
        return full;
    }

    /** The components refined, and added to up to {@code most}. */
    List<MixtureComponent> improve(List<MixtureComponent> components, WeightedPoints sample, int most) {
        int d = sample.points().length;
        WeightedPoints thin =
                sample.thinned(Math.max(Math.max(400 * Math.min(d, 8), 150 * d), POINTS_EACH * components.size()));
        double price = ShrinkageCovariance.parameters(d, full) / thin.ess();
        EmStep best = refine(components, thin, STEPS / 2);
        for (int attempt = 0; attempt < GROWTH_TRIES && price < 2; attempt++) {
            EmStep before = best;
            for (List<MixtureComponent> grown :
                    List.of(split(before, thin, most), withComponentAtWorst(before, thin))) {
                int added = grown.size() - before.components().size();
                if (added > 0 && grown.size() <= most) {
                    EmStep tried = refine(grown, thin, STEPS);
                    int more = tried.components().size() - best.components().size();
                    // In many dimensions a component gains much just by sitting on one point.
                    boolean sound = d <= FEW_DIMENSIONS || underdetermined(tried, d) <= underdetermined(best, d);
                    if (sound && tried.logLikelihood() - best.logLikelihood() > more * (price + WORTHWHILE)) {
                        best = tried;
                    }
                }
            }
            if (best.components().size() <= before.components().size()) {
                break;
            }
        }
        return thin.size() == sample.size()
                ? best.improved()
                : refine(best.components(), sample, 1).improved();
    }

    private static long underdetermined(EmStep fit, int dimension) {
        return IntStream.range(0, fit.components().size())
                .filter(k -> ShrinkageCovariance.hasTooFewPoints(fit.ess(k), dimension))
                .count();
    }

    private EmStep refine(List<MixtureComponent> components, WeightedPoints sample, int steps) {
        EmStep step = new EmStep(components, sample, full);
        for (int done = 0; done < steps; done++) {
            warmUp.check();
            double before = step.logLikelihood();
            step = new EmStep(step.improved(), sample, full);
            if (done >= steps / 2 && step.logLikelihood() - before < WORTHWHILE / 8) {
                break;
            }
        }
        return step;
    }

    /** Each component that rests on enough points, as two: halves of it on either side of where it is least normal. */
    private List<MixtureComponent> split(EmStep fit, WeightedPoints sample, int most) {
        List<MixtureComponent> components = fit.components();
        List<MixtureComponent> halves = new ArrayList<>();
        int room = most - components.size();
        for (int k = 0; k < components.size(); k++) {
            MixtureComponent component = components.get(k);
            int d = component.shape().dimension();
            if (room <= 0 || component.weight() < 0.02 || fit.ess(k) < 30 + 4 * d) {
                halves.add(component);
                continue;
            }
            room--;
            halves.addAll(ComponentSplit.halves(component, sample, fit.logDensities(), full));
        }
        return halves;
    }

    /**
     * With one more component, at the point that adds most to the variance: where the weight is large and the fit thin.
     */
    private static List<MixtureComponent> withComponentAtWorst(EmStep fit, WeightedPoints sample) {
        int worst = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < sample.size(); i++) {
            double surprise = sample.weights()[i] * Math.max(0, fit.logLikelihood() - fit.logDensities()[i]);
            if (surprise > most) {
                most = surprise;
                worst = i;
            }
        }
        double[] point = sample.point(worst);
        MixtureComponent nearest = MixtureComponent.nearest(fit.components(), point);
        List<MixtureComponent> more = new ArrayList<>(fit.components());
        more.add(new MixtureComponent(nearest.shape().movedTo(point), 0.05));
        return more;
    }
}
