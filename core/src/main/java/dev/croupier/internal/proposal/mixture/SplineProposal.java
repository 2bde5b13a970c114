package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.RationalSpline;
import dev.croupier.internal.roots.Roots;

/**
 * A one-dimensional mixture drawn through a spline of its quantile function. Picking a part and then a point in it
 * takes two uniforms and has jumps; one smooth map lets Sobol points do ten to a hundred times better. The weights use
 * the spline's own density, so it need only be close. The two outer bins fall off as a Cauchy does.
 */
public final class SplineProposal implements Proposal {
    private static final long serialVersionUID = 1L;
    private static final double TOLERANCE = 1e-10;

    private final MixtureProposal mixture;
    private final int bins;
    private final RationalSpline inner;
    private final double[] ends = new double[2];
    /** dz/du at the two ends, over the number of bins. */
    private final double[] reaches = new double[2];

    public SplineProposal(MixtureProposal mixture) {
        this.mixture = mixture;
        this.bins = 2 * Math.max(64, mixture.slots());
        double[] knots = new double[bins - 1];
        double[] slopes = new double[bins - 1];
        for (int k = 0; k < knots.length; k++) {
            double z = Roots.newton(mixture::cdfAndDensity, (k + 1.0) / bins, k == 0 ? 0 : knots[k - 1], TOLERANCE);
            knots[k] = k == 0 ? z : Math.max(z, Math.nextUp(knots[k - 1]));
            slopes[k] = (bins - 2.0) / bins / mixture.cdfAndDensity(knots[k])[1];
        }
        // In the gap between two modes the slope is vast, and would squeeze a neighbouring bin onto one of its ends.
        for (int k = 0; k < knots.length; k++) {
            double before = k == 0 ? Double.MAX_VALUE : knots[k] - knots[k - 1];
            double after = k + 1 == knots.length ? Double.MAX_VALUE : knots[k + 1] - knots[k];
            slopes[k] = Math.min(slopes[k], 4 * Math.sqrt(before) * Math.sqrt(after) * (bins - 2));
        }
        inner = new RationalSpline(knots, slopes);
        for (int side = 0; side < 2; side++) {
            ends[side] = knots[side * (knots.length - 1)];
            reaches[side] = slopes[side * (knots.length - 1)] / (bins - 2);
        }
    }

    @Override
    public Space space() {
        return Space.FREE;
    }

    @Override
    public int uniforms() {
        return 1;
    }

    @Override
    public Drawer open(int capacity) {
        Drawer own = mixture.open(1);
        double[] y = new double[capacity];
        double[] logs = new double[capacity];
        double stretch = bins / (bins - 2.0);
        return new Drawer() {
            @Override
            public double[] transform(double[][] u, double[][] points, int n) {
                double[] z = points[0];
                for (int i = 0; i < n; i++) {
                    y[i] = Math.max(0, Math.min(Words.NEARLY_ONE, (u[0][i] * bins - 1) / (bins - 2)));
                }
                inner.map(y, z, logs, n);
                for (int i = 0; i < n; i++) {
                    double depth = Math.min(u[0][i], 1 - u[0][i]) * bins;
                    if (depth < 1) {
                        int side = u[0][i] < 0.5 ? 0 : 1;
                        z[i] = ends[side] + (2 * side - 1) * reaches[side] * (1 / depth - 1);
                    }
                }
                return finish(z, n);
            }

            @Override
            public double[] logDensity(double[][] points, int n) {
                inner.invert(points[0], y, logs, n);
                return finish(points[0], n);
            }

            /** Turns the inner spline's derivatives into log densities, mending those of points in the outer bins. */
            private double[] finish(double[] z, int n) {
                for (int i = 0; i < n; i++) {
                    int side = z[i] < ends[0] ? 0 : 1;
                    double beyond = (2 * side - 1) * (z[i] - ends[side]) / reaches[side];
                    logs[i] = 1 / (beyond > 0 ? reaches[side] * bins * (1 + beyond) * (1 + beyond) : stretch * logs[i]);
                }
                Columns.log(logs, logs, n);
                return logs;
            }

            @Override
            public boolean isRemote(double[][] points, int row) {
                return own.isRemote(points, row);
            }
        };
    }

    @Override
    public String toString() {
        return mixture.toString();
    }
}
