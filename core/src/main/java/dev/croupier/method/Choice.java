package dev.croupier.method;

import dev.croupier.engine.Plan;
import dev.croupier.engine.WarmUp;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;
import dev.croupier.result.Assessor;
import dev.croupier.result.Warning;
import dev.croupier.statistics.ErrorBar;
import dev.croupier.statistics.Reader;
import dev.croupier.statistics.Writer;
import java.util.List;

/** What an adaptive warm-up decided, as data that a checkpoint can hold. */
sealed interface Choice {
    Plan plan(Problem problem, Points points, WarmUp warmUp);

    void write(Writer out);

    static Choice read(Reader in) {
        String kind = in.text();
        return switch (kind) {
            case "prior" -> new Prior(Hindsight.read(in));
            case "counting" -> new Counting(in.whole(), in.list(Reader::text));
            case "centred" -> new Centred(read(in));
            case "hurried" -> new Hurried(read(in));
            case "subset" -> new Subset();
            case "mixture" -> new Learned(MixtureProposal.read(in), Hindsight.read(in));
            case "map" -> new Learned(VegasMap.read(in), Hindsight.read(in));
            default -> throw new IndexOutOfBoundsException("no choice is called " + kind);
        };
    }

    /** Draws from the problem's own prior or box. */
    record Prior(Hindsight hindsight) implements Choice {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return new Crude(points).plan(problem, warmUp).reviewed(hindsight);
        }

        @Override
        public void write(Writer out) {
            hindsight.write(out.text("prior"));
        }
    }

    /**
     * For events that were never seen: independent draws, whose count has an exact interval. If there is still no hit,
     * the warm-up's {@code missed} draws from the prior count towards the upper limit.
     */
    record Counting(long missed, List<String> events) implements Choice {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            long before = missed;
            List<String> unseen = List.copyOf(events);
            return new Crude(Points.pseudoRandom())
                    .plan(problem, warmUp)
                    .reviewed((quantity, finding, draws) -> finding.value() == 0 && unseen.contains(quantity.name())
                            ? Assessor.ofCount(
                                    new ErrorBar.Binomial(0, (double) (before + draws.count()), 0, 1), finding)
                            : finding);
        }

        @Override
        public void write(Writer out) {
            out.text("counting").whole(missed).list(events, (name, to) -> to.text(name));
        }
    }

    /** A choice that was made for the problem's centred form. */
    record Centred(Choice choice) implements Choice {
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

    /** A choice for a rare event, made on too few draws to have looked for all of its regions. */
    record Hurried(Choice choice) implements Choice {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            Warning doubt = new Warning(
                    Warning.Kind.POOR_WARM_UP,
                    "the warm-up was too short to look for every region of the event",
                    "Start again with a budget of 2,000 evaluations or more");
            return choice.plan(problem, points, warmUp).doubted(List.of(doubt));
        }

        @Override
        public void write(Writer out) {
            choice.write(out.text("hurried"));
        }
    }

    /** Subset simulation, which has a pilot of its own. */
    record Subset() implements Choice {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            return new SubsetSimulation().plan(problem, warmUp);
        }

        @Override
        public void write(Writer out) {
            out.text("subset");
        }
    }

    /** Importance sampling from a {@link MixtureProposal} or a {@link VegasMap}. */
    record Learned(Proposal proposal, Hindsight hindsight) implements Choice {
        @Override
        public Plan plan(Problem problem, Points points, WarmUp warmUp) {
            String words = "importance sampling from "
                    + (proposal instanceof MixtureProposal blend ? blend.summary() : proposal);
            boolean line = proposal instanceof MixtureProposal
                    && problem.dimension(Space.FREE) == 1
                    && !points.arePseudoRandom();
            Proposal used = line ? new SplineProposal((MixtureProposal) proposal) : proposal;
            return Plans.freeze(problem, used, points, problem.isSelfNormalised(), words, warmUp)
                    .learned(new LearnedProposal(problem, used))
                    .reviewed(hindsight);
        }

        @Override
        public void write(Writer out) {
            if (proposal instanceof MixtureProposal blend) {
                blend.write(out.text("mixture"));
            } else {
                ((VegasMap) proposal).write(out.text("map"));
            }
            hindsight.write(out);
        }
    }
}
