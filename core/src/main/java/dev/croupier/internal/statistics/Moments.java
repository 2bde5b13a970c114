package dev.croupier.internal.statistics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.ColumnSurvey;
import dev.croupier.internal.kernel.Reductions;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The ratio Σy/Σv and the moments that its error needs: the sums of zᵃvᵇ for a + b ≤ 4, where z = y − centre·v. A plain
 * mean has v = 1; a self-normalised one has the weights for v.
 *
 * <p>Two scales keep every sum in range. Weights are held over {@code exp(logScale)}, a running maximum, and residuals
 * over a further {@code 2^exponent}, so that values near 1e±300 survive a fourth power. With no draws the mean is NaN.
 */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int ORDER = 4;
    private static final int MIN_EXPONENT = -1000;

    /** Terms are scaled to a few units, so no run's sums come near this. */
    private static final double MAX_SUM = 1e60;

    private static final double[] CHOOSE_TWO = {0, 0, 1, 3, 6};

    /** Where each of {@link Reductions#residualSums} belongs. */
    private static final int[] RESIDUAL_PLACES = {
        at(1, 0), at(2, 0), at(3, 0), at(4, 0), at(1, 1), at(1, 2), at(2, 1), at(2, 2), at(1, 3), at(3, 1)
    };

    private final boolean ratio;
    private final double[] sums = new double[(ORDER + 1) * (ORDER + 1)];
    private double logScale = Double.NEGATIVE_INFINITY;
    private int exponent = MIN_EXPONENT;
    private double centre;

    /** An empty summary: of a ratio, whose denominator shares the log scale, or of a plain mean. */
    public Moments(boolean ratio) {
        this.ratio = ratio;
    }

    /** The summary of {@code y[i] / v[i]} pairs, both already on one scale. */
    public static Moments ofRatio(double[] y, double[] v, int n) {
        double[] scratch = new double[10];
        Moments weights = new Moments(false);
        Moments result = new Moments(true);
        ColumnSurvey column = new ColumnSurvey();
        column.survey(v, n);
        weights.setMean(v, n, column.sum() / n, column.least(), column.most(), 0, scratch);
        column.survey(y, n);
        result.setRatio(y, v, n, column.sum() / n, Math.max(-column.least(), column.most()), weights, scratch);
        return result;
    }

    /** Becomes the summary of {@code y·exp(scale)}, given the column's mean and range. */
    void setMean(double[] y, int n, double mean, double least, double most, double scale, double[] scratch) {
        double magnitude = Math.max(-least, most);
        logScale = magnitude == 0 ? Double.NEGATIVE_INFINITY : scale;
        centre = least == most ? most : mean;
        exponent = exponentOf(magnitude);
        // A constant column, such as equal weights, has no residuals to sum.
        Reductions.powerSums(y, centre, Math.scalb(1.0, -exponent), least == most ? 0 : n, scratch);
        for (int a = 0; a <= ORDER; a++) {
            Arrays.fill(sums, at(a, 0), at(a, ORDER - a) + 1, a == 0 ? n : scratch[a - 1]);
        }
    }

    /** Becomes the summary of {@code y} over {@code w}, given the plain summary of {@code w}. */
    void setRatio(double[] y, double[] w, int n, double mean, double magnitude, Moments weights, double[] scratch) {
        logScale = weights.logScale;
        centre = weights.centre == 0 ? 0 : mean / weights.centre;
        exponent = exponentOf(Math.max(magnitude, Math.abs(centre)));
        Reductions.residualSums(y, w, centre, Math.scalb(1.0, -exponent), n, scratch);
        for (int k = 0; k < RESIDUAL_PLACES.length; k++) {
            sums[RESIDUAL_PLACES[k]] = scratch[k];
        }
        double unit = Math.scalb(1.0, weights.exponent);
        for (int b = 0; b <= ORDER; b++) {
            sums[at(0, b)] = weights.shifted(b, 0, unit, weights.centre);
        }
    }

    /** Adds {@code other}'s draws. The result's last bits depend on the order of merging. */
    public void merge(Moments other) {
        double scale = Math.max(logScale, other.logScale);
        double mine = factor(logScale, scale);
        double theirs = factor(other.logScale, scale);
        double myCentre = ratio ? centre : centre * mine;
        double theirCentre = ratio ? other.centre : other.centre * theirs;
        double myTotal = total() * (ratio ? mine : 1);
        double theirTotal = other.total() * (ratio ? theirs : 1);
        double merged = myTotal >= theirTotal
                ? towards(myCentre, myTotal, theirCentre, theirTotal)
                : towards(theirCentre, theirTotal, myCentre, myTotal);
        int power = Math.max(
                MIN_EXPONENT, Math.max(exponent + Math.getExponent(mine), other.exponent + Math.getExponent(theirs)));
        recentre(this, mine, myCentre - merged, power, 0);
        recentre(other, theirs, theirCentre - merged, power, 1);
        logScale = scale;
        centre = merged;
        exponent = power;
    }

    private void recentre(Moments source, double factor, double offset, int power, double keep) {
        double vFactor = ratio ? factor : 1;
        double zFactor = Math.scalb(factor, source.exponent - power);
        double shift = Math.scalb(offset * vFactor, -power);
        // Ascending powers of v, so that each sum is rewritten after the last one that reads it.
        double vPower = 1;
        for (int b = 0; b <= ORDER; b++) {
            for (int a = ORDER - b; a >= 0; a--) {
                sums[at(a, b)] = keep * sums[at(a, b)] + vPower * source.shifted(a, b, zFactor, shift);
            }
            vPower *= vFactor;
        }
    }

    /** The sum of (f·z + s·v)ᵃ·vᵇ, by Horner's rule on the binomial expansion. */
    private double shifted(int a, int b, double f, double s) {
        double sum = sums[at(a, b)];
        if (a >= 1) {
            sum = sum * f + a * s * sums[at(a - 1, b + 1)];
        }
        if (a >= 2) {
            sum = sum * f + CHOOSE_TWO[a] * (s * s) * sums[at(a - 2, b + 2)];
        }
        if (a >= 3) {
            sum = sum * f + (a == 3 ? 1 : 4) * (s * s * s) * sums[at(a - 3, b + 3)];
        }
        return a == 4 ? sum * f + s * s * s * s * sums[at(0, 4)] : sum;
    }

    private static double towards(double heavy, double heavyTotal, double light, double lightTotal) {
        return lightTotal == 0 ? heavy : heavy + (light - heavy) * (lightTotal / (heavyTotal + lightTotal));
    }

    /** {@code exp(from - to)}, and 0 for a scale that has seen nothing. */
    static double factor(double from, double to) {
        if (from == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        return from == to ? 1 : StrictMath.exp(from - to);
    }

    private static int exponentOf(double magnitude) {
        return Math.max(MIN_EXPONENT, Math.getExponent(magnitude));
    }

    private static int at(int a, int b) {
        return a * (ORDER + 1) + b;
    }

    public boolean isRatio() {
        return ratio;
    }

    public double count() {
        return sums[at(0, 0)];
    }

    /** The log of the unit of y; minus infinity while every y (for a ratio, every weight) has been zero. */
    public double logScale() {
        return logScale;
    }

    /** Σv. */
    public double total() {
        return sums[at(0, 1)];
    }

    /** Σy/Σv. Like the errors below, a plain mean is in units of {@code exp(logScale())}; a ratio has no unit. */
    public double mean() {
        return centre + Math.scalb(sums[at(1, 0)] / total(), exponent);
    }

    /** The standard error by the delta method, which for a plain mean is the usual s/√n. */
    public double standardError() {
        return Math.scalb(Math.sqrt(central(2) * count() / (count() - 1)) / total(), exponent);
    }

    /** The skewness of the mean's distribution: that of one draw over √n. */
    public double skewness() {
        double squares = central(2);
        return squares > 0 ? central(3) / squares / Math.sqrt(squares) : 0;
    }

    /** Σz⁴/(Σz²)²: one over the number of draws that, in effect, make up the variance. */
    public double concentration() {
        double squares = central(2);
        return squares > 0 ? Math.min(1, central(4) / squares / squares) : 1 / count();
    }

    /** The ratio's bias to order 1/n, −Σzv/(Σv)²; zero for a plain mean. */
    public double bias() {
        return ratio ? -Math.scalb(sums[at(1, 1)] / total() / total(), exponent) : 0;
    }

    /** Kish's (Σy)²/Σy², for a plain mean of weights. */
    public double effectiveCount() {
        if (logScale == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double mean = Math.scalb(mean(), -exponent);
        return count() / (1 + central(2) / count() / (mean * mean));
    }

    /** Σzᵃ about the mean itself, from which the stored centre differs by rounding. */
    private double central(int a) {
        double sum = shifted(a, 0, 1, -sums[at(1, 0)] / total());
        return a % 2 == 0 ? Math.max(0, sum) : sum;
    }

    void write(Writer out) {
        out.real(logScale).whole(exponent).real(centre).reals(sums);
    }

    void restore(Reader in) {
        logScale = in.real();
        exponent = in.small();
        centre = in.real();
        in.realsInto(sums);
        Reader.require(exponent >= MIN_EXPONENT && exponent <= Double.MAX_EXPONENT, "an exponent");
        Reader.require(Arrays.stream(sums).allMatch(sum -> Math.abs(sum) < MAX_SUM), "a sum");
    }
}
