package dev.croupier.internal.columnar;

import dev.croupier.random.RandomStream;

/**
 * A distribution as the engine uses it: {@code x[j][i]} is coordinate j of draw i, for i below {@code n}. An instance
 * owns its scratch space, so it belongs to one thread and allocates nothing. No call depends on an earlier one.
 */
public interface Columnar {
    /** Draws {@code n} independent points. */
    void draw(RandomStream random, double[][] x, int n);

    /** Writes each point's log density to {@code out}: minus infinity outside the support. */
    void logDensity(double[][] x, double[] out, int n);

    /**
     * Maps uniforms in (0, 1) to draws, as smoothly as it can, leaving {@code u} unchanged. For a continuous or
     * discrete distribution the map is the quantile function, so the CDF undoes it.
     */
    void transform(double[][] u, double[][] x, int n);
}
