package dev.croupier.method;

import dev.croupier.kernel.Columns;
import dev.croupier.kernel.Numerics;
import dev.croupier.kernel.Scalars;
import dev.croupier.kernel.Words;
import dev.croupier.problem.Space;
import dev.croupier.statistics.Reader;
import dev.croupier.statistics.Writer;
import java.util.Arrays;
import java.util.List;

/**
 * Lepage's separable proposal: a warp of each coordinate of the unit cube. In free coordinates it is the same
 * distribution, carried there by the normal quantile.
 */
record VegasMap(List<RationalSpline> warps, Space space) implements Proposal {

    VegasMap inCube() {
        return new VegasMap(warps, Space.CUBE);
    }

    void write(Writer out) {
        out.list(warps, (warp, to) -> to.reals(warp.knots())).flag(space == Space.CUBE);
    }

    static VegasMap read(Reader in) {
        return new VegasMap(in.list(from -> new RationalSpline(from.reals())), in.flag() ? Space.CUBE : Space.FREE);
    }

    @Override
    public int uniforms() {
        return warps.size();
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
                    warps.get(j).map(u[j], points[j], derivative, n);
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
                    warps.get(j).invert(space == Space.FREE ? scratch : points[j], scratch, derivative, n);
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
                double edge = Scalars.normalCdf(-Pilot.REMOTE);
                return space == Space.FREE
                        ? Pilot.remote(points).test(row)
                        : Arrays.stream(points).anyMatch(u -> Math.min(u[row], 1 - u[row]) < edge);
            }
        };
    }

    @Override
    public String toString() {
        return "a VEGAS map of " + warps.get(0).bins() + " bins";
    }
}
