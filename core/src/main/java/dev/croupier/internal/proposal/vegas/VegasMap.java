package dev.croupier.internal.proposal.vegas;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.RationalSpline;
import java.util.Arrays;
import java.util.List;

/**
 * The separable proposal of VEGAS (Lepage, 1978): xⱼ = splineⱼ(uⱼ) on the unit cube, with density ∏ 1/splineⱼ′. In
 * free coordinates it is the same distribution, carried there by the normal quantile.
 */
public record VegasMap(List<RationalSpline> splines, Space space) implements FittedProposal {
    /** Its name in a checkpoint. */
    public static final String KIND = "map";

    /** Where the free coordinates are normal scores, the map needs no round trip through the normal quantile. */
    @Override
    public FittedProposal frozenFor(Problem problem) {
        return problem.isStandardNormal() ? new VegasMap(splines, Space.CUBE) : this;
    }

    @Override
    public String summary() {
        return toString();
    }

    @Override
    public void write(Writer out) {
        out.text(KIND).list(splines, (spline, to) -> to.reals(spline.knots())).flag(space == Space.CUBE);
    }

    public static VegasMap read(Reader in) {
        return new VegasMap(in.list(from -> new RationalSpline(from.reals())), in.flag() ? Space.CUBE : Space.FREE);
    }

    @Override
    public long work() {
        return 2L * splines.size();
    }

    @Override
    public int uniforms() {
        return splines.size();
    }

    @Override
    public Drawer open(int capacity) {
        double[] derivative = new double[capacity];
        double[] scratch = new double[capacity];
        double[] logs = new double[capacity];
        return new Drawer() {
            @Override
            public double[] transform(double[][] u, double[][] points, int n) {
                Arrays.fill(logs, 0, n, 0);
                for (int j = 0; j < points.length; j++) {
                    splines.get(j).map(u[j], points[j], derivative, n);
                    Columns.clamp(points[j], Double.MIN_NORMAL, Words.NEARLY_ONE, n);
                    if (space == Space.FREE) {
                        Columns.normalQuantile(points[j], points[j], n);
                    }
                    weigh(points[j], n);
                }
                return logs;
            }

            @Override
            public double[] logDensity(double[][] points, int n) {
                Arrays.fill(logs, 0, n, 0);
                for (int j = 0; j < points.length; j++) {
                    if (space == Space.FREE) {
                        Columns.normalCdf(points[j], scratch, n);
                    }
                    splines.get(j).invert(space == Space.FREE ? scratch : points[j], scratch, derivative, n);
                    weigh(points[j], n);
                }
                return logs;
            }

            private void weigh(double[] z, int n) {
                Columns.log(derivative, derivative, n);
                for (int i = 0; i < n; i++) {
                    logs[i] -= derivative[i];
                }
                if (space == Space.FREE) {
                    for (int i = 0; i < n; i++) {
                        logs[i] -= 0.5 * z[i] * z[i] + Numerics.LOG_ROOT_2PI;
                    }
                }
            }

            /** The map crowds the faces of the cube, where correct code can round its way to a pole. */
            @Override
            public boolean isRemote(double[][] points, int row) {
                double edge = Scalars.normalCdf(-EvaluationErrors.REMOTE);
                return space == Space.FREE
                        ? EvaluationErrors.remote(points).test(row)
                        : Arrays.stream(points).anyMatch(u -> Math.min(u[row], 1 - u[row]) < edge);
            }
        };
    }

    @Override
    public String toString() {
        return "a VEGAS map of " + splines.get(0).bins() + " bins";
    }
}
