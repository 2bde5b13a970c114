package dev.croupier.internal.empirical;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Rosenblatt's (1956) kernel density estimate: each datum x is spread evenly over x ± h, so the CDF is piecewise linear
 * and the mean is the data's. A rule of our own keeps data that are never negative so: a datum below h is spread over
 * [0, 2x], which leaves zeros as an atom.
 */
public final class KernelDensity implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    /** Half the width of a uniform of sd 1. */
    private static final double ROOT_3 = 1.7320508075688772;
    /** A kernel narrower than this share of a datum would have its width spoilt by rounding. */
    private static final double NARROWEST = 1e-10;

    private final Empirical data;
    private final double bandwidth;
    private final double[] knots;
    /** The density after each knot. */
    private final double[] heights;
    /** P(X ≤ knot), and −P(X &gt; knot), so that both ascend. */
    private final double[] below;

    private final double[] minusAbove;

    /** The {@code bandwidth} is the kernel's sd. */
    public KernelDensity(Empirical data, double bandwidth) {
        if (Check.positive("bandwidth", bandwidth) < narrowest(data)) {
            throw Check.failure("bandwidth", "be at least " + narrowest(data) + " for data this large", bandwidth);
        }
        this.data = data;
        this.bandwidth = bandwidth;
        double[] x = data.sorted();
        double[] starts =
                Arrays.stream(x).map(value -> value - halfWidth(value)).toArray();
        double[] ends = Arrays.stream(x).map(value -> value + halfWidth(value)).toArray();
        Check.finite("the range of the smoothed data", ends[x.length - 1] - starts[0]);
        knots = distinct(DoubleStream.concat(Arrays.stream(starts), Arrays.stream(ends))
                .sorted()
                .toArray());
        heights = heights(x, starts, ends);
        int last = knots.length - 1;
        below = new double[knots.length];
        minusAbove = new double[knots.length];
        below[0] = Search.countUpTo(ends, knots[0]);
        for (int k = 0; k < last; k++) {
            below[k + 1] = below[k] + mass(k);
            minusAbove[last - k - 1] = minusAbove[last - k] - mass(last - k - 1);
        }
        double total = below[last];
        double totalFromAbove = below[0] - minusAbove[0];
        for (int k = 0; k <= last; k++) {
            heights[k] /= total;
            below[k] /= total;
            minusAbove[k] /= totalFromAbove;
        }
    }

    /** Silverman's (1986) rule of thumb: 0.9 min(sd, IQR / 1.34) n^(−1/5). */
    public static double ruleOfThumb(Empirical data) {
        Support range = data.getSupport();
        Check.that(range.getLower() < range.getUpper(), "data", "hold two different values", "all " + range.getLower());
        int n = data.sorted().length;
        double sd = Math.sqrt(data.moments(0).variance() * n / (n - 1));
        double robust = (data.quantile(0.75) - data.quantile(0.25)) / 1.34;
        double spread = robust > 0 ? Math.min(sd, robust) : sd;
        return Math.max(narrowest(data), 0.9 * spread * StrictMath.pow(n, -0.2));
    }

    private static double narrowest(Empirical data) {
        return NARROWEST
                * Math.max(-data.getSupport().getLower(), data.getSupport().getUpper());
    }

    private static double[] distinct(double[] sorted) {
        int count = 1;
        for (double x : sorted) {
            if (x > sorted[count - 1]) {
                sorted[count++] = x;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private double halfWidth(double x) {
        return data.sorted()[0] >= 0 ? Math.min(x, ROOT_3 * bandwidth) : ROOT_3 * bandwidth;
    }

    /** Whole kernels are counted, and narrowed ones are added up from the widest, so that nothing cancels. */
    private double[] heights(double[] x, double[] starts, double[] ends) {
        double half = ROOT_3 * bandwidth;
        int narrowed = x[0] >= 0 ? Search.countUpTo(x, half) : 0;
        double[] sums = new double[knots.length];
        double ofNarrowed = 0;
        int next = narrowed - 1;
        for (int k = knots.length - 2; k >= 0; k--) {
            for (; next >= 0 && ends[next] > knots[k]; next--) {
                ofNarrowed += 1 / Math.max(ends[next], Double.MIN_NORMAL * x.length);
            }
            int whole = Search.countUpTo(starts, knots[k]) - Math.max(narrowed, Search.countUpTo(ends, knots[k]));
            sums[k] = ofNarrowed + whole / (2 * half);
        }
        return sums;
    }

    private double mass(int k) {
        return heights[k] * (knots[k + 1] - knots[k]);
    }

    @Override
    public Support getSupport() {
        return new Support(knots[0], knots[knots.length - 1]);
    }

    @Override
    public DensityKind densityKind() {
        return below[0] > 0 ? DensityKind.NONE : DensityKind.NORMALISED;
    }

    /** Under a likelihood, a gap in the data would otherwise split the target into modes that a search could miss. */
    @Override
    public boolean hasJointConstraint() {
        return Arrays.stream(heights, 0, knots.length - 1).anyMatch(height -> height == 0);
    }

    @Override
    public double logDensity(double x) {
        if (below[0] > 0) {
            throw new UnsupportedOperationException(this + " has no density: its zeros are an atom");
        }
        if (!getSupport().contains(x)) {
            return Double.isNaN(x) ? x : Double.NEGATIVE_INFINITY;
        }
        return Scalars.log(heights[Math.min(Search.countUpTo(knots, x), knots.length - 1) - 1]);
    }

    @Override
    public double cdf(double x) {
        int k = Search.countUpTo(knots, x) - 1;
        if (k < 0 || k == knots.length - 1) {
            return Double.isNaN(x) ? x : k < 0 ? 0 : 1;
        }
        return Math.min(below[k + 1], below[k] + heights[k] * (x - knots[k]));
    }

    @Override
    public double survival(double x) {
        int k = Search.countUpTo(knots, x) - 1;
        if (k < 0 || k == knots.length - 1) {
            return Double.isNaN(x) ? x : k < 0 ? 1 : 0;
        }
        return Math.min(-minusAbove[k], heights[k] * (knots[k + 1] - x) - minusAbove[k + 1]);
    }

    @Override
    public double quantile(double p) {
        int k = Search.countUpTo(below, Math.nextDown(Check.probability("p", p))) - 1;
        if (k < 0 || p == 1) {
            return knots[k < 0 ? 0 : knots.length - 1];
        }
        return Math.min(knots[k + 1], knots[k] + (p - below[k]) / heights[k]);
    }

    @Override
    public double inverseSurvival(double p) {
        int k = Search.countUpTo(minusAbove, Math.nextDown(-Check.probability("p", p))) - 1;
        return k < 0
                ? knots[0]
                : Numerics.clamp(knots[k + 1] - (p + minusAbove[k + 1]) / heights[k], knots[k], knots[k + 1]);
    }

    @Override
    public Moments moments(int coordinate) {
        double[] x = data.sorted();
        double added = Arrays.stream(x).map(this::halfWidth).map(h -> h * h / 3).sum() / x.length;
        Moments plain = data.moments(0);
        return new Moments(plain.mean(), plain.variance() + added);
    }

    @Override
    public String toString() {
        return "smoothedEmpirical(" + data.describe() + ", " + bandwidth + ")";
    }
}
