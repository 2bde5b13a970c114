package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.absoluteError;
import static dev.croupier.engine.Stop.evaluations;
import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.CheckpointException;
import dev.croupier.method.Points;
import dev.croupier.result.Sensitivity;
import dev.croupier.result.StopReason;
import dev.croupier.result.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against closed forms. Each {@code right} has a false-alarm rate of 1e-4. */
class SensitivityTest {
    private static final Normal STANDARD = Normal.of(0, 1);

    // The parts of the variance of Ishigami's function.
    private static final double A = pow(1 + 0.1 * pow(PI, 4) / 5, 2) / 2;
    private static final double B = 49.0 / 8;
    private static final double AC = 0.01 * pow(PI, 8) * 8 / 225;
    private static final double ALL = A + B + AC;

    private final AtomicLong calls = new AtomicLong();

    private Model ishigami(double offset) {
        return Model.of(m -> {
            Variable a = m.variable("a", Uniform.of(-PI, PI));
            Variable b = m.variable("b", Uniform.of(-PI, PI));
            Variable c = m.variable("c", Uniform.of(-PI, PI));
            m.variable("idle", STANDARD);
            m.expectation("y", () -> {
                calls.incrementAndGet();
                return offset + sin(a.get()) * (1 + 0.1 * pow(c.get(), 4)) + 7 * pow(sin(b.get()), 2);
            });
        });
    }

    @Test
    void ishigamisIndicesMeetAToleranceWhateverTheMeanAndDespiteAnIdleInput() {
        Sensitivity shares = ishigami(1e6).sensitivity("y").estimate(1, absoluteError(0.01), 1);
        assertThat(shares.getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        assertThat(shares.getEvaluations()).isEqualTo(calls.get());
        right(shares.firstOrder("a"), A / ALL, 0.005);
        right(shares.firstOrder("b"), B / ALL, 0.005);
        right(shares.firstOrder("c"), 0, 0.005);
        right(shares.total("a"), (A + AC) / ALL, 0.005);
        right(shares.total("c"), AC / ALL, 0.005);
        right(shares.total("a").minus(shares.firstOrder("a")), AC / ALL);
        right(shares.getVariance(), ALL);
        assertThat(right(shares.total("idle"), 0).getValue()).isZero();
        assertThat(shares.total("idle").interval(0.95).getUpper()).isPositive();
        assertThat(shares.toString()).contains("first order", "variance of y", "tolerance met");
    }

    @Test
    void theGFunctionsIndicesAreFoundOnEveryKindOfPoints() {
        double[] a = {0, 1, 9};
        Model g = Model.of(m -> {
            ArrayVariable x = m.array("x", Uniform.of(0, 1).repeated(3));
            m.derived("g", () -> {
                double product = 1;
                for (int j = 0; j < 3; j++) {
                    product *= (Math.abs(4 * x.get(j) - 2) + a[j]) / (1 + a[j]);
                }
                return product;
            });
        });
        double whole = (1 + 1.0 / 3) * (1 + 1.0 / 12) * (1 + 1.0 / 300);
        for (Points points : List.of(Points.sobol(), Points.pseudoRandom(), Points.stratified(16))) {
            Sensitivity shares = g.sensitivity("g").using(Methods.crude(points)).estimate(2, evaluations(30_000), 1);
            for (int j = 0; j < 3; j++) {
                double v = 1 / (3 * pow(1 + a[j], 2));
                right(shares.firstOrder("x[" + j + "]"), v / (whole - 1), 0.03);
                right(shares.total("x[" + j + "]"), v * whole / (1 + v) / (whole - 1), 0.03);
            }
        }
        assertThat(g.sensitivity("g", "x")
                        .estimate(2, evaluations(3000), 1)
                        .total("x")
                        .getValue())
                .isEqualTo(1);
    }

    @Test
    void aGroupHasItsMembersInteractions() {
        Sensitivity shares =
                ishigami(0).sensitivity("y", Map.of("ac", List.of("a", "c"))).estimate(3, evaluations(20_000), 1);
        right(shares.firstOrder("ac"), (A + AC) / ALL, 0.02);
        assertThat(shares.getEvaluations()).isEqualTo(calls.get()).isEqualTo(19_998);
    }

    @Test
    void correlatedVariablesAreOneInputAndAGivenOneIsItsOwnNoise() {
        Model model = Model.of(m -> {
            Variable a = m.variable("a", STANDARD);
            Variable parent = m.variable("parent", STANDARD);
            Variable b = m.variable("b", STANDARD);
            Variable child = m.given("child", () -> Normal.of(2 * parent.get(), 1));
            // The rank correlation of normals whose own is 1/2.
            m.correlate("a", "b", 6 / PI * Math.asin(0.25));
            m.derived("y", () -> a.get() + b.get() + child.get());
        });
        Sensitivity shares = model.sensitivity("y").estimate(4, evaluations(20_000), 1);
        assertThat(shares.getInputs()).containsExactly("a & b", "parent", "child");
        right(shares.firstOrder("a & b"), 3.0 / 8, 0.02);
        right(shares.total("parent"), 4.0 / 8, 0.02);
        right(shares.total("child"), 1.0 / 8, 0.02);
        assertThatThrownBy(() -> model.sensitivity("y", "a")).hasMessageContaining("hold all of a, b or none");
    }

    @Test
    void theStreamIsHeldStillThoughTheAmountDrawnVaries() {
        Model model = Model.of(m -> {
            Variable x = m.variable("x", STANDARD);
            m.derived("y", () -> {
                double y = x.get() + 2 * m.random().nextGaussian();
                return x.get() > 0 ? y + 0 * m.random().nextDouble() : y;
            });
        });
        Sensitivity shares = model.sensitivity("y", "x", "random").estimate(5, evaluations(20_000), 1);
        right(shares.total("x"), 0.2, 0.02);
        right(shares.firstOrder("random"), 0.8, 0.02);
        assertThat(model.sensitivity("y", "x", "random").estimate(5, evaluations(20_000), 3))
                .isEqualTo(shares);
    }

    @Test
    void aCheckpointContinuesTheSameAnalysisAndNoOther(@TempDir Path folder) {
        Checkpoint file = Checkpoint.at(folder.resolve("shares"));
        var fine = absoluteError(0.01).on("total of b");
        ishigami(0).sensitivity("y").continuing(file).estimate(6, absoluteError(0.1), 1);
        assertThat(ishigami(0).sensitivity("y").continuing(file).estimate(6, fine, 2))
                .isEqualTo(ishigami(0).sensitivity("y").estimate(6, fine, 1));
        assertThatThrownBy(() -> ishigami(0).sensitivity("a").continuing(file).estimate(6, fine, 1))
                .isInstanceOf(CheckpointException.class);
    }

    @Test
    void whatHasNoIndicesIsRefusedOrFlagged() {
        Model model = ishigami(0);
        assertThatThrownBy(() -> model.sensitivity("z")).hasMessageContaining("such as y, but was \"z\"");
        assertThatThrownBy(() -> model.sensitivity("y", "y")).hasMessageContaining("each input must be");
        assertThatThrownBy(() -> model.sensitivity("y").using(Methods.vegas()))
                .hasMessageContaining("cannot give Sobol indices");
        assertThatThrownBy(() -> Model.of(m -> {
                            Variable x = m.variable("x", STANDARD);
                            m.logLikelihood(x::get);
                        })
                        .sensitivity("x"))
                .hasMessageContaining("have no data");
        assertThat(model.sensitivity("y")
                        .estimate(7, evaluations(3), 1)
                        .total("a")
                        .getValue())
                .isNaN();
        Sensitivity constant = Model.of(m -> {
                    m.variable("x", STANDARD);
                    m.derived("y", () -> 1);
                })
                .sensitivity("y")
                .estimate(7, evaluations(1000), 1);
        assertThat(kinds(constant.total("x"))).containsExactly(Warning.Kind.NO_HITS);
    }
}
