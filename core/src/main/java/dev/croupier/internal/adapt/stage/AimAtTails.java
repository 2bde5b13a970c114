package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.problem.TailEvents;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.rare.QuantileSearch;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.statistics.TailCurve;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.internal.text.Digits;
import java.util.ArrayList;
import java.util.List;

/** Finds a level for each of the {@link TailEvents}, so that later stages can treat them as any other event or mean. */
public final class AimAtTails implements Stage {
    /** The share of what is left of the warm-up that the searches may take. */
    private static final double SHARE = 0.4;

    /** An atom at the quantile joins the event, unless less than this part of it belongs to the tail. */
    private static final double MIN_TIE_SHARE = 0.03;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        if (!(start.problem().functions() instanceof TailEvents tails)
                || start.optimal().weights().isZero()) {
            return start;
        }
        List<String> wanted = start.quantities().stream().map(Quantity::name).toList();
        long end = budget.spent() + (long) (SHARE * (double) budget.left());
        WarmUpState state = start;
        List<Threshold> events = new ArrayList<>();
        List<Double> tieShares = new ArrayList<>();
        List<Threshold> rare = new ArrayList<>();
        for (Threshold event : tails.events()) {
            if (!wanted.contains(event.name())) {
                events.add(event);
                tieShares.add(1.0);
                continue;
            }
            TailMeasure measure = tails.quantity(event).tail();
            if (tails.mayBeRare(event)) {
                state = QuantileSearch.reach(measure, event.scoreColumn(), state, end - budget.spent(), budget);
            }
            TailCurve curve = QuantileSearch.curve(measure, event.scoreColumn(), state.pool());
            boolean strict = curve.excess() > 0 && (measure.shortfall() || curve.tieShare() < MIN_TIE_SHARE);
            double level = strict ? curve.quantile() : Math.nextDown(curve.quantile());
            Threshold aimed = new Threshold(event.name(), event.column(), event.scoreColumn(), level, event.below());
            events.add(aimed);
            tieShares.add(strict ? 1 : curve.tieShare());
            // The search's own hits would make the event look common, though it has followed only one way there.
            if (tails.mayBeRare(event) && state.pool().size() > start.pool().size()) {
                rare.add(aimed);
            }
            budget.report("tail level", event.name() + " is near " + Digits.rough(measure.sign() * curve.quantile()));
        }
        TailEvents aimed = new TailEvents(tails.original(), List.copyOf(events), List.copyOf(tieShares));
        return state.restated(aimed.restating(state.problem()), aimed::restated).withRareEvents(rare);
    }
}
