package dev.croupier.internal.proposal;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.problem.Space;
import dev.croupier.random.RandomStream;
import java.io.Serializable;

/** A distribution over one of a problem's spaces, from which a plan draws. */
public interface Proposal extends Serializable {
    Space space();

    /** How many uniforms make a draw; 0 if uniforms cannot drive it. */
    int uniforms();

    Drawer open(int capacity);

    /** Those points, with whatever more randomisation this proposal needs of them. */
    default PointSet arranged(PointSet points, long seed) {
        return points;
    }

    /** One worker's use of a proposal. */
    interface Drawer {
        /** Turns uniforms into points. Returns their log densities, or null if the proposal is the space's own. */
        double[] transform(double[][] u, double[][] points, int n);

        /** As {@link #transform}, for independent draws; {@code u} is scratch space. */
        default double[] draw(RandomStream random, double[][] u, double[][] points, int n) {
            for (double[] column : u) {
                random.fillUniform(column, 0, n);
            }
            return transform(u, points, n);
        }

        /** The log densities of any points. */
        double[] logDensity(double[][] points, int n);

        /** Whether a point is so far from where the problem lives that a fault there is to be excused. */
        default boolean isRemote(double[][] points, int row) {
            return false;
        }
    }

    /** The problem's own prior: drawn directly, or through the unit cube if it is to be driven by uniforms. */
    record Prior(Space space, int uniforms) implements Proposal {
        @Override
        public Drawer open(int capacity) {
            return new Drawer() {
                @Override
                public double[] transform(double[][] u, double[][] points, int n) {
                    for (int j = 0; j < points.length; j++) {
                        System.arraycopy(u[j], 0, points[j], 0, n);
                    }
                    return null;
                }

                @Override
                public double[] logDensity(double[][] points, int n) {
                    return new double[n];
                }
            };
        }
    }

    /** A distribution of the user's, in the user's coordinates. */
    record Given(Distribution distribution) implements Proposal {
        @Override
        public Space space() {
            return Space.POINT;
        }

        @Override
        public int uniforms() {
            return distribution.uniformDimension();
        }

        @Override
        public Drawer open(int capacity) {
            Columnar columnar = distribution.columnar(capacity);
            double[] logs = new double[capacity];
            return new Drawer() {
                @Override
                public double[] transform(double[][] u, double[][] points, int n) {
                    columnar.transform(u, points, n);
                    return logDensity(points, n);
                }

                @Override
                public double[] draw(RandomStream random, double[][] u, double[][] points, int n) {
                    columnar.draw(random, points, n);
                    return logDensity(points, n);
                }

                @Override
                public double[] logDensity(double[][] points, int n) {
                    columnar.logDensity(points, logs, n);
                    return logs;
                }
            };
        }
    }
}
