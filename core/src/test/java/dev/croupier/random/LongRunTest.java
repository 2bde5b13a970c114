package dev.croupier.random;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.croupier.internal.kernel.ColumnSurvey;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import org.junit.jupiter.api.Test;

class LongRunTest {
    private static final int N = 1024;

    private final RandomStream stream = RandomStream.of(0);
    private final ColumnSurvey survey = new ColumnSurvey();
    private final double[] x = new double[N];
    private final double[] y = new double[N];

    /** Runs every loop past the point where it starts to rehearse its vector form, in the middle of real calls. */
    @Test
    void resultsDoNotChangeAsTheLoopsWarmUp() {
        double[] first = everyLoop();
        for (int column = 0; column < 17_000; column++) {
            assertArrayEquals(first, everyLoop());
        }
    }

    private double[] everyLoop() {
        double[] results = new double[15];
        stream.restart(9, 9);
        stream.fillGamma(2.5, x, 0, N);
        results[14] = Reductions.sum(x, N);
        stream.fillUniform(y, 0, N);
        stream.fillGaussian(x, 0, N);
        Columns.normalCdf(x, x, N);
        Columns.log(x, x, N);
        Columns.exp(x, 0, x, N);
        Columns.normalQuantile(x, x, N);
        Reductions.residualSums(x, y, 0.1, 2, N, results);
        Reductions.powerSums(x, 0.1, 2, N, results);
        survey.survey(x, N);
        results[0] += survey.sum();
        results[10] = Reductions.max(x, N);
        results[11] = Reductions.sum(x, N);
        results[12] = survey.beyond(1, 2, y);
        results[13] = survey.beyond(-1, 2, y);
        return results;
    }
}
