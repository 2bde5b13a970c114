package dev.croupier.internal.domain;

import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.text.ArrayText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The simplex with given vertices: x = v₀ + Σ yₖ (vₖ₊₁ − v₀), for y in the standard one. */
public final class SpannedSimplex extends UniformRegion {
    private static final long serialVersionUID = 1L;
    private static final int MAX_VERTICES = 1001;

    /** A pivot this small, with each coordinate scaled to its extent, is rounding. */
    private static final double FLAT = 1e-13;

    private final Simplex standard;
    private final double[][] vertices;
    private final double[] extents;
    /** From (x − v₀)/extent to y. */
    private final double[][] inverse;

    private final double logVolume;

    public SpannedSimplex(double[][] corners) {
        super(Check.between("the number of vertices", Check.notNull("vertices", corners).length, 2, MAX_VERTICES) - 1);
        int d = corners.length - 1;
        standard = new Simplex(d);
        vertices = new double[d + 1][];
        for (int k = 0; k <= d; k++) {
            String name = "vertices[" + k + "]";
            vertices[k] = Check.allFinite(name, Check.notNull(name, corners[k]).clone());
            Check.that(
                    vertices[k].length == d,
                    name,
                    "have " + d + " coordinates, one fewer than there are vertices",
                    ArrayText.of(vertices[k]));
        }
        extents = supports().stream()
                .mapToDouble(range -> range.getUpper() - range.getLower())
                .toArray();
        Check.allFinite("the vertices' extent", extents);
        double[][] edges = new double[d][d];
        for (int j = 0; j < d; j++) {
            for (int k = 0; extents[j] > 0 && k < d; k++) {
                edges[j][k] = (vertices[k + 1][j] - vertices[0][j]) / extents[j];
            }
        }
        LUDecomposition lu = new LUDecomposition(new Array2DRowRealMatrix(edges, false), FLAT);
        if (!lu.getSolver().isNonSingular()) {
            throw Check.failure("vertices", "span a volume", this);
        }
        inverse = lu.getSolver().getInverse().getData();
        RealMatrix upper = lu.getU();
        double log = standard.logVolume();
        for (int j = 0; j < d; j++) {
            log += Scalars.log(Math.abs(upper.getEntry(j, j))) + Scalars.log(extents[j]);
        }
        logVolume = log;
    }

    @Override
    double logVolume() {
        return logVolume;
    }

    @Override
    void map(double[] u, double[] v, double[] x) {
        // The uniforms are spent once they are read, so their array takes the standard point.
        standard.map(u, v, x);
        System.arraycopy(x, 0, u, 0, x.length);
        for (int j = 0; j < x.length; j++) {
            double offset = 0;
            for (int k = 0; k < x.length; k++) {
                offset += u[k] * (vertices[k + 1][j] - vertices[0][j]);
            }
            x[j] = vertices[0][j] + offset;
        }
    }

    private double[] standardised(double[] x) {
        double[] scaled = new double[x.length];
        Arrays.setAll(scaled, j -> (x[j] - vertices[0][j]) / extents[j]);
        return Arrays.stream(inverse)
                .mapToDouble(row -> Vectors.dot(row, scaled))
                .toArray();
    }

    @Override
    double[] uniforms(double[] x) {
        return standard.uniforms(standardised(x));
    }

    @Override
    boolean contains(double[] x) {
        return standard.contains(standardised(x));
    }

    @Override
    public double[] centre() {
        return IntStream.range(0, vertices.length - 1)
                .mapToDouble(
                        j -> Arrays.stream(Vectors.row(vertices, j)).average().orElseThrow())
                .toArray();
    }

    @Override
    public List<Support> supports() {
        return IntStream.range(0, vertices.length - 1)
                .mapToObj(j -> Arrays.stream(Vectors.row(vertices, j)).summaryStatistics())
                .map(range -> new Support(range.getMin(), range.getMax()))
                .toList();
    }

    @Override
    public String toString() {
        return Arrays.stream(vertices).map(ArrayText::of).collect(Collectors.joining(", ", "simplex(", ")"));
    }
}
