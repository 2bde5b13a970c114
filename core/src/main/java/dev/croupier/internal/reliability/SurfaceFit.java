package dev.croupier.internal.reliability;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.roots.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Fits a {@link Paraboloid} to the roots of some lines. Quadratics with ever more terms are fitted by least squares,
 * reweighted to the lines that carry probability. The one whose leave-one-out probabilities Φ(−h) are nearest to the
 * lines' own, by Hellinger's distance, is chosen; and that distance gives its blur.
 */
final class SurfaceFit {
    /** The most terms of a quadratic: its fit costs their cube. */
    private static final int MAX_TERMS = 120;

    private static final double LINES_PER_TERM = 1.5;
    private static final int MIN_LINES = 3;
    /** Fits of few terms are cheap, and can be reweighted until a sharp ridge shows. */
    private static final int FEW_TERMS = 8;

    private static final int REWEIGHTINGS = 3;
    private static final int REWEIGHTINGS_IF_FEW = 10;

    /** In units of 1/β, over which a line's probability changes by e: a root further off is simply too far. */
    private static final double SATURATION = 2.5;

    /** A line with no root is at first taken to have one this far beyond the design point. */
    private static final double FAR = 4;

    /** The blur in units of 1/β: the least, what each line fewer adds, and the most. */
    private static final double MIN_BLUR = 0.06;

    private static final double UNCERTAINTY = 0.6;
    private static final double MAX_BLUR = 1.5;

    /** At κβ = −1 the boundary bends as the sphere does, and there is no design point. */
    private static final double MOST_CONCAVE = -0.8;

    /** A form with more terms must lessen the distance by this factor. */
    private static final double CLEARLY = 0.8;

    /** The factor by which a fit's mass may differ from those that it is checked against. */
    private static final double PLAUSIBLE = 3;

    private final Branch branch;
    private final List<Line> lines;
    private final double[][] basis;

    private final double rate;

    /** A line through {@code across}, where the event begins on it or else infinity, and its importance weight. */
    record Line(double[] across, double root, double weight) {}

    /** Which curvatures are free: none, one for all directions, one for each variable, or all. */
    private enum Curvature {
        NONE,
        ROUND,
        SEPARABLE,
        FULL
    }

    private record Form(boolean sloped, Curvature curvature) {}

    private record Fit(Form form, double[] coefficients, double[] leftOut) {}

    private SurfaceFit(Branch branch, List<Line> lines) {
        this.branch = branch;
        this.lines = lines;
        this.basis = Points.basisAcross(branch.direction());
        this.rate = rate(branch.index());
    }

    /** β, or a little more: the rate at which log Φ(−t) falls there. */
    static double rate(double index) {
        return index + 1 / (1 + index);
    }

    /** Whether a fit has the least blur that any is given. */
    static boolean isSharp(Paraboloid surface, Branch branch) {
        return surface.blur() <= MIN_BLUR / rate(branch.index());
    }

    /** The terms of the richest quadratic that may be fitted. */
    static int mostTerms(int dimension) {
        return Math.min(MAX_TERMS, dimension * (dimension + 1) / 2);
    }

    static Paraboloid of(Branch branch, List<Line> lines) {
        return new SurfaceFit(branch, lines).best();
    }

    private Paraboloid best() {
        if (lines.size() < MIN_LINES) {
            double blur = (basis.length == 0 ? MIN_BLUR : UNCERTAINTY) / rate;
            return paraboloid(new Fit(new Form(false, Curvature.NONE), new double[] {branch.index()}, null), 0, blur);
        }
        Paraboloid best = null;
        double least = Double.POSITIVE_INFINITY;
        for (Curvature curvature : Curvature.values()) {
            for (boolean sloped : new boolean[] {false, true}) {
                Form form = new Form(sloped, curvature);
                int terms = count(form);
                if (terms > MAX_TERMS || LINES_PER_TERM * terms > lines.size() - (sloped ? 4 : 1)) {
                    continue;
                }
                Fit fit = fit(form);
                double distance = distance(fit.leftOut());
                Paraboloid surface = best == null || distance < CLEARLY * least ? calibrated(fit, distance) : null;
                if (best == null || (surface != null && isPlausible(surface))) {
                    best = surface;
                    least = distance;
                }
            }
        }
        return best;
    }

    /** A fit may run wild where there are no lines, so its mass must be near their own estimate or the plane's. */
    private boolean isPlausible(Paraboloid surface) {
        double own = probability() / lines.size();
        double plane = tail(branch.index());
        return surface.mass() < PLAUSIBLE * Math.max(own, plane) && PLAUSIBLE * surface.mass() > Math.min(own, plane);
    }

    private double probability() {
        return lines.stream()
                .mapToDouble(line -> line.weight() * tail(line.root()))
                .sum();
    }

    private Paraboloid calibrated(Fit fit, double leftOutDistance) {
        Paraboloid sharp = paraboloid(fit, 0, MIN_BLUR / rate);
        double[] heights = lines.stream()
                .mapToDouble(line -> sharp.height(sharp.local(line.across())))
                .toArray();
        // For probabilities whose log ratio is normal with sd βσ, the squared distance is 1 − exp(−β²σ²/8).
        double spread = Math.sqrt(-8 * Scalars.log(1 - Math.min(0.99, Math.max(leftOutDistance, distance(heights)))));
        double blur = Math.min(MAX_BLUR, Math.max(spread, Math.max(MIN_BLUR, UNCERTAINTY / lines.size()))) / rate;
        return paraboloid(fit, shift(heights, blur), blur);
    }

    /** What to add to the heights for the blurred surface to have the lines' probability. */
    private double shift(double[] heights, double blur) {
        double wanted = probability();
        double scale = Math.sqrt(1 + blur * blur);
        return Roots.bisect(
                        shift -> IntStream.range(0, heights.length)
                                        .mapToDouble(i -> lines.get(i).weight() * tail((heights[i] + shift) / scale))
                                        .sum()
                                < wanted,
                        -2,
                        2,
                        16)
                .high();
    }

    /** Hellinger's squared distance, from 0 to 1. */
    private double distance(double[] heights) {
        double apart = 0;
        double total = 0;
        for (int i = 0; i < heights.length; i++) {
            double own = tail(lines.get(i).root());
            double fitted = tail(heights[i]);
            double gap = Math.sqrt(own) - Math.sqrt(fitted);
            apart += lines.get(i).weight() * gap * gap;
            total += lines.get(i).weight() * (own + fitted);
        }
        return total > 0 ? apart / total : 1;
    }

    private static double tail(double t) {
        return Scalars.normalCdf(-t);
    }

    private Fit fit(Form form) {
        int n = lines.size();
        double[][] terms =
                lines.stream().map(line -> terms(form, line.across())).toArray(double[][]::new);
        double[] targets = lines.stream().mapToDouble(Line::root).toArray();
        double[] heights = targets.clone();
        double[] weights = new double[n];
        LeastSquares solved = null;
        for (int pass = 0; pass <= (count(form) <= FEW_TERMS ? REWEIGHTINGS_IF_FEW : REWEIGHTINGS); pass++) {
            for (int i = 0; i < n; i++) {
                Line line = lines.get(i);
                heights[i] = solved == null
                        ? Math.min(line.root(), branch.index() + FAR)
                        : Vectors.dot(terms[i], solved.coefficients());
                targets[i] = Math.min(line.root(), heights[i] + SATURATION / rate);
                weights[i] = Math.sqrt(line.weight() * tail(Math.min(line.root(), heights[i])));
            }
            solved = new LeastSquares(terms, targets, weights);
        }
        return new Fit(form, solved.coefficients(), solved.leftOut());
    }

    private int count(Form form) {
        int m = basis.length;
        return (form.sloped() ? 1 + m : 1)
                + switch (form.curvature()) {
                    case NONE -> 0;
                    case ROUND -> 1;
                    case SEPARABLE -> m + 1;
                    case FULL -> m * (m + 1) / 2;
                };
    }

    private double[] terms(Form form, double[] across) {
        double[] y = Arrays.stream(basis)
                .mapToDouble(row -> Vectors.dot(row, across))
                .toArray();
        double[] terms = new double[count(form)];
        terms[0] = 1;
        int k = 1;
        for (int j = 0; form.sloped() && j < y.length; j++) {
            terms[k++] = y[j];
        }
        if (form.curvature() == Curvature.ROUND) {
            terms[k] = Vectors.dot(y, y) / 2;
        }
        for (int j = 0; form.curvature() == Curvature.SEPARABLE && j < across.length; j++) {
            terms[k++] = across[j] * across[j] / 2;
        }
        for (int j = 0; form.curvature() == Curvature.FULL && j < y.length; j++) {
            for (int i = 0; i <= j; i++) {
                terms[k++] = y[i] * y[j] / (i == j ? 2 : 1);
            }
        }
        return terms;
    }

    /** The second derivatives in the basis, from the coefficients of the quadratic terms. */
    private double[][] hessian(Curvature curvature, double[] coefficients) {
        double[][] hessian = new double[basis.length][basis.length];
        for (int j = 0, k = 0; j < basis.length; j++) {
            for (int i = 0; i <= j; i++, k++) {
                for (int v = 0; curvature == Curvature.SEPARABLE && v < coefficients.length; v++) {
                    hessian[i][j] += coefficients[v] * basis[i][v] * basis[j][v];
                }
                hessian[i][j] += curvature == Curvature.FULL ? coefficients[k] : 0;
                hessian[j][i] = hessian[i][j];
            }
        }
        return hessian;
    }

    /** The fit on its principal axes. */
    private Paraboloid paraboloid(Fit fit, double shift, double blur) {
        int m = basis.length;
        double[] all = fit.coefficients();
        int linear = fit.form().sloped() ? m : 0;
        double[] quadratic = Arrays.copyOfRange(all, 1 + linear, all.length);
        Curvature curvature = fit.form().curvature();
        double[] curvatures = new double[m];
        Arrays.fill(curvatures, curvature == Curvature.ROUND ? quadratic[0] : 0);
        List<double[]> axes = new ArrayList<>(List.of(basis));
        if (curvature == Curvature.SEPARABLE || curvature == Curvature.FULL) {
            EigenDecomposition principal =
                    new EigenDecomposition(new Array2DRowRealMatrix(hessian(curvature, quadratic), false));
            curvatures = principal.getRealEigenvalues();
            for (int j = 0; j < m; j++) {
                axes.set(j, combined(principal.getEigenvector(j).toArray()));
            }
        }
        double[] gradient = combined(Arrays.copyOfRange(all, 1, 1 + linear));
        double[] slopes =
                axes.stream().mapToDouble(axis -> Vectors.dot(axis, gradient)).toArray();
        axes.add(0, branch.direction());
        return Paraboloid.of(
                axes.toArray(double[][]::new),
                Numerics.clamp(all[0] + shift, -Descent.FURTHEST, Descent.FURTHEST),
                slopes,
                Arrays.stream(curvatures)
                        .map(k -> Math.max(k, MOST_CONCAVE / rate))
                        .toArray(),
                blur);
    }

    /** The vector with these coordinates in the basis. */
    private double[] combined(double[] coordinates) {
        double[] sum = new double[basis.length + 1];
        for (int j = 0; j < coordinates.length; j++) {
            sum = Points.plus(sum, coordinates[j], basis[j]);
        }
        return sum;
    }
}
