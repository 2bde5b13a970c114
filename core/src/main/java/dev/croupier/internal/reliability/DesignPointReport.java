package dev.croupier.internal.reliability;

import dev.croupier.internal.Lazy;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.random.RandomStream;
import dev.croupier.result.DesignPoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Design points as a user sees them, worked out when they are first asked for. */
public final class DesignPointReport {
    /** What β² gains where the probability is a ten-thousandth of the nearest branch's: 2 ln 10⁴. */
    private static final double NEGLIGIBLE = 18.4;

    /** A search of its own makes at most so many calls for each dimension, counting ten more than there are. */
    private static final long CALLS_PER_DIMENSION = 200;

    private static final int PROBES = 64;

    /** The variables' Jacobian is dense. */
    private static final int MAX_DIMENSION = 2000;

    private static final double STEP = 1e-4;

    private DesignPointReport() {}

    /** Those of a search's branches that matter, each as its index followed by its direction. */
    public static double[][] table(BranchSearch.Result found) {
        double nearest =
                found.branches().isEmpty() ? 0 : found.branches().get(0).index();
        return found.branches().stream()
                .filter(branch -> branch.index() * branch.index() < nearest * nearest + NEGLIGIBLE)
                .map(branch -> IntStream.rangeClosed(0, branch.direction().length)
                        .mapToDouble(j -> j == 0 ? branch.index() : branch.direction()[j - 1])
                        .map(x -> found.originInside() ? -x : x)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The points of a {@link #table}. */
    static Lazy<List<DesignPoint>> of(Problem problem, double[][] table) {
        return new Lazy<>(
                () -> Arrays.stream(table).map(row -> describe(problem, row)).toList());
    }

    /** The points that a search of its own finds. */
    public static Lazy<List<DesignPoint>> bySearch(Problem problem, Threshold event) {
        return new Lazy<>(() -> of(problem, search(problem, event)).get());
    }

    private static double[][] search(Problem problem, Threshold event) {
        int d = problem.dimension(Space.FREE);
        if (!problem.isStandardNormal()
                || d == 0
                || d > MAX_DIMENSION
                || problem.factors().stream().anyMatch(factor -> factor.dimension(Space.FREE) == 0)) {
            throw new IllegalStateException("design points need a model with no likelihood, and from 1 to "
                    + MAX_DIMENSION + " variables whose priors uniforms can drive");
        }
        BranchSearch search = new BranchSearch(
                LimitState.onThisThread(problem, event), CALLS_PER_DIMENSION * (d + 10), RandomStream.of(0));
        if (!search.begin()) {
            throw new IllegalStateException(
                    "design points need a score that depends on the variables alone, but that of \"" + event.name()
                            + "\" fails, or gives two values, at their medians");
        }
        return table(search.run(List.of(), PROBES));
    }

    private static DesignPoint describe(Problem problem, double[] row) {
        double[] direction = Arrays.copyOfRange(row, 1, row.length);
        double[] z = Vectors.times(row[0], direction);
        PointLogDensity map = new PointLogDensity(problem, Space.FREE);
        return new DesignPoint(row[0], problem.names(), map.locate(z), importances(map, z, direction));
    }

    /**
     * The squares of Der Kiureghian's (2005) γ: the limit state's gradient in the variables, each scaled by its
     * standard deviation under the linear map at the point. For independent variables that is the direction itself.
     */
    private static double[] importances(PointLogDensity map, double[] z, double[] direction) {
        double[] x = map.locate(z);
        double[][] rows = new double[x.length][z.length];
        boolean diagonal = x.length == z.length;
        for (int j = 0; j < z.length; j++) {
            double[] moved = map.locate(Points.plus(z, STEP, Vectors.axis(z.length, j)));
            for (int i = 0; i < x.length; i++) {
                rows[i][j] = moved[i] - x[i];
                diagonal &= i == j || rows[i][j] == 0;
            }
        }
        Arrays.setAll(rows, i -> Vectors.unit(rows[i]));
        double[] gamma = diagonal
                ? direction
                : new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false).transpose())
                        .getSolver()
                        .solve(new ArrayRealVector(direction))
                        .toArray();
        return Arrays.stream(Vectors.unit(gamma)).map(each -> each * each).toArray();
    }
}
