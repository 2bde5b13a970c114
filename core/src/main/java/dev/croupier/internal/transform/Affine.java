package dev.croupier.internal.transform;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import java.io.Serializable;
import java.util.function.Supplier;

/** The distribution of shift + scale·X. */
public final class Affine extends Transformed implements HasMoments {
    private static final long serialVersionUID = 1L;

    private final double shift;
    private final double scale;
    private final Name name;

    /** The description, made only when wanted: a likelihood builds a distribution for each datum. */
    public interface Name extends Supplier<String>, Serializable {}

    private Affine(ContinuousDistribution base, double shift, double scale, Support support, Name name) {
        super(base, base.getSupport(), support, scale > 0);
        this.shift = shift;
        this.scale = scale;
        this.name = name;
    }

    public static Affine of(ContinuousDistribution base, double shift, double scale, Name name) {
        double one = shift + scale * base.getSupport().getLower();
        double other = shift + scale * base.getSupport().getUpper();
        return new Affine(base, shift, scale, new Support(Math.min(one, other), Math.max(one, other)), name);
    }

    /** A distribution on [0, 1], stretched to exactly this range. */
    public static Affine onto(ContinuousDistribution unit, Support range, Name name) {
        return new Affine(unit, range.getLower(), range.getUpper() - range.getLower(), range, name);
    }

    @Override
    double apply(double x) {
        return shift + scale * x;
    }

    @Override
    double invert(double y) {
        return (y - shift) / scale;
    }

    @Override
    double logSlope(double x, double y) {
        return Scalars.log(Math.abs(scale));
    }

    @Override
    public Moments moments(int coordinate) {
        return Moments.of(base, 0).affine(shift, scale);
    }

    @Override
    public String toString() {
        return name.get();
    }
}
