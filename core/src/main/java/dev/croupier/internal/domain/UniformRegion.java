package dev.croupier.internal.domain;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import java.util.Arrays;

/** A bounded region whose map from the cube has a constant Jacobian, the volume. So it adds no variance of its own. */
abstract class UniformRegion extends Region {
    private static final long serialVersionUID = 1L;

    /** Where a point on the boundary is taken to lie in the cube. */
    private static final double EDGE = 1e-15;

    UniformRegion(int dimension) {
        super(dimension);
    }

    abstract double logVolume();

    /** Writes the point, strictly inside, that uniforms {@code u} stand for; {@code v} holds 1 − u. */
    abstract void map(double[] u, double[] v, double[] x);

    /** The uniforms of a point inside. */
    abstract double[] uniforms(double[] x);

    @Override
    public final boolean canBeDrawn() {
        return true;
    }

    @Override
    public final double[] scoresOf(double[] x) {
        return Arrays.stream(uniforms(x))
                .map(u -> Double.isNaN(u) ? 0 : Scalars.normalQuantile(Numerics.clamp(u, EDGE, 1 - EDGE)))
                .toArray();
    }

    abstract boolean contains(double[] x);

    @Override
    public final Mapper open(Wiring wiring) {
        double[][] x = wiring.x();
        double[] point = new double[x.length];
        if (wiring.space() == Space.POINT) {
            return batch -> dropOutside(x, point, batch);
        }
        double[][] input = wiring.space() == Space.PRIOR ? x : wiring.input();
        double[] u = new double[x.length];
        double[] v = new double[x.length];
        double logVolume = logVolume();
        return batch -> {
            for (int j = 0; wiring.space() == Space.PRIOR && j < x.length; j++) {
                batch.random().fillUniform(x[j], 0, batch.size());
            }
            double[] logWeights = wiring.space() == Space.FREE ? batch.logWeights() : null;
            for (int i = 0; i < batch.size(); i++) {
                for (int j = 0; j < x.length; j++) {
                    double in = input[j][i];
                    if (logWeights == null) {
                        u[j] = in;
                        v[j] = 1 - in;
                    } else {
                        double tail = uniformOf(-Math.abs(in));
                        u[j] = in < 0 ? tail : 1 - tail;
                        v[j] = in < 0 ? 1 - tail : tail;
                        logWeights[i] += logNormalDensity(in);
                    }
                }
                map(u, v, point);
                for (int j = 0; j < x.length; j++) {
                    x[j][i] = point[j];
                }
            }
            batch.multiply(logVolume);
        };
    }

    private void dropOutside(double[][] x, double[] point, Batch batch) {
        double[] logWeights = batch.logWeights();
        for (int i = 0; i < batch.size(); i++) {
            for (int j = 0; j < x.length; j++) {
                point[j] = x[j][i];
            }
            if (!contains(point)) {
                logWeights[i] = Double.NEGATIVE_INFINITY;
            }
        }
    }
}
