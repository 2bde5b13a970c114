package dev.croupier.internal.problem;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.PriorPart.Form;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/** Goes through a problem's priors in order, from unconstrained coordinates u to the user's point, for one worker. */
final class PriorWalk {
    private static final double ONE_SD = 0.16;

    /** A prior that spreads over more units of a log than this is no guide to where to start. */
    private static final double VAGUE = 5;

    private final PriorPart[][] parts;
    private final boolean[] conditional;
    private final Functions functions;
    private final double[][] x;
    private final double[] centres;
    private final double[] scales;
    private double[] u;
    private double[] terms;
    private double[] fallback;
    private double[] wanted;
    private RandomStream random;
    private double shrink;
    private double logJacobian;

    // What is known of the last distribution, which an array's elements often share.
    private Distribution measured;
    private double centre;
    private double scale;
    private double sd = 1;
    private double logSd;

    /** What is done to each part's coordinates before they are weighed. */
    private enum Mode {
        KEEP,
        DRAW,
        START,
        INVERT,
        NOTE,
        CARRY
    }

    PriorWalk(Problem problem, Functions functions, double[][] x, int dimension) {
        List<Factor> factors = problem.factors();
        this.parts = factors.stream()
                .map(factor -> PriorPart.of(factor).toArray(PriorPart[]::new))
                .toArray(PriorPart[][]::new);
        this.conditional = new boolean[parts.length];
        for (int k = 0; k < parts.length; k++) {
            conditional[k] = factors.get(k) instanceof ConditionalFactor;
        }
        this.functions = functions;
        this.x = x;
        this.centres = new double[dimension];
        this.scales = new double[dimension];
    }

    double weigh(double[] point, double[] out, double[] otherwise) {
        fallback = otherwise;
        try {
            return walk(Mode.KEEP, point, out);
        } finally {
            fallback = null;
        }
    }

    double draw(double[] point, double[] out, RandomStream stream) {
        random = stream;
        return walk(Mode.DRAW, point, out);
    }

    double start(double[] point, double[] out, RandomStream stream, double factor) {
        random = stream;
        shrink = factor;
        return walk(Mode.START, point, out);
    }

    double invert(double[] values, double[] point, double[] out) {
        wanted = values;
        return walk(Mode.INVERT, point, out);
    }

    double carry(double[] from, double[] to, double[] out) {
        walk(Mode.NOTE, from, out);
        logJacobian = 0;
        return walk(Mode.CARRY, to, out);
    }

    double logJacobian() {
        return logJacobian;
    }

    /** Returns the log density, at once if that is −∞, or NaN where a double cannot hold the point. */
    private double walk(Mode mode, double[] point, double[] out) {
        u = point;
        terms = out;
        double sum = 0;
        int j = 0;
        int slot = 0;
        for (int k = 0; k < parts.length; k++) {
            List<Distribution> given =
                    conditional[k] ? functions.given(slot, x, 0).factors() : null;
            requireSameShape(given == null || given.size() == parts[k].length, given);
            for (int p = 0; p < parts[k].length; p++) {
                PriorPart part = parts[k][p];
                Distribution law = given == null ? part.example() : given.get(p);
                if (mode == Mode.INVERT) {
                    invert(part, law, j, slot);
                } else if (mode != Mode.KEEP) {
                    prepare(mode, part, law, j, given != null);
                }
                double term = term(part, law, j, slot);
                if (!(term > Double.NEGATIVE_INFINITY) && fallback != null && part.dimension() == 1) {
                    u[j] = fallback[j];
                    term = term(part, law, j, slot);
                }
                if (!Double.isFinite(term)) {
                    return term == Double.NEGATIVE_INFINITY ? term : Double.NaN;
                }
                terms[j] = term;
                sum += term;
                boolean one = part.form() == Form.LINE || part.form() == Form.COUNT;
                j += one ? 1 : part.dimension();
                slot += one ? 1 : law.getDimension();
            }
        }
        return sum;
    }

    private static void requireSameShape(boolean same, Object returned) {
        if (!same) {
            throw new Frame.Misuse("given { } must return a distribution of the same kind and dimension every time,"
                    + " but returned " + returned);
        }
    }

    private double term(PriorPart part, Distribution law, int j, int slot) {
        if (part.form() == Form.LINE) {
            return ofLine(law, u[j], slot);
        }
        if (part.form() == Form.COUNT) {
            requireSameShape(law instanceof DiscreteDistribution, law);
            x[slot][0] = Math.floor(u[j]);
            return ((DiscreteDistribution) law).logDensity((long) x[slot][0]);
        }
        requireSameShape(law.getDimension() == part.example().getDimension(), law);
        return part.form() == Form.VECTOR ? ofVector(law, j, slot) : ofScores(part, law, j, slot);
    }

    private double ofLine(Distribution law, double free, int slot) {
        if (law instanceof Normal normal) {
            if (normal.sd() != sd) {
                sd = normal.sd();
                logSd = Scalars.log(sd);
            }
            double z = (free - normal.mean()) / sd;
            x[slot][0] = free;
            return -0.5 * z * z - (logSd + Numerics.LOG_ROOT_2PI);
        }
        requireSameShape(law instanceof ContinuousDistribution, law);
        ContinuousDistribution line = (ContinuousDistribution) law;
        Support range = line.getSupport();
        double value = PriorPart.constrained(range, free);
        x[slot][0] = value;
        return isInside(range, value) ? line.logDensity(value) + PriorPart.logSlope(range, free) : Double.NaN;
    }

    private static boolean isInside(Support range, double value) {
        return value > range.getLower() && value < range.getUpper();
    }

    private double ofVector(Distribution law, int j, int slot) {
        double[] point = new double[law.getDimension()];
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            Support range = law.support(i);
            point[i] = PriorPart.constrained(range, u[j + i]);
            x[slot + i][0] = point[i];
            sum += isInside(range, point[i]) ? PriorPart.logSlope(range, u[j + i]) : Double.NaN;
        }
        return Double.isNaN(sum) ? sum : sum + ((MultivariateDistribution) law).logDensity(point);
    }

    private double ofScores(PriorPart part, Distribution law, int j, int slot) {
        int dimension = part.dimension();
        requireSameShape(law.uniformDimension() == dimension, law);
        double sum = 0;
        for (int i = j; i < j + dimension; i++) {
            sum -= 0.5 * u[i] * u[i] + Numerics.LOG_ROOT_2PI;
        }
        if (!Double.isFinite(sum)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (law instanceof ContinuousDistribution || law instanceof DiscreteDistribution) {
            x[slot][0] = ProperFactor.fromScore(law, u[j]);
            return sum;
        }
        double[][] uniforms = new double[dimension][1];
        for (int i = 0; i < dimension; i++) {
            uniforms[i][0] = Numerics.clamp(Scalars.normalCdf(u[j + i]), Double.MIN_NORMAL, Math.nextDown(1.0));
        }
        law.columnar(1).transform(uniforms, Arrays.copyOfRange(x, slot, slot + law.getDimension()), 1);
        return sum;
    }

    private void invert(PriorPart part, Distribution law, int j, int slot) {
        for (int i = 0; i < part.dimension(); i++) {
            u[j + i] = switch (part.form()) {
                case COUNT -> wanted[slot] + 0.5;
                case SCORES ->
                    law instanceof ContinuousDistribution line
                            ? Scalars.normalQuantile(line.cdf(wanted[slot]))
                            : Double.NaN;
                case LINE, VECTOR -> PriorPart.unconstrained(law.support(i), wanted[slot + i]);
            };
        }
    }

    private void prepare(Mode mode, PriorPart part, Distribution law, int j, boolean hasParents) {
        if (mode == Mode.DRAW || mode == Mode.START) {
            fill(mode, part, law, j);
        } else if (hasParents && part.form() == Form.LINE && law instanceof ContinuousDistribution line) {
            measure(line);
            if (mode == Mode.NOTE) {
                centres[j] = centre;
                scales[j] = scale;
            } else if (centre != centres[j] || scale != scales[j]) {
                u[j] = centre + scale / scales[j] * (u[j] - centres[j]);
                logJacobian += Scalars.log(scale / scales[j]);
            }
        }
    }

    private void fill(Mode mode, PriorPart part, Distribution law, int j) {
        if (part.form() == Form.SCORES) {
            for (int i = j; i < j + part.dimension(); i++) {
                u[i] = (mode == Mode.START ? Math.min(1, shrink) : 1) * random.nextGaussian();
            }
        } else if (law instanceof DiscreteDistribution counts) {
            u[j] = (double) counts.draw(random) + random.nextUniform();
        } else if (law instanceof MultivariateDistribution vector) {
            double[] point = new double[vector.getDimension()];
            vector.draw(random, point);
            for (int i = 0; i < point.length; i++) {
                u[j + i] = PriorPart.unconstrained(vector.support(i), point[i]);
            }
        } else if (law instanceof ContinuousDistribution line) {
            Support range = line.getSupport();
            if (mode == Mode.DRAW && !(line instanceof Flat)) {
                u[j] = PriorPart.unconstrained(range, line.draw(random));
                return;
            }
            measure(line);
            boolean vague = scale > VAGUE && !PriorPart.isWholeLine(range);
            double factor =
                    mode == Mode.DRAW ? 1 : line instanceof Flat && !range.isBounded() ? shrink : Math.min(1, shrink);
            u[j] = (vague ? 0 : centre) + factor * (vague ? 1 : scale) * random.nextGaussian();
        }
    }

    /** The median and half the central 68% in u; or 0 and 1 where there are none. */
    private void measure(ContinuousDistribution line) {
        if (line instanceof Normal normal) {
            measured = null;
            centre = normal.mean();
            scale = normal.sd();
        } else if (!line.equals(measured)) {
            measured = line;
            Link link = line instanceof Flat
                    ? new Link(line.getSupport(), 0, 1)
                    : Link.through(
                            line.getSupport(), line.quantile(ONE_SD), line.quantile(0.5), line.quantile(1 - ONE_SD));
            centre = link.centre();
            scale = link.scale();
        }
    }
}
