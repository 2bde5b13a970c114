package dev.croupier.internal.domain;

import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.special.CountMasses;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The standard simplex, by breaking a stick: coordinate k of d takes the share 1 − (1 − u)^(1/(d − k)) of what is left.
 * That is the inverse of Rosenblatt's (1952) transformation, so the points are uniform.
 */
public final class Simplex extends UniformRegion {
    private static final long serialVersionUID = 1L;

    private final int size;

    public Simplex(int dimension) {
        super(Check.between("dimension", dimension, 1, MAX_DIMENSION));
        this.size = dimension;
    }

    @Override
    double logVolume() {
        return -CountMasses.logFactorial(size);
    }

    @Override
    void map(double[] u, double[] v, double[] x) {
        double rest = 1;
        for (int k = 0; k < size; k++) {
            double logKept = log(v[k], u[k]) / (size - k);
            x[k] = Math.max(Double.MIN_NORMAL, -rest * Numerics.expm1(logKept));
            rest *= Scalars.exp(logKept);
        }
        // So that 1 − Σx is positive in whatever order the user adds.
        double margin = 4 * size * Math.ulp(1.0);
        for (int k = 0; rest < margin && k < size; k++) {
            x[k] *= 1 - margin;
        }
    }

    @Override
    double[] uniforms(double[] x) {
        double[] u = new double[size];
        double rest = 1;
        for (int k = 0; k < size; k++) {
            u[k] = -Numerics.expm1((size - k) * Numerics.log1p(-Numerics.clamp(x[k] / rest, 0, 1)));
            rest -= x[k];
        }
        return u;
    }

    @Override
    boolean contains(double[] x) {
        double sum = 0;
        for (double each : x) {
            sum += each >= 0 ? each : Double.NaN;
        }
        return sum <= 1;
    }

    @Override
    public double[] centre() {
        double[] centre = new double[size];
        Arrays.fill(centre, 1.0 / (size + 1));
        return centre;
    }

    @Override
    public List<Support> supports() {
        return Collections.nCopies(size, Support.of(0, 1));
    }

    @Override
    public String toString() {
        return "simplex(" + size + ")";
    }
}
