package dev.croupier.internal.domain;

import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.text.ArrayText;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A ball in polar coordinates. The first uniform gives the radius, u^(1/d), so a radial function is an integral in one
 * dimension. The rest give the direction in closed form, after Tashiro (1977): of the m coordinates left, a pair takes
 * a Beta(1, m/2 − 1) share of the square at a uniform angle; and of three, one is uniform, as Archimedes found.
 */
public final class Ball extends UniformRegion {
    private static final long serialVersionUID = 1L;

    private final double[] centre;
    private final double radius;
    /** The greatest share of the radius at which rounding still leaves a point inside. */
    private final double reach;

    public Ball(double[] centre, double radius) {
        super(Check.between("dimension", Check.notNull("centre", centre).length, 1, MAX_DIMENSION));
        this.centre = Check.allFinite("centre", centre.clone());
        this.radius = Check.positive("radius", radius);
        double furthest = Arrays.stream(centre).map(Math::abs).max().orElseThrow() + radius;
        double margin = 4 * centre.length * (Math.ulp(furthest) / radius);
        Check.that(margin < 1e-3, "radius", "be resolved by doubles at that centre", radius);
        this.reach = 1 - margin;
    }

    @Override
    double logVolume() {
        double half = centre.length / 2.0;
        return half * Numerics.LOG_PI - LogGamma.value(half + 1) + centre.length * Scalars.log(radius);
    }

    @Override
    void map(double[] u, double[] v, double[] x) {
        int d = centre.length;
        if (d == 1) {
            x[0] = centre[0] + radius * Numerics.clamp(u[0] - v[0], -reach, reach);
            return;
        }
        double length = radius * Math.min(reach, Scalars.exp(log(u[0], v[0]) / d));
        int j = 0;
        for (; d - j > 3; j += 2) {
            double logKept = log(v[j + 1], u[j + 1]) / ((d - j) / 2.0 - 1);
            turn(length * Math.sqrt(-Numerics.expm1(logKept)), u[j + 2], x, j);
            length *= Scalars.exp(logKept / 2);
        }
        if (d - j == 3) {
            x[j] = centre[j] + length * (u[j + 1] - v[j + 1]);
            length *= 2 * Math.sqrt(u[j + 1] * v[j + 1]);
            j++;
        }
        turn(length, u[d - 1], x, j);
    }

    private void turn(double length, double u, double[] x, int j) {
        double angle = 2 * Math.PI * u;
        x[j] = centre[j] + length * StrictMath.cos(angle);
        x[j + 1] = centre[j + 1] + length * StrictMath.sin(angle);
    }

    @Override
    double[] uniforms(double[] x) {
        int d = centre.length;
        double[] y = new double[d];
        Arrays.setAll(y, j -> (x[j] - centre[j]) / radius);
        if (d == 1) {
            return new double[] {(y[0] + 1) / 2};
        }
        double[] u = new double[d];
        double square = squaredDistance(x);
        u[0] = StrictMath.pow(square, d / 2.0);
        int j = 0;
        for (; d - j > 3; j += 2) {
            double rest = Math.max(0, square - y[j] * y[j] - y[j + 1] * y[j + 1]);
            u[j + 1] = 1 - StrictMath.pow(rest / square, (d - j) / 2.0 - 1);
            u[j + 2] = turns(y, j);
            square = rest;
        }
        if (d - j == 3) {
            u[j + 1] = (y[j] / Math.sqrt(square) + 1) / 2;
            j++;
        }
        u[d - 1] = turns(y, j);
        return u;
    }

    private static double turns(double[] y, int j) {
        double turns = StrictMath.atan2(y[j + 1], y[j]) / (2 * Math.PI);
        return turns < 0 ? turns + 1 : turns;
    }

    /** In radii. */
    private double squaredDistance(double[] x) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            double y = (x[j] - centre[j]) / radius;
            sum += y * y;
        }
        return sum;
    }

    @Override
    boolean contains(double[] x) {
        return squaredDistance(x) <= 1;
    }

    @Override
    public double[] centre() {
        return centre.clone();
    }

    @Override
    public List<Support> supports() {
        return Arrays.stream(centre)
                .mapToObj(c -> Support.of(c - radius, c + radius))
                .toList();
    }

    @Override
    public String toString() {
        return "ball(" + ArrayText.of(centre) + ", " + radius + ")";
    }
}
