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
 * Adaptive rejection for a log-concave density. The hull is tightened where it is loosest until it is within 0.2% of
 * the squeeze, and then frozen, so that a sampler is immutable and one seed always gives the same draws.
 */
public final class AdaptiveRejection implements Trial {
    private static final long serialVersionUID = 1L;
    private static final double LOOSENESS = 0.002;
    private static final int MAX_POINTS = 400;
    private static final int GUIDE = 2048;

    private final DensityScan target;
    private final Envelope.Segment[] segments;
    private final double[] cumulative;
    private final int[] guide = new int[GUIDE];

    /** For each segment, one less than the ratio of its roof's low end to its high end. */
    private final double[] falls;

    private final double logArea;

    private AdaptiveRejection(DensityScan target, List<Envelope.Segment> hull, double shift) {
        this.target = target;
        segments = hull.toArray(new Envelope.Segment[0]);
        cumulative = new double[segments.length];
        falls = new double[segments.length];
        double total = 0;
        for (int i = 0; i < segments.length; i++) {
            Envelope.Segment s = segments[i];
            total += s.roof().area(s.lower(), s.upper(), shift);
            cumulative[i] = total;
            falls[i] = StrictMath.expm1(-Math.abs(s.roof().slope()) * (s.upper() - s.lower()));
        }
        if (!(total < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the density must be log-concave and integrable for adaptive rejection,"
                    + " but does not fall away on both sides");
        }
        for (int i = 0; i < segments.length; i++) {
            cumulative[i] /= total;
        }
        for (int cell = 0; cell < GUIDE; cell++) {
            guide[cell] = Search.countUpTo(cumulative, (double) cell / GUIDE);
        }
        logArea = shift + Scalars.log(total);
    }

    public static RejectionSampler sampler(DensityScan survey) {
        LogGrid seen = survey.profile();
        int top = seen.highest();
        AdaptiveRejection trial =
                new AdaptiveRejection(survey, adapt(survey, start(survey, top), seen.log()[top]), seen.log()[top]);
        trial.checkAgainst(seen, Math.max(seen.log()[top] - 690, seen.leastPreciseLog()));
        return new RejectionSampler(
                trial,
                survey.support(),
                trial.logArea,
                () -> new InvertedDistribution(survey, Samplers.DEFAULT_U_ERROR));
    }

    /** Five points across the stretch where the density is within exp(-2) of its top. */
    private static LogGrid start(DensityScan survey, int top) {
        double mode = survey.profile().x()[top];
        double level = survey.profile().log()[top] - 2;
        double lower = Math.max(survey.support().getLower(), -Grids.FARTHEST);
        double upper = Math.min(survey.support().getUpper(), Grids.FARTHEST);
        double left = Search.boundary(lower, mode, x -> survey.log(x) > level);
        double right = Search.boundary(upper, mode, x -> survey.log(x) > level);
        double margin = (right - left) / 997;
        double[] points = {left + margin, left + 101 * margin, left + 499 * margin, right - 103 * margin, right - margin
        };
        LogGrid start = LogGrid.EMPTY.with(points, lower, upper, survey::log);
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

    private static List<Envelope.Segment> adapt(DensityScan survey, LogGrid start, double shift) {
        LogGrid points = start;
        double lower = survey.support().getLower();
        double upper = survey.support().getUpper();
        List<Envelope.Segment> hull = Envelope.through(points, lower, upper);
        for (int round = 0; round < MAX_POINTS; round++) {
            double x = loosest(hull, shift);
            if (Double.isNaN(x)) {
                break;
            }
            if (survey.log(x) > Double.NEGATIVE_INFINITY) {
                points = points.with(new double[] {x}, lower, upper, survey::log);
            } else if (x < points.x()[0]) {
                lower = x;
            } else if (x > points.x()[points.size() - 1]) {
                upper = x;
            } else {
                throw notConcave(x);
            }
            hull = Envelope.through(points, lower, upper);
        }
        return hull;
    }

    /** A point in the segment with most room between roof and floor, or NaN if the hull is tight enough. */
    private static double loosest(List<Envelope.Segment> hull, double shift) {
        double area = 0;
        double room = 0;
        double most = 0;
        Envelope.Segment worst = null;
        for (Envelope.Segment s : hull) {
            double roof = s.roof().area(s.lower(), s.upper(), shift);
            double gap = roof - s.floor().area(s.lower(), s.upper(), shift);
            area += roof;
            room += gap;
            if (gap > most) {
                most = gap;
                worst = s;
            }
        }
        if (worst == null || !(room > LOOSENESS * area)) {
            return Double.NaN;
        }
        // A roof is loosest far from the point that it passes through.
        double reach = 0.7 * (worst.upper() - worst.lower());
        if (Double.isInfinite(worst.floor().y())) {
            reach = Math.min(reach, 1.5 / Math.abs(worst.roof().slope()));
        }
        return worst.roof().x() == worst.lower() ? worst.lower() + reach : worst.upper() - reach;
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
            if (inside && (seen.log()[i] > least || segments[at].floor().at(x) > least)) {
                check(segments[at], x, seen.log()[i]);
            }
        }
    }

    private static void check(Envelope.Segment segment, double x, double log) {
        double roof = segment.roof().at(x);
        double slack = RejectionErrors.SLACK + 1e-12 * Math.abs(roof);
        if (log > roof + slack || log < segment.floor().at(x) - slack) {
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
        int i = guide[(int) (choice * GUIDE)];
        while (cumulative[i] <= choice) {
            i++;
        }
        Envelope.Segment s = segments[i];
        double slope = s.roof().slope();
        double u = random.nextUniform();
        double x;
        if (falls[i] > -1e-9) {
            x = s.lower() + u * (s.upper() - s.lower());
        } else {
            x = Numerics.clamp(
                    (slope > 0 ? s.upper() : s.lower()) + Numerics.log1p(u * falls[i]) / slope, s.lower(), s.upper());
        }
        double level = s.roof().at(x) - random.nextExponential();
        if (level < s.floor().at(x)) {
            return x;
        }
        double log = target.log(x);
        check(s, x, log);
        return level < log ? x : Double.NaN;
    }
}
