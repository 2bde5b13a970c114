package dev.croupier.internal.reliability;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.LearnedProposal;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Source;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Importance sampling with fitted surfaces as a control variate. An event's term is w·(hit − c) + E[c], where c is the
 * greatest chance of a hit that its paraboloids give, so the estimate is unbiased however wrong they are. Each draw is
 * one call.
 *
 * @param priorShare of the draws, which serve the model's other quantities
 * @param overlapDraws for each call, the draws of the surfaces alone that take their overlap out of E[c]; if there are
 *     none, c is the sum of their chances
 */
public record SurfaceSampling(List<Event> events, double priorShare, int overlapDraws) implements Serializable {
    /** Its name in a checkpoint. */
    public static final String KIND = "surfaces";

    /** Branches are drawn by this power of their mass, since a small one's is the less sure. */
    private static final double SHARE_POWER = 0.75;

    /** So many draws show whether surfaces overlap by this share of their mass, and then each call has so many more. */
    private static final int OVERLAP_PILOT = 256;

    private static final double OVERLAP_SHARE = 0.02;
    private static final int OVERLAP_DRAWS = 16;

    /** The most multiplications that those draws may add to a call. */
    private static final int OVERLAP_WORK = 20_000;

    /**
     * A control that is right at nearly every draw leaves almost no sample variance, though it may be wrong where no
     * draw fell. So the variance counts one more term, this many times the probability, as such a draw would give.
     */
    private static final double UNSEEN_TERM = 1.5;

    /** Beyond this relative error, so few terms make the estimate that their spread is no guide. */
    private static final double MAX_RELATIVE_ERROR = 0.25;

    private static final double LEAST_LOG_WEIGHT = -700;

    /**
     * An event's column, its design points as a {@link DesignPointReport#table}, and a surface for each that matters.
     */
    public record Event(int column, double[][] designPoints, List<Paraboloid> surfaces) implements Serializable {
        /** The sum of its surfaces' masses. */
        public double mass() {
            return surfaces.stream().mapToDouble(Paraboloid::mass).sum();
        }

        /** Roughly the variance of a term over the square of its mean, as measured on the accuracy study. */
        public double relativeVariance() {
            return 4
                    * surfaces.stream()
                            .mapToDouble(each -> each.mass() * each.misfit() * each.misfit())
                            .sum()
                    / mass();
        }

        /** With surfaces blurred enough for about that {@link #relativeVariance}. */
        public Event blurredTo(double variance) {
            return new Event(
                    column,
                    designPoints,
                    surfaces.stream()
                            .map(each -> each.blurredTo(Math.sqrt(variance / 4)))
                            .toList());
        }
    }

    /** For events that each have a surface. */
    public static SurfaceSampling of(List<Event> events, double priorShare, RandomStream random) {
        SurfaceSampling apart = new SurfaceSampling(events, priorShare, 0);
        long work = events.stream()
                .flatMap(event -> event.surfaces().stream())
                .mapToLong(surface -> (long) surface.axes().length * surface.axes().length)
                .sum();
        int draws = (int) Math.min(OVERLAP_DRAWS, OVERLAP_WORK / work);
        if (draws < 2 || events.stream().allMatch(event -> event.surfaces().size() == 1)) {
            return apart;
        }
        double[] overlaps = apart.overlaps(apart.proposal(), OVERLAP_PILOT, random);
        for (int e = 0; e < overlaps.length; e++) {
            if (overlaps[e] > OVERLAP_SHARE * events.get(e).mass()) {
                return new SurfaceSampling(events, priorShare, draws);
            }
        }
        return apart;
    }

    public Plan plan(Problem problem) {
        BoundaryProposal proposal = proposal();
        String words = "importance sampling from " + proposal + ", with a control variate";
        return Plan.of(new Draws(this, new ImportanceSampler(problem, proposal, null)), words, false)
                .learned(new LearnedProposal(problem, proposal), true)
                .reviewed(this::review);
    }

    private BoundaryProposal proposal() {
        double[] shares = events.stream()
                .flatMapToDouble(event -> {
                    double[] powers = event.surfaces().stream()
                            .mapToDouble(surface -> StrictMath.pow(surface.mass() / event.mass(), SHARE_POWER))
                            .toArray();
                    double total = Arrays.stream(powers).sum() * events.size();
                    return Arrays.stream(powers).map(power -> power / total);
                })
                .toArray();
        return new BoundaryProposal(
                events.stream().flatMap(event -> event.surfaces().stream()).toList(), shares, priorShare);
    }

    /** For each event, the sum and the greatest of its surfaces' chances. */
    private double[][] chances(double[][] locals) {
        double[][] chances = new double[events.size()][2];
        int k = 0;
        for (int e = 0; e < chances.length; e++) {
            for (Paraboloid surface : events.get(e).surfaces()) {
                double chance = surface.chance(locals[k++]);
                chances[e][0] += chance;
                chances[e][1] = Math.max(chances[e][1], chance);
            }
        }
        return chances;
    }

    /** For each event, an unbiased estimate of the mean by which the sum exceeds the greatest. */
    private double[] overlaps(BoundaryProposal proposal, int draws, RandomStream random) {
        double[] overlaps = new double[events.size()];
        for (int i = 0; i < draws; i++) {
            double[][] locals = proposal.locals(
                    proposal.place(random.nextDouble(), Points.normal(proposal.uniforms() - 1, random)));
            double weight = Scalars.exp(proposal.logWeight(locals));
            double[][] chances = chances(locals);
            for (int e = 0; e < overlaps.length; e++) {
                overlaps[e] += weight * (chances[e][0] - chances[e][1]) / draws;
            }
        }
        return overlaps;
    }

    private record Draws(SurfaceSampling sampling, ImportanceSampler sampler) implements Source {
        @Override
        public Filler open(Workspace workspace) {
            ImportanceSampler.Worker worker = sampler.open(workspace);
            return batch -> {
                worker.fill(batch);
                batch.keepValues(sampler.problem().layout().accumulated().size());
                for (int i = 0; i < batch.size(); i++) {
                    control(batch, i, Vectors.row(worker.evaluator().input(), i));
                }
            };
        }

        private void control(Batch batch, int row, double[] z) {
            BoundaryProposal proposal = (BoundaryProposal) sampler.proposal();
            double[][] chances = sampling.chances(proposal.locals(z));
            double[] overlaps = sampling.overlaps(proposal, sampling.overlapDraws(), batch.random());
            // The control's mean is divided by the weight, so a draw that failed keeps a trace of one.
            double logWeight = Math.max(batch.logWeights()[row] + batch.logFactor(), LEAST_LOG_WEIGHT);
            batch.logWeights()[row] = logWeight - batch.logFactor();
            for (int e = 0; e < chances.length; e++) {
                Event event = sampling.events().get(e);
                batch.values()[event.column()][row] += (event.mass() - overlaps[e]) * Scalars.exp(-logWeight)
                        - chances[e][sampling.overlapDraws() > 0 ? 1 : 0];
            }
        }

        @Override
        public List<Estimate> conclude(List<Estimate> means) {
            Problem problem = sampler.problem();
            return means.stream()
                    .map(mean -> sampling.events().stream()
                            .filter(event -> problem.layout()
                                    .accumulated()
                                    .get(event.column())
                                    .name()
                                    .equals(mean.getName()))
                            .findFirst()
                            .map(event -> mean.withDesignPoints(DesignPointReport.of(problem, event.designPoints())))
                            .orElse(mean))
                    .toList();
        }
    }

    /** The terms lie close about their mean, so that a tail fit, which is blind to scale, says nothing of them. */
    private RawEstimate review(Quantity quantity, RawEstimate estimate, Accumulator draws) {
        if (draws.count() < 2 || events.stream().noneMatch(event -> event.column() == quantity.column())) {
            return estimate;
        }
        Moments terms = draws.quantity(quantity.column()).moments();
        double n = terms.count();
        double value = Numerics.clamp(estimate.value(), 0, 1);
        double seen = terms.standardError() * Scalars.exp(terms.logScale());
        double error = StrictMath.hypot(seen, UNSEEN_TERM * value / n);
        double share = seen / error * (seen / error);
        // Satterthwaite: the part of the variance that was seen is as well known as its draws allow.
        double freedom = Numerics.clamp(2 / Math.max(0, (terms.concentration() - 1 / n) * share * share), 1, n - 1);
        ErrorBar bar = new ErrorBar.Student(value, error, freedom, terms.skewness() * share * Math.sqrt(share), 0, 0);
        RawEstimate judged =
                estimate.mapped(value, error, new ErrorBar.Clipped(bar, 0, 1)).clearedOf(Warning.Kind.HEAVY_VALUES);
        return error < MAX_RELATIVE_ERROR * value
                ? judged
                : judged.withWarnings(List.of(new Warning(
                        Warning.Kind.HEAVY_VALUES,
                        "the fitted surface describes the event poorly, so a few draws make up most of the estimate",
                        "Start again with ten times the budget")));
    }

    public void write(Writer out) {
        out.text(KIND)
                .list(
                        events,
                        (event, to) -> to.whole(event.column())
                                .table(event.designPoints())
                                .list(event.surfaces(), Paraboloid::write))
                .real(priorShare)
                .whole(overlapDraws);
    }

    public static SurfaceSampling read(Reader in) {
        return new SurfaceSampling(
                in.list(from -> new Event(from.small(), from.table(), from.list(Paraboloid::read))),
                in.real(),
                in.small());
    }
}
