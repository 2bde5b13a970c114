package dev.croupier.internal.adapt;

import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.proposal.mixture.SearchProposals;
import dev.croupier.internal.proposal.mixture.ShrinkageCovariance;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.result.Warning;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** All that a warm-up has learned so far. Immutable: each stage returns a new one. */
public final class WarmUpState {
    /** Past these dimensions components are diagonal. Without a likelihood, the prior is already nearly right. */
    private static final int MAX_FULL_UNDER_PRIOR = 40;

    private static final int MAX_FULL = 256;

    /** Effective draws that make a fit trustworthy: so many, and so many more for each parameter of a component. */
    private static final double ENOUGH_ESS = 200;

    private static final double ESS_PER_PARAMETER = 4;

    /** A pool of which this share is effective is as good as its size allows. */
    private static final double ENOUGH_ESS_SHARE = 0.25;

    private Problem problem;
    private final List<Quantity> quantities;
    private PooledSample pool = PooledSample.EMPTY;
    private WeightedSample latestRound;
    private OptimalProposal optimal;
    private DefensiveMixtureBuilder mixture;
    private List<Candidate> candidates = List.of();
    private List<Threshold> rareEvents = List.of();
    private boolean eventsReached;
    private boolean modes;
    private List<double[]> startingPoints = List.of();
    private List<double[]> faultSites = List.of();
    private Round firstRound;
    private List<Stratum> rareStrata = List.of();
    private Warning unfinishedSearch;
    private List<Amendment> amendments = List.of();
    private WarmUpResult result;

    private WarmUpState(Problem problem, List<Quantity> quantities) {
        this.problem = problem;
        this.quantities = quantities;
    }

    /** Some draws, with the sampler and seed that would make them again. */
    public record Round(ImportanceSampler sampler, long seed, WeightedSample draws) {}

    /** Before any draw. */
    public static WarmUpState initial(Problem problem, WarmUp warmUp) {
        WarmUpState state = new WarmUpState(problem, problem.aims(warmUp.namedQuantities()));
        boolean full = state.dimension() <= (problem.isStandardNormal() ? MAX_FULL_UNDER_PRIOR : MAX_FULL);
        state.mixture = DefensiveMixtureBuilder.of(problem, new MixtureFit(full, warmUp));
        return state;
    }

    private WarmUpState with(Consumer<WarmUpState> change) {
        WarmUpState copy = new WarmUpState(problem, quantities);
        copy.pool = pool;
        copy.latestRound = latestRound;
        copy.optimal = optimal;
        copy.mixture = mixture;
        copy.candidates = candidates;
        copy.rareEvents = rareEvents;
        copy.eventsReached = eventsReached;
        copy.modes = modes;
        copy.startingPoints = startingPoints;
        copy.faultSites = faultSites;
        copy.firstRound = firstRound;
        copy.rareStrata = rareStrata;
        copy.unfinishedSearch = unfinishedSearch;
        copy.amendments = amendments;
        copy.result = result;
        change.accept(copy);
        return copy;
    }

    public Problem problem() {
        return problem;
    }

    /** The number of free coordinates. */
    public int dimension() {
        return problem.dimension(Space.FREE);
    }

    /** The quantities whose error the proposal is to make small. */
    public List<Quantity> quantities() {
        return quantities;
    }

    public SearchProposals searchProposals() {
        return new SearchProposals(problem);
    }

    public PooledSample pool() {
        return pool;
    }

    /** Where the user said to look, in free coordinates. */
    public List<double[]> startingPoints() {
        return startingPoints;
    }

    public WarmUpState withStartingPoints(List<double[]> points) {
        return with(next -> next.startingPoints = points);
    }

    /** Points outside the pool at which the user's code failed. */
    public List<double[]> faultSites() {
        return faultSites;
    }

    public WarmUpState withFaultSites(List<double[]> sites) {
        return with(next -> next.faultSites = sites);
    }

    public Round firstRound() {
        return firstRound;
    }

    /** The last round that joined the pool, with the weights of its own proposal alone. */
    public WeightedSample latestRound() {
        return latestRound;
    }

    /** The proposal of least variance, as the pool shows it. */
    public OptimalProposal optimal() {
        return optimal;
    }

    /** After {@code n} more draws, which are Sobol points in that many replicates. */
    public WarmUpState draw(Proposal proposal, int n, int replicates, WarmUpBudget budget) {
        WarmUp warmUp = budget.warmUp();
        PointSet points = new SobolPoints(proposal.uniforms(), replicates, warmUp.nextSeed());
        ImportanceSampler sampler = new ImportanceSampler(problem, proposal, points);
        long seed = warmUp.nextSeed();
        WeightedSample round = WeightedSample.of(sampler, n, seed, warmUp);
        return with(next -> {
            next.firstRound = firstRound == null ? new Round(sampler, seed, round) : firstRound;
            next.latestRound = round;
            next.pool = pool.plus(proposal, round, warmUp);
            next.optimal = new OptimalProposal(
                    problem,
                    quantities,
                    next.pool.logWeights(),
                    next.pool.draws().values());
        });
    }

    /** For a problem that differs only in its values, which {@code change} works out from those in the pool. */
    public WarmUpState restated(Problem other, UnaryOperator<double[][]> change) {
        ImportanceSampler first = firstRound.sampler();
        return with(next -> {
            next.problem = other;
            next.firstRound = new Round(
                    new ImportanceSampler(other, first.proposal(), first.points()),
                    firstRound.seed(),
                    firstRound.draws().restated(change));
            next.latestRound = latestRound.restated(change);
            next.pool = pool.restated(change);
            next.optimal = new OptimalProposal(
                    other, quantities, next.pool.logWeights(), next.pool.draws().values());
        });
    }

    /** After a round of up to {@code wanted} draws, if there is room for one. */
    public WarmUpState drawUpTo(Proposal proposal, double wanted, WarmUpBudget budget) {
        int n = budget.round(wanted, pool);
        return n < WarmUpBudget.MIN_ROUND ? this : draw(proposal, n, 1, budget);
    }

    public Candidate rate(FittedProposal proposal) {
        double[] under = pool.weightsUnder(proposal);
        double variance = optimal.variance(under);
        return new Candidate(proposal, Double.isNaN(variance) ? Double.POSITIVE_INFINITY : variance, under);
    }

    /** Whether the pool has effective draws enough for its ratings to be trusted. */
    public boolean hasEnoughEss() {
        double parameters =
                ShrinkageCovariance.parameters(dimension(), mixture.fit().isFull());
        return optimal.ess() > Math.min(ENOUGH_ESS + ESS_PER_PARAMETER * parameters, ENOUGH_ESS_SHARE * pool.size());
    }

    public DefensiveMixtureBuilder mixture() {
        return mixture;
    }

    public WarmUpState withMixture(DefensiveMixtureBuilder other) {
        return with(next -> next.mixture = other);
    }

    /** Whether the mixture was started from modes. */
    public boolean hasModes() {
        return modes;
    }

    /** With the mixture started afresh from these modes, or from the prior if there are none. */
    public WarmUpState withModes(List<MixtureComponent> found) {
        return with(next -> {
            next.mixture = mixture.startedFrom(found).anchoredAt(found);
            next.modes = !found.isEmpty();
        });
    }

    /** The latest fit of each family, rated by the pool as it then was. */
    public List<Candidate> candidates() {
        return candidates;
    }

    public WarmUpState withCandidates(List<Candidate> others) {
        return with(next -> next.candidates = List.copyOf(others));
    }

    /** The scored events that plain draws hit too seldom. */
    public List<Threshold> rareEvents() {
        return rareEvents;
    }

    public WarmUpState withRareEvents(List<Threshold> events) {
        return with(next -> next.rareEvents = events);
    }

    /** Whether the mixture has been led to every one of the {@link #rareEvents}. */
    public boolean areEventsReached() {
        return eventsReached;
    }

    public WarmUpState withEventsReached(boolean reached) {
        return with(next -> next.eventsReached = reached);
    }

    /** The discrete variables' rare values that have been visited on purpose. */
    public List<Stratum> rareStrata() {
        return rareStrata;
    }

    public WarmUpState withRareStrata(List<Stratum> visited) {
        return with(next -> next.rareStrata = visited);
    }

    /** Whether a search for modes or branches ended while more seemed unseen. */
    public boolean isSearchUnfinished() {
        return unfinishedSearch != null;
    }

    /** With the warning that any proposal built on the search's finds must carry. */
    public WarmUpState withUnfinishedSearch(Warning warning) {
        return with(next -> next.unfinishedSearch = warning);
    }

    /** With a change to whatever plan is chosen. */
    public WarmUpState amended(Amendment amendment) {
        return with(next -> next.amendments =
                Stream.concat(amendments.stream(), Stream.of(amendment)).toList());
    }

    public WarmUpState warned(Warning warning) {
        return amended(new Amendment.Caveat(warning));
    }

    /** The {@link #result}, with its amendments. */
    public WarmUpResult amendedResult() {
        WarmUpResult all = result;
        for (Amendment amendment : amendments) {
            all = new WarmUpResult.Amended(all, amendment);
        }
        return all;
    }

    /** What the warm-up has decided; null while it goes on. */
    public WarmUpResult result() {
        return result;
    }

    public WarmUpState finish(WarmUpResult decided) {
        return with(next -> next.result = decided);
    }

    /** Finishes with importance sampling from a candidate. */
    public WarmUpState accept(Candidate chosen) {
        WarmUpResult learned = new WarmUpResult.Learned(chosen.proposal().frozenFor(problem), check(chosen));
        return judgedBy(chosen).finish(learned);
    }

    /** Finishes with the problem's own draws, which {@code prior} stands for in free coordinates. */
    public WarmUpState acceptPrior(Candidate prior) {
        return judgedBy(prior).finish(new WarmUpResult.Prior(check(prior)));
    }

    private WarmUpState judgedBy(Candidate chosen) {
        WarmUpState state = withCandidates(List.of(chosen));
        state = isSearchUnfinished() ? state.warned(unfinishedSearch) : state;
        return rareStrata.isEmpty() ? state : state.amended(UnseenValueAllowance.of(this, chosen.under()));
    }

    private MissedMassCheck check(Candidate chosen) {
        return MissedMassCheck.of(problem, pool, optimal, chosen.under());
    }
}
