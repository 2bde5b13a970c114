package dev.croupier.internal.inversion;

import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.Grids;
import dev.croupier.internal.kernel.Scalars;
import java.util.List;

/**
 * A panel that ends at a breakpoint, where the mass within a distance d is taken to be c dᵖ; this integrates poles. The
 * power p comes from the log density at two points, and the error from how a third changes it.
 */
final class PowerPanel extends Panel {
    private static final long serialVersionUID = 1L;
    private static final double MIN_POWER = 1e-6;
    private static final double MIN_STEPS = 1024;

    private final double width;
    private final double power;
    private final boolean diverges;

    PowerPanel(DensityScan scan, double breakpoint, double end) {
        super(Math.min(breakpoint, end), Math.max(breakpoint, end), breakpoint);
        width = upper - lower;
        double middle = breakpoint + (end - breakpoint) / 4;
        double near = breakpoint + (end - breakpoint) / 16;
        double atEnd = scan.log(end);
        double atMiddle = scan.log(middle);
        double atNear = scan.log(near);
        double outer = 1 + (atEnd - atMiddle) / Scalars.log((end - breakpoint) / (middle - breakpoint));
        double inner = 1 + (atMiddle - atNear) / Scalars.log((middle - breakpoint) / (near - breakpoint));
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
        return breakpoint == lower ? within(x) : 1 - within(x);
    }

    @Override
    double shareAbove(double x) {
        return breakpoint == lower ? 1 - within(x) : within(x);
    }

    private double within(double x) {
        return Math.min(1, Scalars.exp(power * logShareOfWidth(x)));
    }

    private double logShareOfWidth(double x) {
        double distance = Math.abs(x - breakpoint);
        double share = distance / width;
        return share > Double.MIN_NORMAL ? Scalars.log(share) : Scalars.log(distance) - Scalars.log(width);
    }

    @Override
    public boolean diverges() {
        return diverges;
    }

    @Override
    boolean canSplit() {
        return width > 4 * MIN_STEPS * Grids.minStep(breakpoint);
    }

    @Override
    List<Panel> split(DensityScan scan) {
        double distance = Math.sqrt(MIN_STEPS * Grids.minStep(breakpoint)) * Math.sqrt(width);
        if (breakpoint == lower) {
            double cut = breakpoint + distance;
            return List.of(new PowerPanel(scan, breakpoint, cut), new ChebyshevPanel(scan, cut, upper, breakpoint));
        }
        double cut = breakpoint - distance;
        return List.of(new ChebyshevPanel(scan, lower, cut, breakpoint), new PowerPanel(scan, breakpoint, cut));
    }

    @Override
    double residual(double x, double log) {
        double logShare = logShareOfWidth(x);
        return Math.abs(
                Scalars.exp(log - logUnit + Scalars.log(Math.abs(x - breakpoint))) - Scalars.exp(power * logShare));
    }
}
