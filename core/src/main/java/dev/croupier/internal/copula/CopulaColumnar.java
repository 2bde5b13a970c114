package dev.croupier.internal.copula;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Normal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.MultivariateColumnar;
import dev.croupier.internal.columnar.NormalScores;
import dev.croupier.internal.columnar.ScoreColumnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.table.NormalScoreTable;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Columns of a copula's draws. They stay normal scores until the last step, so that neither tail loses digits. */
final class CopulaColumnar extends MultivariateColumnar implements ScoreColumnar {
    /** A table pays for itself only over many draws, and a conditional prior is made anew for each. */
    private static final int MIN_TABULATED = 2;

    private final CopulaDistribution joint;
    private final Copula copula;
    private final Columnar[] marginals;
    private final double[][] scores;
    private final double[] mixed;
    private final double[] spread;
    private final double[][] uniform;
    private final double[][] target = new double[1][];
    // Null for the Gaussian: log √(df/χ²) by its normal score, and a t's normal score by log(1 + t).
    private final NormalScoreTable logSpread;
    private final NormalScoreTable scoreOfT;

    CopulaColumnar(CopulaDistribution joint, Copula copula, int capacity) {
        super(joint);
        this.joint = joint;
        this.copula = copula;
        this.marginals = new Columnar[copula.dimension()];
        if (capacity >= MIN_TABULATED) {
            Arrays.setAll(marginals, j -> joint.marginal(j).columnar(capacity));
        }
        this.scores = new double[joint.uniformDimension()][capacity];
        this.mixed = new double[capacity];
        this.spread = new double[capacity];
        this.uniform = new double[1][capacity];
        this.logSpread = copula.isGaussian() ? null : logSpread(copula.df() / 2, capacity);
        this.scoreOfT = copula.isGaussian() ? null : table(s -> copula.scoreOfT(Numerics.expm1(s)), capacity);
    }

    private static NormalScoreTable logSpread(double shape, int capacity) {
        Gamma gamma = Gamma.of(shape, 1);
        return table(z -> -0.5 * Scalars.log(NormalScores.value(gamma, -z) / shape + Double.MIN_NORMAL), capacity);
    }

    private static NormalScoreTable table(DoubleUnaryOperator function, int capacity) {
        return capacity >= MIN_TABULATED ? new NormalScoreTable(function) : new NormalScoreTable(function, 0, 1);
    }

    static double value(Distribution marginal, double z) {
        return Numerics.finite(NormalScores.value(marginal, z));
    }

    @Override
    public void draw(RandomStream random, double[][] x, int n) {
        for (double[] column : scores) {
            random.fillGaussian(column, 0, n);
        }
        fromScores(scores, x, n);
    }

    @Override
    public void transform(double[][] u, double[][] x, int n) {
        for (int j = 0; j < scores.length; j++) {
            Columns.normalQuantile(u[j], scores[j], n);
        }
        fromScores(scores, x, n);
    }

    @Override
    public void fromScores(double[][] z, double[][] x, int n) {
        for (int i = 0; logSpread != null && i < n; i++) {
            spread[i] = Scalars.exp(logSpread.at(z[marginals.length][i]));
        }
        for (int j = 0; j < marginals.length; j++) {
            copula.mix(j, z, mixed, n);
            for (int i = 0; scoreOfT != null && i < n; i++) {
                mixed[i] = Math.copySign(scoreOfT.at(Numerics.log1p(spread[i] * Math.abs(mixed[i]))), mixed[i]);
            }
            toValues(j, x[j], n);
        }
    }

    private void toValues(int j, double[] x, int n) {
        Distribution marginal = joint.marginal(j);
        boolean byColumn = marginals[j] != null && !(marginal instanceof Normal);
        if (byColumn) {
            Columns.normalCdf(mixed, uniform[0], n);
            Columns.clamp(uniform[0], Double.MIN_NORMAL, Math.nextDown(1.0), n);
            target[0] = x;
            marginals[j].transform(uniform, target, n);
        }
        for (int i = 0; i < n; i++) {
            if (!byColumn || Math.abs(mixed[i]) > NormalScores.FAR) {
                x[i] = value(marginal, mixed[i]);
            }
        }
    }
}
