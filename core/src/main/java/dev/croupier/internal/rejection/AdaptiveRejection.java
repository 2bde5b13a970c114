package dev.croupier.internal.rejection;

import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.Grids;
import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.random.RandomStream;
import dev.croupier.sampler.InvertedDistribution;
import dev.croupier.sampler.RejectionSampler;
import dev.croupier.sampler.Samplers;
import java.util.List;

/**
 * Adaptive rejection sampling of a log-concave density (Gilks and Wild, 1992): propose x from exp(hull), and accept if
 * hull(x) − E < log f(x) for an exponential E, testing the squeeze first. Unlike theirs, the envelope is refined in
 * advance, until the squeeze holds 99.8% of its area, and then frozen, so a sampler is immutable.
 */
public final class AdaptiveRejection implements Trial {
    private static final long serialVersionUID = 1L;
    private static final double MAX_GAP = 0.002;
    private static final int MAX_POINTS = 400;
    private static final int GUIDE_CELLS = 2048;

    private final DensityScan target;
    private final Envelope.Segment[] segments;
    private final double[] cumulative;
    private final int[] guide = new int[GUIDE_CELLS];

    /** For each segment, exp(−|slope| × width) − 1. */
    private final double[] relativeDrops;

    private final double logArea;

    private AdaptiveRejection(DensityScan target, List<Envelope.Segment> envelope, double shift) {
        this.target = target;
        segments = envelope.toArray(new Envelope.Segment[0]);
        cumulative = new double[segments.length];
        relativeDrops = new double[segments.length];
        double total = 0;
        for (int i = 0; i < segments.length; i++) {
            Envelope.Segment s = segments[i];
            total += s.hull().area(s.lower(), s.upper(), shift);
            cumulative[i] = total;
            relativeDrops[i] = StrictMath.expm1(-Math.abs(s.hull().slope()) * (s.upper() - s.lower()));
        }
        if (!(total < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the density must be log-concave and integrable for adaptive rejection,"
                    + " but does not fall away on both sides");
        }
        for (int i = 0; i < segments.length; i++) {
            cumulative[i] /= total;
        }
        for (int cell = 0; cell < GUIDE_CELLS; cell++) {
            guide[cell] = Search.countUpTo(cumulative, (double) cell / GUIDE_CELLS);
        }
        logArea = shift + Scalars.log(total);
    }

    public static RejectionSampler sampler(DensityScan scan) {
        LogGrid seen = scan.grid();
        int top = seen.highest();
        AdaptiveRejection trial =
                new AdaptiveRejection(scan, adapt(scan, start(scan, top), seen.log()[top]), seen.log()[top]);
        trial.checkAgainst(seen, Math.max(seen.log()[top] - 690, seen.minPreciseLog()));
        return new RejectionSampler(
                trial, scan.support(), trial.logArea, () -> new InvertedDistribution(scan, Samplers.DEFAULT_U_ERROR));
    }

    /** Five points across the stretch where the density is within exp(-2) of its top. */
    private static LogGrid start(DensityScan scan, int top) {
        double mode = scan.grid().x()[top];
        double level = scan.grid().log()[top] - 2;
        double lower = Math.max(scan.support().getLower(), -Grids.MAX_MAGNITUDE);
        double upper = Math.min(scan.support().getUpper(), Grids.MAX_MAGNITUDE);
        double left = Search.boundary(lower, mode, x -> scan.log(x) > level);
        double right = Search.boundary(upper, mode, x -> scan.log(x) > level);
        double margin = (right - left) / 997;
        double[] points = {left + margin, left + 101 * margin, left + 499 * margin, right - 103 * margin, right - margin
        };
        LogGrid start = LogGrid.EMPTY.with(points, lower, upper, scan::log);
        for (int i = 0; i < start.size(); i++) {
            if (start.log()[i] == Double.NEGATIVE_INFINITY) {
                throw notConcave(start.x()[i]);
            }
        }
        if (start.size() < 3) {
            throw notConcave(mode);
        }
        return start;
    }

    private static List<Envelope.Segment> adapt(DensityScan scan, LogGrid start, double shift) {
        LogGrid points = start;
        double lower = scan.support().getLower();
        double upper = scan.support().getUpper();
        List<Envelope.Segment> envelope = Envelope.through(points, lower, upper);
        for (int round = 0; round < MAX_POINTS; round++) {
            double x = nextPoint(envelope, shift);
            if (Double.isNaN(x)) {
                break;
            }
            if (scan.log(x) > Double.NEGATIVE_INFINITY) {
                points = points.with(new double[] {x}, lower, upper, scan::log);
            } else if (x < points.x()[0]) {
                lower = x;
            } else if (x > points.x()[points.size() - 1]) {
                upper = x;
            } else {
                throw notConcave(x);
            }
            envelope = Envelope.through(points, lower, upper);
        }
        return envelope;
    }

    /** A point in the segment with most area between hull and squeeze, or NaN if the envelope is tight enough. */
    private static double nextPoint(List<Envelope.Segment> envelope, double shift) {
        double area = 0;
        double totalGap = 0;
        double maxGap = 0;
        Envelope.Segment worst = null;
        for (Envelope.Segment s : envelope) {
            double hull = s.hull().area(s.lower(), s.upper(), shift);
            double gap = hull - s.squeeze().area(s.lower(), s.upper(), shift);
            area += hull;
            totalGap += gap;
            if (gap > maxGap) {
                maxGap = gap;
                worst = s;
            }
        }
        if (worst == null || !(totalGap > MAX_GAP * area)) {
            return Double.NaN;
        }
        // The hull is loosest far from the point that it passes through.
        double reach = 0.7 * (worst.upper() - worst.lower());
        if (Double.isInfinite(worst.squeeze().y())) {
            reach = Math.min(reach, 1.5 / Math.abs(worst.hull().slope()));
        }
        return worst.hull().x() == worst.lower() ? worst.lower() + reach : worst.upper() - reach;
    }

    private void checkAgainst(LogGrid seen, double least) {
        int at = 0;
        for (int i = 0; i < seen.size(); i++) {
            double x = seen.x()[i];
            while (at + 1 < segments.length && segments[at].upper() < x) {
                at++;
            }
            boolean inside = x >= segments[at].lower() && x <= segments[at].upper();
            if (!inside && seen.log()[i] > least) {
                throw notConcave(x);
            }
            if (inside && (seen.log()[i] > least || segments[at].squeeze().at(x) > least)) {
                check(segments[at], x, seen.log()[i]);
            }
        }
    }

    private static void check(Envelope.Segment segment, double x, double log) {
        double hull = segment.hull().at(x);
        double slack = RejectionErrors.SLACK + 1e-12 * Math.abs(hull);
        if (log > hull + slack || log < segment.squeeze().at(x) - slack) {
            throw notConcave(x);
        }
    }

    private static IllegalArgumentException notConcave(double x) {
        return new IllegalArgumentException("the density must be log-concave for adaptive rejection, but is not near"
                + " x = " + x + ". Use numerical inversion instead");
    }

    @Override
    public double attempt(RandomStream random) {
        double choice = random.nextUniform();
        int i = guide[(int) (choice * GUIDE_CELLS)];
        while (cumulative[i] <= choice) {
            i++;
        }
        Envelope.Segment s = segments[i];
        double slope = s.hull().slope();
        double u = random.nextUniform();
        double x;
        if (relativeDrops[i] > -1e-9) {
            x = s.lower() + u * (s.upper() - s.lower());
        } else {
            x = Numerics.clamp(
                    (slope > 0 ? s.upper() : s.lower()) + Numerics.log1p(u * relativeDrops[i]) / slope,
                    s.lower(),
                    s.upper());
        }
        double level = s.hull().at(x) - random.nextExponential();
        if (level < s.squeeze().at(x)) {
            return x;
        }
        double log = target.log(x);
        check(s, x, log);
        return level < log ? x : Double.NaN;
    }
}
