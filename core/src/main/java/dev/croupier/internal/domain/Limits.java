package dev.croupier.internal.domain;

import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import java.util.Collections;
import java.util.List;

/**
 * One coordinate between limits that depend on the coordinates before it: lower + (upper − lower)·u, with the width as
 * its weight. Beside an infinite limit it is the other ± exp(z), or z itself.
 */
public final class Limits extends Region {
    private static final long serialVersionUID = 1L;

    private final PointFunction lower;
    private final PointFunction upper;
    private final int index;
    private final boolean bounded;
    private final double middle;

    /** Whether a limit is infinite is learned at {@code earlier}, a point well inside the domain so far. */
    public Limits(PointFunction lower, PointFunction upper, double[] earlier) {
        super(1);
        this.lower = lower;
        this.upper = upper;
        this.index = earlier.length;
        double from = probe(lower, earlier);
        double to = probe(upper, earlier);
        this.bounded = !Double.isInfinite(from) && !Double.isInfinite(to);
        this.middle = bounded ? from / 2 + to / 2 : Double.isFinite(from) ? from + 1 : Double.isFinite(to) ? to - 1 : 0;
    }

    private static double probe(PointFunction limit, double[] earlier) {
        try {
            return limit.apply(earlier.clone());
        } catch (RuntimeException thrown) {
            // If it matters, the run meets it again, and reports it with the point.
            return Double.NaN;
        }
    }

    /** The middle of a range, or a point near its one end. */
    public static double middleOf(Support range) {
        return new Limits(p -> range.getLower(), p -> range.getUpper(), new double[0]).middle;
    }

    @Override
    public double[] centre() {
        return new double[] {middle};
    }

    @Override
    public boolean canBeDrawn() {
        return bounded;
    }

    @Override
    public boolean hasVaryingWeight() {
        return true;
    }

    @Override
    public List<Support> supports() {
        return Collections.singletonList(null);
    }

    @Override
    public Mapper open(Wiring wiring) {
        return new RowMapper(wiring);
    }

    private final class RowMapper implements Mapper {
        private final Wiring wiring;
        private final double[] earlier = new double[index];
        private final double[] x;

        RowMapper(Wiring wiring) {
            this.wiring = wiring;
            this.x = wiring.x()[0];
        }

        @Override
        public void map(Batch batch) {
            boolean given = wiring.space() == Space.POINT;
            if (wiring.space() == Space.PRIOR) {
                batch.random().fillUniform(x, 0, batch.size());
            }
            double[] input = wiring.space() == Space.PRIOR ? x : wiring.input()[0];
            double[] logWeights = batch.logWeights();
            for (int i = 0; i < batch.size(); i++) {
                double in = input[i];
                boolean live = logWeights[i] > Double.NEGATIVE_INFINITY;
                double from = live ? limit(lower, "lower", i) : Double.NaN;
                double to = Double.isNaN(from) ? Double.NaN : limit(upper, "upper", i);
                if (given ? !(in >= from && in <= to) : !(Math.nextUp(from) < to)) {
                    logWeights[i] = Double.NEGATIVE_INFINITY;
                    x[i] = given ? in : Double.isFinite(from) ? from : 0;
                } else if (!given) {
                    logWeights[i] += place(in, from, to, i);
                    x[i] = Numerics.clamp(x[i], Math.nextUp(from), Math.nextDown(to));
                }
            }
        }

        /** A limit in that row; NaN after a fault that is excused. */
        private double limit(PointFunction function, String side, int row) {
            for (int j = 0; j < index; j++) {
                earlier[j] = wiring.point()[j][row];
            }
            double value;
            try {
                value = function.apply(earlier);
            } catch (Exception thrown) {
                wiring.faults().threw(row, blame(side, row), thrown);
                return Double.NaN;
            }
            if (Double.isNaN(value) || (bounded && Double.isInfinite(value))) {
                String rule = Double.isNaN(value)
                        ? "be a number"
                        : "be finite everywhere, as it is in the middle of the domain";
                wiring.faults().returned(row, blame(side, row), value, rule);
                return Double.NaN;
            }
            return value;
        }

        /** Names a limit for a message, in which the coordinates that are still to come read NaN. */
        private String blame(String side, int row) {
            for (int j = index; wiring.space() != Space.POINT && j < wiring.point().length; j++) {
                wiring.point()[j][row] = Double.NaN;
            }
            return "the " + side + " limit of coordinate " + index;
        }

        /** Writes the coordinate, and returns the log of its derivative by the input. */
        private double place(double in, double from, double to, int row) {
            if (Double.isFinite(from) && Double.isFinite(to)) {
                double half = to / 2 - from / 2;
                double logWidth = Scalars.log(half) + Numerics.LOG_2;
                if (wiring.space() != Space.FREE) {
                    x[row] = from + half * in + half * in;
                    return logWidth;
                }
                // From the nearer end, where Φ is accurate.
                double depth = half * (2 * uniformOf(-Math.abs(in)));
                x[row] = in < 0 ? from + depth : to - depth;
                return logWidth + logNormalDensity(in);
            }
            if (Double.isInfinite(from) && Double.isInfinite(to)) {
                x[row] = in;
                return 0;
            }
            double depth = Scalars.exp(in);
            x[row] = Double.isFinite(from) ? from + depth : to - depth;
            return Double.isFinite(x[row]) ? in : Double.NEGATIVE_INFINITY;
        }
    }

    @Override
    public String toString() {
        return bounded ? "dependent limits" : "dependent limits, unbounded";
    }
}
