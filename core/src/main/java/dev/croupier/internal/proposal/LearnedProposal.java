package dev.croupier.internal.proposal;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.ScratchPool;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import dev.croupier.random.RandomStream;
import java.util.List;

/**
 * What a warm-up learned, carried back to the user's coordinates. It has a density there if each of the problem's
 * variables is univariate, continuous and independent; even without one it serves again on the same variables.
 */
public final class LearnedProposal implements MultivariateDistribution {
    private static final long serialVersionUID = 1L;

    private final Problem problem;
    private final Proposal inner;
    private final Lazy<ScratchPool<View>> singles;

    public LearnedProposal(Problem problem, Proposal inner) {
        this.problem = problem;
        this.inner = inner;
        this.singles = new Lazy<>(() -> new ScratchPool<>(() -> new View(problem, inner)));
    }

    public Proposal inner() {
        return inner;
    }

    /** Whether the other problem has the coordinates in which this was learned. */
    public boolean isFor(Problem other) {
        String own = problem.factors().toString();
        return other.factors().toString().equals(own)
                || other.centred().factors().toString().equals(own);
    }

    /** The other problem, which this {@link #isFor}, in the form in which this was learned. */
    public Problem formOf(Problem other) {
        return other.factors().toString().equals(problem.factors().toString()) ? other : other.centred();
    }

    @Override
    public int getDimension() {
        return problem.dimension(Space.POINT);
    }

    @Override
    public Support support(int coordinate) {
        Support support = problem.supports().get(Check.between("coordinate", coordinate, 0, getDimension() - 1));
        return support == null ? Support.real() : support;
    }

    @Override
    public DensityKind densityKind() {
        return problem.factors().stream().allMatch(Factor::isInvertible) ? DensityKind.NORMALISED : DensityKind.NONE;
    }

    @Override
    public int uniformDimension() {
        return inner.uniforms();
    }

    @Override
    public double logDensity(double[] point) {
        View view = single(point);
        for (int j = 0; j < point.length; j++) {
            view.row[j][0] = point[j];
        }
        double[] out = new double[1];
        view.logDensity(view.row, out, 1);
        singles.get().give(view);
        return out[0];
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        View view = single(point);
        view.draw(random, view.row, 1);
        for (int j = 0; j < point.length; j++) {
            point[j] = view.row[j][0];
        }
        singles.get().give(view);
    }

    private View single(double[] point) {
        Check.that(point.length == getDimension(), "point", "have length " + getDimension(), point.length);
        return singles.get().take();
    }

    @Override
    public Columnar columnar(int capacity) {
        return new View(problem, inner);
    }

    /** Works through the problem's own evaluators, in pieces of the size that they hold. */
    private static final class View implements Columnar {
        private final List<Factor> factors;
        private final Space space;
        private final Evaluator latent;
        private final Evaluator plain;
        private final Proposal.Drawer drawer;
        private final Batch batch;
        private final double[][] uniforms;
        private final double[][] row;

        View(Problem problem, Proposal inner) {
            Workspace workspace = new Workspace(new CancellationToken());
            factors = problem.factors();
            space = inner.space();
            latent = problem.evaluator(space, workspace);
            plain = problem.evaluator(Space.POINT, workspace);
            batch = problem.layout().newBatch();
            drawer = inner.open(batch.capacity());
            uniforms = new double[inner.uniforms()][batch.capacity()];
            row = new double[latent.points().length][1];
        }

        @Override
        public void draw(RandomStream random, double[][] x, int n) {
            for (int from = 0; from < n; from += batch.capacity()) {
                int size = Math.min(batch.capacity(), n - from);
                batch.random().restart(random.nextLong(), 0);
                drawer.draw(random, uniforms, latent.input(), size);
                locate(latent, size);
                copy(latent.points(), 0, x, from, size);
            }
        }

        @Override
        public void transform(double[][] u, double[][] x, int n) {
            for (int from = 0; from < n; from += batch.capacity()) {
                int size = Math.min(batch.capacity(), n - from);
                copy(u, from, uniforms, 0, size);
                drawer.transform(uniforms, latent.input(), size);
                locate(latent, size);
                copy(latent.points(), 0, x, from, size);
            }
        }

        /** The factors' density in the two spaces differs by the Jacobian, which is all that is needed of the map. */
        @Override
        public void logDensity(double[][] x, double[] out, int n) {
            if (!factors.stream().allMatch(Factor::isInvertible)) {
                throw new UnsupportedOperationException(
                        "a learned proposal has a density only for independent, continuous, univariate variables");
            }
            for (int from = 0; from < n; from += batch.capacity()) {
                int size = Math.min(batch.capacity(), n - from);
                copy(x, from, plain.input(), 0, size);
                double[] logs = locate(plain, size);
                for (int i = 0; i < size; i++) {
                    out[from + i] = logs[i] + batch.logFactor();
                    for (int j = 0; j < x.length; j++) {
                        double z = logs[i] > Double.NEGATIVE_INFINITY
                                ? factors.get(j).invert(space, x[j][from + i])
                                : 0;
                        out[from + i] = Double.isFinite(z) ? out[from + i] : Double.NEGATIVE_INFINITY;
                        latent.input()[j][i] = Double.isFinite(z) ? z : 0;
                    }
                }
                double[] own = drawer.logDensity(latent.input(), size);
                logs = locate(latent, size);
                for (int i = 0; i < size; i++) {
                    double log = out[from + i] + own[i] - logs[i] - batch.logFactor();
                    out[from + i] = log < Double.POSITIVE_INFINITY ? log : Double.NEGATIVE_INFINITY;
                }
            }
        }

        private double[] locate(Evaluator evaluator, int size) {
            batch.begin(0, size);
            evaluator.locate(batch, any -> true);
            return batch.logWeights();
        }

        private static void copy(double[][] source, int from, double[][] target, int to, int n) {
            for (int j = 0; j < source.length; j++) {
                System.arraycopy(source[j], from, target[j], to, n);
            }
        }
    }

    @Override
    public String toString() {
        return inner.toString();
    }
}
