package dev.croupier.internal.columnar;

/** Columns that can be driven by normal scores, which reach 37 standard deviations where uniforms reach 8. */
public interface ScoreColumnar extends Columnar {
    /** What {@link #transform} gives at u = Φ(z), leaving {@code z} unchanged. */
    void fromScores(double[][] z, double[][] x, int n);
}
