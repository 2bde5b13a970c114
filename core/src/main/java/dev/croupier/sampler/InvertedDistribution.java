package dev.croupier.sampler;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.Grids;
import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.inversion.CumulativeQuadrature;
import dev.croupier.internal.inversion.Panel;
import dev.croupier.internal.inversion.QuantileTable;
import dev.croupier.internal.inversion.QuantileTableBuilder;
import dev.croupier.internal.inversion.QuantileTableColumnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.text.Slips;
import dev.croupier.random.RandomStream;

/**
 * The distribution of a density known up to a constant, drawn by numerical inversion in the manner of Derflinger,
 * Hörmann and Leydold (2010). A draw costs one uniform and one polynomial, whatever the density costs.
 *
 * <p>The outer 1e-5 at each end is solved for, not tabulated, so far tails keep their relative accuracy. The density
 * is seen only at the points tried: a spike that falls between them all is missed unless a hint points to it.
 */
public final class InvertedDistribution implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;

    /** The tails are resolved to this probability at once, and to the end of doubles when first asked. */
    private static final double SHALLOW = 1e-17;

    private static final double DEEP = 1e-290;

    /** A density that cannot be integrated to the u-error asked for is accepted, and says so, up to this. */
    private static final double MAX_U_ERROR = 1e-6;

    private final DensityScan scan;
    private final CumulativeQuadrature quadrature;
    private final Lazy<CumulativeQuadrature> deep;
    private final QuantileTable table;
    private final double uError;

    @Internal
    public InvertedDistribution(DensityScan scan, double requested) {
        this.scan = scan;
        double tolerance = Math.min(requested, 1e-8) / 10;
        quadrature = CumulativeQuadrature.coarse(scan).refined(scan, tolerance, SHALLOW, 1500);
        checkTails(requested);
        checkError(requested);
        CumulativeQuadrature shallow = quadrature;
        deep = new Lazy<>(() -> shallow.refined(scan, 1, DEEP, 20_000));
        QuantileTableBuilder builder =
                new QuantileTableBuilder(quadrature::cdf, Math.max(requested, 2 * quadrature.error()) / 4);
        table = builder.build(
                quadrature.quantile(QuantileTable.TAIL / 2),
                quadrature.inverseSurvival(QuantileTable.TAIL / 2),
                inside(getSupport().getUpper()));
        double resolution = builder.resolution();
        for (double x : scan.breakpoints()) {
            resolution = Math.max(resolution, quadrature.cdf(Math.nextUp(x)) - quadrature.cdf(Math.nextDown(x)));
        }
        uError = Numerics.clamp(3 * (quadrature.error() + resolution), requested, 1);
    }

    /** At the outermost point with any density, |x| f(x) is about the mass that lies out of reach. */
    private void checkTails(double requested) {
        LogGrid grid = scan.grid();
        for (int side = -1; side <= 1; side += 2) {
            int i = side < 0 ? 0 : grid.size() - 1;
            while (grid.log()[i] == Double.NEGATIVE_INFINITY) {
                i -= side;
            }
            double x = grid.x()[i];
            double end = side < 0 ? getSupport().getLower() : getSupport().getUpper();
            boolean remote = Math.abs(end) > Grids.MAX_MAGNITUDE && side * x > DensityScan.OVERFLOW_SCALE;
            double logShare = grid.log()[i] - quadrature.logTotal() + Scalars.log(Math.abs(x));
            if (remote && (logShare > Scalars.log(requested / 100) || i == grid.highest())) {
                throw new IllegalArgumentException("the density is not integrable, or its tail is too heavy for"
                        + " doubles: it has not died away by x = " + x + ". Check it, or bound its support. "
                        + Slips.DENSITY_AS_LOG);
            }
        }
    }

    private void checkError(double requested) {
        if (quadrature.error() <= Math.max(requested, MAX_U_ERROR)) {
            return;
        }
        Panel worst = quadrature.worst();
        if (worst.diverges()) {
            throw new IllegalArgumentException("the density is not integrable: its pole at x = " + worst.breakpoint
                    + " grows at least as fast as 1 / distance");
        }
        throw new IllegalArgumentException("the density cannot be integrated to a u-error of " + requested + ", only "
                + quadrature.error() + ": near x = " + worst.lower + " it is too rough, noisy or narrow for doubles."
                + " Allow a larger uError, or shift and scale the variable");
    }

    /**
     * The estimated bound on |F(quantile(u)) - u|, for the true CDF F. It is the u-error asked for, unless the density
     * is too noisy for that, or puts more than that between neighbouring doubles.
     */
    public double getUError() {
        return uError;
    }

    /** The log of the integral of the density as it was given. */
    public double getLogNormalisingConstant() {
        return quadrature.logTotal();
    }

    @Override
    public Support getSupport() {
        return scan.support();
    }

    @Override
    public double logDensity(double x) {
        return Double.isNaN(x) ? x : scan.log(x) - quadrature.logTotal();
    }

    @Override
    public double cdf(double x) {
        double p = Double.isNaN(x) ? x : quadrature.cdf(x);
        if (p > 0.75) {
            return 1 - quadrature.survival(x);
        }
        return p < SHALLOW && x > getSupport().getLower() ? deep.get().cdf(x) : p;
    }

    @Override
    public double survival(double x) {
        double p = Double.isNaN(x) ? x : quadrature.survival(x);
        if (p > 0.75) {
            return 1 - quadrature.cdf(x);
        }
        return p < SHALLOW && x < getSupport().getUpper() ? deep.get().survival(x) : p;
    }

    @Override
    public double quantile(double p) {
        if (table.covers(p)) {
            return table.quantile(p);
        }
        if (Check.probability("p", p) > 0.5) {
            return upperTail(1 - p);
        }
        if (p == 0) {
            return getSupport().getLower();
        }
        return inside((p < SHALLOW ? deep.get() : quadrature).quantile(p));
    }

    @Override
    public double inverseSurvival(double p) {
        return Check.probability("p", p) > QuantileTable.TAIL ? quantile(1 - p) : upperTail(p);
    }

    private double upperTail(double p) {
        return p == 0 ? getSupport().getUpper() : inside((p < SHALLOW ? deep.get() : quadrature).inverseSurvival(p));
    }

    /** Keeps draws off the ends, where the density may be infinite. */
    private double inside(double x) {
        return Numerics.clamp(
                x,
                Math.nextUp(getSupport().getLower()),
                Math.nextDown(getSupport().getUpper()));
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        new QuantileTableColumnar(this, table).fill(random, out, from, to);
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        return new QuantileTableColumnar(this, table);
    }

    @Override
    public String toString() {
        return "inverted density on " + getSupport() + ", u-error " + uError;
    }
}
