package dev.croupier.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.internal.kernel.ColumnSurvey;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.ForcedVectors;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Samples;
import dev.croupier.internal.kernel.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every loop gives the same bits in a JVM without the vector module, and in those with narrower vectors. */
@ExtendWith(ForcedVectors.class)
class SameBitsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Xint",
                "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=32",
                "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=16"
            })
    void anotherJvmAgrees(String flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags.split(" ")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Digest.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains(Digest.ofEveryLoop());
    }

    static final class Digest {
        private long hash;

        private Digest() {}

        public static void main(String[] arguments) {
            new ForcedVectors().beforeAll(null);
            System.out.println(ofEveryLoop());
        }

        static String ofEveryLoop() {
            Digest digest = new Digest();
            SplittableRandom random = new SplittableRandom(4);
            RandomStream stream = RandomStream.of(4);
            for (int trial = 0; trial < 300; trial++) {
                double[] x = trial % 50 == 0 ? random.doubles(300 + 5 * trial).toArray() : Samples.column(random);
                digest.addFunctions(x);
                digest.addReductions(x, random.doubles(x.length).toArray());
                digest.addDraws(stream, x);
            }
            return "digest " + digest.hash;
        }

        private void addFunctions(double[] x) {
            double[] out = new double[x.length];
            Columns.exp(x, 0.25, out, x.length);
            add(out);
            Columns.log(x, out, x.length);
            add(out);
            Columns.normalQuantile(x, out, x.length);
            add(out);
            Columns.normalCdf(x, out, x.length);
            add(out);
        }

        private void addReductions(double[] x, double[] w) {
            int n = x.length;
            double[] out = new double[n + 10];
            add(Reductions.max(x, n), Reductions.sum(x, n));
            ColumnSurvey survey = new ColumnSurvey();
            survey.survey(x, n);
            add(survey.beyond(1, 0.99, out), survey.beyond(-1, -0.01, out));
            Reductions.residualSums(x, w, 0.3, 1.7, n, out);
            add(out);
            Reductions.powerSums(x, 0.3, 1.7, n, out);
            add(out);
            out[0] = survey.sum();
            out[1] = survey.least();
            out[2] = survey.most();
            add(out);
        }

        private void addDraws(RandomStream stream, double[] out) {
            stream.fillUniform(out, 0, out.length);
            add(out);
            stream.fillGaussian(out, 0, out.length);
            add(out);
            stream.fillExponential(out, 0, out.length);
            add(out);
            stream.fillGamma(0.3, out, 0, out.length);
            add(out);
            stream.fillLogGamma(2.5, out, 0, out.length);
            add(out);
        }

        private void add(double... values) {
            Arrays.stream(values).forEach(value -> hash = Words.mix(hash + Double.doubleToLongBits(value)));
        }
    }
}
