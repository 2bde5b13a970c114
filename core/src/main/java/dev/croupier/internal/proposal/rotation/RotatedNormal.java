package dev.croupier.internal.proposal.rotation;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.text.Digits;

/**
 * The points z = Q·y, where y is standard normal but for its first coordinate, which has this mean and standard
 * deviation. Q changes no weight, and gives the directions that matter the evenest coordinates of Sobol points: the
 * linear transformation of Imai and Tan (2006).
 */
public record RotatedNormal(Reflections rotation, double mean, double sd) implements FittedProposal {
    /** Its name in a checkpoint. */
    public static final String KIND = "rotation";

    @Override
    public Space space() {
        return Space.FREE;
    }

    @Override
    public int uniforms() {
        return rotation.dimension();
    }

    /** The integrand may well be a function of the first coordinate alone, and jump in it. */
    @Override
    public PointSet arranged(PointSet points, long seed) {
        return new ShiftedFirstCoordinate(points, seed);
    }

    @Override
    public long work() {
        return (long) uniforms() * (2 + rotation.count()) / 4;
    }

    @Override
    public Drawer open(int capacity) {
        double[] axis = rotation.firstAxis();
        double[] along = new double[capacity];
        double[] logs = new double[capacity];
        double logPeak = -axis.length * Numerics.LOG_ROOT_2PI - StrictMath.log(sd);
        return new Drawer() {
            @Override
            public double[] transform(double[][] u, double[][] points, int n) {
                for (int j = 0; j < points.length; j++) {
                    Columns.normalQuantile(u[j], points[j], n);
                }
                for (int i = 0; i < n; i++) {
                    points[0][i] = mean + sd * points[0][i];
                }
                rotation.apply(points, along, n);
                return logDensity(points, n);
            }

            @Override
            public double[] logDensity(double[][] points, int n) {
                Reflections.project(axis, points, along, n);
                for (int i = 0; i < n; i++) {
                    double score = (along[i] - mean) / sd;
                    logs[i] = logPeak + 0.5 * (along[i] * along[i] - score * score);
                }
                for (double[] z : points) {
                    for (int i = 0; i < n; i++) {
                        logs[i] -= 0.5 * z[i] * z[i];
                    }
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
    public void write(Writer out) {
        rotation.write(out.text(KIND));
        out.real(mean).real(sd);
    }

    public static RotatedNormal read(Reader in) {
        return new RotatedNormal(Reflections.read(in), in.real(), in.real());
    }

    @Override
    public String summary() {
        return "normal scores rotated to lead with " + Digits.counted(rotation.count(), "direction");
    }

    @Override
    public String toString() {
        return summary();
    }
}
