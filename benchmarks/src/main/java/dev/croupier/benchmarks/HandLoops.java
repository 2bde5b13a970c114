package dev.croupier.benchmarks;

import dev.croupier.function.PointFunction;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The peers: each workload as a careful user would write it on Commons RNG, with no error bar and no diagnostics. */
public final class HandLoops {
    private HandLoops() {}

    private static UniformRandomProvider generator(long seed) {
        return RandomSource.XO_SHI_RO_256_PP.create(seed);
    }

    public static double quartic(long seed, int draws) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(generator(seed));
        double weights = 0;
        double sum = 0;
        for (int i = 0; i < draws; i++) {
            double x = normal.sample();
            double weight = Math.exp(-x * x * (0.5 + 0.1 * x * x) + x * x / 2);
            weights += weight;
            sum += weight * x * x;
        }
        return sum / weights;
    }

    static double[] schools(long seed, int draws) {
        UniformRandomProvider bits = generator(seed);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(bits);
        double[] z = new double[8];
        double[] sums = new double[z.length + 3];
        for (int i = 0; i < draws; i++) {
            double mu = 5 * normal.sample();
            double tau = 5 * Math.tan(Math.PI / 2 * bits.nextDouble());
            for (int j = 0; j < z.length; j++) {
                z[j] = normal.sample();
            }
            double weight = Math.exp(Workloads.schoolsLogLikelihood(mu, tau, z));
            for (int j = 0; j < z.length; j++) {
                sums[j] += weight * z[j];
            }
            sums[z.length] += weight * mu;
            sums[z.length + 1] += weight * tau;
            sums[z.length + 2] += weight;
        }
        return sums;
    }

    static double mixture(long seed, int draws) {
        UniformRandomProvider bits = generator(seed);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(bits);
        double[][] root = new CholeskyDecomposition(new Array2DRowRealMatrix(Workloads.covariance()))
                .getL()
                .getData();
        double[] x = new double[root.length];
        double[] y = new double[root.length];
        double weights = 0;
        double sum = 0;
        for (int i = 0; i < draws; i++) {
            Arrays.fill(x, Workloads.CENTRES[bits.nextInt(Workloads.CENTRES.length)]);
            for (int j = 0; j < x.length; j++) {
                double z = normal.sample();
                for (int k = j; k < x.length; k++) {
                    x[k] += root[k][j] * z;
                }
            }
            double density = 0;
            for (double centre : Workloads.CENTRES) {
                density += Math.exp(-distance(root, x, centre, y) / 2);
            }
            double weight = Math.exp(-Workloads.squares(x) / 2) / density;
            weights += weight;
            sum += weight * x[0];
        }
        return sum / weights;
    }

    private static double distance(double[][] root, double[] x, double centre, double[] y) {
        for (int j = 0; j < x.length; j++) {
            double rest = x[j] - centre;
            for (int k = 0; k < j; k++) {
                rest -= root[j][k] * y[k];
            }
            y[j] = rest / root[j][j];
        }
        return Workloads.squares(y);
    }

    /** Commons Math's Sobol points under one random shift, through Commons Statistics' quantile. */
    static double sobolNormals(long seed, int draws) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(Workloads.PATH);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double[] shift = generator(seed).doubles(Workloads.PATH).toArray();
        double sum = 0;
        for (int i = 0; i < draws; i++) {
            double[] p = sobol.nextVector();
            for (int j = 0; j < p.length; j++) {
                double u = p[j] + shift[j];
                p[j] = normal.inverseCumulativeProbability(u < 1 ? u : u - 1);
            }
            sum += Workloads.squares(p);
        }
        return sum / draws;
    }

    /** Crude Monte Carlo over the unit cube: the mean, and the variance of one draw. */
    public static double[] crude(PointFunction f, int dimension, long seed, int draws) {
        UniformRandomProvider bits = generator(seed);
        double[] x = new double[dimension];
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < draws; i++) {
            for (int j = 0; j < dimension; j++) {
                x[j] = bits.nextDouble();
            }
            double value = f.apply(x);
            sum += value;
            squares += value * value;
        }
        return new double[] {sum / draws, squares / draws - sum / draws * sum / draws};
    }
}
