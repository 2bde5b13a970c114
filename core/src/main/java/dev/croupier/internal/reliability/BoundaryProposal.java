package dev.croupier.internal.reliability;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.text.Digits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Draws where paraboloids are least sure. With their chance c of a hit as a control, the best proposal is φ(z)·√(c(1 −
 * c)), which is nearly normal along each line, about the surface. That is the first of three layers on each paraboloid.
 * The second is thicker and wider, and the third is the standard normal moved to the branch, which bounds the weights
 * wherever the fit is wrong. The prior has a share too. Frozen plans replay this, so its arithmetic must not change.
 */
final class BoundaryProposal implements Proposal {
    private static final long serialVersionUID = 1L;

    /** For each layer: its share, its thickness in blurs, and its extra variance across, times √(d − 1). */
    private static final double[] SHARES = {0.5, 0.3, 0.2};

    private static final double[] THICKNESSES = {1.4, 4, Double.POSITIVE_INFINITY};
    private static final double[] WIDENINGS = {0.3, 1.2, 1.2};

    /** No layer follows its surface further than this beyond the half-space of equal mass. */
    private static final double BEYOND = 3;

    private static final double LOG_ROOT_2_PI = 0.9189385332046728;

    private final List<Paraboloid> surfaces;
    private final List<Layer> layers = new ArrayList<>();
    private final double priorShare;
    private final int d;

    /** Independent normals in a surface's local coordinates, of which the first is centred by the surface's height. */
    private record Layer(int surface, double share, double[] means, double[] sds, double highest, double logScale)
            implements Serializable {}

    /** The surfaces' shares add up to 1, and are of what the prior leaves. */
    BoundaryProposal(List<Paraboloid> surfaces, double[] shares, double priorShare) {
        this.surfaces = surfaces;
        this.priorShare = priorShare;
        this.d = surfaces.get(0).axes().length;
        for (int k = 0; k < shares.length; k++) {
            for (int depth = 0; depth < SHARES.length; depth++) {
                layers.add(layer(k, depth, (1 - priorShare) * shares[k] * SHARES[depth]));
            }
        }
    }

    private Layer layer(int k, int depth, double share) {
        Paraboloid surface = surfaces.get(k);
        double thickness = THICKNESSES[depth] * surface.blur();
        boolean flat = Double.isInfinite(thickness);
        double[] means = new double[d];
        double[] sds = new double[d];
        means[0] = flat ? surface.tilt() : Double.NaN;
        sds[0] = flat ? 1 : thickness / Math.sqrt(1 + thickness * thickness);
        double logScale = Scalars.log(share / sds[0]);
        double widening = 1 + WIDENINGS[depth] / Math.sqrt(d - 1);
        for (int j = 1; j < d; j++) {
            double variance = widening * surface.variance(j - 1);
            means[j] = surface.mean(j - 1);
            sds[j] = Math.sqrt(flat ? Math.max(1, variance) : variance);
            logScale -= Scalars.log(sds[j]);
        }
        return new Layer(k, share, means, sds, surface.equivalentIndex() + BEYOND, logScale);
    }

    /** The prior's density draws a layer from its surface towards the origin, here by at most its thickness. */
    private static double centre(Layer layer, double height) {
        double sd = layer.sds()[0];
        double h = Numerics.clamp(height, -BEYOND, layer.highest());
        return Double.isNaN(layer.means()[0]) ? h - sd * Numerics.clamp(h * sd, -1, 1) : layer.means()[0];
    }

    @Override
    public Space space() {
        return Space.FREE;
    }

    @Override
    public int uniforms() {
        return d + 1;
    }

    /** The point that a uniform, which picks the layer, and some standard normals make. */
    double[] place(double pick, double[] normals) {
        double rest = pick;
        for (Layer layer : layers) {
            rest -= layer.share();
            if (rest < 0) {
                Paraboloid surface = surfaces.get(layer.surface());
                double[] local = new double[d];
                for (int j = 1; j < d; j++) {
                    local[j] = layer.means()[j] + layer.sds()[j] * normals[j];
                }
                local[0] = centre(layer, surface.height(local)) + layer.sds()[0] * normals[0];
                return surface.global(local);
            }
        }
        return normals;
    }

    /** A point in each surface's local coordinates. */
    double[][] locals(double[] z) {
        return surfaces.stream().map(surface -> surface.local(z)).toArray(double[][]::new);
    }

    /** The log of the standard normal's density over this one's, at a point with these {@link #locals}. */
    double logWeight(double[][] locals) {
        double prior = -Vectors.dot(locals[0], locals[0]) / 2;
        double sum = Scalars.log(priorShare) + prior;
        for (Layer layer : layers) {
            double[] local = locals[layer.surface()];
            double along =
                    (local[0] - centre(layer, surfaces.get(layer.surface()).height(local))) / layer.sds()[0];
            double squares = along * along;
            for (int j = 1; j < d; j++) {
                double across = (local[j] - layer.means()[j]) / layer.sds()[j];
                squares += across * across;
            }
            sum = Numerics.logSum(sum, layer.logScale() - squares / 2);
        }
        return prior - sum;
    }

    @Override
    public Drawer open(int capacity) {
        double[] logs = new double[capacity];
        return new Drawer() {
            @Override
            public double[] transform(double[][] u, double[][] points, int n) {
                double[] normals = new double[d];
                for (int i = 0; i < n; i++) {
                    int row = i;
                    Arrays.setAll(normals, j -> Scalars.normalQuantile(u[j + 1][row]));
                    double[] z = place(u[0][i], normals);
                    for (int j = 0; j < d; j++) {
                        points[j][i] = z[j];
                    }
                }
                return logDensity(points, n);
            }

            @Override
            public double[] logDensity(double[][] points, int n) {
                for (int i = 0; i < n; i++) {
                    double[] z = Vectors.row(points, i);
                    logs[i] = -Vectors.dot(z, z) / 2 - d * LOG_ROOT_2_PI - logWeight(locals(z));
                }
                return logs;
            }

            @Override
            public boolean isRemote(double[][] points, int row) {
                return EvaluationErrors.remote(points).test(row);
            }
        };
    }

    @Override
    public String toString() {
        return "layers about " + Digits.counted(surfaces.size(), "fitted surface");
    }
}
