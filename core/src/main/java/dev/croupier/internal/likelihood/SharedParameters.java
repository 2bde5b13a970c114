package dev.croupier.internal.likelihood;

import dev.croupier.internal.kernel.TableFunctions;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Remembers the functions of the first datum's parameters, for the rest of the data. The first datum has code of its
 * own, so that where the rest share its parameters the JIT has never seen them differ. It then compiles a loop with no
 * call in it, and lifts the reading and checking of the model's variables out of that.
 */
final class SharedParameters implements Parameters {
    private double scale = Double.NaN;
    private double logScale;
    private double shape = Double.NaN;
    private double logShape;
    private double probability = Double.NaN;
    private double logComplement;
    private double exponent = Double.NaN;
    private double exp;
    private double logitSize = Double.NaN;
    private double softplus;
    private double gammaShape = Double.NaN;
    private double logGamma;
    private double alpha = Double.NaN;
    private double beta;
    private double logBeta;

    @Override
    public double logScale(double x) {
        return x == scale ? logScale : TableFunctions.log(x);
    }

    @Override
    public double logShape(double x) {
        return x == shape ? logShape : TableFunctions.log(x);
    }

    @Override
    public double logComplement(double p) {
        return p == probability ? logComplement : TableFunctions.log1p(-p);
    }

    @Override
    public double exp(double x) {
        return x == exponent ? exp : TableFunctions.exp(x);
    }

    @Override
    public double softplus(double x) {
        return x == logitSize ? softplus : softplusOf(x);
    }

    @Override
    public double logGamma(double x) {
        if (x != gammaShape) {
            keepLogGamma(x);
        }
        return logGamma;
    }

    @Override
    public double logBeta(double a, double b) {
        if (a != alpha || b != beta) {
            keepLogBeta(a, b);
        }
        return logBeta;
    }

    private static double softplusOf(double x) {
        return TableFunctions.log1p(TableFunctions.exp(-x));
    }

    private void keepLogGamma(double x) {
        gammaShape = x;
        logGamma = x <= MAX_POWER ? LogGamma.value(x) : Double.NaN;
    }

    private void keepLogBeta(double a, double b) {
        alpha = a;
        beta = b;
        logBeta = a + b <= MAX_POWER ? LogBeta.value(a, b) : Double.NaN;
    }

    /** For the first datum. */
    final class First implements Parameters {
        @Override
        public double logScale(double x) {
            scale = x;
            logScale = TableFunctions.log(x);
            return logScale;
        }

        @Override
        public double logShape(double x) {
            shape = x;
            logShape = TableFunctions.log(x);
            return logShape;
        }

        @Override
        public double logComplement(double p) {
            probability = p;
            logComplement = TableFunctions.log1p(-p);
            return logComplement;
        }

        @Override
        public double exp(double x) {
            exponent = x;
            exp = TableFunctions.exp(x);
            return exp;
        }

        @Override
        public double softplus(double x) {
            logitSize = x;
            softplus = softplusOf(x);
            return softplus;
        }

        @Override
        public double logGamma(double x) {
            if (x != gammaShape) {
                keepLogGamma(x);
            }
            return logGamma;
        }

        @Override
        public double logBeta(double a, double b) {
            if (a != alpha || b != beta) {
                keepLogBeta(a, b);
            }
            return logBeta;
        }
    }
}
