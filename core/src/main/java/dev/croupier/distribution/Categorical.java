package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.TableFunctions;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.table.AliasTable;
import dev.croupier.internal.table.GuideTable;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.random.RandomStream;
import org.apache.commons.numbers.core.Sum;

/**
 * A finite table: index k, from 0, with probability proportional to its weight. An index of weight 0 is never drawn.
 * Draws are by the alias method, or by guided inversion after {@link #byInversion}; both take constant time.
 */
public final class Categorical implements DiscreteDistribution {
    private static final long serialVersionUID = 1L;
    private static final int MAX_WEIGHTS = 1 << 28;

    /** A likelihood may sum so many weights without compensation. */
    private static final int FEW = 64;

    private final double[] weights;
    private final boolean inverted;

    // Built on first use. Their fields are final, so threads may race to build them.
    private transient AliasTable alias;
    private transient GuideTable guide;

    /** Zero until it is first wanted. */
    private transient volatile double total;

    private Categorical(double[] weights, boolean inverted) {
        this.weights = weights;
        this.inverted = inverted;
    }

    /** The table of these weights, which need not sum to 1. */
    public static Categorical of(double... weights) {
        Check.that(
                Check.notNull("weights", weights).length <= MAX_WEIGHTS,
                "weights",
                "number at most 2^28",
                weights.length);
        return new Categorical(GuideTable.checkedWeights(weights), false);
    }

    /** The same distribution, with each draw the quantile of one uniform: what common random numbers need. */
    public Categorical byInversion() {
        return new Categorical(weights, true);
    }

    private double total() {
        double known = total;
        if (known == 0) {
            known = Sum.of(weights).getAsDouble();
            total = known;
        }
        return known;
    }

    private AliasTable alias() {
        AliasTable table = alias;
        if (table == null) {
            table = new AliasTable(weights, total());
            alias = table;
        }
        return table;
    }

    private GuideTable guide() {
        GuideTable table = guide;
        if (table == null) {
            table = new GuideTable(weights);
            guide = table;
        }
        return table;
    }

    @Override
    public Support getSupport() {
        return new Support(guide().quantile(0), guide().quantile(1));
    }

    @Override
    public double logDensity(long k) {
        return k < 0 || k >= weights.length ? NEGATIVE_INFINITY : Scalars.log(weights[(int) k] / total());
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        long k = data.count(i);
        if (k < 0 || k >= weights.length || weights.length > FEW) {
            return Double.NaN;
        }
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        return TableFunctions.log(weights[(int) k] / sum);
    }

    @Override
    public double cdf(long k) {
        return guide().cdf(k);
    }

    @Override
    public double survival(long k) {
        return guide().survival(k);
    }

    @Override
    public long quantile(double p) {
        return guide().quantile(Check.probability("p", p));
    }

    @Override
    public long inverseSurvival(double p) {
        return guide().inverseSurvival(Check.probability("p", p));
    }

    @Override
    public long draw(RandomStream random) {
        return inverted ? guide().quantile(random.nextUniform()) : alias().index(random.nextLong());
    }

    @Override
    public void fill(RandomStream random, long[] out, int from, int to) {
        if (inverted) {
            GuideTable table = guide();
            for (int i = from; i < to; i++) {
                out[i] = table.quantile(random.nextUniform());
            }
        } else {
            AliasTable table = alias();
            for (int i = from; i < to; i++) {
                out[i] = table.index(random.nextLong());
            }
        }
    }

    @Override
    public String toString() {
        return "categorical(" + ArrayText.list(weights.length, k -> weights[k]) + ")";
    }
}
