package dev.croupier.internal.adapt;

import dev.croupier.internal.adapt.Learner.Candidate;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.rare.CrossEntropy;
import dev.croupier.internal.run.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The part of a warm-up that finds the regions of events which come with a score. */
final class RareEvents {
    /** Effective hits from which an event needs no leading to. */
    private static final double COMMON = 100;

    private RareEvents() {}

    /** The aimed-at events that the pool has seen too little of. */
    static List<Threshold> among(Problem problem, List<Quantity> aims, PooledSample pool) {
        return problem.thresholds().stream()
                .filter(event -> aims.stream().anyMatch(aim -> aim.name().equals(event.name())))
                .filter(event -> WeightedIntegrand.of(
                                        null, pool.logWeights(), pool.draws().values()[event.column()], 0)
                                .ess()
                        < COMMON)
                .toList();
    }

    /**
     * Gives the learner components on each event, {@code besides} or in place of its own. Returns whether every event was
     * reached.
     */
    static boolean find(Learner learner, List<Threshold> events, boolean besides) {
        DefensiveMixtureBuilder usual = learner.mixture();
        List<MixtureComponent> all = new ArrayList<>(besides ? usual.components() : List.of());
        boolean reached = true;
        for (int k = 0; k < events.size(); k++) {
            List<MixtureComponent> regions =
                    besides ? List.of() : learner.designPoints(events.get(k), events.size() - k);
            if (!regions.isEmpty()) {
                all.addAll(regions);
                continue;
            }
            learner.use(usual.startedFrom(usual.components()));
            long budget = learner.allowance().left() * 4 / 5 / (events.size() - k);
            reached &= new CrossEntropy(learner, events.get(k)).approach(budget);
            learner.mixture().components().stream()
                    .sorted(Comparator.comparingDouble(component -> -component.weight()))
                    .limit(Math.max(2, MixtureFit.MAX_COMPONENTS / events.size()))
                    .forEach(all::add);
        }
        learner.use(usual.startedFrom(all));
        if (reached && learner.aim().isBlank()) {
            learner.drawRound(learner.mixture().exploring(), 512);
        }
        return reached && !learner.aim().isBlank();
    }

    /** Whether a mixture rests on enough hits, and does better than subset simulation would. */
    static boolean fits(Learner learner, Candidate mixture, List<Threshold> events) {
        return learner.aim().terms().stream()
                .filter(terms -> events.stream()
                        .anyMatch(event -> event.name().equals(terms.quantity().name())))
                .allMatch(terms -> {
                    double decades = Math.max(1, -terms.logMass() / StrictMath.log(10));
                    return terms.ess() >= COMMON / 2 && terms.variance(mixture.under()) < 20 * decades * decades;
                });
    }
}
