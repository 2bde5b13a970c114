package dev.croupier.internal.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.random.RandomStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class SurfacesTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double[][] PLANE = {{1, 0}, {0, 1}};

    private static Paraboloid parabola(double offset, double slope, double curvature, double blur) {
        return Paraboloid.of(PLANE, offset, new double[] {slope}, new double[] {curvature}, blur);
    }

    @Test
    void aParaboloidsMassIsThatOfQuadrature() {
        double[][] cases = {
            {3, 0, 0, 0.01}, {4, 0.3, 5, 0.2}, {5, -0.2, -0.15, 0.05}, {0.1, 0, -0.7, 1}, {25, 0, 1, 0.01}
        };
        for (double[] c : cases) {
            double sum = 0;
            for (double y = -30; y < 30; y += 0.01) {
                double height = c[0] + c[1] * y + c[2] * y * y / 2;
                sum += 0.01 * NORMAL.density(y) * NORMAL.survivalProbability(height / Math.hypot(1, c[3]));
            }
            assertThat(parabola(c[0], c[1], c[2], c[3]).mass()).isCloseTo(sum, withinPercentage(1e-8));
        }
    }

    /** The weights are bounded by 1/0.2, so five standard errors are under 0.05: a false alarm once in a million. */
    @Test
    void theProposalsDensityIsThatOfItsDraws() {
        Paraboloid curved = parabola(1.5, 0.2, 0.8, 0.1);
        BoundaryProposal proposal =
                new BoundaryProposal(List.of(curved, parabola(2, 0, -0.2, 0.3)), new double[] {0.7, 0.3}, 0.2);
        RandomStream random = RandomStream.of(1);
        int n = 40_000;
        double total = 0;
        double mass = 0;
        for (int i = 0; i < n; i++) {
            double[][] locals = proposal.locals(proposal.place(random.nextDouble(), Points.normal(2, random)));
            double weight = Math.exp(proposal.logWeight(locals));
            total += weight / n;
            mass += weight * curved.chance(locals[0]) / n;
        }
        assertThat(total).isCloseTo(1, within(0.05));
        assertThat(mass).isCloseTo(curved.mass(), withinPercentage(5));
    }

    @Test
    void aFitFindsRotatedCurvatures() {
        RandomStream random = RandomStream.of(1);
        List<SurfaceFit.Line> lines = Stream.generate(
                        () -> Points.across(Points.normal(4, random), new double[] {1, 0, 0, 0}))
                .limit(30)
                .map(y -> new SurfaceFit.Line(y, 3 + 0.1 * y[1] * y[2] + 0.2 * y[3] * y[3], 1))
                .toList();
        Paraboloid fit = SurfaceFit.of(new Branch(new double[] {1, 0, 0, 0}, 3, 1), lines);
        assertThat(fit.curvatures()).containsExactly(new double[] {0.4, 0.1, -0.1}, within(1e-3));
        assertThat(fit.offset()).isCloseTo(3, within(0.01));
    }

    @Test
    void leavingARowOutIsAsGoodAsFittingWithoutIt() {
        double[][] rows = {{1, 0}, {1, 1}, {1, 2}};
        LeastSquares line = new LeastSquares(rows, new double[] {0, 1, 5}, new double[] {1, 2, 3});
        assertThat(line.leftOut()).containsExactly(new double[] {-3, 2.5, 2}, within(1e-3));
    }

    private static Branch descend(ToDoubleFunction<double[]> margin, double... start) {
        Descent descent = new Descent(new Descent.Function() {
            @Override
            public double[] at(List<double[]> points) {
                return points.stream().mapToDouble(margin).toArray();
            }

            @Override
            public double atOrigin() {
                return margin.applyAsDouble(new double[start.length]);
            }

            @Override
            public boolean affords(long calls) {
                return true;
            }
        });
        return descent.from(start, margin.applyAsDouble(start), 0, direction -> false);
    }

    /** The plain iteration diverges where κβ > 1; here it is 3. */
    @Test
    void aDescentConvergesOnAStronglyCurvedBoundaryInAnyUnits() {
        ToDoubleFunction<double[]> margin = z -> 3 - z[0] + z[1] * z[1] / 2;
        for (ToDoubleFunction<double[]> scaled :
                List.<ToDoubleFunction<double[]>>of(margin, z -> 1e-200 * Math.expm1(margin.applyAsDouble(z)))) {
            assertThat(descend(scaled, 0, 0.3).point()).containsExactly(new double[] {3, 0}, within(0.03));
        }
    }
}
