package dev.croupier.internal.mixture;

import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Words;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/** Columns of a mixture: rows are grouped by component, drawn as columns, and put back in their places. */
class MixtureColumnar implements Columnar {
    private final AbstractMixture<?> mixture;
    private final Columnar[] components;
    private final double[][] points;
    private final double[][] uniforms;
    /** The leading columns of {@link #uniforms} that each component takes. */
    private final double[][][] inputs;

    private final double[][] terms;
    private final double[] scratch;
    private final int[] labels;
    private final int[] rows;
    private final int[] ends;

    MixtureColumnar(AbstractMixture<?> mixture, int capacity) {
        this.mixture = mixture;
        int count = mixture.components.length;
        components = new Columnar[count];
        points = new double[mixture.getDimension()][capacity];
        uniforms = new double[mixture.uniformDimension()][capacity];
        inputs = new double[count][][];
        for (int k = 0; k < count; k++) {
            components[k] = mixture.components[k].columnar(capacity);
            inputs[k] = Arrays.copyOf(uniforms, mixture.components[k].uniformDimension());
        }
        terms = new double[count][capacity];
        scratch = new double[capacity];
        labels = new int[capacity];
        rows = new int[capacity];
        ends = new int[count + 1];
    }

    @Override
    public void draw(RandomStream random, double[][] x, int n) {
        random.fillUniform(scratch, 0, n);
        group(scratch, n);
        int start = 0;
        for (int k = 0; k < components.length; k++) {
            int size = ends[k] - start;
            if (size > 0) {
                components[k].draw(random, points, size);
                scatter(x, start, size);
            }
            start = ends[k];
        }
    }

    /** The first uniform chooses the component, and its place in that component's share is uniform again. */
    @Override
    public void transform(double[][] u, double[][] x, int n) {
        if (uniforms.length == 0) {
            throw new UnsupportedOperationException(mixture + " cannot be driven by uniforms");
        }
        group(u[0], n);
        int start = 0;
        for (int k = 0; k < components.length; k++) {
            int size = ends[k] - start;
            if (size > 0) {
                gather(u, k, start, size);
                components[k].transform(inputs[k], points, size);
                scatter(x, start, size);
            }
            start = ends[k];
        }
    }

    /** A counting sort, after which component k's rows end at {@code ends[k]}. */
    private void group(double[] u, int n) {
        Arrays.fill(ends, 0);
        for (int i = 0; i < n; i++) {
            labels[i] = mixture.choice.quantile(u[i]);
            ends[labels[i] + 1]++;
        }
        for (int k = 1; k < ends.length; k++) {
            ends[k] += ends[k - 1];
        }
        for (int i = 0; i < n; i++) {
            rows[ends[labels[i]]++] = i;
        }
    }

    private void gather(double[][] u, int k, int start, int n) {
        for (int j = 0; j < inputs[k].length; j++) {
            double[] source = u[j];
            double[] target = uniforms[j];
            for (int i = 0; i < n; i++) {
                target[i] = source[rows[start + i]];
            }
        }
        double lower = mixture.choice.cdf(k - 1L);
        double share = mixture.choice.cdf(k) - lower;
        double[] first = uniforms[0];
        for (int i = 0; i < n; i++) {
            first[i] = Numerics.clamp((first[i] - lower) / share, Double.MIN_VALUE, Words.NEARLY_ONE);
        }
    }

    private void scatter(double[][] x, int start, int n) {
        for (int j = 0; j < points.length; j++) {
            double[] source = points[j];
            double[] target = x[j];
            for (int i = 0; i < n; i++) {
                target[rows[start + i]] = source[i];
            }
        }
    }

    @Override
    public void logDensity(double[][] x, double[] out, int n) {
        mixture.requireDensity();
        for (int k = 0; k < components.length; k++) {
            double[] term = terms[k];
            double logWeight = mixture.logWeights[k];
            components[k].logDensity(x, term, n);
            for (int i = 0; i < n; i++) {
                term[i] += logWeight;
            }
        }
        Columns.logSumExp(terms, out, scratch, n);
    }
}
