package dev.croupier.internal.adapt;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.estimator.Crude;
import dev.croupier.internal.estimator.Plans;
import dev.croupier.internal.estimator.SubsetSimulation;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.LearnedProposal;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.proposal.rotation.RotatedNormal;
import dev.croupier.internal.proposal.vegas.VegasMap;
import dev.croupier.internal.reliability.SurfaceSampling;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.smc.Escalation;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.method.Points;
import java.util.List;

/** What an adaptive warm-up decided, as data that a checkpoint can hold. */
public sealed interface WarmUpResult {
    Plan plan(Problem problem, Points points, WarmUp warmUp);

    void write(Writer out);

    static WarmUpResult read(Reader in) {
        String kind = in.text();
        return switch (kind) {
            case "prior" -> new Prior(MissedMassCheck.read(in));
            case "counting" -> new Counting(in.whole(), in.list(Reader::text));
            case "centred" -> new Centred(read(in));
            case "hurried" -> new Amended(read(in), Amendment.Caveat.HURRIED);
            case "amended" -> new Amended(read(in), Amendment.read(in));
            case "by density" -> new ByDensity(read(in));
            case "tempered" -> new Tempered();
            case SurfaceSampling.KIND -> new Surfaces(SurfaceSampling.read(in));
            case "subset" -> new Subset();
            case MixtureProposal.KIND -> new Learned(MixtureProposal.read(in), MissedMassCheck.read(in));
            case VegasMap.KIND -> new Learned(VegasMap.read(in), MissedMassCheck.read(in));
            case RotatedNormal.KIND -> new Learned(RotatedNormal.read(in), MissedMassCheck.read(in));
            default -> throw new IndexOutOfBoundsException("no choice is called " + kind);
        };
    }

    /** Draws from the problem's own prior or box. */
    record Prior(MissedMassCheck check) implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return new Crude(points).plan(problem, warmUp).reviewed(check);
        }

        @Override
        public void write(Writer out) {
            check.write(out.text("prior"));
        }
    }

    /**
     * For events that were never seen: independent draws, whose count has an exact interval. If there is still no hit,
     * the warm-up's {@code missed} draws from the prior count towards the upper limit.
     */
    record Counting(long missed, List<String> events) implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            long before = missed;
            List<String> unseen = List.copyOf(events);
            return new Crude(Points.pseudoRandom())
                    .plan(problem, warmUp)
                    .reviewed((quantity, estimate, draws) -> estimate.value() == 0 && unseen.contains(quantity.name())
                            ? ErrorAnalysis.ofCount(
                                    new ErrorBar.Binomial(0, (double) (before + draws.count()), 0, 1), estimate)
                            : estimate);
        }

        @Override
        public void write(Writer out) {
            out.text("counting").whole(missed).list(events, (name, to) -> to.text(name));
        }
    }

    /** A choice that was made for the problem's centred form. */
    record Centred(WarmUpResult choice) implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            Plan plan = choice.plan(problem.centred(), points, warmUp);
            return plan.drawingFrom(plan.source(), plan.description() + ", centred");
        }

        @Override
        public void write(Writer out) {
            choice.write(out.text("centred"));
        }
    }

    /** A choice that was made for the problem as a density. */
    record ByDensity(WarmUpResult choice) implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return choice.plan(problem.byDensity(), points, warmUp);
        }

        @Override
        public void write(Writer out) {
            choice.write(out.text("by density"));
        }
    }

    /** A choice, and a change to its plan. */
    record Amended(WarmUpResult choice, Amendment amendment) implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return amendment.amend(choice.plan(problem, points, warmUp));
        }

        @Override
        public void write(Writer out) {
            choice.write(out.text("amended"));
            amendment.write(out);
        }
    }

    /** Subset simulation, which has a pilot of its own. */
    record Subset() implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return new SubsetSimulation().plan(problem, warmUp);
        }

        @Override
        public void write(Writer out) {
            out.text("subset");
        }
    }

    /** Importance sampling about surfaces that were fitted at the events' design points. */
    record Surfaces(SurfaceSampling sampling) implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return sampling.plan(problem);
        }

        @Override
        public void write(Writer out) {
            sampling.write(out);
        }
    }

    /** Tempering, which keeps a decision of its own. */
    record Tempered() implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return Escalation.plan(problem, warmUp);
        }

        @Override
        public void write(Writer out) {
            out.text("tempered");
        }
    }

    /** Importance sampling from a fitted proposal. */
    record Learned(FittedProposal proposal, MissedMassCheck check) implements WarmUpResult {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            String words = "importance sampling from " + proposal.summary();
            Proposal used = proposal.drivenBy(points);
            return Plans.freeze(problem, used, points, problem.isSelfNormalised(), words, warmUp)
                    .learned(new LearnedProposal(problem, used), true)
                    .reviewed(check);
        }

        @Override
        public void write(Writer out) {
            proposal.write(out);
            check.write(out);
        }
    }
}
