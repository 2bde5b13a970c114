package dev.croupier.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TableFunctionsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theyAreWithinThreeUlps() {
        for (int i = 0; i < 200_000; i++) {
            double small = Math.scalb(random.nextDouble(-1, 1), -random.nextInt(i % 2 == 0 ? 12 : 60));
            double any = Math.scalb(random.nextDouble(1, 2), random.nextInt(-1022, 1024));
            double exponent = random.nextDouble(-708, 708);
            check(TableFunctions.log(any), StrictMath.log(any), any);
            check(TableFunctions.log(1 + small), StrictMath.log(1 + small), small);
            check(TableFunctions.log1p(small), StrictMath.log1p(small), small);
            check(TableFunctions.exp(small), StrictMath.exp(small), small);
            check(TableFunctions.exp(exponent), StrictMath.exp(exponent), exponent);
        }
    }

    @Test
    void theyAreNaNOutsideTheirRanges() {
        for (double x :
                new double[] {0, -0.0, -1, 1e-310, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertThat(TableFunctions.log(x)).isNaN();
        }
        assertThat(TableFunctions.log1p(-1)).isNaN();
        assertThat(TableFunctions.exp(709)).isNaN();
        assertThat(TableFunctions.exp(-709)).isNaN();
    }

    private static void check(double value, double expected, double x) {
        if (!(Math.abs(value - expected) <= 3 * Math.ulp(expected))) {
            assertThat(value).as("at %s", x).isEqualTo(expected);
        }
    }
}
