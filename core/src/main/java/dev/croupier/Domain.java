package dev.croupier;

import dev.croupier.function.PointFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.domain.Ball;
import dev.croupier.internal.domain.Limits;
import dev.croupier.internal.domain.Region;
import dev.croupier.internal.domain.Simplex;
import dev.croupier.internal.domain.SpannedSimplex;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.ProblemBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A region to integrate over that need not be a box. It is reached by a smooth map from the unit cube, so no point is
 * wasted and Sobol points keep their gain. Functions, proposals and messages are all in the user's coordinates.
 * Immutable.
 */
public final class Domain {
    /** Each limit reads all the coordinates before it, so a point's cost grows as their square. */
    private static final int MAX_NESTED = 1000;

    private final List<Factor> factors;
    private final double[] centre;

    private Domain(List<Factor> factors, double[] centre) {
        this.factors = factors;
        this.centre = centre;
    }

    private static Domain of(Region region) {
        return new Domain(List.of(region), region.centre());
    }

    /** A box, to go on from with {@link #then}. */
    public static Domain of(Box box) {
        return new Domain(
                ProblemBuilder.flat(Check.notNull("box", box).getRanges()),
                box.getRanges().stream().mapToDouble(Limits::middleOf).toArray());
    }

    /** The points with that many positive coordinates whose sum is below 1. Its volume is 1/dimension!. */
    public static Domain simplex(int dimension) {
        return of(new Simplex(dimension));
    }

    /** The triangle, tetrahedron or simplex with these vertices: one more than each has coordinates. */
    public static Domain simplex(double[]... vertices) {
        return of(new SpannedSimplex(vertices));
    }

    /** The ball about the origin. */
    public static Domain ball(int dimension, double radius) {
        return ball(new double[Check.between("dimension", dimension, 1, Factor.MAX_DIMENSION)], radius);
    }

    /** The ball about {@code centre}. */
    public static Domain ball(double[] centre, double radius) {
        return of(new Ball(centre, radius));
    }

    /**
     * Up to 1,000 coordinates, each between limits as for {@link #then}. The length of their argument tells which
     * coordinate is meant, and is 0 for the first.
     */
    public static Domain nested(int dimension, PointFunction lower, PointFunction upper) {
        Check.between("dimension", dimension, 1, MAX_NESTED);
        Domain domain = new Domain(List.of(), new double[0]);
        for (int j = 0; j < dimension; j++) {
            domain = domain.then(lower, upper);
        }
        return domain;
    }

    /**
     * With one more coordinate, between limits that are functions of all the earlier ones. Where {@code upper} is not
     * above {@code lower} the range is empty. A limit may be infinite; to learn that, each is called here once, in the
     * middle of the domain.
     */
    public Domain then(PointFunction lower, PointFunction upper) {
        Limits next = new Limits(Check.notNull("lower", lower), Check.notNull("upper", upper), centre);
        return new Domain(
                Stream.concat(factors.stream(), Stream.of(next)).toList(),
                DoubleStream.concat(Arrays.stream(centre), Arrays.stream(next.centre()))
                        .toArray());
    }

    /** The number of coordinates in a point. */
    public int getDimension() {
        return centre.length;
    }

    ProblemBuilder integrals() {
        return ProblemBuilder.overFactors(factors);
    }

    @Override
    public String toString() {
        return factors.stream().map(Factor::describe).collect(Collectors.joining(" x "));
    }
}
