package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Ellipsoids;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.LogSums;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.text.Digits;
import dev.croupier.method.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mixture of normals and Student's t's in free coordinates, as a proposal.
 *
 * <p>The first uniform picks the part. Weights are whole numbers of slots out of a power of two, so that Sobol points
 * give each part exactly its share, and an even spread within it.
 */
public final class MixtureProposal implements FittedProposal {
    /** Its name in a checkpoint. */
    public static final String KIND = "mixture";

    private static final long serialVersionUID = 1L;
    /** Standard deviations, beyond the usual distance, from which a point has nothing to do with a component. */
    private static final double FAR = 6;

    private static final double SHOULDER = 0.25;

    private final List<Part> parts;
    private final List<Ellipsoid> fitted;
    private final int[] owners;
    private final int[] firstSlots;
    private final double[] logPeaks;

    /** How many times wider each part is than the one before, if that is all that differs, and otherwise NaN. */
    private final double[] growths;

    /** One normal or t of the mixture. */
    public record Part(Ellipsoid shape, EllipticalFamily family, double weight) implements Serializable {}

    /** The mixture of {@code parts}, of which those on the {@code fitted} shapes mark where the problem lives. */
    public MixtureProposal(List<Part> parts, List<Ellipsoid> fitted) {
        this(parts, fitted, apportion(parts));
    }

    private MixtureProposal(List<Part> parts, List<Ellipsoid> fitted, int[] slots) {
        this.parts = List.copyOf(parts);
        this.fitted = List.copyOf(fitted);
        int total = Arrays.stream(slots).sum();
        owners = new int[total];
        firstSlots = new int[parts.size() + 1];
        logPeaks = new double[parts.size()];
        growths = new double[parts.size()];
        Arrays.setAll(
                growths,
                k -> k == 0
                        ? Double.NaN
                        : parts.get(k).shape().scaleOver(parts.get(k - 1).shape()));
        for (int k = 0; k < slots.length; k++) {
            firstSlots[k + 1] = firstSlots[k] + slots[k];
            Arrays.fill(owners, firstSlots[k], firstSlots[k + 1], k);
            logPeaks[k] = StrictMath.log((double) slots[k] / total)
                    + parts.get(k).family().logPeak(parts.get(k).shape());
        }
    }

    public static MixtureProposal standardNormal(int dimension) {
        return new MixtureProposal(
                List.of(new Part(Ellipsoid.ball(dimension, 1), EllipticalFamily.NORMAL, 1)), List.of());
    }

    /**
     * The components, each with at least the share {@code leastTail} in its tail, after the defensive parts' weight.
     * Part of each normal is widened: a t is too thinly spread to cover the shoulders, where a fit most often falls
     * short.
     */
    public static MixtureProposal of(List<MixtureComponent> components, double leastTail, List<Part> defensive) {
        double left = 1 - defensive.stream().mapToDouble(Part::weight).sum();
        double unit =
                left / components.stream().mapToDouble(MixtureComponent::weight).sum();
        List<Part> parts = new ArrayList<>();
        for (MixtureComponent component : components) {
            double tail = Math.max(leastTail, component.tail());
            double weight = unit * component.weight();
            Ellipsoid widened = component
                    .shape()
                    .scaled(1 + 1 / Math.sqrt(1 + component.shape().dimension()));
            parts.add(new Part(component.shape(), EllipticalFamily.NORMAL, weight * (1 - tail) * (1 - SHOULDER)));
            parts.add(new Part(component.shape(), EllipticalFamily.STUDENT_2, weight * tail));
            parts.add(new Part(widened, EllipticalFamily.NORMAL, weight * (1 - tail) * SHOULDER));
        }
        parts.addAll(defensive);
        return new MixtureProposal(
                parts, components.stream().map(MixtureComponent::shape).toList());
    }

    /** A slot for each part, and then each next slot to the part that is furthest short of its weight. */
    private static int[] apportion(List<Part> parts) {
        int total = parts.size() == 1 ? 1 : Math.max(64, Integer.highestOneBit(16 * parts.size() - 1));
        int[] slots = new int[parts.size()];
        Arrays.fill(slots, 1);
        for (int given = slots.length; given < total; given++) {
            int best = 0;
            for (int k = 1; k < slots.length; k++) {
                if (parts.get(k).weight() / (slots[k] + 0.5) > parts.get(best).weight() / (slots[best] + 0.5)) {
                    best = k;
                }
            }
            slots[best]++;
        }
        return slots;
    }

    private int dimension() {
        return parts.get(0).shape().dimension();
    }

    /** With a single normal there is nothing to pick, and the evenest coordinate is put to better use. */
    private int pickers() {
        return parts.size() == 1 && parts.get(0).family() == EllipticalFamily.NORMAL ? 0 : 1;
    }

    @Override
    public Space space() {
        return Space.FREE;
    }

    @Override
    public int uniforms() {
        return dimension() + pickers();
    }

    /** A triangular solve for each shape, at some 16 products to the unit, and an exponential for each part. */
    @Override
    public long work() {
        return fitted.stream().mapToLong(Ellipsoid::entries).sum() / 16
                + fitted.size() * dimension() / 4
                + parts.size()
                - 1;
    }

    @Override
    public Drawer open(int capacity) {
        return new Mixer(capacity);
    }

    private final class Mixer implements Drawer {
        private final double[][] standard;
        private final double[][] terms;
        private final double[] squares;
        private final double[] logs;
        private final int[] picked;
        private final EllipticalFamily[] families =
                parts.stream().map(Part::family).toArray(EllipticalFamily[]::new);

        /** Made when first needed, as many drawers only weigh. */
        private Ellipsoids shapes;

        Mixer(int capacity) {
            standard = new double[dimension()][capacity];
            picked = new int[capacity];
            terms = new double[parts.size()][capacity];
            squares = new double[capacity];
            logs = new double[capacity];
        }

        @Override
        public double[] transform(double[][] u, double[][] points, int n) {
            int pickers = pickers();
            double[] stretches = squares;
            for (int i = 0; i < n; i++) {
                double slot = pickers == 0 ? 0.5 : u[0][i] * owners.length;
                int k = owners[(int) slot];
                stretches[i] = families[k] == EllipticalFamily.NORMAL ? 1 : families[k].stretch(within(k, slot));
                picked[i] = k;
            }
            for (int j = 0; j < standard.length; j++) {
                Columns.normalQuantile(u[pickers + j], standard[j], n);
                Columns.multiply(standard[j], stretches, standard[j], n);
            }
            if (shapes == null) {
                shapes = new Ellipsoids(parts.stream().map(Part::shape).toList());
            }
            shapes.place(picked, standard, points, n);
            return logDensity(points, n);
        }

        /** Where the uniform fell within part k's slots is another uniform, and sets the radius. */
        private double within(int k, double slot) {
            return Math.max(0x1p-53, (slot - firstSlots[k]) / (firstSlots[k + 1] - firstSlots[k]));
        }

        @Override
        public double[] logDensity(double[][] points, int n) {
            for (int k = 0; k < terms.length; k++) {
                Part part = parts.get(k);
                if (Double.isNaN(growths[k])) {
                    part.shape().standardise(points, 0, n, standard, squares);
                } else if (growths[k] != 1) {
                    double shrink = 1 / (growths[k] * growths[k]);
                    for (int i = 0; i < n; i++) {
                        squares[i] *= shrink;
                    }
                }
                part.family().logDensity(squares, standard.length, logPeaks[k], terms[k], n);
            }
            if (terms.length == 1) {
                return terms[0];
            }
            LogSums.of(terms, logs, squares, n);
            return logs;
        }

        @Override
        public boolean isRemote(double[][] points, int row) {
            double[] z = Vectors.row(points, row);
            double far = Math.sqrt(z.length) + FAR;
            return EvaluationErrors.remote(points).test(row)
                    && fitted.stream().noneMatch(shape -> shape.distanceSquared(z) < far * far);
        }
    }

    @Override
    public void write(Writer out) {
        out.text(KIND).list(IntStream.range(0, parts.size()).boxed().toList(), (k, to) -> {
            parts.get(k).shape().write(to);
            to.whole(parts.get(k).family().freedom()).whole(firstSlots[k + 1] - firstSlots[k]);
        });
        out.list(fitted, Ellipsoid::write);
    }

    public static MixtureProposal read(Reader in) {
        List<Part> parts =
                in.list(from -> new Part(Ellipsoid.read(from), EllipticalFamily.of(from.small()), from.small()));
        int[] slots = parts.stream().mapToInt(part -> (int) part.weight()).toArray();
        int most = Math.max(64, 32 * slots.length);
        Reader.require(
                Arrays.stream(slots).allMatch(n -> n >= 1 && n <= most)
                        && Arrays.stream(slots).asLongStream().sum() <= most,
                "the slots");
        return new MixtureProposal(parts, in.list(Ellipsoid::read), slots);
    }

    int slots() {
        return owners.length;
    }

    /** The distribution function and the density at z, in one dimension. */
    double[] cdfAndDensity(double z) {
        double[] sums = new double[2];
        for (int k = 0; k < parts.size(); k++) {
            Ellipsoid shape = parts.get(k).shape();
            double weight = (double) (firstSlots[k + 1] - firstSlots[k]) / owners.length;
            double scale = shape.entry(0, 0);
            double y = (z - shape.centre()[0]) / scale;
            sums[0] += weight * parts.get(k).family().cdf(y);
            sums[1] += weight * parts.get(k).family().density(y) / scale;
        }
        return sums;
    }

    @Override
    public Proposal drivenBy(Points points) {
        return dimension() == 1 && !points.arePseudoRandom() ? new SplineProposal(this) : this;
    }

    @Override
    public String summary() {
        return fitted.isEmpty()
                ? (parts.size() == 1 ? "a widened prior" : "a wide mixture")
                : "a mixture of " + fitted.size() + " fitted component" + (fitted.size() > 1 ? "s" : "");
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(summary()).append(", in unconstrained coordinates:");
        IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.comparingInt(k -> firstSlots[k] - firstSlots[k + 1]))
                .forEach(k -> text.append(describe(k)));
        return text.toString();
    }

    private String describe(int k) {
        Ellipsoid shape = parts.get(k).shape();
        List<String> coordinates = IntStream.range(0, Math.min(6, dimension()))
                .mapToObj(j -> Digits.format(shape.centre()[j], shape.spread(j)) + " +/- "
                        + Digits.format(shape.spread(j), shape.spread(j)))
                .toList();
        double weight = (double) (firstSlots[k + 1] - firstSlots[k]) / owners.length;
        return "\n  " + Digits.format(weight, 0.01) + " " + parts.get(k).family() + " " + coordinates
                + (dimension() > coordinates.size() ? " ..." : "");
    }
}
