package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.optimise.BudgetedObjective;
import java.util.Arrays;

/** log(f·Σₖ|hₖ|/scaleₖ) for some columns h and the target's density f; with no columns, log f. */
public record LogIntegrand(int[] columns, double[] logScales) implements BudgetedObjective.Objective {
    @Override
    public double at(double[][] z, double logDensity, double[][] values) {
        return at(logDensity, values, 0);
    }

    public double at(double logDensity, double[][] values, int row) {
        if (columns.length == 0 || logDensity == Double.NEGATIVE_INFINITY) {
            return logDensity;
        }
        double sum = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < columns.length; k++) {
            sum = Numerics.logSum(sum, Scalars.log(Math.abs(values[columns[k]][row])) - logScales[k]);
        }
        return logDensity + sum;
    }

    /** At each of the pool's draws. */
    public double[] over(PooledSample pool) {
        return over(pool.draws());
    }

    public double[] over(WeightedSample draws) {
        double[] logs = new double[draws.size()];
        Arrays.setAll(logs, i -> at(draws.logTarget(i), draws.values(), i));
        return logs;
    }
}
