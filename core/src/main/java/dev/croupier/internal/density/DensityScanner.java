package dev.croupier.internal.density;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Finds where a density lives: scans every scale, climbs each local maximum, then scans again round the highest. */
public final class DensityScanner {
    private static final double LEVEL = 0.01;
    private static final int MODES_RESCANNED = 4;
    private static final int EVEN_CELLS = 16_384;
    private static final int PROPOSED = 4096;

    /** A density that ends while above this log was cut off; below it, it may merely have underflowed. */
    private static final double HARD_EDGE = -600;

    private final UserDensity density;
    private final NavigableSet<Double> anchors = new TreeSet<>();
    private LogGrid profile = LogGrid.EMPTY;
    private Supplier<IllegalArgumentException> noMass;
    private double lower;
    private double upper;

    private DensityScanner(UserDensity density) {
        this.density = density;
        lower = density.support().getLower();
        upper = density.support().getUpper();
    }

    public static DensityScan survey(UserDensity density, double... hints) {
        return new DensityScanner(density).run(Check.notNull("hints", hints));
    }

    /** Also looks wherever a proposal goes, and throws {@code noMass} if the density is zero at every point tried. */
    public static DensityScan survey(
            UserDensity density, ContinuousDistribution proposal, Supplier<IllegalArgumentException> noMass) {
        DensityScanner surveyor = new DensityScanner(density);
        surveyor.noMass = noMass;
        double[] points = proposal.draws(PROPOSED, 0);
        Arrays.sort(points);
        surveyor.scan(points);
        for (double end : new double[] {
            proposal.getSupport().getLower(), proposal.getSupport().getUpper()
        }) {
            if (Double.isFinite(end) && end != 0 && end > surveyor.lower && end < surveyor.upper) {
                surveyor.scan(Grids.around(end, 1024 * Math.ulp(end), Math.abs(end), 1));
            }
        }
        return surveyor.run();
    }

    private DensityScan run(double... hints) {
        for (double hint : hints) {
            boolean inside = Double.isFinite(hint) && density.support().contains(hint);
            Check.that(inside, "each hint", "be finite and lie in the support " + density.support(), hint);
        }
        scan(Grids.standard());
        anchor(0);
        anchor(lower);
        anchor(upper);
        if (density.support().isBounded()) {
            scan(Grids.even(lower, upper, EVEN_CELLS));
        }
        scan(Arrays.stream(hints)
                .flatMap(hint -> Arrays.stream(hint == 0 ? new double[0] : Grids.closeTo(hint, 8)))
                .sorted()
                .toArray());
        scan(Arrays.stream(hints).sorted().toArray());
        if (profile.highest() < 0) {
            searchHarder();
        }
        List<LocalMaximum> modes = climb();
        modes.stream().limit(MODES_RESCANNED).forEach(this::scanAround);
        climb();
        lower = edge(lower, 0, 1);
        upper = edge(upper, profile.size() - 1, -1);
        anchors.add(Math.max(lower, -Grids.FARTHEST));
        anchors.add(Math.min(upper, Grids.FARTHEST));
        double[] inside = anchors.subSet(lower, true, upper, true).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new DensityScan(density, Support.of(lower, upper), profile, inside);
    }

    private void scan(double... points) {
        profile =
                profile.with(points, Math.max(lower, -Grids.FARTHEST), Math.min(upper, Grids.FARTHEST), density::probe);
    }

    private void anchor(double x) {
        if (Double.isFinite(x) && x >= lower && x <= upper && anchors.add(x + 0.0) && x != 0) {
            scan(Grids.closeTo(x, anchors.size() < 8 ? 4 : 0.5));
        }
    }

    /** A plain density may underflow to 0 at all the first points. Only its neighbourhood is kept, once found. */
    private void searchHarder() {
        for (int i = 0; i < profile.size(); i++) {
            if (LogGrid.isFault(profile.log()[i]) && Math.abs(Math.getExponent(profile.x()[i])) < 4) {
                throw density.fault(profile.x()[i]);
            }
        }
        double[] points = density.support().isBounded()
                ? Grids.even(lower, upper, 1 << 20)
                : Grids.around(0, 0x1p-20, 0x1p30, 1 << 14);
        for (double x : points) {
            if (x > lower && x < upper && Double.isFinite(density.probe(x))) {
                scan(x);
                scan(Grids.closeTo(x, 8));
                return;
            }
        }
        if (noMass != null) {
            throw noMass.get();
        }
        throw new IllegalArgumentException("the density is zero at every point tried in " + density.support()
                + ": give a hint near its mass, a narrower support, or its logarithm, which does not underflow");
    }

    /** Adds the top of each local maximum to the profile, and returns the smooth ones, highest first. */
    private List<LocalMaximum> climb() {
        List<LocalMaximum> peaks = new ArrayList<>();
        for (int i : profile.peaks(LEVEL)) {
            if (anchors.subSet(profile.x()[i - 1], true, profile.x()[i + 1], true)
                    .isEmpty()) {
                peaks.add(LocalMaximum.climb(profile, i, LEVEL, density::probe));
            }
        }
        scan(peaks.stream().mapToDouble(LocalMaximum::x).sorted().toArray());
        peaks.stream().filter(peak -> peak.sharp() && peak.log() > -1e15).forEach(peak -> anchor(foot(peak.x())));
        peaks.removeIf(LocalMaximum::sharp);
        int top = profile.highest();
        if (peaks.isEmpty()) {
            peaks.add(new LocalMaximum(profile.x()[top], profile.log()[top], false));
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.log()));
        return peaks;
    }

    /** A one-sided pole, as in {@code x > a ? 1 / sqrt(x - a) : 0}, stands next to the highest double. */
    private double foot(double top) {
        double log = density.probe(top);
        double below = density.probe(Math.nextDown(top));
        double above = density.probe(Math.nextUp(top));
        if (Double.isFinite(log) && !(Math.min(below, above) > log - 3)) {
            return below > above ? Math.nextUp(top) : Math.nextDown(top);
        }
        return top;
    }

    /** Looks for a mode's neighbours at its own scale, unless the standard grid already has. */
    private void scanAround(LocalMaximum mode) {
        double x = mode.x();
        double width = Search.boundary(0, Grids.FARTHEST, d -> hasFallen(mode, x - d) && hasFallen(mode, x + d));
        boolean covered = Math.abs(x) < 4 * width && width > 0x1p-6 && width < 0x1p8;
        if (!covered && width >= Grids.leastStep(x)) {
            scan(Grids.around(x, width / 8, Math.min(Grids.FARTHEST, width * 1024), Grids.DENSE));
        }
    }

    private boolean hasFallen(LocalMaximum mode, double x) {
        return !(x > lower && x < upper && density.probe(x) > mode.log() - 0.5);
    }

    /** Moves an end of the support in to where the density is cut off, if it is. */
    private double edge(double end, int outermost, int inward) {
        int i = outermost;
        while (profile.log()[i] == Double.NEGATIVE_INFINITY) {
            i += inward;
        }
        double inside = profile.x()[i];
        if (i == outermost || Math.abs(inside) > DensityScan.ASTRONOMICAL || LogGrid.isFault(profile.log()[i])) {
            return end;
        }
        int top = profile.highest();
        double last = Search.boundary(profile.x()[i - inward], inside, x -> Double.isFinite(density.probe(x)));
        if (density.support().contains(0)
                && Math.abs(last) < Math.max(Grids.NEAREST, 1e-30 * Math.abs(profile.x()[top]))) {
            return 0;
        }
        if (density.probe(last)
                < HARD_EDGE + Math.min(0, Math.max(profile.log()[top], profile.leastPreciseLog() - HARD_EDGE))) {
            return end;
        }
        double edge = Math.nextAfter(last, end);
        anchor(edge);
        return edge;
    }
}
