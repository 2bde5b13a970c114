package dev.croupier;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.rejection.PointDensity;
import dev.croupier.internal.sampling.Density;
import java.util.List;
import org.jspecify.annotations.NullUnmarked;

/** Targets, from distributions or from densities known up to a constant. No density is called outside its support. */
@NullUnmarked
public final class Targets {
    private Targets() {}

    /** A distribution as a target. */
    public static Target of(ContinuousDistribution distribution) {
        return new Target(ProblemBuilder.under(distribution));
    }

    /** A distribution of counts as a target. Functions get them as doubles. */
    public static Target of(DiscreteDistribution distribution) {
        return new Target(ProblemBuilder.under(distribution));
    }

    /** A distribution of points as a target. */
    public static PointTarget of(MultivariateDistribution distribution) {
        return new PointTarget(ProblemBuilder.under(distribution));
    }

    /** The target proportional to {@code density} on the whole line. */
    public static Target unnormalised(RealFunction density) {
        return unnormalised(Support.real(), density);
    }

    /** The target proportional to {@code density} on {@code support}. */
    public static Target unnormalised(Support support, RealFunction density) {
        return onLine(support, density, false);
    }

    /** The target proportional to {@code density} on a box. */
    public static PointTarget unnormalised(Box support, PointFunction density) {
        return onBox(support, density, false);
    }

    /** The target on the whole line with this log density, up to a constant. */
    public static Target logDensity(RealFunction logDensity) {
        return logDensity(Support.real(), logDensity);
    }

    /** The target on {@code support} with this log density, up to a constant. */
    public static Target logDensity(Support support, RealFunction logDensity) {
        return onLine(support, logDensity, true);
    }

    /** The target on the whole space with this log density, up to a constant. */
    public static PointTarget logDensity(int dimension, PointFunction logDensity) {
        return logDensity(Box.cube(dimension, Support.real()), logDensity);
    }

    /** The target on a box with this log density, up to a constant. */
    public static PointTarget logDensity(Box support, PointFunction logDensity) {
        return onBox(support, logDensity, true);
    }

    private static Target onLine(Support support, RealFunction density, boolean logScale) {
        return new Target(
                ProblemBuilder.under(List.of(Check.notNull("support", support)), density, logScale),
                () -> logScale ? Density.logarithmic(support, density) : Density.plain(support, density));
    }

    private static PointTarget onBox(Box support, PointFunction density, boolean logScale) {
        Support[] box = Check.notNull("support", support).getRanges().toArray(new Support[0]);
        return new PointTarget(
                ProblemBuilder.under(support.getRanges(), density, logScale),
                () -> logScale ? PointDensity.logarithmic(box, density) : PointDensity.plain(box, density));
    }
}
