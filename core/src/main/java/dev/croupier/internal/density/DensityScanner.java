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

/**
 * Finds where a density has mass, by our own heuristic: evaluate it on a grid that spans every scale, refine each local
 * maximum, then evaluate it again round the highest ones at their own scales.
 */
public final class DensityScanner {
    private static final double PEAK_TOLERANCE = 0.01;
    private static final int MODES_RESCANNED = 4;
    private static final int EVEN_CELLS = 16_384;
    private static final int PROPOSAL_DRAWS = 4096;

    /** A density whose log is above this just before it becomes zero was cut off; below, it may have underflowed. */
    private static final double MIN_CUT_OFF_LOG = -600;

    private final UserDensity density;
    private final NavigableSet<Double> breakpoints = new TreeSet<>();
    private LogGrid grid = LogGrid.EMPTY;
    private Supplier<IllegalArgumentException> noMass;
    private double lower;
    private double upper;

    private DensityScanner(UserDensity density) {
        this.density = density;
        lower = density.support().getLower();
        upper = density.support().getUpper();
    }

    public static DensityScan scan(UserDensity density, double... hints) {
        return new DensityScanner(density).run(Check.notNull("hints", hints));
    }

    /** Also looks wherever a proposal goes, and throws {@code noMass} if the density is zero at every point tried. */
    public static DensityScan scan(
            UserDensity density, ContinuousDistribution proposal, Supplier<IllegalArgumentException> noMass) {
        DensityScanner scanner = new DensityScanner(density);
        scanner.noMass = noMass;
        double[] points = proposal.draws(PROPOSAL_DRAWS, 0);
        Arrays.sort(points);
        scanner.evaluate(points);
        for (double end : new double[] {
            proposal.getSupport().getLower(), proposal.getSupport().getUpper()
        }) {
            if (Double.isFinite(end) && end != 0 && end > scanner.lower && end < scanner.upper) {
                scanner.evaluate(Grids.around(end, 1024 * Math.ulp(end), Math.abs(end), 1));
            }
        }
        return scanner.run();
    }

    private DensityScan run(double... hints) {
        for (double hint : hints) {
            boolean inside = Double.isFinite(hint) && density.support().contains(hint);
            Check.that(inside, "each hint", "be finite and lie in the support " + density.support(), hint);
        }
        evaluate(Grids.standard());
        addBreakpoint(0);
        addBreakpoint(lower);
        addBreakpoint(upper);
        if (density.support().isBounded()) {
            evaluate(Grids.even(lower, upper, EVEN_CELLS));
        }
        evaluate(Arrays.stream(hints)
                .flatMap(hint -> Arrays.stream(hint == 0 ? new double[0] : Grids.closeTo(hint, 8)))
                .sorted()
                .toArray());
        evaluate(Arrays.stream(hints).sorted().toArray());
        if (grid.highest() < 0) {
            searchFineGrid();
        }
        List<LocalMaximum> modes = refineMaxima();
        modes.stream().limit(MODES_RESCANNED).forEach(this::scanAround);
        refineMaxima();
        lower = cutOff(lower, 0, 1);
        upper = cutOff(upper, grid.size() - 1, -1);
        breakpoints.add(Math.max(lower, -Grids.MAX_MAGNITUDE));
        breakpoints.add(Math.min(upper, Grids.MAX_MAGNITUDE));
        double[] inside = breakpoints.subSet(lower, true, upper, true).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new DensityScan(density, Support.of(lower, upper), grid, inside);
    }

    private void evaluate(double... points) {
        grid = grid.with(
                points, Math.max(lower, -Grids.MAX_MAGNITUDE), Math.min(upper, Grids.MAX_MAGNITUDE), density::probe);
    }

    private void addBreakpoint(double x) {
        if (Double.isFinite(x) && x >= lower && x <= upper && breakpoints.add(x + 0.0) && x != 0) {
            evaluate(Grids.closeTo(x, breakpoints.size() < 8 ? 4 : 0.5));
        }
    }

    /** A plain density may underflow to 0 at all the first points. Only its neighbourhood is kept, once found. */
    private void searchFineGrid() {
        for (int i = 0; i < grid.size(); i++) {
            if (LogGrid.isInvalid(grid.log()[i]) && Math.abs(Math.getExponent(grid.x()[i])) < 4) {
                throw density.invalidAt(grid.x()[i]);
            }
        }
        double[] points = density.support().isBounded()
                ? Grids.even(lower, upper, 1 << 20)
                : Grids.around(0, 0x1p-20, 0x1p30, 1 << 14);
        for (double x : points) {
            if (x > lower && x < upper && Double.isFinite(density.probe(x))) {
                evaluate(x);
                evaluate(Grids.closeTo(x, 8));
                return;
            }
        }
        if (noMass != null) {
            throw noMass.get();
        }
        throw new IllegalArgumentException("the density is zero at every point tried in " + density.support()
                + ": give a hint near its mass, a narrower support, or its logarithm, which does not underflow");
    }

    /** Adds each refined local maximum to the grid, and returns the smooth ones, highest first. */
    private List<LocalMaximum> refineMaxima() {
        List<LocalMaximum> peaks = new ArrayList<>();
        for (int i : grid.peaks(PEAK_TOLERANCE)) {
            if (breakpoints.subSet(grid.x()[i - 1], true, grid.x()[i + 1], true).isEmpty()) {
                peaks.add(LocalMaximum.refine(grid, i, PEAK_TOLERANCE, density::probe));
            }
        }
        evaluate(peaks.stream().mapToDouble(LocalMaximum::x).sorted().toArray());
        peaks.stream()
                .filter(peak -> peak.sharp() && peak.log() > -1e15)
                .forEach(peak -> addBreakpoint(poleBeside(peak.x())));
        peaks.removeIf(LocalMaximum::sharp);
        int top = grid.highest();
        if (peaks.isEmpty()) {
            peaks.add(new LocalMaximum(grid.x()[top], grid.log()[top], false));
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.log()));
        return peaks;
    }

    /** A one-sided pole, as in {@code x > a ? 1 / sqrt(x - a) : 0}, stands next to the highest double. */
    private double poleBeside(double top) {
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
        double width =
                Search.boundary(0, Grids.MAX_MAGNITUDE, d -> isOneSdAway(mode, x - d) && isOneSdAway(mode, x + d));
        boolean covered = Math.abs(x) < 4 * width && width > 0x1p-6 && width < 0x1p8;
        if (!covered && width >= Grids.minStep(x)) {
            evaluate(Grids.around(x, width / 8, Math.min(Grids.MAX_MAGNITUDE, width * 1024), Grids.DENSE));
        }
    }

    private boolean isOneSdAway(LocalMaximum mode, double x) {
        return !(x > lower && x < upper && density.probe(x) > mode.log() - 0.5);
    }

    /** Moves an end of the support in to where the density is cut off, if it is. */
    private double cutOff(double end, int outermost, int inward) {
        int i = outermost;
        while (grid.log()[i] == Double.NEGATIVE_INFINITY) {
            i += inward;
        }
        double inside = grid.x()[i];
        if (i == outermost || Math.abs(inside) > DensityScan.OVERFLOW_SCALE || LogGrid.isInvalid(grid.log()[i])) {
            return end;
        }
        int top = grid.highest();
        double last = Search.boundary(grid.x()[i - inward], inside, x -> Double.isFinite(density.probe(x)));
        if (density.support().contains(0)
                && Math.abs(last) < Math.max(Grids.MIN_MAGNITUDE, 1e-30 * Math.abs(grid.x()[top]))) {
            return 0;
        }
        if (density.probe(last)
                < MIN_CUT_OFF_LOG + Math.min(0, Math.max(grid.log()[top], grid.minPreciseLog() - MIN_CUT_OFF_LOG))) {
            return end;
        }
        double cutOff = Math.nextAfter(last, end);
        addBreakpoint(cutOff);
        return cutOff;
    }
}
