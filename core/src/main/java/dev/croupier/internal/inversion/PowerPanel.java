package dev.croupier.internal.inversion;

import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.Grids;
import dev.croupier.internal.kernel.Scalars;
import java.util.List;

/** A panel that ends at its anchor, where the mass within a distance d is taken to be a power of d. */
final class PowerPanel extends Panel {
    private static final long serialVersionUID = 1L;
    private static final double MIN_POWER = 1e-6;
    private static final double MIN_STEPS = 1024;

    private final double width;
    private final double power;
    private final boolean diverges;

    PowerPanel(DensityScan survey, double anchor, double end) {
        super(Math.min(anchor, end), Math.max(anchor, end), anchor);
        width = upper - lower;
        double middle = anchor + (end - anchor) / 4;
        double near = anchor + (end - anchor) / 16;
        double atEnd = survey.log(end);
        double atMiddle = survey.log(middle);
        double atNear = survey.log(near);
        double outer = 1 + (atEnd - atMiddle) / Scalars.log((end - anchor) / (middle - anchor));
        double inner = 1 + (atMiddle - atNear) / Scalars.log((middle - anchor) / (near - anchor));
        boolean fits = outer > MIN_POWER && inner > MIN_POWER && outer + inner < 1e6;
        diverges = outer <= MIN_POWER && inner <= MIN_POWER && Double.isFinite(outer + inner);
        power = fits ? outer : 1;
        logUnit = (fits ? atEnd : Math.max(atEnd, Math.max(atMiddle, atNear))) + Scalars.log(width);
        if (logUnit > Double.NEGATIVE_INFINITY) {
            mass = 1 / power;
            // A drift in the power, beyond what rounding explains, adds up over all the scales that hold mass.
            double drift = Math.abs(outer - inner);
            double excess = Math.max(0, drift - 4 * Math.ulp(atEnd));
            error = fits ? mass * (1 + mass) * (drift + excess * mass) : mass;
        }
    }

    @Override
    double shareBelow(double x) {
        return anchor == lower ? within(x) : 1 - within(x);
    }

    @Override
    double shareAbove(double x) {
        return anchor == lower ? 1 - within(x) : within(x);
    }

    private double within(double x) {
        return Math.min(1, Scalars.exp(power * logShareOfWidth(x)));
    }

    private double logShareOfWidth(double x) {
        double distance = Math.abs(x - anchor);
        double share = distance / width;
        return share > Double.MIN_NORMAL ? Scalars.log(share) : Scalars.log(distance) - Scalars.log(width);
    }

    @Override
    public boolean diverges() {
        return diverges;
    }

    @Override
    boolean canSplit() {
        return width > 4 * MIN_STEPS * Grids.leastStep(anchor);
    }

    @Override
    List<Panel> split(DensityScan survey) {
        double distance = Math.sqrt(MIN_STEPS * Grids.leastStep(anchor)) * Math.sqrt(width);
        if (anchor == lower) {
            double cut = anchor + distance;
            return List.of(new PowerPanel(survey, anchor, cut), new ChebyshevPanel(survey, cut, upper, anchor));
        }
        double cut = anchor - distance;
        return List.of(new ChebyshevPanel(survey, lower, cut, anchor), new PowerPanel(survey, anchor, cut));
    }

    @Override
    double misfit(double x, double log) {
        double logShare = logShareOfWidth(x);
        return Math.abs(Scalars.exp(log - logUnit + Scalars.log(Math.abs(x - anchor))) - Scalars.exp(power * logShare));
    }
}
