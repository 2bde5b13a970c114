package dev.croupier.internal.adapt;

import dev.croupier.internal.modes.MultistartSearch;
import dev.croupier.internal.modes.TailSearch;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedPoints;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.proposal.mixture.SearchProposals;
import dev.croupier.internal.proposal.mixture.ShrinkageCovariance;
import dev.croupier.internal.proposal.vegas.VegasFit;
import dev.croupier.internal.proposal.vegas.VegasMap;
import dev.croupier.internal.rare.DesignPoints;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One warm-up's steps: explore, find the modes, then draw and refit in rounds for as long as that pays. */
public final class Learner {
    public static final int REPLICATES = 16;

    /** Past these dimensions, components are axis-aligned: without a likelihood, the prior is already close to the aim. */
    private static final int FULL_UNDER_PRIOR = 40;

    private static final int FULL = 256;
    /** In more dimensions, draws around a mode are too sparse to meet another. */
    private static final int SURVEYED = 8;

    private static final int MAX_STEPS = 24;
    private static final int MAX_ROUNDS = 12;

    private final Problem problem;
    private final WarmUp warmUp;
    private final WarmUpBudget allowance;
    private final List<Quantity> quantities;
    private final SearchProposals scouts;
    private final PooledSample pool;
    private final int d;
    private final boolean full;
    private OptimalProposal aim;
    private DefensiveMixtureBuilder mixture;

    Learner(Problem problem, WarmUp warmUp, List<Quantity> quantities, double portion) {
        this.problem = problem;
        this.warmUp = warmUp;
        this.allowance = new WarmUpBudget(problem, warmUp, portion);
        this.quantities = quantities;
        this.scouts = new SearchProposals(problem);
        this.pool = new PooledSample(problem, warmUp);
        this.d = problem.dimension(Space.FREE);
        this.full = d <= (problem.isStandardNormal() ? FULL_UNDER_PRIOR : FULL);
        this.mixture = DefensiveMixtureBuilder.of(problem, new MixtureFit(full, warmUp));
    }

    SearchProposals scouts() {
        return scouts;
    }

    public PooledSample pool() {
        return pool;
    }

    OptimalProposal aim() {
        return aim;
    }

    /** Whether a proposal's variance would rest on so few draws of the main run as to put its error bar in doubt. */
    boolean isRagged(Candidate candidate) {
        double draws = Math.min((double) warmUp.budget(), 20.0 * pool.size());
        return aim.terms().stream().anyMatch(terms -> terms.kurtosis(candidate.under()) > draws / 40);
    }

    public WarmUpBudget allowance() {
        return allowance;
    }

    /** Adds a round to the pool. */
    public WeightedSample draw(Proposal proposal, int n, int replicates) {
        WeightedSample round = pool.draw(proposal, n, replicates);
        aim = new OptimalProposal(
                problem, quantities, pool.logWeights(), pool.draws().values());
        return round;
    }

    /** The size of the first round; 0 if the budget leaves no room to learn. */
    int firstRound() {
        int n = allowance.round(Math.min(allowance.total() / 4.0, Math.max(512, 512.0 * Math.min(d, 8))), pool);
        return n < REPLICATES ? 0 : n;
    }

    /** Adds a round of up to {@code wanted} draws, if there is room for one. */
    void drawRound(Proposal proposal, double wanted) {
        int n = allowance.round(wanted, pool);
        if (n >= REPLICATES) {
            draw(proposal, n, 1);
        }
    }

    /** The separate regions of one of that many events still to find, if it has several. */
    List<MixtureComponent> designPoints(Threshold event, int events) {
        return DesignPoints.find(problem, event, pool, warmUp, allowance.left() / 4 / events);
    }

    /** Adds a round from the widened prior. In many dimensions its weights are too uneven to be worth much. */
    void widen() {
        drawRound(scouts.widened(), Math.min(allowance.total() / 5.0, d <= 12 ? 4096 : 1024));
    }

    /** Draws more widely while the aim has shown itself at too few points to climb from. */
    void explore() {
        boolean sparse = problem.isStandardNormal() && problem.kind() != Problem.Kind.INTEGRAL;
        for (int round = 0; (sparse && round == 0) || hits() < 4; round++) {
            double spare = 0.6 * (double) allowance.total() - (double) warmUp.spent();
            int n = allowance.round(Math.min(pool.size(), aim.isBlank() ? 2 * spare : spare), pool);
            if (n < REPLICATES) {
                return;
            }
            boolean wide = problem.isStandardNormal() && (sparse || round % 3 == 1);
            if (round == 0 && !sparse && aim.isBlank()) {
                draw(scouts.focused(), Math.min(n, 256), 1);
            } else {
                draw(wide ? scouts.widened() : scouts.start(), n, 1);
            }
        }
    }

    private long hits() {
        LogIntegrand height = aim.height();
        return aim.isBlank()
                ? 0
                : IntStream.range(0, pool.size())
                        .filter(i -> height.at(pool.logTarget(i), pool.draws().values(), i) > Double.NEGATIVE_INFINITY)
                        .limit(4)
                        .count();
    }

    /**
     * Starts the mixture from the modes; or from the prior, if there are none to be had or the draws show the shape.
     */
    void startMixture(boolean search) {
        List<MixtureComponent> modes = search && full ? modes() : List.of();
        mixture = mixture.startedFrom(modes);
        if (modes.isEmpty()) {
            mixture = mixture.refitted(aim.cloud(pool));
        }
    }

    /** Once a mode has shown the problem's scale, a second look at that scale can find its narrower neighbours. */
    private List<MixtureComponent> modes() {
        LogIntegrand height = aim.height();
        MultistartSearch search = new MultistartSearch(problem, warmUp, pool, height, List.of());
        List<MixtureComponent> modes = search.find(
                allowance.left() / 2,
                d > SURVEYED ? allowance.left() : allowance.total() / 12,
                MultistartSearch.THOROUGH);
        if (modes.isEmpty() || d > SURVEYED) {
            return modes;
        }
        // Not a round of a power of two, which could halve the chance of a find.
        int n = allowance.room(Math.min(allowance.left() / 3.0, 320.0 * d * d), pool);
        if (n >= REPLICATES) {
            draw(scouts.around(modes), n, 1);
        }
        return new MultistartSearch(problem, warmUp, pool, height, search.peaks())
                .find(Math.max(allowance.left() / 4, Math.min(allowance.left() / 2, 256)), allowance.total() / 12, 1);
    }

    public DefensiveMixtureBuilder mixture() {
        return mixture;
    }

    public void use(DefensiveMixtureBuilder other) {
        mixture = other;
    }

    /** Refits the mixture, unless that makes it clearly worse, and patches it. */
    private Candidate improvedMixture() {
        DefensiveMixtureBuilder old = mixture;
        mixture = mixture.refitted(aim.cloud(pool));
        if (!isWellSeen()) {
            return rate(mixture.blend());
        }
        Candidate bare = rate(mixture.bare());
        Candidate before = rate(old.bare());
        if (before.variance() < bare.variance() / 1.2) {
            mixture = old;
            bare = before;
        }
        mixture = mixture.patched(pool, aim.magnitudes(), bare.under());
        return mixture.isPatched() ? rate(mixture.blend()) : bare;
    }

    /** A proposal, with the relative variance of one draw from it and the pool's weights under it. */
    record Candidate(Proposal proposal, double variance, double[] under) {}

    Candidate rate(Proposal proposal) {
        double[] under = pool.weightsUnder(proposal);
        double variance = aim.variance(under);
        return new Candidate(proposal, Double.isNaN(variance) ? Double.POSITIVE_INFINITY : variance, under);
    }

    /**
     * Draws and refits the mixture, the map, or both, and returns them. It stops when a round no longer lowers the
     * variance, the goal is nearer than the cost of going on, or only {@code reserve} evaluations are left.
     */
    List<Candidate> refine(boolean withMixture, boolean withMap, long reserve) {
        if (withMixture) {
            approach(reserve);
        }
        VegasMap map = withMap ? VegasFit.improve(VegasFit.identity(d), pool, aim, warmUp) : null;
        List<Candidate> latest = candidates(withMixture ? rate(mixture.blend()) : null, map);
        double wanted = Math.max(Math.min(256.0 * d, allowance.total() / 6.0), allowance.total() / 16.0);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int n = allowance.round(Math.min(wanted, (double) (allowance.left() - reserve)), pool);
            if (n < Math.max(REPLICATES, wanted / 8)) {
                break;
            }
            Candidate best = best(latest);
            boolean fromMap = !withMixture || (round > 0 && best.proposal() instanceof VegasMap);
            draw(fromMap ? map : mixture.exploring(), n, 1);
            double before = rate(best.proposal()).variance();
            map = withMap ? VegasFit.improve(map, pool, aim, warmUp) : null;
            latest = candidates(withMixture ? improvedMixture() : null, map);
            if (round > 0 && isSettled(before, best(latest))) {
                break;
            }
            wanted *= 1.5;
        }
        return latest;
    }

    /** {@link #refine} for the mixture alone, where no prior bounds the weights: its tails are then followed up. */
    Candidate refineAndExtend(long reserve) {
        long look = TailSearch.cost(d);
        boolean looks = d > 1 && (d > SURVEYED ? 4 : 1) * look <= allowance.left();
        long kept = looks ? Math.min(3 * look, Math.max(look / 2, allowance.left() / 3)) : 0;
        Candidate latest = refine(true, false, reserve + kept).get(0);
        boolean plain = mixture.components().size() == 1 && !mixture.isPatched();
        // The last step is always a look, so that the pool has seen further than the proposal that is judged by it.
        for (int round = 1; looks && !plain && allowance.left() - reserve >= look / 2; round++) {
            List<MixtureComponent> beyond = TailSearch.beyond(mixture, latest.proposal(), pool, aim.height(), warmUp);
            if (beyond.isEmpty()) {
                break;
            }
            drawRound(MixtureProposal.of(beyond, MixtureComponent.USUAL_TAIL, List.of()), TailSearch.DRAWS);
            double before = latest.variance();
            latest = rate(latest.proposal());
            if (latest.variance() < 1.3 * before || round == MAX_ROUNDS / 2 || allowance.left() - reserve < look) {
                break;
            }
            latest = improvedMixture();
        }
        return latest;
    }

    /**
     * While the mixture is too far off for its weights to be fitted, walks it towards the aim in many small, tempered
     * steps. A mode can be far from the mass, as at the neck of a funnel. Older rounds would only hold it back.
     */
    private void approach(long reserve) {
        long kept = Math.max(reserve, allowance.left() / 3);
        for (int step = 0; step < MAX_STEPS && !aim.isFittable(pool); step++) {
            int n = allowance.round(Math.min(Math.max(256.0, 64.0 * d), (double) (allowance.left() - kept)), pool);
            if (n < 8 * REPLICATES) {
                return;
            }
            WeightedSample round = draw(mixture.bare(), n, 1);
            if (step == 0 && !aim.isFittable(pool) && problem.hasPrior() && !problem.isStandardNormal()) {
                mixture = betterStart(round, n);
                continue;
            }
            WeightedPoints cloud = aim.tempered(round, round.logWeights());
            if (cloud != null && !aim.isFittable(pool)) {
                mixture = mixture.temperedEmStep(cloud);
            }
        }
    }

    /** The modes' mixture, or one annealed from the prior if that soon finds more mass than their {@code round} did. */
    private DefensiveMixtureBuilder betterStart(WeightedSample round, int n) {
        DefensiveMixtureBuilder annealed = mixture.startedFrom(List.of());
        WeightedSample latest = round;
        for (int step = 0; step < 5 && allowance.round(n, pool) == n && allowance.left() > 3L * n; step++) {
            latest = draw(annealed.bare(), n, 1);
            WeightedPoints cloud = aim.tempered(latest, latest.logWeights());
            annealed = cloud == null ? annealed : annealed.temperedEmStep(cloud);
        }
        return typicalLogWeight(latest) > typicalLogWeight(round) ? annealed : mixture;
    }

    /** A high quantile: like the log of the mass found, but not at the mercy of one draw. */
    private static double typicalLogWeight(WeightedSample round) {
        return Arrays.stream(round.logWeights()).sorted().toArray()[round.size() * 9 / 10];
    }

    private List<Candidate> candidates(Candidate mixture, VegasMap map) {
        List<Candidate> candidates = new ArrayList<>();
        if (mixture != null) {
            candidates.add(mixture);
        }
        if (map != null) {
            candidates.add(rate(map));
        }
        return candidates;
    }

    static Candidate best(List<Candidate> candidates) {
        return candidates.stream()
                .min(Comparator.comparingDouble(Candidate::variance))
                .orElseThrow();
    }

    boolean isWellSeen() {
        return aim.ess() > Math.min(200 + 4 * ShrinkageCovariance.parameters(d, full), 0.25 * pool.size());
    }

    /** The less of the run the warm-up has taken, the smaller the gain that is worth another round. */
    private boolean isSettled(double before, Candidate now) {
        double run =
                Math.min((double) warmUp.budget(), warmUp.hasGoal() ? aim.drawsNeeded(now.under(), warmUp) / 10 : 1e6);
        double worthwhile = Math.min(0.2, (double) warmUp.spent() / run);
        // Patches creep along a thin, curved tail a round at a time, and the variance does not show how far there is to
        // go.
        double least = mixture.isPatched() && !problem.isStandardNormal() ? 0.18 : 0.04;
        boolean seen = isWellSeen() || (aim.ess() > 50 && (double) warmUp.spent() > 0.25 * run);
        return seen && ((worthwhile > least && now.variance() > (1 - worthwhile) * before) || isGoalNear(now, 1));
    }

    /**
     * Whether the stop rule's goals would take a proposal few more evaluations than the warm-up has had, given a gain
     * in variance.
     */
    boolean isGoalNear(Candidate candidate, double gain) {
        return warmUp.hasGoal() && aim.drawsNeeded(candidate.under(), warmUp) < 3 * gain * (double) warmUp.spent();
    }
}
