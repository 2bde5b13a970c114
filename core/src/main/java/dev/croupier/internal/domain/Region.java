package dev.croupier.internal.domain;

import dev.croupier.internal.DensityKind;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Space;

/** Some coordinates with density 1 over a region, which is made from as many uniforms. */
public abstract class Region implements Factor {
    private static final long serialVersionUID = 1L;

    private final int dimension;

    Region(int dimension) {
        this.dimension = dimension;
    }

    /** A point well inside. */
    public abstract double[] centre();

    @Override
    public final int dimension(Space space) {
        return space == Space.PRIOR ? 0 : dimension;
    }

    @Override
    public final DensityKind densityKind() {
        return DensityKind.NORMALISED;
    }

    @Override
    public final boolean isDiscrete(int coordinate) {
        return false;
    }

    @Override
    public final String describe() {
        return toString();
    }

    /** log φ(z), which is du/dz for u = Φ(z). */
    static double logNormalDensity(double z) {
        return -0.5 * z * z - Numerics.LOG_ROOT_2PI;
    }

    /** Φ(z), kept above 0. */
    static double uniformOf(double z) {
        return Math.max(Double.MIN_NORMAL, Scalars.normalCdf(z));
    }

    /** log u, given 1 − u too, so that it is accurate at both ends. */
    static double log(double u, double complement) {
        return u < 0.5 ? Scalars.log(u) : Numerics.log1p(-complement);
    }
}
