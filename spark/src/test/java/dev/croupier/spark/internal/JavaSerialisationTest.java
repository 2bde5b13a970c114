package dev.croupier.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.spark.Problems;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every kind of job and result survives the journey. This needs no Spark, and so is quick. */
class JavaSerialisationTest {
    @TestFactory
    Stream<DynamicTest> copiesGiveTheSameBits() {
        Stop until = Stop.evaluations(20_000);
        return Problems.all().entrySet().stream()
                .map(problem -> DynamicTest.dynamicTest(
                        problem.getKey(),
                        () -> assertThat((Object) problem.getValue().estimate(1, until, new Copying()))
                                .isEqualTo(problem.getValue().estimate(1, until, 1))));
    }

    private static final class Copying extends Workers {
        @Override
        public OrderedExecutor openExecutor(CancellationToken cancellation) {
            return new OrderedExecutor() {
                @Override
                public <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
                    Job<R> copy = copy(job);
                    Workspace workspace = new Workspace(cancellation);
                    for (long task = from; task < to; task++) {
                        inOrder.accept(copy(copy.run(task, workspace)));
                    }
                }
            };
        }

        @SuppressWarnings("unchecked")
        private static <T> T copy(T value) {
            return (T) JavaSerialisation.deserialise(JavaSerialisation.serialise(value));
        }
    }
}
