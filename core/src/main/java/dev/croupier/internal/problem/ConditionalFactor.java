package dev.croupier.internal.problem;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.run.Batch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Coordinates whose distribution depends on earlier ones, and so is made anew for each draw. Its free coordinates are
 * normal scores, which is the non-centred form of a hierarchical model, unless it has been {@link #centred}. Parts are
 * asked for and mapped in order, so that each element of a Markov chain can depend on the one before.
 *
 * @param shape the factors of one example of the distribution
 */
record ConditionalFactor(List<Factor> shape) implements Factor {
    /** With links in place of normal scores for its continuous, univariate parts. */
    ConditionalFactor centred() {
        return new ConditionalFactor(shape.stream()
                .map(part -> part instanceof ProperFactor proper
                                && proper.distribution() instanceof ContinuousDistribution line
                        ? new ProperFactor(
                                line,
                                List.of(Link.through(
                                        line.getSupport(),
                                        line.quantile(0.16),
                                        line.quantile(0.5),
                                        line.quantile(0.84))))
                        : part)
                .toList());
    }

    @Override
    public int dimension(Space space) {
        return shape.stream().mapToInt(part -> part.dimension(space)).sum();
    }

    @Override
    public boolean canBeDrawn() {
        return shape.stream().allMatch(Factor::canBeDrawn);
    }

    @Override
    public DensityKind densityKind() {
        return shape.stream()
                .map(Factor::densityKind)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    @Override
    public List<Support> supports() {
        return Collections.nCopies(dimension(Space.POINT), null);
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        List<Boolean> discrete = new ArrayList<>();
        shape.forEach(
                part -> IntStream.range(0, part.dimension(Space.POINT)).forEach(j -> discrete.add(part.isDiscrete(j))));
        return discrete.get(coordinate);
    }

    @Override
    public Mapper open(Wiring wiring) {
        boolean weighs = wiring.space() == Space.POINT
                || wiring.space() == Space.FREE
                || shape.stream().anyMatch(FlatFactor.class::isInstance);
        RowMapper rows = new RowMapper(wiring);
        return batch -> {
            double[] logWeights = weighs || batch.isWeighted() ? batch.logWeights() : null;
            for (int row = 0; row < batch.size(); row++) {
                if (logWeights != null && logWeights[row] == Double.NEGATIVE_INFINITY) {
                    continue;
                }
                try {
                    double logWeight = rows.map(wiring.given().apply(row), row, batch);
                    if (logWeights != null) {
                        logWeights[row] += logWeight < Double.POSITIVE_INFINITY ? logWeight : Double.NEGATIVE_INFINITY;
                    }
                } catch (Exception thrown) {
                    wiring.faults().threw(row, "given { }", thrown);
                }
            }
        };
    }

    /** Maps one row at a time. */
    private final class RowMapper {
        private final Wiring wiring;
        private final Batch single = new Batch(0, 1);
        private final double[][] one = new double[2][1];

        RowMapper(Wiring wiring) {
            this.wiring = wiring;
        }

        double map(Distribution distribution, int row, Batch batch) {
            List<Distribution> parts = distribution.factors();
            requireSameShape(parts.size() == shape.size(), distribution);
            double logWeight = 0;
            int from = 0;
            int slot = 0;
            // A chain's next step must not be asked about an impossible element.
            boolean given = wiring.space() == Space.POINT;
            for (int k = 0; k < parts.size() && !(given && logWeight == Double.NEGATIVE_INFINITY); k++) {
                Distribution part = parts.get(k);
                Factor like = shape.get(k);
                requireSameShape(
                        part.getDimension() == like.dimension(Space.POINT)
                                && (part instanceof Flat) == (like instanceof FlatFactor),
                        distribution);
                if (wiring.space() == Space.FREE && isLinked(like, part)) {
                    logWeight += linked(
                            (ContinuousDistribution) part,
                            ((ProperFactor) like).links().get(0),
                            from++,
                            slot++,
                            row);
                    continue;
                }
                boolean simple = part instanceof DiscreteDistribution
                        || (part instanceof ContinuousDistribution && !(part instanceof Flat));
                logWeight +=
                        simple ? univariate(part, from, slot, row, batch) : any(part, like, from, slot, row, batch);
                from += like.dimension(wiring.space());
                slot += part.getDimension();
            }
            return logWeight;
        }

        /** A support that moves with the parents keeps its normal scores. */
        private boolean isLinked(Factor like, Distribution part) {
            return like instanceof ProperFactor proper
                    && !proper.links().isEmpty()
                    && part instanceof ContinuousDistribution line
                    && line.getSupport().equals(proper.links().get(0).range());
        }

        private double linked(ContinuousDistribution part, Link link, int from, int slot, int row) {
            single.begin(0, 1);
            one[0][0] = wiring.input()[from][row];
            link.map(one[0], one[1], single);
            wiring.x()[slot][row] = one[1][0];
            return single.logFactor() + single.logWeights()[0] + part.logDensity(one[1][0]);
        }

        private void requireSameShape(boolean same, Distribution distribution) {
            if (!same) {
                throw new IllegalStateException("given { } must return a distribution of the same kind and dimension"
                        + " every time, but returned " + distribution);
            }
        }

        private double univariate(Distribution part, int from, int slot, int row, Batch batch) {
            double[] x = wiring.x()[slot];
            double in = wiring.space() == Space.PRIOR ? 0 : wiring.input()[from][row];
            if (wiring.space() == Space.FREE) {
                x[row] = ProperFactor.fromScore(part, in);
                return -0.5 * in * in - Numerics.LOG_ROOT_2PI;
            }
            if (part instanceof ContinuousDistribution line) {
                if (wiring.space() == Space.POINT) {
                    return line.logDensity(in);
                }
                x[row] = wiring.space() == Space.PRIOR ? line.draw(batch.random()) : line.quantile(in);
                return 0;
            }
            DiscreteDistribution counts = (DiscreteDistribution) part;
            if (wiring.space() == Space.POINT) {
                return in == Math.rint(in) ? counts.logDensity((long) in) : Double.NEGATIVE_INFINITY;
            }
            x[row] = (double) (wiring.space() == Space.PRIOR ? counts.draw(batch.random()) : counts.quantile(in));
            return 0;
        }

        /** Any other part goes through its own factor, as a batch of one. */
        private double any(Distribution part, Factor like, int from, int slot, int row, Batch batch) {
            Factor factor = Factor.of(part, false).get(0);
            Space space = wiring.space();
            requireSameShape(
                    factor.dimension(space) == like.dimension(space) && factor.canBeDrawn() == like.canBeDrawn(), part);
            double[][] input = new double[factor.dimension(space)][1];
            double[][] x = space == Space.POINT ? input : new double[part.getDimension()][1];
            for (int j = 0; j < input.length; j++) {
                input[j][0] = wiring.input()[from + j][row];
            }
            single.begin(0, 1);
            if (input.length == 0) {
                single.random().restart(batch.random().nextLong(), 0);
            }
            factor.open(new Wiring(space, input, x, new double[1], null, null)).map(single);
            for (int j = 0; j < x.length; j++) {
                wiring.x()[slot + j][row] = x[j][0];
            }
            return single.logFactor() + single.logWeights()[0];
        }
    }
}
